package org.bendlight.lw.tracking;

import org.bendlight.api.Archive;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.Kick;
import org.bendlight.lw.optics.Lattice;

/**
 * The midpoint rule: steps that are equal up to the next station or jump of the force, with a kick in the middle of each. Element
 * boundaries do not matter to them, so splitting an element changes none.
 */
final class MidpointIntegrator extends EffectIntegrator {
    private final long seed;

    /** The present step. Before the first, both ends are the start of the stretch. */
    private double start;

    private double end;

    MidpointIntegrator(Effect.Action action, TrackingPass pass, double from, double to, long seed) {
        super(action, pass, from, to);
        this.seed = seed;
        start = from;
        end = from;
    }

    @Override
    double nextStop() {
        return start < to - Lattice.SAME_PLACE ? (start + end) / 2 : Double.POSITIVE_INFINITY;
    }

    /** The next step is planned before the kick is applied, so that both see the same bunch and it is measured only once. */
    @Override
    void stop() {
        double step = end - start;
        Kick kick = step > 0 ? action.kick(pass.bunch()) : Kick.NONE;
        long stepSeed = Tracker.mix(seed, Double.doubleToLongBits(start));
        start = end;
        if (start < to - Lattice.SAME_PLACE) {
            end = endOfStep();
        }
        if (!Kick.NONE.equals(kick)) {
            pass.kick(kick, step, stepSeed);
        }
    }

    private double endOfStep() {
        double limit = Math.min(to, action.nextJump(start + Lattice.SAME_PLACE));
        double station = pass.recorder().stationAfter(start + Lattice.SAME_PLACE);
        limit = station < limit - Lattice.SAME_PLACE ? station : limit;
        double longest = action.longestStep(start, pass.bunch()) / pass.refinement();
        requireLength(longest > 0 && limit > start, start);
        double steps = Math.ceil((limit - start) / Math.max(longest, 10 * Lattice.SAME_PLACE) - 1e-6);
        return steps <= 1 ? limit : start + (limit - start) / steps;
    }

    @Override
    public void transfer(Archive archive) {
        start = archive.number(start);
        end = archive.number(end);
        action.transfer(archive);
    }
}
