package org.bendlight.fdtd.grid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bendlight.api.parallel.Device.Buffer;
import org.bendlight.api.parallel.Device.Queue;

/** An {@link Absorption} on a device, as {@code stretched} of cell.cl takes it. Its memory stays there until it is fetched. */
final class DeviceAbsorption {
    final Buffer filter;
    final int count;
    final Buffer memory;

    private final Queue queue;
    private final Absorption host;

    DeviceAbsorption(Queue queue, Absorption host) {
        this.queue = queue;
        this.host = host;
        Stretching stretching = host.stretching;
        count = stretching.indices.length;
        filter = queue.copyOf(IntStream.range(0, stretching.gain.length)
                .boxed()
                .flatMapToDouble(n -> DoubleStream.of(
                        stretching.gain[n], stretching.decay[n], Arrays.binarySearch(stretching.indices, n)))
                .toArray());
        memory = queue.copyOf(Cutout.WHOLE.pack(List.of(host.memory)));
    }

    boolean stretches(CentredDifference slope) {
        return host.slope.equals(slope);
    }

    void fetch() {
        List<double[]> planes = List.of(host.memory);
        double[] all = Cutout.WHOLE.pack(planes);
        queue.read(memory, 0, all);
        Cutout.WHOLE.unpack(all, planes);
    }
}
