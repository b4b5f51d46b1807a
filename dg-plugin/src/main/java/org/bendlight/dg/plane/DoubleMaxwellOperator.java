package org.bendlight.dg.plane;

import static org.bendlight.dg.kernel.DoubleLanes.LANES;
import static org.bendlight.dg.kernel.DoubleLanes.LEAD;
import static org.bendlight.dg.kernel.DoubleLanes.SINGLE;
import static org.bendlight.mesh.simd.Lanes.WIDTH;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.bendlight.api.RunContext;
import org.bendlight.dg.kernel.DoubleLanes;
import org.bendlight.dg.kernel.DoubleMaxwellKernel;
import org.bendlight.dg.kernel.DoubleMaxwellKernel.Geometry;
import org.bendlight.dg.kernel.MaxwellNode;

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
@SuppressWarnings("cast")
final class DoubleMaxwellOperator {
    private final WindowBuffer buffer;
    private final double reflection;
    private final int stride;
    private final IntFunction<Geometry> geometries;
    private final GroupShares shares;
    private final List<DoubleMaxwellKernel> kernels = new ArrayList<>();

    /**
     * @param stride the values of one group in a register
     * @param geometries for each group of the window, from its rear end
     */
    DoubleMaxwellOperator(WindowBuffer buffer, int stride, IntFunction<Geometry> geometries, RunContext context) {
        this.buffer = buffer;
        reflection = buffer.problem.reflection();
        this.stride = stride;
        this.geometries = geometries;
        shares = new GroupShares(buffer, context);
    }

    private int start(int i) {
        return LEAD + buffer.slot(i) * stride;
    }

    /** out = keep·out + scale·F(u). */
    void apply(MaxwellTerms terms, double[] u, double keep, double scale, double[] out) {
        while (kernels.size() < shares.count()) {
            kernels.add(new DoubleMaxwellKernel(buffer.operators));
        }
        boolean shifted = terms.selfFieldAt().isPresent();
        double time = terms.selfFieldAt().orElse(0);
        shares.balance((share, from, to) -> {
            DoubleMaxwellKernel kernel = kernels.get(share);
            for (int i = from; i < to; i++) {
                ElementGroup group = buffer.active.get(i);
                Geometry geometry = geometries.apply(i);
                kernel.gather(u, geometry.neighbours());
                reflect(group, shifted, time, kernel.outer);
                for (int n = 0; !shifted && n < group.orbit.size(); n++) {
                    ElementGroup.OnOrbit node = group.orbit.get(n);
                    kernel.outer[LEAD + node.place() + MaxwellNode.HY * WIDTH] += node.side() * u[node.shift()];
                    out[node.shift()] = (double)
                            (keep * out[node.shift()] - scale * terms.slope().applyAsDouble(node.s()));
                }
                kernel.rate(u, start(i), geometry, terms.upwind(), terms.alpha(), keep, scale, out);
                if (shifted
                        && geometry.drive().length > 0
                        && buffer.selfField.touches(group.span.getMin(), group.span.getMax(), time)) {
                    loadSlopes(group, time, kernel.slopes);
                    kernel.drive(start(i), geometry.drive(), scale, out);
                }
            }
        });
    }

    /**
     * Beyond a wall, E is the inner one times the reflection, and H times its negative. The wall mirrors the whole field, so a shifted one
     * also sees the self-field's image less the self-field. Floats do without a negligible one, which would be subnormal.
     */
    private void reflect(ElementGroup group, boolean shifted, double time, double[] outer) {
        for (int n = 0; n < group.walls.size(); n++) {
            ElementGroup.OnWall node = group.walls.get(n);
            boolean reaches = shifted && !(SINGLE && node.profile() < SelfField.NEGLIGIBLE);
            double f = reaches ? buffer.selfField.at(node.s() - time, node.profile()) : 0;
            int at = LEAD + node.place();
            mirror(outer, at + MaxwellNode.ES * WIDTH, reflection, 0);
            mirror(outer, at + MaxwellNode.EX * WIDTH, reflection, node.side() * f);
            mirror(outer, at + MaxwellNode.MINUS_EY * WIDTH, reflection, f);
            mirror(outer, at + MaxwellNode.HS * WIDTH, -reflection, 0);
            mirror(outer, at + MaxwellNode.HX * WIDTH, -reflection, f);
            mirror(outer, at + MaxwellNode.HY * WIDTH, -reflection, node.side() * f);
        }
    }

    private static void mirror(double[] outer, int at, double factor, double selfField) {
        outer[at] = (double) (factor * outer[at] + (factor - 1) * selfField);
    }

    /** A vector of floats has the group's elements twice. */
    private void loadSlopes(ElementGroup group, double time, double[] slopes) {
        for (int i = 0; i < group.positions.length; i++) {
            int at = SINGLE ? 2 * i - i % WIDTH : i;
            slopes[at] = (double) buffer.selfField.slope(group.positions[i] - time);
            slopes[at + LANES - WIDTH] = slopes[at];
        }
    }

    /** out = a·x + b·y over the window. Each thread takes the groups that it had for the right-hand side. */
    void combine(double[] out, double a, double[] x, double b, double[] y) {
        shares.repeat((share, from, to) -> {
            for (int i = from; i < to; i++) {
                DoubleLanes.combine(out, a, x, b, y, start(i), start(i) + stride);
            }
        });
    }
}
