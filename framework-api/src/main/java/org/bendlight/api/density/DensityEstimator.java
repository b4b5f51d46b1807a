package org.bendlight.api.density;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.BunchShare;

/** The line density of one bunch of particles, step after step. It remembers how fine a grid the bunch needed. */
public final class DensityEstimator implements Resumable {
    /** Every so many estimates start from a fine grid, to find structure that has grown out of sight of the usual one. */
    private static final int THOROUGH = 16;

    private static final int LEAST_CELLS = 512;
    private static final int MOST_POINTS = 1 << 19;

    /** In metres. A bunch that has never had a length is spread over this, and so has next to no field. */
    private static final double UNKNOWN_LENGTH = 1;

    /** A given filter follows a peak only down to this share of the rms length. */
    private static final double LEAST_CORE = 0.2;

    private final Scale.Cache scales = new Scale.Cache();
    private final Synthesis synthesis = new Synthesis(scales);
    private final OptionalDouble smoothing;
    private final int bins;
    private final boolean finer;
    private final RunContext context;
    private int estimates;
    private int cells;
    private double copies;

    /** The last few survivors of a bunch are spread over the length that it had, or their field on themselves would have no bound. */
    private double lastLength;

    /**
     * An estimator that has seen no bunch yet.
     *
     * @param smoothing the width of a fourth-order Gaussian filter, as a share of the bunch length; empty to find the filter
     * @param bins the least number of points in the filter's width
     * @param finer whether to filter less, as a second run does to judge the first
     */
    public DensityEstimator(OptionalDouble smoothing, int bins, boolean finer, RunContext context) {
        this.smoothing = smoothing;
        this.bins = bins;
        this.finer = finer;
        this.context = context;
    }

    /** From at least one particle. It is collective. */
    public ChargeProfile estimate(BunchShare bunch) {
        Charges all = ParticleCharges.of(
                bunch.own().get(Particles.Coordinate.Z),
                bunch.own().count(),
                weights(bunch),
                1,
                cells,
                context,
                bunch.ranks());
        return estimate(bunch, all.low(), all.high());
    }

    /** The same for a caller that knows the least and the greatest z of the whole bunch, which saves a pass over it. */
    public ChargeProfile estimate(BunchShare bunch, double low, double high) {
        double[] z = bunch.own().get(Particles.Coordinate.Z);
        int own = bunch.own().count();
        int count = bunch.total();
        if (estimates++ % THOROUGH == 0) {
            copies = ParticleCharges.copies(z, own, bunch.ranks());
            cells = Math.max(cells, Clumps.powerOfTwo(Math.max(LEAST_CELLS, Math.min(1 << 16, count / 16.0))));
        }
        Weights weights = weights(bunch);
        Charges charges = new ParticleCharges(
                z, own, low, high, weights, 1 / weights.total(), copies, cells, context, bunch.ranks());
        double span = charges.high() - charges.low();
        boolean hasShape = count >= Clumps.LEAST_PARTICLES && span > 0;
        lastLength = hasShape || lastLength == 0 ? span : lastLength;
        List<Clumps.Clump> clumps =
                new Clumps(scales, 0).of(charges, hasShape ? 0 : lastLength > 0 ? lastLength : UNKNOWN_LENGTH);
        cells = Math.max(
                LEAST_CELLS,
                clumps.stream()
                        .mapToInt(clump ->
                                Math.min(clump.finest() / 2, 2 * clump.filter().finestStructure()))
                        .max()
                        .orElseThrow());
        int extra = finer && smoothing.isEmpty() ? 1 : 0;
        ChargeProfile found = profile(clumps, clump -> synthesis.filtered(clump, extra, true, bins));
        if (smoothing.isPresent()) {
            double length = Math.max(
                    LEAST_CORE * found.rms(), Math.min(found.rms(), 1 / (Math.sqrt(2 * Math.PI) * found.peak())));
            return compared(
                    found,
                    profile(clumps, clump -> smoothed(clump, smoothing.getAsDouble() * length / (finer ? 1.3 : 1))),
                    true);
        }
        return clumps.stream().allMatch(Clumps.Clump::isResolved)
                ? found
                : compared(found, profile(clumps, this::halfAsFine), false);
    }

    private static Weights weights(BunchShare bunch) {
        double[] values = bunch.own().weights();
        return values == null
                ? Weights.equal(bunch.total())
                : Weights.of(values, bunch.own().count(), bunch.ranks());
    }

    private static ChargeProfile profile(List<Clumps.Clump> clumps, Function<Clumps.Clump, LineCharge> density) {
        return new ChargeProfile(clumps.stream().map(density).toList(), 0);
    }

    private ChargeProfile compared(ChargeProfile found, ChargeProfile coarser, boolean useCoarser) {
        return new ChargeProfile(
                (useCoarser ? coarser : found).clumps(), synthesis.difference(found.body(), found::at, coarser::at));
    }

    /** What the last halving of the filter has added shows what the next would, which no grid has room for. */
    private LineCharge halfAsFine(Clumps.Clump clump) {
        double[] spectrum = clump.filter().filtered(0, true);
        Scale half = scales.of(spectrum.length / 2);
        return synthesis.density(
                clump.isResolved() ? spectrum : half.weighted(spectrum, half.lowPass),
                clump,
                spectrum.length * Clumps.powerOfTwo(bins) / 2,
                0);
    }

    /** Under the filter (1 + u)·exp(−u), with u = k²w²/2. A background that is too long for that keeps its own. */
    private LineCharge smoothed(Clumps.Clump clump, double width) {
        Charges charges = clump.charges();
        double length = charges.high() - charges.low() + 16 * width;
        int points = Clumps.powerOfTwo(Math.max(2 * MultiscaleFilter.BASE, bins * length / width));
        if (points > MOST_POINTS) {
            return synthesis.filtered(clump, 0, true, bins);
        }
        double origin = charges.low() - 8 * width;
        MultiscaleFilter histogram = new MultiscaleFilter(
                charges.deposit(origin, length / points, points),
                Optional.empty(),
                length,
                points,
                charges.noise(),
                scales);
        double[] factors = IntStream.range(0, points / 2)
                .mapToDouble(m -> Math.pow(2 * Math.PI * m * width / length, 2) / 2)
                .map(u -> (1 + u) * Math.exp(-u))
                .toArray();
        return synthesis.density(
                scales.of(points).weighted(histogram.unfiltered(), factors),
                new Clumps.Clump(charges, origin, length, points, histogram),
                points,
                width);
    }

    @Override
    public void transfer(Archive archive) {
        estimates = archive.count(estimates);
        cells = archive.count(cells);
        copies = archive.number(copies);
        lastLength = archive.number(lastLength);
    }
}
