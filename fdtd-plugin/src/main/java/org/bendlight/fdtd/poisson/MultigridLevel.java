package org.bendlight.fdtd.poisson;

import java.util.Arrays;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.Columns;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Space;
import org.jspecify.annotations.Nullable;

/**
 * One grid of the multigrid hierarchy: a symmetric operator of links between neighbours, and of links to zero at walls. The next level
 * joins pairs of nodes only along the axes with the shortest cells, so a stretch by γ costs no convergence.
 */
final class MultigridLevel {
    private static final double SIMILAR = 1.5;

    final Box box;

    /** For each axis, the link from a node to the next, and to the wall. */
    final Columns links;

    final Columns walls;

    private final Triple spacing;
    private final double[] inverse;
    private final double[] residual;
    private int[] parents = new int[0];
    private @Nullable MultigridLevel coarser;

    MultigridLevel(Box box, Triple spacing) {
        this.box = box;
        this.spacing = spacing;
        links = Columns.of(box.size(), Space.THREE_D);
        walls = Columns.of(box.size(), Space.THREE_D);
        inverse = new double[box.size()];
        residual = new double[box.size()];
    }

    /** The part on some planes, in which the links to the other planes lead to zero. */
    MultigridLevel part(int first, int planes) {
        if (planes == box.planes()) {
            return this;
        }
        int stride = box.stride(Axis.Z);
        MultigridLevel part = new MultigridLevel(new Box(planes, box.rows(), box.columns()), spacing);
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
        for (int n = 0; n < inverse.length; n++) {
            double diagonal = 0;
            for (Axis axis : links.axes()) {
                diagonal += walls.get(axis)[n]
                        + links.get(axis)[n]
                        + (n < box.stride(axis) ? 0 : links.get(axis)[n - box.stride(axis)]);
            }
            inverse[n] = diagonal == 0 ? 0 : 1 / diagonal;
        }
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
        Triple ratio = Triple.of(axis -> box.count(axis) > 1 && spacing.get(axis) <= SIMILAR * shortest ? 2 : 1);
        ToIntFunction<Axis> count = axis -> (int) Math.ceil(box.count(axis) / ratio.get(axis));
        MultigridLevel next = new MultigridLevel(
                new Box(count.applyAsInt(Axis.Z), count.applyAsInt(Axis.Y), count.applyAsInt(Axis.X)),
                Triple.of(axis -> spacing.get(axis) * ratio.get(axis)));
        parents = IntStream.range(0, box.size())
                .map(n -> next.box.index(
                        (int) (box.along(Axis.Z, n) / ratio.z()), (int) (box.along(Axis.Y, n) / ratio.y()), (int)
                                (box.along(Axis.X, n) / ratio.x())))
                .toArray();
        for (Axis axis : Axis.values()) {
            for (int n = 0; n < parents.length; n++) {
                // Nodes that are twice as far apart have half the link.
                next.walls.get(axis)[parents[n]] += walls.get(axis)[n] / ratio.get(axis);
                if (links.get(axis)[n] != 0 && parents[n + box.stride(axis)] != parents[n]) {
                    next.links.get(axis)[parents[n]] += links.get(axis)[n] / ratio.get(axis);
                }
            }
        }
        next.finish();
        next.coarsen();
        coarser = next;
    }

    private double neighbours(double[] u, int n) {
        int row = box.columns();
        int plane = row * box.rows();
        return (n >= 1 ? links.x()[n - 1] * u[n - 1] : 0)
                + (n + 1 < u.length ? links.x()[n] * u[n + 1] : 0)
                + (n >= row ? links.y()[n - row] * u[n - row] : 0)
                + (n + row < u.length ? links.y()[n] * u[n + row] : 0)
                + (n >= plane ? links.z()[n - plane] * u[n - plane] : 0)
                + (n + plane < u.length ? links.z()[n] * u[n + plane] : 0);
    }

    boolean isActive(int n) {
        return inverse[n] != 0;
    }

    double apply(double[] u, int n) {
        return inverse[n] == 0 ? 0 : u[n] / inverse[n] - neighbours(u, n);
    }

    /** One V-cycle from zero, with Gauss-Seidel forwards on the way down and backwards on the way up, so that it is symmetric. */
    double[] cycle(double[] f) {
        double[] u = new double[f.length];
        for (int pass = 0; pass < 2; pass++) {
            for (int n = 0; n < u.length; n++) {
                u[n] = inverse[n] * (f[n] + neighbours(u, n));
            }
        }
        if (coarser != null) {
            double[] restricted = coarser.residual;
            Arrays.fill(restricted, 0);
            for (int n = 0; n < u.length; n++) {
                restricted[parents[n]] += isActive(n) ? f[n] - apply(u, n) : 0;
            }
            double[] correction = coarser.cycle(restricted);
            Arrays.setAll(u, n -> isActive(n) ? u[n] + correction[parents[n]] : 0);
        }
        for (int pass = 0; pass < 2; pass++) {
            for (int n = u.length - 1; n >= 0; n--) {
                u[n] = inverse[n] * (f[n] + neighbours(u, n));
            }
        }
        return u;
    }
}
