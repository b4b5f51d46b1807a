package org.bendlight.dg.device;

import org.bendlight.api.parallel.Device.Buffer;
import org.bendlight.api.parallel.Device.Queue;

/** Scratch doubles on a device. They at least double when they grow, so a run allocates them only a few times. */
public final class GrowingBuffer {
    private static final int FIRST_LENGTH = 1 << 15;

    private final Queue queue;
    private Buffer buffer;
    private long length = FIRST_LENGTH;

    public GrowingBuffer(Queue queue) {
        this.queue = queue;
        buffer = queue.doubles(length);
    }

    public boolean holds(long count) {
        return count <= length;
    }

    /** If it has to grow, its content is lost. */
    public Buffer withRoomFor(long count) {
        if (!holds(count)) {
            queue.free(buffer);
            length = 2 * count;
            buffer = queue.doubles(length);
        }
        return buffer;
    }
}
