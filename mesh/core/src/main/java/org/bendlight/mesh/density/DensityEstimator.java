package org.bendlight.mesh.density;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.density.ChargeProfile;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.settings.Dimension;

/**
 * The line density of one bunch of particles, step after step: what stands out from the shot noise at that step, and the ripples that
 * the bunch had at its {@link #start}. It remembers how fine a grid the bunch needed.
 *
 * <p>Tracking soon mixes the order of a quiet start away, and a faint ripple then sinks into the noise although it still grows. So the
 * ripple is not looked for again, but followed as the bunch is compressed.
 */
public final class DensityEstimator implements Resumable {
    /** Every so many estimates start from a fine grid, to find structure that has grown out of sight of the usual one. */
    private static final int THOROUGH = 16;

    private static final int LEAST_CELLS = 512;

    /** In metres. A bunch that has never had a length is spread over this, and so has next to no field. */
    private static final double UNKNOWN_LENGTH = 1;

    /** A given filter follows a peak only down to this share of the rms length. */
    private static final double LEAST_CORE = 0.2;

    /** An estimate is made again if the rounding has been compressed or stretched by more than this since the last. */
    private static final double STALE = 1.15;

    /** A second run makes a given filter this much finer. */
    private static final double FINER = 1.3;

    /** A second run also takes ripples that reach this share of the thresholds. */
    private static final double DOUBTFUL = 0.6;

    /** For each point of a grid, with the transforms and fields that effects make of it. */
    private static final double BYTES_PER_POINT = 256;

    private final Octave.Cache octaves = new Octave.Cache();
    private final SpectralFilter spectralFilter;
    private final OptionalDouble smoothing;

    private final boolean finer;
    private final RunContext context;
    /** The bunch's {@link Quantiles#lengths} at the start; none before that. */
    private double[] initialLengths = {};

    /** The wavenumbers at the start that are to be passed. */
    private PassBands initialBands = PassBands.NONE;

    private Rounding initialRounding = Rounding.NONE;
    private PassBands ripples = PassBands.NONE;
    private int estimates;
    private int cells;
    private double copies;

    /** The last few survivors of a bunch are spread over the length that it had, or their field on themselves would have no bound. */
    private double lastLength;

    /** That of the least compressed slice at the last estimate. */
    private double compression = 1;

    /**
     * An estimator that has seen no bunch yet.
     *
     * @param smoothing the width of a fourth-order Gaussian filter, as a share of the bunch length; empty to find the filter
     * @param bins the least number of points in the filter's width
     * @param finer whether to filter less, as a second run does to judge the first
     */
    public DensityEstimator(OptionalDouble smoothing, int bins, boolean finer, RunContext context) {
        this.smoothing = smoothing;
        spectralFilter = new SpectralFilter(octaves, finer && smoothing.isEmpty() ? 1 : 0, true, bins, context);
        this.finer = finer;
        this.context = context;
    }

    /**
     * Looks for ripples in the bunch before it is tracked, which all later estimates then pass. Without this they keep only what stands out
     * from the shot noise. A resumed run must call it with the same particles. It is collective.
     *
     * @param shortestWavelength in this bunch, down to which everything is to be passed
     * @param seeded the wavenumber of a ripple that is to be passed, however faint it is
     */
    public void start(BunchShare bunch, OptionalDouble shortestWavelength, OptionalDouble seeded) {
        ParticleCharges charges = charges(bunch);
        if (bunch.total() < Clumps.LEAST_PARTICLES || charges.low() == charges.high()) {
            return;
        }
        List<Clumps.Clump> clumps = new Clumps(octaves, 0, context).of(charges.withCells(thoroughCells(bunch)), 0);
        ChargeProfile profile = new SpectralFilter(octaves, 0, true, 2, context).filtered(clumps);
        ripples = Ripples.of(charges, clumps, profile, Optional.of(Ripples.Energies.of(bunch)), finer ? DOUBTFUL : 1)
                .and(PassBands.of(seeded.stream()
                        .mapToObj(k -> Ripples.about(k, profile.core().rms()))));
        PassBands given = PassBands.of(shortestWavelength.stream()
                .mapToObj(shortest -> new PassBands.Band(0, 2 * Math.PI / shortest * (finer ? FINER : 1))));
        // The second run shows what harmonics and neighbouring wavelengths would add.
        initialRounding = charges.rounding();
        initialBands = (finer ? ripples.scaled(0.5, 2) : ripples).and(given).upTo(initialRounding.highestWavenumber());
        initialLengths = new Quantiles(profile.body()).lengths();
        requireMemory(clumps, profile, initialBands);
    }

    /** From at least one particle. It is collective. */
    public ChargeProfile estimate(BunchShare bunch) {
        ParticleCharges all = charges(bunch);
        return estimate(bunch, all.low(), all.high(), initialLengths.length == 0 ? all.rounding() : initialRounding);
    }

    /** The same after {@link #start}, for a caller that knows the least and the greatest z of the whole bunch, which saves a pass over it. */
    public ChargeProfile estimate(BunchShare bunch, double low, double high) {
        return estimate(bunch, low, high, initialRounding);
    }

    private ChargeProfile estimate(BunchShare bunch, double low, double high, Rounding rounding) {
        List<Clumps.Clump> clumps = clumps(bunch, low, high, rounding.compressed(compression));
        ChargeProfile found = spectralFilter.filtered(clumps);
        PassBands bands = PassBands.NONE;
        if ((!initialBands.isEmpty() || initialRounding.leastWidth() > 0) && bunch.total() >= Clumps.LEAST_PARTICLES) {
            DoubleSummaryStatistics factors = new Quantiles(found.body()).compression(initialLengths);
            double change = factors.getMin() / compression;
            compression = factors.getMin();
            if (rounding.leastWidth() > 0 && Math.max(change, 1 / change) > STALE) {
                clumps = clumps(bunch, low, high, rounding.compressed(compression));
                found = spectralFilter.filtered(clumps);
            }
            bands = initialBands.scaled(factors.getMin(), factors.getMax());
        }
        if (smoothing.isPresent()) {
            return smoothed(clumps, found, rounding.compressed(compression).leastWidth());
        }
        double unresolved = clumps.stream().anyMatch(Clumps.Clump::needsFinerGrid)
                ? spectralFilter.rmsDifference(found, spectralFilter.halfAsFine(clumps))
                : 0;
        requireMemory(clumps, found, bands);
        return spectralFilter.passing(clumps, found, bands).withRemoved(unresolved);
    }

    private List<Clumps.Clump> clumps(BunchShare bunch, double low, double high, Rounding rounding) {
        double[] z = bunch.own().get(Particles.Coordinate.Z);
        int own = bunch.own().count();
        if (estimates++ % THOROUGH == 0) {
            copies = rounding.otherCopies(EqualRuns.copies(z, own, context, bunch.ranks()), bunch.total());
            cells = Math.max(cells, thoroughCells(bunch));
        }
        Weights weights = weights(bunch);
        Charges charges = new ParticleCharges(
                z, own, low, high, weights, 1 / weights.total(), copies, rounding, cells, context, bunch.ranks());
        boolean hasShape = bunch.total() >= Clumps.LEAST_PARTICLES && high > low;
        lastLength = hasShape || lastLength == 0 ? high - low : lastLength;
        List<Clumps.Clump> clumps = new Clumps(octaves, 0, context)
                .of(charges, hasShape ? 0 : lastLength > 0 ? lastLength : UNKNOWN_LENGTH);
        cells = clumps.stream()
                .mapToInt(
                        clump -> Math.min(clump.finest() / 2, 2 * clump.filter().finestStructure()))
                .reduce(LEAST_CELLS, Math::max);
        return clumps;
    }

    private static int thoroughCells(BunchShare bunch) {
        return Clumps.powerOfTwo(Math.max(LEAST_CELLS, Math.min(Clumps.MOST_CELLS, bunch.total() / 16.0)));
    }

    private ParticleCharges charges(BunchShare bunch) {
        return ParticleCharges.of(
                bunch.own().get(Particles.Coordinate.Z), bunch.own().count(), weights(bunch), context, bunch.ranks());
    }

    private static Weights weights(BunchShare bunch) {
        double[] values = bunch.own().weights();
        return values == null
                ? Weights.equal(bunch.total())
                : Weights.of(values, bunch.own().count(), bunch.ranks());
    }

    private ChargeProfile smoothed(List<Clumps.Clump> clumps, ChargeProfile found, double leastWidth) {
        double length =
                Math.max(LEAST_CORE * found.rms(), Math.min(found.rms(), 1 / (Math.sqrt(2 * Math.PI) * found.peak())));
        double width = Math.max(leastWidth, smoothing.getAsDouble() * length / (finer ? FINER : 1));
        ChargeProfile given = spectralFilter.smoothed(clumps, width);
        return given.withRemoved(spectralFilter.difference(found.body(), found::at, given::at));
    }

    private void requireMemory(List<Clumps.Clump> clumps, ChargeProfile profile, PassBands bands) {
        if (bands.isEmpty()) {
            return;
        }
        double points = profile.bright()
                .mapToDouble(n -> spectralFilter.perWidth() * clumps.get(n).length() / bands.width())
                .sum();
        if (points > 1 << 28 || BYTES_PER_POINT * Clumps.powerOfTwo(points) > context.memory()) {
            throw new RunFailedException(
                    "A grid for the line density down to the wavelength "
                            + Dimension.LENGTH.format(2 * Math.PI / bands.highest())
                            + " does not fit the memory. Give a longer solver.shortest-wavelength, or solver.smoothing in its place.");
        }
    }

    /** Says between which wavelengths {@link #start} has found ripples, if it has found any. */
    public Optional<String> ripples() {
        return ripples.wavelengths();
    }

    /** Says how particles at the start had the same z by an accident of their file, if they had. */
    public Optional<String> accident() {
        return initialRounding.cause();
    }

    /** Whether that accident leaves the shape of a later profile unknown. */
    public boolean isSpoilt(ChargeProfile profile) {
        return initialRounding.leastWidth() > 0
                && initialRounding.isTooCoarseFor(profile.core().rms());
    }

    @Override
    public void transfer(Archive archive) {
        estimates = archive.count(estimates);
        cells = archive.count(cells);
        copies = archive.number(copies);
        lastLength = archive.number(lastLength);
        if (archive.format() >= 2) {
            compression = archive.number(compression);
        }
    }
}
