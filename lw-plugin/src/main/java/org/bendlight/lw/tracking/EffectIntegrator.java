package org.bendlight.lw.tracking;

import java.util.List;
import java.util.Optional;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.Kick;
import org.bendlight.lw.optics.Lattice;

/** Integrates the force of one effect over its stretch: it says where the bunch has to stop, and kicks it there. */
abstract class EffectIntegrator implements Resumable {
    final Effect.Action action;
    final TrackingPass pass;
    final double from;
    final double to;

    EffectIntegrator(Effect.Action action, TrackingPass pass, double from, double to) {
        this.action = action;
        this.pass = pass;
        this.from = from;
        this.to = to;
    }

    /** Whether a station at s is in a stretch. One at a joint of two stretches belongs to the first. */
    static boolean covers(double from, double to, double s) {
        return (from == 0 || s > from + Lattice.SAME_PLACE) && s <= to + Lattice.SAME_PLACE;
    }

    /** The kicks that make the coordinates kinetic over the length 1, and take them back over −1. There are none if they are kinetic. */
    static List<Kick> toKinetic(List<EffectIntegrator> effects) {
        return effects.stream().flatMap(effect -> effect.toKinetic().stream()).toList();
    }

    /** Where the bunch has to stop next; infinite after the last step. */
    abstract double nextStop();

    /** Does what is due at the present stop, and moves on to the next. */
    abstract void stop();

    final void kickIfDue() {
        while (nextStop() <= pass.bunch().s() + Lattice.SAME_PLACE) {
            stop();
        }
    }

    final void requireLength(boolean hasLength, double s) {
        if (!hasLength) {
            throw new RunFailedException("At s = " + Dimension.LENGTH.format(s) + ", the effect "
                    + action.getClass().getName() + " asks for a step that has no length.");
        }
    }

    /** If its stretch ends here, leaves the bunch as the other effects expect it. */
    void leaveIfDue() {}

    Optional<Kick> toKinetic() {
        return Optional.empty();
    }

    void finish() {
        action.finish();
    }
}
