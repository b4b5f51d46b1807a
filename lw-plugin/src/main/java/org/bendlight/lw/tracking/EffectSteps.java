package org.bendlight.lw.tracking;

import java.util.NavigableSet;
import org.bendlight.api.Archive;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.Kick;

/**
 * The steps of one effect over its stretch. They are equal up to the next station or jump of the force, and each has a kick in its
 * middle. Element boundaries do not matter to them, so splitting an element changes none.
 */
final class EffectSteps implements Steps {
    private final Effect.Action action;
    private final double from;
    private final double to;
    private final NavigableSet<Double> stations;
    private final double refinement;
    private final long seed;

    /** The present step. Before the first, both ends are the start of the stretch. */
    private double start;

    private double end;

    /** {@code refinement} divides the steps that the effect asks for. */
    EffectSteps(
            Effect.Action action, double from, double to, NavigableSet<Double> stations, double refinement, long seed) {
        this.action = action;
        this.from = from;
        this.to = to;
        this.stations = stations;
        this.refinement = refinement;
        this.seed = seed;
        start = from;
        end = from;
    }

    @Override
    public boolean covers(double s) {
        return Steps.covers(from, to, s);
    }

    @Override
    public double[] rates(TrackedBunch bunch, double[] z) {
        return action.kick(bunch).rates(z);
    }

    @Override
    public void finish(TrackedBunch bunch, Readings readings) {
        action.finish();
    }

    @Override
    public double nextStop() {
        return start < to - Tracker.ROUNDING ? (start + end) / 2 : Double.POSITIVE_INFINITY;
    }

    /** Gives the kicks that are due where the bunch is, and plans the step after each. */
    @Override
    public void act(TrackedBunch bunch, Readings readings) {
        while (nextStop() <= bunch.s() + Tracker.ROUNDING) {
            double step = end - start;
            Kick kick = step > 0 ? action.kick(bunch) : Kick.NONE;
            long stepSeed = Tracker.mix(seed, Double.doubleToLongBits(start));
            plan(bunch);
            if (!kick.equals(Kick.NONE)) {
                readings.addToWakes(kick, step, bunch);
                bunch.kick(kick, step, stepSeed);
            }
        }
    }

    private void plan(TrackedBunch bunch) {
        start = end;
        if (start >= to - Tracker.ROUNDING) {
            return;
        }
        double limit = Math.min(to, action.nextJump(start + Tracker.ROUNDING));
        Double station = stations.higher(start + Tracker.ROUNDING);
        limit = station != null && station < limit - Tracker.ROUNDING ? station : limit;
        double longest = action.longestStep(start, bunch) / refinement;
        if (!(longest > 0 && limit > start)) {
            throw new RunFailedException("At s = " + Dimension.LENGTH.format(start) + ", the effect "
                    + action.getClass().getName() + " asks for a step that has no length.");
        }
        double steps = Math.ceil((limit - start) / Math.max(longest, 10 * Tracker.ROUNDING) - 1e-6);
        end = steps <= 1 ? limit : start + (limit - start) / steps;
    }

    @Override
    public void transfer(Archive archive) {
        start = archive.number(start);
        end = archive.number(end);
        action.transfer(archive);
    }
}
