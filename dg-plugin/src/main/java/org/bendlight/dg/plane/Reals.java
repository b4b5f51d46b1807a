package org.bendlight.dg.plane;

import java.util.Arrays;
import org.bendlight.api.parallel.Device.Buffer;
import org.bendlight.api.parallel.Device.Queue;

/** Arrays on a device in the precision of a scheme. Floats travel as the ints that have their bits. */
record Reals(boolean single) {
    /** The type in OpenCL C. */
    String type() {
        return single ? "float" : "double";
    }

    /** The doubles whose room so many values take. */
    long room(long count) {
        return single ? (count + 1) / 2 : count;
    }

    void write(Queue queue, Buffer buffer, long at, double[] values) {
        if (single) {
            int[] bits = new int[values.length];
            Arrays.setAll(bits, n -> Float.floatToRawIntBits((float) values[n]));
            queue.write(buffer, at, bits);
        } else {
            queue.write(buffer, at, values);
        }
    }

    double[] read(Queue queue, Buffer buffer, long at, int count) {
        double[] values = new double[count];
        if (single) {
            int[] bits = new int[count];
            queue.read(buffer, at, bits);
            Arrays.setAll(values, n -> Float.intBitsToFloat(bits[n]));
        } else {
            queue.read(buffer, at, values);
        }
        return values;
    }
}
