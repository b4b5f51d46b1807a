package org.bendlight.lw.csr1d;

import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.model.Orbit;
import org.hipparchus.util.MathArrays;

/**
 * The part of a wake far ahead of its bunch, which an impedance needs. Light that cuts across a wide bend gets there, and the fields of each
 * magnet end sweep through it. So both the number of fields and the cost of each grow with that lead, counted in bunch lengths.
 *
 * @param meetsItself whether the orbit comes back to where it has been, as a whole turn does. A witness that is ahead by that turn then
 *     passes through the bunch, whose field has no bound on its line, so no refinement converges
 */
record FarWake(boolean meetsItself, boolean shielded) {
    /** For an orbit that meets itself. */
    private static final int FEW_LEVELS = 3;

    /** An impedance that misses its tolerance is repeated with ever longer wakes, which takes about so many times the first. */
    private static final double REPEATS = 25;

    /** The orbit meets itself within this share of its least radius. */
    private static final double NEAR = 0.02;

    private static final int POINTS = 1000;

    static FarWake of(Orbit orbit, boolean shielded) {
        List<Orbit.Arc> arcs = orbit.arcs().subList(0, orbit.arcs().size() - 1);
        if (arcs.stream().mapToDouble(Orbit.Arc::angle).sum() < Math.PI) {
            return new FarWake(false, shielded);
        }
        double spacing = arcs.get(arcs.size() - 1).end() / POINTS;
        double near = Math.max(
                spacing,
                NEAR / arcs.stream().mapToDouble(Orbit.Arc::curvature).max().orElseThrow());
        // The incoming straight counts for as long as the beamline is.
        List<double[]> points = IntStream.rangeClosed(-POINTS, POINTS)
                .mapToObj(n -> n < 0 ? new double[] {0, 0, n * spacing} : orbit.toGlobal(n * spacing, 0, 0))
                .toList();
        int apart = (int) (10 * near / spacing);
        boolean meetsItself = IntStream.range(POINTS, points.size())
                .anyMatch(n -> points.subList(0, Math.max(0, n - apart)).stream()
                        .anyMatch(earlier -> MathArrays.distance(earlier, points.get(n)) < near));
        return new FarWake(meetsItself, shielded);
    }

    int levels() {
        return meetsItself ? FEW_LEVELS : RigidBunch.LEVELS;
    }

    /** About how many fields it adds to the two levels that most wakes take. */
    double fields(double lengthsAhead) {
        return (meetsItself ? 20 : 8) * Math.max(0, lengthsAhead);
    }

    /** The seconds for those, from measured rates. */
    double seconds(double lengthsAhead) {
        return fields(lengthsAhead) * (2e-4 + 8e-7 * lengthsAhead) * (shielded ? 4 : 1);
    }

    /** The same with the repeats. */
    double allSeconds(double lengthsAhead) {
        return seconds(lengthsAhead) * (meetsItself ? REPEATS : 1);
    }
}
