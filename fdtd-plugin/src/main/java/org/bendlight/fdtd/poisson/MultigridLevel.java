package org.bendlight.fdtd.poisson;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.bendlight.api.RunContext;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.Columns;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Space;
import org.bendlight.api.parallel.Slabs.Span;
import org.bendlight.fdtd.grid.Stretches;
import org.jspecify.annotations.Nullable;

/**
 * One grid of the multigrid hierarchy: a symmetric operator of links between neighbours, and of links to zero at walls. The next level
 * joins pairs of nodes only along the axes with the shortest cells, so a stretch by γ costs no convergence.
 *
 * <p>The smoother is red-black Gauss-Seidel. Nodes of one colour have no links to each other, so threads can take them in any order.
 */
final class MultigridLevel {
    private static final double SIMILAR = 1.5;

    /** The smoother passes over both colours so often, before and after the next level. */
    private static final int SWEEPS = 2;

    final Box box;

    /** For each axis, the link from a node to the next, and to the wall. */
    final Columns links;

    final Columns walls;

    private final Triple spacing;
    private final RunContext context;
    private final double[] inverse;
    private final double[] residual;
    private final double[] solution;

    /** How many nodes along each axis the next level joins. */
    private Triple ratio = new Triple(1, 1, 1);

    private @Nullable MultigridLevel coarser;

    /** Work on a line along x. */
    private interface LineWork {
        void line(int plane, int row);
    }

    /** Work on a line along x, which starts at the node {@code first}, and whose nodes join in the line that starts at {@code parent}. */
    private interface Joining {
        void line(int first, int parent);
    }

    MultigridLevel(Box box, Triple spacing, RunContext context) {
        this.box = box;
        this.spacing = spacing;
        this.context = context;
        links = Columns.of(box.size(), Space.THREE_D);
        walls = Columns.of(box.size(), Space.THREE_D);
        inverse = new double[box.size()];
        residual = new double[box.size()];
        solution = new double[box.size()];
    }

    /** The part on some planes, in which the links to the other planes lead to zero. */
    MultigridLevel part(int first, int planes) {
        if (planes == box.planes()) {
            return this;
        }
        int stride = box.stride(Axis.Z);
        MultigridLevel part = new MultigridLevel(new Box(planes, box.rows(), box.columns()), spacing, context);
        for (Axis axis : part.links.axes()) {
            System.arraycopy(links.get(axis), first * stride, part.links.get(axis), 0, planes * stride);
            System.arraycopy(walls.get(axis), first * stride, part.walls.get(axis), 0, planes * stride);
        }
        for (int n = 0, top = (planes - 1) * stride; planes > 0 && n < stride; n++) {
            part.walls.z()[n] += first == 0 ? 0 : links.z()[(first - 1) * stride + n];
            part.walls.z()[top + n] += part.links.z()[top + n];
            part.links.z()[top + n] = 0;
        }
        part.finish();
        return part;
    }

    /** Call this once the links are set. */
    void finish() {
        List<Axis> axes = links.axes();
        Stretches.setAll(context, inverse, n -> {
            double diagonal = 0;
            for (Axis axis : axes) {
                diagonal += walls.get(axis)[n]
                        + links.get(axis)[n]
                        + (n < box.stride(axis) ? 0 : links.get(axis)[n - box.stride(axis)]);
            }
            return diagonal == 0 ? 0 : 1 / diagonal;
        });
    }

    /** Builds the coarser levels. */
    void coarsen() {
        if (box.size() <= 1) {
            return;
        }
        double shortest = Stream.of(Axis.values())
                .filter(axis -> box.count(axis) > 1)
                .mapToDouble(spacing::get)
                .min()
                .orElseThrow();
        ratio = Triple.of(axis -> box.count(axis) > 1 && spacing.get(axis) <= SIMILAR * shortest ? 2 : 1);
        ToIntFunction<Axis> count = axis -> (int) Math.ceil(box.count(axis) / ratio.get(axis));
        MultigridLevel next = new MultigridLevel(
                new Box(count.applyAsInt(Axis.Z), count.applyAsInt(Axis.Y), count.applyAsInt(Axis.X)),
                Triple.of(axis -> spacing.get(axis) * ratio.get(axis)),
                context);
        for (Axis axis : Axis.values()) {
            forJoinedLines(next, (first, parent) -> joinLinks(axis, first, next, parent));
        }
        next.finish();
        next.coarsen();
        coarser = next;
    }

    /** Nodes that are twice as far apart have half the link. A link between two nodes that are joined is gone. */
    private void joinLinks(Axis axis, int first, MultigridLevel next, int parent) {
        int joined = (int) ratio.get(axis);
        for (int i = 0; i < box.columns(); i++) {
            next.walls.get(axis)[parent + coarseColumn(i)] += walls.get(axis)[first + i] / joined;
            if (box.along(axis, first + i) % joined == joined - 1) {
                next.links.get(axis)[parent + coarseColumn(i)] += links.get(axis)[first + i] / joined;
            }
        }
    }

    private int coarseColumn(int column) {
        return ratio.x() == 1 ? column : column / 2;
    }

    /** Goes through all lines. Those that join in the next level are done by one thread, in their order. */
    private void forJoinedLines(MultigridLevel next, Joining work) {
        int planes = (int) ratio.z();
        int rows = (int) ratio.y();
        next.forLines(box.size(), (plane, row) -> {
            for (int k = plane * planes; k < Math.min(box.planes(), (plane + 1) * planes); k++) {
                for (int j = row * rows; j < Math.min(box.rows(), (row + 1) * rows); j++) {
                    work.line(box.index(k, j, 0), next.box.index(plane, row, 0));
                }
            }
        });
    }

    /** Shares the lines along x among as many threads as work on so many nodes pays for. */
    private void forLines(int nodes, LineWork work) {
        Stretches.run(context, new Span(0, box.planes() * box.rows()), Stretches.count(context, nodes), lines -> {
            for (int line = lines.from(); line < lines.to(); line++) {
                work.line(line / box.rows(), line % box.rows());
            }
        });
    }

    private double neighbours(double[] u, int n) {
        return pull(links.x(), 1, u, n)
                + pull(links.y(), box.columns(), u, n)
                + pull(links.z(), box.columns() * box.rows(), u, n);
    }

    /** From both sides along one axis. No link leads out of the box, and a node without a link is never read. */
    private static double pull(double[] links, int stride, double[] u, int n) {
        return (n < stride || links[n - stride] == 0 ? 0 : links[n - stride] * u[n - stride])
                + (links[n] == 0 ? 0 : links[n] * u[n + stride]);
    }

    boolean isActive(int n) {
        return inverse[n] != 0;
    }

    double apply(double[] u, int n) {
        return inverse[n] == 0 ? 0 : u[n] / inverse[n] - neighbours(u, n);
    }

    /**
     * One V-cycle from zero. The colours go in the opposite order on the way up, so that it is symmetric. The result is valid until the next
     * call.
     */
    double[] cycle(double[] f) {
        Stretches.overNodes(context, solution.length, nodes -> Arrays.fill(solution, nodes.from(), nodes.to(), 0));
        smooth(f, 0);
        if (coarser != null) {
            correct(f, coarser);
        }
        smooth(f, 1);
        return solution;
    }

    private void smooth(double[] f, int firstColour) {
        for (int pass = 0; pass < 2 * SWEEPS; pass++) {
            int colour = firstColour + pass;
            forLines(box.size(), (plane, row) -> {
                int first = box.index(plane, row, 0);
                for (int n = first + (plane + row + colour) % 2; n < first + box.columns(); n += 2) {
                    solution[n] = inverse[n] * (f[n] + neighbours(solution, n));
                }
            });
        }
    }

    /** Adds what the next level makes of the residual. */
    private void correct(double[] f, MultigridLevel next) {
        double[] restricted = next.residual;
        Stretches.overNodes(context, restricted.length, nodes -> Arrays.fill(restricted, nodes.from(), nodes.to(), 0));
        forJoinedLines(next, (first, parent) -> {
            for (int i = 0; i < box.columns(); i++) {
                restricted[parent + coarseColumn(i)] +=
                        isActive(first + i) ? f[first + i] - apply(solution, first + i) : 0;
            }
        });
        double[] correction = next.cycle(restricted);
        forJoinedLines(next, (first, parent) -> {
            for (int i = 0; i < box.columns(); i++) {
                solution[first + i] += isActive(first + i) ? correction[parent + coarseColumn(i)] : 0;
            }
        });
    }
}
