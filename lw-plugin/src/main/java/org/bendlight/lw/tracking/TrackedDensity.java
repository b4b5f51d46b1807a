package org.bendlight.lw.tracking;

import java.util.Locale;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;
import org.bendlight.api.density.ChargeProfile;
import org.bendlight.api.density.DensityEstimator;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.settings.Dimension;

/** The line density of a bunch during one pass, and what the user is told of its filter. */
final class TrackedDensity implements Resumable {
    private final DensityKeys keys;
    private final DensityEstimator estimator;
    private final RunContext context;
    private double narrowestFilter = Double.POSITIVE_INFINITY;
    private double mostRemoved;

    /** {@code isCheck} is true for the pass that judges the first. */
    TrackedDensity(DensityKeys keys, boolean isCheck, RunContext context) {
        this.keys = keys;
        this.context = context;
        estimator = new DensityEstimator(
                keys.smoothing().stream().mapToDouble(Double::doubleValue).findFirst(), keys.bins(), isCheck, context);
    }

    /** Sees the bunch at s = 0, before any element or effect. */
    void start(BunchShare bunch) {}

    /** Of a bunch whose z runs from {@code low} to {@code high}. */
    ChargeProfile estimate(BunchShare bunch, double low, double high) {
        ChargeProfile found = estimator.estimate(bunch, low, high);
        narrowestFilter = Math.min(narrowestFilter, found.core().width());
        mostRemoved = Math.max(mostRemoved, found.removed());
        return found;
    }

    void explain() {
        boolean givenFilter = keys.smoothing().isPresent();
        if (Double.isFinite(narrowestFilter) && !givenFilter) {
            context.notice("The line density was filtered only where it showed nothing but noise, over "
                    + Dimension.LENGTH.format(narrowestFilter) + " at the finest.");
        }
        if (mostRemoved > 0.02) {
            String cause = givenFilter
                    ? "The line density has structure that is not noise, and the given smoothing removes it. Leave that out to keep it."
                    : "The line density has structure that is finer than its grid can be, so the results may be far off. A bunch without energy spread or emittance can be unstable on every scale: give it these, or give solver.smoothing.";
            context.warn(cause
                    + String.format(
                            Locale.ROOT,
                            " That structure changes a CSR wake by up to %.0f%% of its peak.",
                            100 * mostRemoved));
        }
    }

    @Override
    public void transfer(Archive archive) {
        narrowestFilter = archive.number(narrowestFilter);
        mostRemoved = archive.number(mostRemoved);
        estimator.transfer(archive);
    }
}
