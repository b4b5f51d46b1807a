package org.bendlight.dg.plane;

import static org.bendlight.dg.kernel.Lanes.WIDTH;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.bendlight.api.RunContext;
import org.bendlight.dg.kernel.Lanes;
import org.bendlight.dg.kernel.MaxwellKernel;

/**
 * The right-hand side over the window: gather, walls, beam, fluxes and derivatives.
 *
 * <p>The beam enters through the {@link SelfField}, or else through the paper's step in Hy. In that form it is a sheet of current on the edges x = 0, across which Hy jumps by λ. The flux there takes the jump of the
 * shifted field Ĥ = Hy − λ·Θ(x), which is continuous. The shift is kept on those edges alone. Carried over the whole side x &gt; 0, it
 * would give the same equations, but with two large terms that the mesh must resolve for them to cancel.
 *
 * <p>The shift is stepped along with the fields, by ∂τλ = −λ′. Taken exactly at each stage instead, it would not match
 * the stage values of Hy, and a Runge-Kutta method would lose two orders right where the wake is read.
 */
final class MaxwellOperator {
    /**
     * The terms of the equation.
     *
     * @param upwind 1 for the upwind flux, 0 for the central one
     * @param slope λ′ at each s, for the step in Hy
     * @param selfFieldAt the time, if the unknowns are shifted by the self-field instead
     */
    record Terms(double alpha, double upwind, DoubleUnaryOperator slope, OptionalDouble selfFieldAt) {}

    private final WindowBuffer buffer;
    private final double reflection;
    private final GroupShares shares;
    private final List<MaxwellKernel> kernels = new ArrayList<>();

    MaxwellOperator(WindowBuffer buffer, double reflection, RunContext context) {
        this.buffer = buffer;
        this.reflection = reflection;
        shares = new GroupShares(buffer, context);
    }

    /** out = keep·out + scale·F(u). */
    void apply(Terms terms, double[] u, double keep, double scale, double[] out) {
        while (kernels.size() < shares.count()) {
            kernels.add(new MaxwellKernel(buffer.operators));
        }
        shares.balance((share, from, to) -> {
            MaxwellKernel kernel = kernels.get(share);
            for (int i = from; i < to; i++) {
                ElementGroup group = buffer.active.get(i);
                kernel.gather(u, group.sources);
                mirror(group, kernel.outer);
                if (terms.selfFieldAt().isPresent()) {
                    driveWalls(group, terms.selfFieldAt().getAsDouble(), kernel.outer);
                } else {
                    for (int n = 0; n < group.orbit.size(); n++) {
                        ElementGroup.OnOrbit node = group.orbit.get(n);
                        kernel.outer[node.place() + MaxwellKernel.HY * WIDTH] += node.side() * u[node.shift()];
                        out[node.shift()] =
                                keep * out[node.shift()] - scale * terms.slope().applyAsDouble(node.s());
                    }
                }
                kernel.differentiate(u, buffer.start(i), group.metrics, group.normals, terms.upwind());
                kernel.finish(u, buffer.start(i), group.metrics, terms.alpha(), keep, scale, out);
                if (group.drive.length > 0
                        && terms.selfFieldAt().isPresent()
                        && buffer.selfField.touches(
                                group.span.getMin(),
                                group.span.getMax(),
                                terms.selfFieldAt().getAsDouble())) {
                    buffer.selfField.slopes(group.positions, terms.selfFieldAt().getAsDouble(), kernel.slopes);
                    kernel.drive(buffer.start(i), group.drive, scale, out);
                }
            }
        });
    }

    /** Beyond a wall, E is the inner one times the reflection, and H times its negative. */
    private void mirror(ElementGroup group, double[] outer) {
        for (int n = 0; n < group.walls.size(); n++) {
            int place = group.walls.get(n).place();
            outer[place + MaxwellKernel.ES * WIDTH] *= reflection;
            outer[place + MaxwellKernel.EX * WIDTH] *= reflection;
            outer[place + MaxwellKernel.MINUS_EY * WIDTH] *= reflection;
            outer[place + MaxwellKernel.HS * WIDTH] *= -reflection;
            outer[place + MaxwellKernel.HX * WIDTH] *= -reflection;
            outer[place + MaxwellKernel.HY * WIDTH] *= -reflection;
        }
    }

    /** The wall mirrors the whole field, so the shifted one sees the self-field's image less the self-field. */
    private void driveWalls(ElementGroup group, double time, double[] outer) {
        for (int n = 0; n < group.walls.size(); n++) {
            ElementGroup.OnWall node = group.walls.get(n);
            buffer.selfField.add(
                    outer, node.place(), node.s() - time, node.profile(), node.side(), reflection - 1, -reflection - 1);
        }
    }

    /** out = a·x + b·y over the window. Each thread takes the groups that it had for the right-hand side. */
    void combine(double[] out, double a, double[] x, double b, double[] y) {
        shares.repeat((share, from, to) -> {
            for (int i = from; i < to; i++) {
                Lanes.combine(out, a, x, b, y, buffer.start(i), buffer.start(i) + buffer.stride);
            }
        });
    }
}
