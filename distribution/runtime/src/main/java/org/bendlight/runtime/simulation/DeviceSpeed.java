package org.bendlight.runtime.simulation;

import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongSupplier;
import java.util.stream.DoubleStream;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.parallel.DeviceLoad;
import org.bendlight.api.parallel.GrowingBuffer;

/**
 * How fast a device is. OpenCL reports neither its bandwidth nor its speed in double precision, so a short probe measures them.
 *
 * @param launch the seconds that a kernel without work takes
 * @param bandwidth in bytes a second
 * @param arithmetic in multiply-adds a second
 */
record DeviceSpeed(double launch, double bandwidth, double arithmetic) {
    /** Below any device that is of use, even one slow core. */
    static final DeviceSpeed SLOWEST = new DeviceSpeed(1e-4, 1e9, 3e8);

    /** A trial grows fourfold until it takes so many seconds. */
    private static final double LONG_ENOUGH = 5e-3;

    private static final int MOST_LAUNCHES = 1 << 10;
    private static final int LEAST_VALUES = 1 << 12;

    /** Their 128 MiB are more than a GPU's cache holds. */
    private static final int MOST_VALUES = 1 << 24;

    private static final int LEAST_ROUNDS = 1 << 6;
    private static final int MOST_ROUNDS = 1 << 14;

    double seconds(DeviceLoad load) {
        return load.launches() * launch + load.bytes() / bandwidth + load.operations() / arithmetic;
    }

    /** {@code clock} gives nanoseconds. */
    static DeviceSpeed of(Device device, LongSupplier clock) {
        try (Device.Queue queue = device.queue()) {
            Probe probe = new Probe(queue, new GrowingBuffer(queue), clock);
            double mostValues = Math.min(MOST_VALUES, device.memory() / (16 * Double.BYTES));
            Trial launches = Trial.grown(1, MOST_LAUNCHES, count -> probe.seconds(count, 1, 0));
            Trial values = Trial.grown(LEAST_VALUES, mostValues, count -> probe.seconds(1, count, 0));
            // Fewer items with more rounds each spend less of their time on memory.
            int items = values.size / 16;
            Trial rounds = Trial.grown(LEAST_ROUNDS, MOST_ROUNDS, count -> probe.seconds(1, items, count));
            return new DeviceSpeed(1 / launches.rate(), 2 * Double.BYTES * values.rate(), 4.0 * items * rounds.rate());
        }
    }

    private record Trial(int size, double seconds) {
        /** The first that takes long enough, or else the largest. */
        static Trial grown(int size, double most, IntToDoubleFunction timing) {
            double seconds = timing.applyAsDouble(size);
            return seconds < LONG_ENOUGH && 4.0 * size <= most
                    ? grown(4 * size, most, timing)
                    : new Trial(size, seconds);
        }

        double rate() {
            return size / seconds;
        }
    }

    /** Times the kernel of probe.cl. */
    private record Probe(Device.Queue queue, GrowingBuffer room, LongSupplier clock) {
        private static final String SOURCE = Device.source(DeviceSpeed.class.getResourceAsStream("probe.cl"), Map.of());

        /** The best of three, since the first may have to compile the kernel, and others may be disturbed. */
        double seconds(int launches, int count, int rounds) {
            return DoubleStream.generate(() -> once(launches, count, rounds))
                    .limit(3)
                    .min()
                    .orElseThrow();
        }

        private double once(int launches, int count, int rounds) {
            Device.Buffer values = room.atLeast(count);
            long start = clock.getAsLong();
            for (int n = 0; n < launches; n++) {
                queue.run(SOURCE, "probe", new long[] {count}, Device.GROUP, count, rounds, values);
            }
            queue.read(values, 0, new double[1]);
            return 1e-9 * (clock.getAsLong() - start);
        }
    }
}
