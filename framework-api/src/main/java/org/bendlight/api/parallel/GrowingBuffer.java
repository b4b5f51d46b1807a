package org.bendlight.api.parallel;

import org.bendlight.api.parallel.Device.Buffer;
import org.bendlight.api.parallel.Device.Queue;
import org.jspecify.annotations.Nullable;

/** Doubles on a device whose number changes from step to step. It keeps room to spare, so that steps need not allocate. */
public final class GrowingBuffer {
    private final Queue queue;
    private @Nullable Buffer buffer;
    private long capacity;

    /** It starts as small as it can, which suits a kernel's constant memory. */
    public GrowingBuffer(Queue queue) {
        this(queue, 0);
    }

    /** It starts with room for at least so many doubles. */
    public GrowingBuffer(Queue queue, long capacity) {
        this.queue = queue;
        this.capacity = capacity;
    }

    /** Whether so many doubles fit without growing. */
    public boolean holds(long count) {
        return count <= capacity;
    }

    /** A buffer with room for so many doubles. If it had to grow, it holds zeros, and otherwise what it held. */
    public Buffer atLeast(long count) {
        if (buffer == null || !holds(count)) {
            if (buffer != null) {
                queue.free(buffer);
            }
            capacity = Math.max(capacity, count + count / 2);
            buffer = queue.doubles(capacity);
        }
        return buffer;
    }

    /** The buffer, with these values at its start. */
    public Buffer holding(double[] values) {
        Buffer room = atLeast(values.length);
        queue.write(room, 0, values);
        return room;
    }
}
