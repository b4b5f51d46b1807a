package org.bendlight.api.grid;

import org.bendlight.api.parallel.Slabs;

/** Finds the potential of a bunch in its rest frame, for the field at the start of a run. */
public interface PoissonSolver {
    /** What surrounds the bunch. */
    enum Surroundings {
        /** Nothing. */
        OPEN,
        /** A rectangular pipe with open ends, whose walls are the first and last nodes along x and y. */
        PIPE,
        /** Any walls. An end that no wall closes is open. */
        WALLS
    }

    boolean suits(Surroundings surroundings);

    /** How many arrays of the problem's size it takes. */
    int workspace();

    /** Replaces f by the φ for which the second differences add up to −f, and returns the number of iterations. */
    int solve(Problem problem, double[] values);

    /** The same with the planes shared among ranks, of which {@code values} has this rank's. By default each rank solves all of it. */
    default int solve(Problem problem, Slabs planes, double[] values) {
        int stride = problem.nodes().stride(Axis.Z);
        double[] whole = planes.exchange(values, planes.own().from(), stride, planes::of, rank -> planes.all());
        int iterations = solve(problem, whole);
        System.arraycopy(whole, planes.own().from() * stride, values, 0, values.length);
        return iterations;
    }

    /**
     * The nodes of a problem.
     *
     * @param spacing with z stretched by γ
     * @param shares for each node of the plane (z, x), with x fastest, the share in vacuum of its edge along z or x, and under y 1 if
     *     the node itself is in vacuum. The first and last row, if there are several, lie in the floor and the ceiling
     */
    record Problem(Box nodes, Triple spacing, Columns shares) {}
}
