package org.bendlight.lw.tracking;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.capability.Modulation;
import org.bendlight.api.density.ChargeProfile;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.settings.Dimension;
import org.bendlight.mesh.density.DensityEstimator;

/** The line density of a bunch during one pass, and what the user is told of its filter. */
final class TrackedDensity implements Resumable {
    /** A given filter earns a warning if it changes the peak of a CSR wake by this share. */
    private static final double BLURRED = 0.02;

    /**
     * The run fails if the grid's last halving changes the rms of that wake by this share, on average over the steps. A caustic that
     * lasts for a few of them does no harm.
     */
    private static final double UNRESOLVED = 0.1;

    private final DensityKeys keys;
    private final Optional<Modulation> seeded;
    private final DensityEstimator estimator;
    private final RunContext context;
    private double narrowestFilter = Double.POSITIVE_INFINITY;
    private double mostRemoved;
    private double allRemoved;
    private int estimates;

    /** {@code isCheck} is true for the pass that judges the first. */
    TrackedDensity(DensityKeys keys, Optional<Modulation> seeded, boolean isCheck, RunContext context) {
        this.keys = keys;
        this.seeded = seeded;
        this.context = context;
        estimator = new DensityEstimator(given(keys.smoothing()), keys.bins(), isCheck, context);
    }

    /** Sees the bunch at s = 0, before any element or effect. */
    void start(BunchShare bunch) {
        estimator.start(bunch, given(keys.shortestWavelength()), given(seeded.map(Modulation::k)));
    }

    private static OptionalDouble given(Optional<Double> key) {
        return key.map(OptionalDouble::of).orElse(OptionalDouble.empty());
    }

    /** Of a bunch whose z runs from {@code low} to {@code high}. */
    ChargeProfile estimate(BunchShare bunch, double low, double high) {
        ChargeProfile found = estimator.estimate(bunch, low, high);
        if (keys.smoothing().isEmpty() && estimator.isSpoilt(found)) {
            throw new RunFailedException(
                    estimator.accident().orElseThrow()
                            + ", which leaves the line density unknown where the bunch is "
                            + Dimension.LENGTH.format(found.core().rms())
                            + " long. Write the file with more digits and without such particles, or give solver.smoothing to go on regardless.");
        }
        narrowestFilter = Math.min(narrowestFilter, found.core().width());
        mostRemoved = Math.max(mostRemoved, found.removed());
        allRemoved += found.removed();
        estimates++;
        return found;
    }

    /** At the end of a pass. It ends the run if the grid could not hold the line density. */
    void explain() {
        if (Double.isInfinite(narrowestFilter)) {
            return;
        }
        estimator.accident().ifPresent(cause -> context.notice(cause + ". The filter of the line density hides that."));
        if (keys.smoothing().isPresent()) {
            if (mostRemoved > BLURRED) {
                context.warn(
                        "The line density has structure that is not noise, and the given smoothing removes it. Leave that out to keep it."
                                + " That structure changes a CSR wake by up to " + percent(mostRemoved)
                                + " of its peak.");
            }
            return;
        }
        if (allRemoved > UNRESOLVED * estimates) {
            throw new RunFailedException(
                    "The line density has structure that is finer than its grid can be, and that changes a CSR wake by "
                            + percent(allRemoved / estimates)
                            + " on average. A bunch without energy spread or emittance can be unstable on every scale. Give it these, or give solver.smoothing to go on regardless.");
        }
        estimator
                .ripples()
                .ifPresent(wavelengths ->
                        context.notice("The bunch starts with structure above its own noise, at wavelengths of "
                                + wavelengths + ". The line density keeps that as it is compressed."));
        context.notice("The line density was filtered only where it showed nothing but noise, over "
                + Dimension.LENGTH.format(narrowestFilter) + " at the finest.");
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%.0f%%", 100 * share);
    }

    @Override
    public void transfer(Archive archive) {
        narrowestFilter = archive.number(narrowestFilter);
        mostRemoved = archive.number(mostRemoved);
        if (archive.format() >= 2) {
            allRemoved = archive.number(allRemoved);
            estimates = archive.count(estimates);
        }
        estimator.transfer(archive);
    }
}
