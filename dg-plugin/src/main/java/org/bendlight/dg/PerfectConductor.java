package org.bendlight.dg;

import org.bendlight.api.capability.ReflectingWall;

/** A wall on which the tangential electric field vanishes. */
final class PerfectConductor implements ReflectingWall {
    @Override
    public double reflection() {
        return -1;
    }
}
