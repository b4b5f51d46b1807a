package org.bendlight.lw.microbunching;

import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.tracking.BeamSlice;
import org.bendlight.lw.linefield.LogarithmicRate;
import org.bendlight.lw.linefield.StepLimits;
import org.bendlight.lw.optics.Lattice;

/** How long a {@link Node} and a {@link Cell} may be at the level 0. A node has to follow the optics, and a cell the impedance too. */
final class CellLimits {
    /** In a node: the phase of the fastest plasma oscillation, and the changes of ln C and of the logarithm of the energy's variance. */
    private static final double PLASMA_PHASE = 0.3;

    private static final double COMPRESSION = 0.25;
    private static final double HEATING = 0.2;
    /** The rms phase by which a node shifts the ripple. Far from the ends of an arc, where the ripple is smeared, a share of that distance will do. */
    private static final double SMEARING = 0.7;

    private static final double FROM_END = 0.5;
    /** A bend of at least this angle has so many nodes, and weaker ones fewer. */
    private static final double FULL_BEND = 5e-3;

    private static final double PER_BEND = 14;
    /** A cell is this share of the distance over which the beam changes its size. */
    private static final double FOCUSING = 0.2;
    /** No limit goes below this share of the arc, since a cold focus or a full compression is singular. */
    private static final double LEAST = 1e-3;

    private final Orbit path;
    private final double highest;
    private final LogarithmicRate compressing = new LogarithmicRate();

    /** For initial wavenumbers up to {@code highest}. */
    CellLimits(Orbit path, double highest) {
        this.path = path;
        this.highest = highest;
    }

    /**
     * For a node from where the slice is. It is asked once at each place.
     *
     * @param variance that of γ in the slice
     * @param diffusion its growth in each metre
     */
    double node(BeamSlice slice, double compression, double variance, double diffusion) {
        double s = slice.s();
        Orbit.Arc arc = path.arc(s + Lattice.SAME_PLACE);
        double cube = Math.pow(slice.gamma() * slice.beta(), 3);
        double perveance = 2
                * slice.current()
                * Constants.COULOMB
                / (Constants.SPEED_OF_LIGHT * slice.species().restEnergy() * cube);
        double slip = Math.hypot(arc.curvature() * slice.moments().size(arc.tilt()), Math.sqrt(variance) / cube);
        double smearing = Math.max(
                SMEARING / (highest * Math.abs(compression) * slip),
                FROM_END * Math.min(s - arc.start(), arc.end() - s));
        double limit = Math.min(PLASMA_PHASE * slice.moments().radius() / Math.sqrt(perveance), smearing);
        limit = Math.min(
                limit,
                Math.min(HEATING * variance / diffusion, compressing.distance(COMPRESSION, s, Math.abs(compression))));
        limit = Math.min(limit, arc.length() / PER_BEND * Math.max(1, FULL_BEND / arc.angle()));
        return Math.max(limit, LEAST * (arc.curvature() == 0 ? slice.element().length() : arc.length()));
    }

    /** For a cell, given that of the node and those of the effects. */
    double cell(BeamSlice slice, double node, double ofEffects) {
        double length = slice.element().length();
        double even = Math.min(
                FOCUSING * slice.moments().focalDepth(), StepLimits.evenEnergy(path, slice.s(), 4 * length) / 2);
        return Math.max(Math.min(Math.min(even, node), ofEffects), LEAST * length / 2);
    }
}
