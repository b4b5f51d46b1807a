package org.bendlight.dg.device;

import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.parallel.Device.Buffer;
import org.bendlight.api.parallel.Device.Queue;
import org.bendlight.api.parallel.GrowingBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Fields that share a device's launches, since one alone has too few unknowns to fill a GPU. Each has its own {@link Tape}, and so its
 * own steps. The n-th launch takes the n-th stage of every tape, from a table that goes to the device once for many launches.
 *
 * <p>Different fields may be used by different threads. This object's lock guards the queue, and is taken before that of a tape.
 */
public abstract class Batch {
    /** The doubles that a scratch buffer starts with. Most runs need no more. */
    protected static final int SCRATCH = 1 << 15;

    private static final String COPY = Device.source(Batch.class.getResourceAsStream("registers.cl"), Map.of());

    protected final Queue queue;

    /** A tape that gets twice this long has this many stages launched, so the fields may take turns of that length. */
    final int depth;

    private final List<Tape> tapes;
    private final int registerLength;
    private final GrowingBuffer table;
    private Buffer registers;
    private int registerCount = 2;
    private int open;

    /**
     * @param terms how many numbers of its own the equation has in a stage
     * @param registerLength the doubles that one register of all fields takes
     */
    protected Batch(Device device, int fields, int terms, long registerLength, int depth) {
        this.depth = depth;
        this.registerLength = Math.toIntExact(registerLength);
        tapes = Stream.generate(() -> new Tape(this, terms)).limit(fields).toList();
        open = fields;
        queue = device.queue();
        table = new GrowingBuffer(queue, SCRATCH);
        registers = queue.doubles(registerCount * registerLength);
    }

    /** A program that can use {@code stages.cl}. The definitions must have what that asks for. */
    protected static String program(@Nullable InputStream kernels, Map<String, ?> defines) {
        return Device.source(Batch.class.getResourceAsStream("stages.cl"), defines) + Device.source(kernels, Map.of());
    }

    /** Launches one stage of every field. They lie in the table from {@code offset} on. */
    protected abstract void launch(Buffer stages, int offset);

    public final Tape tape(int field) {
        return tapes.get(field);
    }

    /** All registers, one after the other. */
    protected final Buffer registers() {
        return registers;
    }

    protected final int registerCount() {
        return registerCount;
    }

    final synchronized void reserve(int count) {
        if (count > registerCount) {
            Buffer larger = queue.doubles((long) count * registerLength);
            long[] items = {registerLength, registerCount};
            queue.run(COPY, "copy_registers", items, Device.GROUP, registerLength, registers, larger);
            queue.free(registers);
            registers = larger;
            registerCount = count;
        }
    }

    /** Launches all that has been recorded. */
    protected final void playAll() {
        play(Integer.MAX_VALUE);
    }

    /** Launches the oldest stages of every tape. */
    final synchronized void play(int most) {
        List<List<double[]>> taken = tapes.stream().map(tape -> tape.take(most)).toList();
        int[] offsets = offsets(taken);
        int launches = offsets.length - 1;
        if (launches == 0) {
            return;
        }
        double[] numbers = new double[offsets[launches]];
        for (int n = 0; n < launches; n++) {
            for (int field = 0; field < taken.size(); field++) {
                List<double[]> stages = taken.get(field);
                for (int i = 0; n < stages.size() && i < stages.get(n).length; i++) {
                    numbers[offsets[n] + i * taken.size() + field] = stages.get(n)[i];
                }
            }
        }
        Buffer stages = table.holding(numbers);
        for (int n = 0; n < launches; n++) {
            launch(stages, offsets[n]);
        }
    }

    /** Where each launch starts in the table, and where the last ends. Every field gets the room of the longest stage. */
    private static int[] offsets(List<List<double[]>> taken) {
        int[] offsets = new int[taken.stream().mapToInt(List::size).max().orElse(0) + 1];
        for (List<double[]> stages : taken) {
            for (int n = 0; n < stages.size(); n++) {
                offsets[n + 1] = Math.max(offsets[n + 1], stages.get(n).length * taken.size());
            }
        }
        for (int n = 1; n < offsets.length; n++) {
            offsets[n] += offsets[n - 1];
        }
        return offsets;
    }

    /** Ends one field. The last one frees the device's memory. */
    public final synchronized void close(int field) {
        tapes.get(field).take(Integer.MAX_VALUE);
        if (--open == 0) {
            queue.close();
        }
    }
}
