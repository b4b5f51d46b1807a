package org.bendlight.fdtd.poisson;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.bendlight.api.RunContext;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.Columns;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.parallel.Slabs;
import org.bendlight.api.parallel.Slabs.Span;
import org.bendlight.api.settings.Key;
import org.bendlight.fdtd.grid.Stretches;

/**
 * Conjugate gradients with a multigrid preconditioner, for any wall. A node at the share s of a cell from a wall has the link 1/s to
 * it by linear extrapolation, and 1 by constant. Quadratic extrapolation scales the node's whole difference along that axis by
 * 2/(s₋ + s₊). That is not symmetric, so it is reached by correcting the defect of the linear one. At an open end, the potential falls as
 * the pipe's lowest mode does (a Robin condition).
 *
 * <p>Source: Shortley and Weller, J. Appl. Phys. 9, 334 (1938), for the quadratic wall; Trottenberg, Oosterlee and Schüller,
 * Multigrid (2001).
 */
public record Multigrid(Settings settings, RunContext context) implements SlabSolver {
    private static final double RESIDUAL = 1e-12;
    private static final double INNER_RESIDUAL = 1e-2;
    private static final int MOST_ITERATIONS = 500;

    /** A correction that leaves this share of the defect has stalled. */
    private static final double STALLED = 0.8;

    /** A scalar product is added up in blocks of this many nodes, so that it does not depend on the number of threads. */
    private static final int BLOCK = 8192;

    /** How the potential is continued to a wall. */
    public enum Extrapolation {
        CONSTANT,
        LINEAR,
        QUADRATIC
    }

    /** The keys of this solver. */
    public record Settings(
            @Key(
                    value = "how the potential is continued to a wall; linear is what the grid's Gauss law has",
                    byDefault = "linear")
            Extrapolation extrapolation) {}

    @Override
    public boolean suits(Surroundings surroundings) {
        return surroundings != Surroundings.OPEN;
    }

    @Override
    public int workspace() {
        return 28;
    }

    @Override
    public int solve(Problem problem, Slabs planes, double[] values) {
        Problem near = near(problem, planes);
        MultigridLevel level = operator(near);
        int stride = problem.nodes().stride(Axis.Z);
        int skipped = (planes.own().from() - planes.near().from()) * stride;
        MultigridLevel block = level.part(skipped / stride, planes.own().size());
        block.coarsen();
        Shared shared = new Shared(planes, level, block, skipped, context);
        double[] f = new double[values.length];
        Stretches.setAll(context, f, n -> block.isActive(n) ? values[n] : 0);
        Arrays.fill(values, 0);
        if (settings.extrapolation() != Extrapolation.QUADRATIC) {
            return conjugateGradients(shared, f, RESIDUAL, 1, values);
        }
        int iterations = 0;
        double[] defect = f.clone();
        double whole = Math.sqrt(shared.dot(f, f));
        double before = Double.POSITIVE_INFINITY;
        for (double left = whole;
                isWorthCorrecting(left / whole, left / before);
                left = Math.sqrt(shared.dot(defect, defect))) {
            before = left;
            // The scale lies between 1 and 2 at most nodes, for which this damping is the best.
            iterations = requireFew(iterations + conjugateGradients(shared, defect, INNER_RESIDUAL, 2.0 / 3, values));
            double[] u = planes.withNeighbours(values, stride);
            Stretches.setAll(
                    context,
                    defect,
                    n -> block.isActive(n)
                            ? f[n] - level.apply(u, skipped + n) - excess(near, level, u, skipped + n)
                            : 0);
        }
        return iterations;
    }

    /** For a defect that is this share of the source, and of the defect before. On a fine grid, round-off stops it above {@link #RESIDUAL}. */
    private static boolean isWorthCorrecting(double ofSource, double ofLast) {
        return ofSource > RESIDUAL * (ofLast < STALLED ? 1 : 100);
    }

    /** The problem on a rank's planes and those next to them. */
    private static Problem near(Problem problem, Slabs planes) {
        Box box = problem.nodes();
        Span near = planes.near();
        Function<Axis, double[]> part = axis ->
                Arrays.copyOfRange(problem.shares().get(axis), near.from() * box.columns(), near.to() * box.columns());
        return new Problem(
                new Box(near.size(), box.rows(), box.columns()),
                problem.spacing(),
                new Columns(part.apply(Axis.X), part.apply(Axis.Y), part.apply(Axis.Z)));
    }

    /** The operator on a rank's planes, which start after some nodes of the level. The cycles run on the rank's own block alone. */
    private record Shared(Slabs planes, MultigridLevel level, MultigridLevel block, int skipped, RunContext context) {
        double dot(double[] a, double[] b) {
            double[] sums = new double[(a.length + BLOCK - 1) / BLOCK];
            context.inParallel(sums.length, part -> {
                double sum = 0;
                for (int n = part * BLOCK; n < Math.min(a.length, (part + 1) * BLOCK); n++) {
                    sum += a[n] * b[n];
                }
                sums[part] = sum;
            });
            return planes.ranks().sum(Arrays.stream(sums).sum())[0];
        }

        void apply(double[] own, double[] product) {
            double[] u = planes.withNeighbours(own, level.box.stride(Axis.Z));
            Stretches.setAll(context, product, n -> level.apply(u, skipped + n));
        }
    }

    private static int requireFew(int iterations) {
        if (iterations > MOST_ITERATIONS) {
            throw new RunFailedException(
                    "The multigrid solve for the initial field does not converge. Use linear extrapolation, or another grid.");
        }
        return iterations;
    }

    private static boolean isInside(Problem problem, int n) {
        Box box = problem.nodes();
        int row = box.along(Axis.Y, n);
        return problem.shares().y()[inPlane(box, n)] > 0 && (box.rows() == 1 || (row > 0 && row < box.rows() - 1));
    }

    private static int inPlane(Box box, int n) {
        return box.along(Axis.Z, n) * box.columns() + box.along(Axis.X, n);
    }

    /** The distance in cells from a node to its neighbour or the wall, on one side; NaN at an open end. */
    private static double gap(Problem problem, int n, Axis axis, int side) {
        Box box = problem.nodes();
        int index = box.along(axis, n) + side;
        if (index < 0 || index >= box.count(axis)) {
            return axis == Axis.Z ? Double.NaN : 1;
        }
        int other = n + side * box.stride(axis);
        return axis == Axis.Y || isInside(problem, other)
                ? 1
                : Math.max(1e-6, problem.shares().get(axis)[inPlane(box, Math.min(n, other))]);
    }

    private MultigridLevel operator(Problem problem) {
        Box box = problem.nodes();
        Triple spacing = problem.spacing();
        List<Axis> axes = box.rows() == 1 ? List.of(Axis.Z, Axis.X) : List.of(Axis.values());
        double lowestMode = Math.sqrt(axes.stream()
                .filter(axis -> axis != Axis.Z)
                .mapToDouble(axis -> Transforms.eigenvalue(Math.PI / (box.count(axis) - 1), spacing.get(axis)))
                .sum());
        double robin = 1 - Transforms.decayPerCell(lowestMode, spacing.z());
        MultigridLevel level = new MultigridLevel(box, spacing, context);
        for (Axis axis : axes) {
            double link = Math.pow(spacing.get(axis), -2);
            Stretches.overNodes(context, box.size(), nodes -> {
                for (int n = nodes.from(); n < nodes.to(); n++) {
                    for (int side = -1; side <= 1 && isInside(problem, n); side += 2) {
                        int index = box.along(axis, n) + side;
                        if (index < 0 || index >= box.count(axis) || !isInside(problem, n + side * box.stride(axis))) {
                            level.walls.get(axis)[n] += link * toWall(gap(problem, n, axis, side), robin);
                        } else if (side > 0) {
                            level.links.get(axis)[n] = link;
                        }
                    }
                }
            });
        }
        level.finish();
        return level;
    }

    /** The link across a gap to a wall or an open end, over that between two nodes. */
    private double toWall(double gap, double robin) {
        return Double.isNaN(gap) ? robin : settings.extrapolation() == Extrapolation.CONSTANT ? 1 : 1 / gap;
    }

    /** What quadratic extrapolation adds to the operator at a node. */
    private static double excess(Problem problem, MultigridLevel level, double[] u, int n) {
        double sum = 0;
        for (Axis axis : List.of(Axis.Z, Axis.X)) {
            double scale =
                    level.walls.get(axis)[n] == 0 ? 1 : 2 / (gap(problem, n, axis, -1) + gap(problem, n, axis, 1));
            if (scale > 1) {
                int stride = level.box.stride(axis);
                double[] links = level.links.get(axis);
                sum += (Math.min(2.5, scale) - 1)
                        * (level.walls.get(axis)[n] * u[n]
                                + links[n] * (u[n] - u[n + stride])
                                + links[n - stride] * (u[n] - u[n - stride]));
            }
        }
        return sum;
    }

    /** Adds a multiple of the solution to {@code sum}. */
    private int conjugateGradients(Shared shared, double[] f, double tolerance, double factor, double[] sum) {
        double[] residual = f.clone();
        double[] direction = new double[f.length];
        double[] product = new double[f.length];
        double goal = tolerance * tolerance * shared.dot(f, f);
        double before = Double.POSITIVE_INFINITY;
        int iterations = 0;
        while (shared.dot(residual, residual) > goal) {
            double[] smoothed = shared.block.cycle(residual);
            double now = shared.dot(residual, smoothed);
            double keep = now / before;
            Stretches.overNodes(context, f.length, nodes -> {
                for (int n = nodes.from(); n < nodes.to(); n++) {
                    direction[n] = smoothed[n] + keep * direction[n];
                }
            });
            shared.apply(direction, product);
            double length = now / shared.dot(direction, product);
            Stretches.overNodes(context, f.length, nodes -> {
                for (int n = nodes.from(); n < nodes.to(); n++) {
                    sum[n] += factor * length * direction[n];
                    residual[n] -= length * product[n];
                }
            });
            before = now;
            iterations = requireFew(iterations + 1);
        }
        return iterations;
    }
}
