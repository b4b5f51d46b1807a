package org.bendlight.lw.tracking;

import static org.bendlight.mesh.simd.Lanes.SPECIES;
import static org.bendlight.mesh.simd.Lanes.WIDTH;
import static org.bendlight.mesh.simd.Lanes.all;
import static org.bendlight.mesh.simd.Lanes.load;

import jdk.incubator.vector.DoubleVector;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.tracking.ParticleBlock;

/**
 * What the tracker needs to know of a block after its maps, found while the block is still in the cache.
 *
 * @param hasLosses whether a particle has a coordinate that is no number, or no more than its rest energy. The rest is then void
 * @param low the least z, with {@code high} the greatest
 * @param energy the sum of the energies less the reference
 */
record BlockSummary(boolean hasLosses, double low, double high, double energy) {

    /** Vector code is very slow until it is compiled, and a smaller bunch never repays that. */
    private static final int LEAST_BUNCH = 30_000;

    static boolean isLost(ParticleBlock block, int i) {
        double sum = block.x()[i] + block.px()[i] + block.y()[i] + block.py()[i] + block.z()[i] + block.energy()[i];
        return !(Math.abs(sum) <= Double.MAX_VALUE
                && block.energy()[i] > block.species().restEnergy() - block.referenceEnergy());
    }

    static BlockSummary of(ParticleBlock block) {
        int end = block.from() + (block.z().length < LEAST_BUNCH ? 0 : SPECIES.loopBound(block.to() - block.from()));
        BlockSummary rest = plain(block.from(end));
        return end > block.from() ? vector(block, end).and(rest) : rest;
    }

    /** That of two blocks together. */
    BlockSummary and(BlockSummary other) {
        return new BlockSummary(
                hasLosses || other.hasLosses,
                Math.min(low, other.low),
                Math.max(high, other.high),
                energy + other.energy);
    }

    /** That of the blocks of all ranks. It is collective. */
    BlockSummary over(Ranks ranks) {
        return unpacked(ranks.reduce(
                packed(),
                (first, second) -> unpacked(first).and(unpacked(second)).packed()));
    }

    private double[] packed() {
        return new double[] {hasLosses ? 1 : 0, low, high, energy};
    }

    private static BlockSummary unpacked(double[] values) {
        return new BlockSummary(values[0] > 0, values[1], values[2], values[3]);
    }

    private static BlockSummary plain(ParticleBlock block) {
        double[] x = block.x();
        double[] px = block.px();
        double[] y = block.y();
        double[] py = block.py();
        double[] z = block.z();
        double[] energy = block.energy();
        double atRest = block.species().restEnergy() - block.referenceEnergy();
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        double sum = 0;
        boolean sound = true;
        for (int i = block.from(); i < block.to(); i++) {
            sound &= Math.abs(x[i] + px[i] + y[i] + py[i] + z[i] + energy[i]) <= Double.MAX_VALUE && energy[i] > atRest;
            low = z[i] < low ? z[i] : low;
            high = z[i] > high ? z[i] : high;
            sum += energy[i];
        }
        return new BlockSummary(!sound, low, high, sum);
    }

    private static BlockSummary vector(ParticleBlock block, int end) {
        double[] x = block.x();
        double[] px = block.px();
        double[] y = block.y();
        double[] py = block.py();
        double[] z = block.z();
        double[] energy = block.energy();
        DoubleVector low = load(z, block.from());
        DoubleVector high = low;
        DoubleVector least = load(energy, block.from());
        DoubleVector sum = all(0);
        DoubleVector others = sum;
        for (int i = block.from(); i < end; i += WIDTH) {
            DoubleVector e = load(energy, i);
            DoubleVector lead = load(z, i);
            // One value that is not finite spoils a sum for good.
            others = others.add(
                    load(x, i).add(load(px, i)).add(load(y, i).add(load(py, i))).add(lead));
            sum = sum.add(e);
            least = least.blend(e, e.lt(least));
            low = low.blend(lead, lead.lt(low));
            high = high.blend(lead, high.lt(lead));
        }
        double[] lanes = new double[5 * WIDTH];
        others.intoArray(lanes, 0);
        least.intoArray(lanes, WIDTH);
        low.intoArray(lanes, 2 * WIDTH);
        high.intoArray(lanes, 3 * WIDTH);
        sum.intoArray(lanes, 4 * WIDTH);
        return ofLanes(lanes, block.species().restEnergy() - block.referenceEnergy());
    }

    private static BlockSummary ofLanes(double[] lanes, double atRest) {
        BlockSummary all = new BlockSummary(false, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0);
        for (int n = 0; n < WIDTH; n++) {
            boolean sound = Double.isFinite(lanes[n] + lanes[4 * WIDTH + n]) && lanes[WIDTH + n] > atRest;
            all = all.and(new BlockSummary(!sound, lanes[2 * WIDTH + n], lanes[3 * WIDTH + n], lanes[4 * WIDTH + n]));
        }
        return all;
    }
}
