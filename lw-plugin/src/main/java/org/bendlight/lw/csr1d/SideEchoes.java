package org.bendlight.lw.csr1d;

import java.util.List;
import org.bendlight.api.model.Orbit;
import org.hipparchus.util.MathArrays;

/**
 * Finds by ray tracing how wide a pipe must be for its side walls not to matter. Rays leave a bend within its cone of radiation, of
 * the half-angle (σ/ρ)^⅓. At the distance x from the orbit and the small angle u to it,
 *
 * <pre>
 *   x′ = u,     u′ = 1/ρ,     lag′ = u²/2 − x/ρ + v²/2,
 * </pre>
 *
 * where v is the vertical angle of the plates' lowest mode at the top of the bunch's spectrum. The walls matter if a ray that one has
 * reflected crosses the orbit again while it is still within the bunch.
 *
 * @param source the index of the bend among the orbit's arcs
 * @param length the bunch's rms length there
 * @param gap of the walls that are parallel to that bend
 */
record SideEchoes(Orbit orbit, int source, double length, double gap) {
    /** An echo counts if it lags by less than this many rms lengths. */
    private static final double WITHIN = 8;

    /** The fan of rays, in half-angles of the cone. */
    private static final double FAN = 3;

    private static final int RAYS = 12;
    private static final int SOURCES = 6;

    /** A ray is followed for so many arcs and reflections. */
    private static final int EVENTS = 60;

    /** The given width if it is enough, or else the least of a rising series that is. */
    double neededWidth(double width) {
        double needed = width;
        while (needed < 1e3 * width && reachesBunch(needed / 2)) {
            needed *= 1.25;
        }
        return needed;
    }

    /** Whether light that a wall this far above the orbit has reflected is back within the bunch before the beamline ends. */
    boolean returnsFromAbove(double wall) {
        double start = orbit.arcs().get(source).start();
        double end = orbit.arcs().get(orbit.arcs().size() - 1).start();
        double chord = MathArrays.distance(orbit.toGlobal(start, 0, 0), orbit.toGlobal(end, 0, 0));
        return Math.hypot(chord, 2 * wall) - (end - start) < WITHIN * length;
    }

    /** Whether a side wall at this distance sends radiation back to the bunch. */
    boolean reachesBunch(double wall) {
        Orbit.Arc bend = orbit.arcs().get(source);
        double cone = Math.cbrt(length * bend.curvature());
        for (int n = 0; n <= SOURCES; n++) {
            for (int ray = -RAYS; ray <= RAYS; ray++) {
                if (returns(bend.length() * n / SOURCES, FAN * cone * ray / RAYS, wall)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Follows one ray from this far into the bend, from event to event: a wall, the orbit, or the end of an arc. */
    private boolean returns(double into, double angle, double wall) {
        List<Orbit.Arc> arcs = orbit.arcs();
        double vertical = Math.PI * length / (3 * gap);
        int arc = source;
        double left = arcs.get(arc).length() - into;
        double x = 0;
        double u = angle;
        double lag = 0;
        boolean reflected = false;
        for (int event = 0; event < EVENTS && arc < arcs.size() - 1; event++) {
            double curvature = arcs.get(arc).curvature() * Math.cos(plane(arcs.get(arc)) - plane(arcs.get(source)));
            double toWall = Math.min(distance(x - wall, u, curvature), distance(x + wall, u, curvature));
            double toOrbit = reflected ? distance(x, u, curvature) : Double.POSITIVE_INFINITY;
            double step = Math.min(left, Math.min(toWall, toOrbit));
            // u²/2 − x/ρ is constant along an arc.
            lag += step * ((u * u + vertical * vertical) / 2 - curvature * x);
            x += step * (u + curvature * step / 2);
            u += curvature * step;
            left -= step;
            if (step == toOrbit) {
                if (Math.abs(lag) < WITHIN * length) {
                    return true;
                }
                x = 0;
            } else if (step == toWall) {
                x = Math.copySign(wall, x);
                u = -u;
                reflected = true;
            } else {
                left = arcs.get(++arc).length();
            }
        }
        return false;
    }

    private static double plane(Orbit.Arc arc) {
        return arc.tilt() + arc.roll();
    }

    /** The least positive root of x + u·s + curvature·s²/2; infinite if there is none. */
    private static double distance(double x, double u, double curvature) {
        double q = -(u + Math.copySign(Math.sqrt(u * u - 2 * curvature * x), u)) / 2;
        double first = x / q;
        double second = 2 * q / curvature;
        return Math.min(first > 0 ? first : Double.POSITIVE_INFINITY, second > 0 ? second : Double.POSITIVE_INFINITY);
    }
}
