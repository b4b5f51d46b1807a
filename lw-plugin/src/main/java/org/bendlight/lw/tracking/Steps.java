package org.bendlight.lw.tracking;

import java.util.Optional;
import org.bendlight.api.Resumable;
import org.bendlight.api.tracking.Kick;

/** When and how one effect acts during a pass. */
interface Steps extends Resumable {
    /** Whether a station at s is in a stretch. One at a joint of two stretches belongs to the first. */
    static boolean covers(double from, double to, double s) {
        return (from == 0 || s > from + Tracker.ROUNDING) && s <= to + Tracker.ROUNDING;
    }

    boolean covers(double s);

    /** Where the bunch has to stop next; infinite after the last step. */
    double nextStop();

    /** Does what is due where the bunch is. */
    void act(TrackedBunch bunch, Readings readings);

    /** Whether it has to act here before the others, since it has yet to give back the kinetic coordinates. */
    default boolean isLeaving(TrackedBunch bunch) {
        return false;
    }

    /** dE/ds where the bunch is, in eV/m at these z. */
    double[] rates(TrackedBunch bunch, double[] z);

    /** If the particles' coordinates are not kinetic here: what makes them so over the length 1, and takes them back over −1. */
    default Optional<Kick> toKinetic(TrackedBunch bunch) {
        return Optional.empty();
    }

    void finish(TrackedBunch bunch, Readings readings);
}
