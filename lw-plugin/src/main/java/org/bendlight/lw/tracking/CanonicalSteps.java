package org.bendlight.lw.tracking;

import java.util.Optional;
import org.bendlight.api.Archive;
import org.bendlight.api.tracking.Kick;

/**
 * The steps of a {@link CanonicalEffect}. Each panel has two kicks at its Gauss points, which is of fourth order for a weak force. The
 * force is large and the potentials take most of it back, so a lower order would not do. Stations cut no panel, and so change no result.
 */
final class CanonicalSteps implements Steps {
    private static final double GAUSS = 0.5 - Math.sqrt(3) / 6;

    /** What is due at the next stop. */
    private enum Phase {
        ENTER,
        FIRST_KICK,
        SECOND_KICK,
        PANEL_END,
        LEFT
    }

    private final CanonicalEffect.Follower follower;
    private final double from;
    private final double to;
    private Phase phase = Phase.ENTER;

    /** For the present panel: the places of its kicks and its end, and how far the force has been given before each. */
    private final double[] stops = new double[3];

    private final double[] given = new double[3];

    CanonicalSteps(CanonicalEffect.Follower follower, double from, double to) {
        this.follower = follower;
        this.from = from;
        this.to = to;
    }

    private static CanonicalEffect.Moment now(TrackedBunch bunch) {
        return new CanonicalEffect.Moment(bunch, bunch.lag());
    }

    private boolean isInside() {
        return phase != Phase.ENTER && phase != Phase.LEFT;
    }

    private int next() {
        return phase.ordinal() - Phase.FIRST_KICK.ordinal();
    }

    @Override
    public boolean covers(double s) {
        return Steps.covers(from, to, s);
    }

    @Override
    public double nextStop() {
        return isInside() ? stops[next()] : phase == Phase.ENTER ? from : Double.POSITIVE_INFINITY;
    }

    @Override
    public void act(TrackedBunch bunch, Readings readings) {
        while (nextStop() <= bunch.s() + Tracker.ROUNDING) {
            if (phase == Phase.ENTER) {
                apply(follower.record(now(bunch)).toKinetic().apply(0), -1, bunch, readings);
                plan(from, bunch);
            } else if (phase != Phase.PANEL_END) {
                apply(follower.record(now(bunch)).force(), given[next() + 1] - given[next()], bunch, readings);
                phase = Phase.values()[phase.ordinal() + 1];
            } else if (stops[2] < to - Tracker.ROUNDING) {
                plan(stops[2], bunch);
            } else {
                apply(look(bunch).toKinetic().apply(0), 1, bunch, readings);
                phase = Phase.LEFT;
            }
        }
    }

    @Override
    public boolean isLeaving(TrackedBunch bunch) {
        return isInside() && to <= bunch.s() + Tracker.ROUNDING;
    }

    private CanonicalEffect.Field look(TrackedBunch bunch) {
        return follower.look(now(bunch), isLeaving(bunch));
    }

    private static void apply(Kick kick, double length, TrackedBunch bunch, Readings readings) {
        readings.addToWakes(kick, length, bunch);
        bunch.kick(kick, length, 0);
    }

    private void plan(double start, TrackedBunch bunch) {
        CanonicalEffect.Panel panel = follower.plan(now(bunch));
        double end = Math.min(to, panel.end());
        double share = 0.5;
        for (int n = 0; n < 2; n++) {
            double part = n == 0 ? GAUSS : 1 - GAUSS;
            stops[n] = Double.isInfinite(panel.origin())
                    ? start + part * (end - start)
                    : start
                            + (start - panel.origin())
                                    * Math.expm1(part * Math.log1p((end - start) / (start - panel.origin())));
        }
        if (Double.isFinite(panel.origin())) {
            share = (stops[0] - panel.origin()) / (stops[0] + stops[1] - 2 * panel.origin());
        }
        stops[2] = end;
        given[0] = start;
        given[1] = start + share * (end - start);
        given[2] = end;
        phase = Phase.FIRST_KICK;
    }

    @Override
    public double[] rates(TrackedBunch bunch, double[] z) {
        return follower.rates(now(bunch), z);
    }

    double[][] fields(TrackedBunch bunch, double[] along, double[] across) {
        return follower.fields(now(bunch), along, across);
    }

    /** Between the kicks, the force has been given a little too far or not far enough. The present field makes up for that. */
    @Override
    public Optional<Kick> toKinetic(TrackedBunch bunch) {
        if (!isInside()) {
            return Optional.empty();
        }
        return Optional.of(look(bunch).toKinetic().apply(bunch.s() - given[next()]));
    }

    @Override
    public void finish(TrackedBunch bunch, Readings readings) {
        if (isInside() && readings.hasWakes()) {
            readings.addToWakes(look(bunch).toKinetic().apply(0), 1, bunch);
        }
        follower.finish();
    }

    @Override
    public void transfer(Archive archive) {
        phase = Phase.values()[archive.count(phase.ordinal())];
        archive.fill(stops);
        archive.fill(given);
        follower.transfer(archive);
    }
}
