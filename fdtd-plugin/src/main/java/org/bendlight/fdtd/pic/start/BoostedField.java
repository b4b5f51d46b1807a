package org.bendlight.fdtd.pic.start;

import static org.bendlight.api.grid.FieldComponent.HX;
import static org.bendlight.api.grid.FieldComponent.HY;

import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.Columns;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.PoissonSolver;
import org.bendlight.api.grid.Register;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Space;
import org.bendlight.api.parallel.Slabs;
import org.bendlight.api.parallel.Slabs.Span;
import org.bendlight.fdtd.grid.Layout;
import org.bendlight.fdtd.grid.Stretches;
import org.bendlight.fdtd.grid.YeeGrid;
import org.bendlight.fdtd.pic.particles.Patch;
import org.bendlight.fdtd.setup.Domain;

/**
 * The field of a bunch that has always moved along z. Both potentials solve Poisson's equation with z stretched by γ:
 *
 * <pre>
 *   E⊥ = −∇⊥φ,     Ez = −∂zφ/γ²,     Z0·H = ∇ × (A·ẑ).
 * </pre>
 *
 * φ comes from the charge, and A from the current at the time that the scheme has H. So Gauss's law and Ampère's hold as the grid
 * sees them, with the half steps in place, and nothing stays behind.
 *
 * <p>Source: Metzger 2014.
 */
public final class BoostedField {
    private final YeeGrid grid;
    private final Layout layout;
    private final PoissonSolver solver;
    private final Patch nodes;
    private final double gamma;
    private final PoissonSolver.Problem problem;
    private final Slabs planes;
    private int iterations;

    public BoostedField(YeeGrid grid, PoissonSolver solver, Patch nodes, double gamma, Domain domain) {
        this.grid = grid;
        this.solver = solver;
        this.nodes = nodes;
        this.gamma = gamma;
        layout = grid.layout;
        Box box = nodes.box();
        planes = grid.split.slabs.part(nodes.plane(), box.planes());
        Columns shares = Columns.of(box.planes() * box.columns(), Space.THREE_D);
        Stretches.overNodes(grid.context, shares.x().length, some -> {
            for (int n = some.from(); n < some.to(); n++) {
                int k = nodes.plane() + n / box.columns();
                int i = nodes.column() + n % box.columns();
                shares.z()[n] = grid.wall(FieldComponent.EZ, k).at(i);
                shares.x()[n] = grid.wall(FieldComponent.EX, k).at(i);
                shares.y()[n] = shares.x()[n] > 0
                                && grid.wall(FieldComponent.EX, k).at(i - 1) > 0
                                && domain.outline().contains(layout.z.position(k), layout.x.position(i))
                        ? 1
                        : 0;
            }
        });
        problem = new PoissonSolver.Problem(
                box, new Triple(layout.x.size(), layout.y.size(), gamma * layout.z.size()), shares);
    }

    public int iterations() {
        return iterations;
    }

    /** The potential of values on a patch, times a factor, on this rank's planes and those next to them. */
    public double[] potential(Patch patch, double[] values, double factor) {
        Box box = new Box(planes.own().size(), nodes.box().rows(), nodes.box().columns());
        Patch own = new Patch(nodes.plane() + planes.own().from(), nodes.row(), nodes.column(), box);
        double[] potential = new double[own.box().size()];
        own.add(potential, factor, patch, values);
        iterations = Math.max(iterations, solver.solve(problem, planes, potential));
        return planes.withNeighbours(potential, nodes.box().stride(Axis.Z));
    }

    /** {@code lagOfEz} is the time by which the scheme's Ez lags. */
    public void load(double[] scalar, double[] vector, double lagOfEz) {
        double contraction = 1 / (gamma * gamma);
        for (FieldComponent field : layout.fields()) {
            if (field.isElectric()) {
                addSlope(field, scalar, field.axis(), field.axis() == Axis.Z ? -contraction : -1);
            } else if (field == HX || field == HY) {
                addSlope(field, vector, field == HX ? Axis.Y : Axis.X, field == HX ? 1 : -1);
            }
        }
        int plane = nodes.box().stride(Axis.Z);
        double[] slope = new double[vector.length];
        Stretches.setAll(grid.context, slope, n -> (vector[n] - vector[n < plane ? n : n - plane]) / layout.z.size());
        addSlope(FieldComponent.EZ, slope, Axis.Z, lagOfEz * contraction);
    }

    /** The grid holds E times its edge's share, which is the plain difference of the potential. */
    private void addSlope(FieldComponent field, double[] potential, Axis along, double factor) {
        Box box = nodes.box();
        double[][] target = grid.planes(Register.of(field));
        int stride = box.stride(along);
        int first = planes.near().from();
        Span sloped = planes.own().and(new Span(0, box.planes() - (along == Axis.Z ? 1 : 0)));
        grid.context.inParallel(sloped.size(), plane -> {
            int k = sloped.from() + plane;
            double[] weights = grid.wall(field, nodes.plane() + k).dense(layout.padded);
            for (int j = layout.firstRow(field); j < layout.y.cells(); j++) {
                for (int i = 0; i < box.columns() - 1; i++) {
                    int n = box.index(k - first, j, i);
                    double weight = weights[nodes.column() + i];
                    target[nodes.plane() + k + 1][layout.row(j) + nodes.column() + i] +=
                            (field.isElectric() ? Math.signum(weight) : weight)
                                    * factor
                                    * (potential[n + stride] - potential[n])
                                    / layout.along(along).size();
                }
            }
        });
    }
}
