package org.bendlight.fdtd.pic.device;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.parallel.Device.Buffer;
import org.bendlight.fdtd.grid.DeviceGrid;
import org.bendlight.fdtd.pic.particles.Macroparticles;
import org.bendlight.fdtd.pic.particles.Patch;

/**
 * Orders the particles on a device by a radix sort. It is stable and has no atomic operation, so the order is the same in every run,
 * and so are the roundings of all sums over the particles.
 */
final class DeviceSort {
    private static final int DIGIT_BITS = 6;
    private static final int RADIX = 1 << DIGIT_BITS;

    /** A pass has at most so many work items, since one work group has to add up all their counts. */
    private static final int MOST_CHUNKS = 4096;

    private final DeviceGrid device;
    private final DeviceParticles particles;
    private final Macroparticles macroparticles;
    private final String source;
    private final Buffer counts;

    DeviceSort(DeviceGrid device, DeviceParticles particles, Macroparticles macroparticles) {
        this.device = device;
        this.particles = particles;
        this.macroparticles = macroparticles;
        source = particles.source("sort.cl", Map.of("DIGIT_BITS", DIGIT_BITS, "SCAN", Device.GROUP));
        counts = device.queue.copyOf(new int[RADIX * MOST_CHUNKS]);
    }

    /** Puts neighbours in space side by side in memory. */
    void byCell() {
        sort(true);
    }

    /** Puts the lost particles behind the others. */
    void lostToTheEnd() {
        sort(false);
    }

    private void sort(boolean byCell) {
        Patch patch = macroparticles.patch(0, 0);
        int keyBits = byCell ? IntMath.log2(patch.box().size(), RoundingMode.CEILING) : 1;
        int passes = IntMath.divide(keyBits, DIGIT_BITS, RoundingMode.CEILING);
        // The marks pass to and fro between two buffers, and must end in the first.
        List<Buffer> marks = List.of(particles.marks, particles.moved);
        forEachParticle("label", patch.arguments(), byCell ? 1 : 0, particles.positions, marks.get(passes % 2));
        for (int pass = 0; pass < passes; pass++) {
            byDigit(pass * DIGIT_BITS, marks.get((passes - pass) % 2), marks.get((passes - pass - 1) % 2));
        }
        particles.rearrange((columns, from, to) -> forEachParticle("reorder", columns, particles.marks, from, to));
    }

    private void byDigit(int shift, Buffer from, Buffer to) {
        int each = Math.max(RADIX, IntMath.divide(macroparticles.count, MOST_CHUNKS, RoundingMode.CEILING));
        int chunks = IntMath.divide(macroparticles.count, each, RoundingMode.CEILING);
        List<Object> pass = List.of(particles.cloud(), chunks, each, shift, from);
        device.run(source, "tally", new long[] {chunks}, pass, counts);
        device.runInGroups(source, "accumulate", new long[] {Device.GROUP}, Device.GROUP, RADIX * chunks, counts);
        device.run(source, "distribute", new long[] {chunks}, pass, counts, to);
    }

    private void forEachParticle(String kernel, Object... arguments) {
        device.run(source, kernel, new long[] {macroparticles.count}, particles.cloud(), List.of(arguments));
    }
}
