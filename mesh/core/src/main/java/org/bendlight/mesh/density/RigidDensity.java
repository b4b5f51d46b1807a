package org.bendlight.mesh.density;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.density.ChargeProfile;
import org.bendlight.api.density.LineCharge;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.settings.Dimension;
import org.jspecify.annotations.Nullable;

/**
 * The line density of a bunch that keeps its shape, from particles or a table. It tells the user what it has chosen, and gives the
 * density an {@link LineDensity#uncertainty}: the wake of the scale beyond the last that stands out from the noise, and the charge of strays that
 * were left out.
 */
public final class RigidDensity {
    /** An uncertainty above this earns a warning. */
    private static final double DOUBTFUL = 0.1;

    /** A given filter earns one if it changes the wake by this much more than the noise. */
    private static final double BLURRED = 0.02;

    private final Octave.Cache octaves = new Octave.Cache();
    private final SpectralFilter spectralFilter = new SpectralFilter(octaves, 0, true, 2, RunContext.QUIET);
    private final ChargeProfile profile;

    private final double strays;
    private final Charges charges;
    private final Ranks ranks;
    private final List<Clumps.Clump> clumps;

    /** They are looked for only when the shape is used, which a tracked bunch may never need. */
    private final Supplier<PassBands> ripples;

    /** {@code search} finds the ripples of clumps under the multiscale filter. */
    private RigidDensity(
            Charges charges, BiFunction<List<Clumps.Clump>, ChargeProfile, PassBands> search, Ranks ranks) {

        this.ranks = ranks;
        if (!(charges.high() - charges.low() > 1e-14 && charges.high() - charges.low() < 1e15)) {
            throw BadInputException.atKey("file", "The bunch has no length.", "Check the file and its units.");
        }
        this.charges = charges;
        clumps = new Clumps(octaves, 0, RunContext.QUIET).of(charges, 0);
        profile = spectralFilter.filtered(clumps);
        ripples = Suppliers.memoize(() -> search.apply(clumps, profile));

        strays = profile.clumps().stream()
                .filter(clump -> !profile.body().contains(clump))
                .mapToDouble(LineCharge::share)
                .sum();
    }

    /** This takes two more passes over the data. */
    private double uncertainty() {
        ChargeProfile finer = kept(new Clumps(octaves, 1, RunContext.QUIET).of(charges, 0), 1, true);
        LineDensity sharp = new Mixture(parts(finer), 0);
        LineDensity certain = new Mixture(parts(kept(clumps, 0, false)), 0);
        double centre = centre();
        double open = spectralFilter.difference(finer.body(), z -> sharp.at(z - centre), z -> certain.at(z - centre));
        return strays + Math.max(hidden(), open);
    }

    /** Where rounding or a pile allows no finer scale, the last one shows what is left open. */
    private double hidden() {
        if (charges.rounding().leastWidth() == 0) {
            return 0;
        }
        return spectralFilter.difference(profile.body(), profile::at, spectralFilter.halfAsFine(clumps)::at);
    }

    /**
     * From the positions of particles of equal charge, which must not change while this is in use.
     *
     * @param ranks those that have the particles between them. This and the methods that give a density are collective
     */
    public static RigidDensity ofParticles(double[] z, int count, RunContext context, Ranks ranks) {
        return ofParticles(z, null, count, context, ranks);
    }

    /** The same with the particles' charges in any unit, or with null on every rank for equal ones. */
    public static RigidDensity ofParticles(
            double[] z, double @Nullable [] charges, int count, RunContext context, Ranks ranks) {
        Weights weights = Weights.of(charges, count, ranks);
        int cells = Clumps.powerOfTwo(Math.max(1024, Math.min(Clumps.MOST_CELLS, weights.count() / 4)));
        ParticleCharges all =
                ParticleCharges.of(z, count, weights, context, ranks).withCells(cells);
        return new RigidDensity(all, (clumps, profile) -> Ripples.of(all, clumps, profile, Optional.empty(), 1), ranks);
    }

    /** From a current, in any unit, at rising positions. */
    public static RigidDensity ofTable(double[] z, double[] current) {
        return new RigidDensity(TableCharges.of(z, current), (clumps, profile) -> PassBands.NONE, Ranks.ALONE);
    }

    private ChargeProfile kept(List<Clumps.Clump> of, int extra, boolean likely) {
        SpectralFilter other = new SpectralFilter(octaves, extra, likely, 2, RunContext.QUIET);
        return other.passing(of, other.filtered(of), ripples.get());
    }

    private ChargeProfile kept() {
        return spectralFilter.passing(clumps, profile, ripples.get());
    }

    private List<LineDensity.Part> parts(ChargeProfile of) {
        double centre = centre();
        return of.body().stream()
                .map(clump ->
                        new LineDensity.Part(clump.share(), clump.centre() - centre, ClumpDensity.of(clump, octaves)))
                .toList();
    }

    /** The position in the data that becomes z = 0: the centroid, without strays. */
    public double centre() {
        return profile.centre();
    }

    /** The density under the filter that the data call for, without a word to the user and without an uncertainty. */
    public LineDensity shape() {
        return new Mixture(parts(kept()), 0);
    }

    /** The density under the filter that the data call for. */
    public LineDensity adaptive(RunContext context) {
        Rounding rounding = charges.rounding();
        if (rounding.isTooCoarseFor(profile.core().rms())) {
            throw BadInputException.atKey(
                    "file",
                    rounding.cause().orElseThrow() + ", which leaves the line density unknown.",
                    "Write the file with more digits and without such particles, or give a smoothing to go on regardless.");
        }
        noteStrays(context);
        return announced(kept(), uncertainty(), context);
    }

    /** The same for a bunch that may only be tracked: the uncertainty and the notice of the filter wait until the shape is used. */
    public LineDensity deferred(RunContext context) {
        noteStrays(context);
        if (ranks.count() == 1) {
            return new DeferredDensity(profile.rms(), () -> announced(kept(), uncertainty(), context));
        }
        // The ranks find it together, and they may not all come to use the shape.
        double uncertainty = uncertainty();
        ChargeProfile kept = kept();
        return new DeferredDensity(profile.rms(), () -> announced(kept, uncertainty, context));
    }

    private void noteStrays(RunContext context) {
        if (strays > 0) {
            context.notice(
                    "Stray particles with " + percent(strays)
                            + " of the charge lie far from the bunch. They count neither in its centre and length, nor in the wake of a rigid bunch.");
        }
    }

    private LineDensity announced(ChargeProfile kept, double uncertainty, RunContext context) {
        List<LineDensity.Part> parts = parts(kept);
        charges.rounding()
                .cause()
                .ifPresent(cause -> context.notice(cause + ". The filter of the line density hides that."));
        String choice = "The line density" + (parts.size() > 1 ? " has " + parts.size() + " clumps, and" : "")
                + " is filtered over " + Dimension.LENGTH.format(kept.core().width())
                + " where its structure is finest. ";
        if (uncertainty > DOUBTFUL) {
            context.warn(
                    choice + cost(uncertainty)
                            + " It is noisy, or has edges that are sharper than its data show. Give more particles or rows, or a smoothing.");
        } else {
            context.notice(choice + cost(uncertainty));
        }
        return new Mixture(parts, uncertainty);
    }

    /** A density that another filter has made of the same data, with what that removed as its uncertainty. */
    public LineDensity judged(LineDensity smoothed, RunContext context) {
        double uncertainty = uncertainty();
        LineDensity chosen = shape();
        double centre = centre();
        double centroid = profile.clumps().stream()
                .mapToDouble(clump -> clump.share() * clump.centre())
                .sum();
        DoubleUnaryOperator sharp = z -> chosen.at(z - centre);
        DoubleUnaryOperator blurred = z -> smoothed.at(z - centroid);
        double removed = spectralFilter.difference(profile.body(), sharp, blurred);
        if (removed > BLURRED + Math.min(DOUBTFUL, uncertainty)) {
            context.warn("The given filter removes structure of the line density that is not noise. "
                    + cost(removed + uncertainty) + " Leave smoothing out to keep that structure.");
        }
        // Diagnostics multiply the uncertainty by the peak that they find, which is that of the blurred wake.
        return new Mixture(smoothed.parts(), spectralFilter.difference(profile.body(), blurred, sharp) + uncertainty);
    }

    private static String cost(double share) {
        return "What that leaves open is about " + percent(share)
                + " of the peak of a CSR wake. The errors of wakes include it, but the tolerance does not govern it.";
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%.2g%%", Math.min(99, 100 * share));
    }
}
