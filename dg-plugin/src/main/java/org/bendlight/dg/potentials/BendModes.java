package org.bendlight.dg.potentials;

import java.util.function.Supplier;
import org.bendlight.api.capability.ModeSet;
import org.bendlight.api.model.Complex;
import org.bendlight.dg.waveguide.ExplicitModes;

/** The eigenmodes across the pipe under one condition on the side walls. It keeps those of a straight, and those of the last bend, which also serve its reverse. */
final class BendModes {
    private final Supplier<ModeSet> modes;
    private final Complex k;
    private final Complex wall;
    private final double mirrorPlane;
    private final ExplicitModes straight;
    private ExplicitModes bend;

    /** {@code wall} is ikζ. The set of modes is asked for again at each new radius, since it is too large to keep. */
    BendModes(Supplier<ModeSet> modes, Complex k, Complex wall) {
        this.modes = modes;
        this.k = k;
        this.wall = wall;
        ModeSet set = modes.get();
        mirrorPlane = set.mirrorPlane().orElseThrow();
        straight = ExplicitModes.of(set.across(), set.position(), k, wall, 0);
        bend = straight;
    }

    static boolean areEqual(double curvature, double other) {
        return Math.abs(curvature - other) <= 1e-9 * Math.abs(curvature);
    }

    ExplicitModes in(double curvature) {
        if (curvature == 0) {
            return straight;
        }
        if (areEqual(-curvature, bend.curvature())) {
            bend = bend.reversed(k, mirrorPlane);
        } else if (!areEqual(curvature, bend.curvature())) {
            ModeSet set = modes.get();
            bend = ExplicitModes.of(set.across(), set.position(), k, wall, curvature);
        }
        return bend;
    }
}
