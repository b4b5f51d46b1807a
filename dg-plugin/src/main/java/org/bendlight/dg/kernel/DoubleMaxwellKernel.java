package org.bendlight.dg.kernel;

import static org.bendlight.dg.kernel.DoubleLanes.LANES;
import static org.bendlight.dg.kernel.DoubleLanes.LEAD;
import static org.bendlight.dg.kernel.DoubleLanes.all;
import static org.bendlight.dg.kernel.DoubleLanes.load;
import static org.bendlight.dg.kernel.DoubleLanes.loadSwapped;
import static org.bendlight.dg.kernel.MaxwellNode.FIELDS;
import static org.bendlight.dg.kernel.MaxwellNode.NORMALS;
import static org.bendlight.dg.kernel.MaxwellNode.PAIR;
import static org.bendlight.mesh.simd.Lanes.WIDTH;
import static org.bendlight.mesh.simd.VectorFma.fma;

import jdk.incubator.vector.DoubleVector;
import org.bendlight.dg.element.NodalOperators;

/**
 * Maxwell's right-hand side for one group of elements, with elements in the lanes. It holds scratch space, so each thread needs its own.
 *
 * <p>(Es, Ex, Hy) and (Hs, Hx, −Ey) obey the same equations, so both go through one code as (Vs, Vx, Y):
 *
 * <pre>
 * ∂τVs = ∂xY + α·Vx′,     ∂τVx = −∂sY/η − α·Vs′,     ∂τY = (∂x(ηVs) − ∂sVx)/η,
 * </pre>
 *
 * where a prime marks the other triple. The curl is taken in conservative form, which needs two products, not four. Fluxes
 * are lifted in the reference triangle, before the metric acts, so that the gradient is the curl's adjoint. In the loops,
 * {@code part} is the place of a vector within a pair of fields.
 */
public final class DoubleMaxwellKernel {
    private static final int NODE = FIELDS * WIDTH;

    /**
     * What is fixed for a group. The numbers start after {@link DoubleLanes#LEAD}. Each entry of the metrics and normals fills a
     * vector, so in single precision it stands twice.
     *
     * @param stride from the metric of one node to the next; zero if all are the same, as in straight-sided elements of a drift
     * @param neighbours for each face node and element, the place of the Es beyond it in a register
     * @param drive for each node, a pair of weights of λ′ in the rates of Vx and Y; empty if all are zero
     */
    public record Geometry(double[] metrics, int stride, double[] normals, int[] neighbours, double[] drive) {}

    /** The fields beyond each face node, laid out like those of nodes, after the lead. Walls and the beam alter them after the gather. */
    public final double[] outer;

    /** A vector of λ′ for each node, for {@link #drive}. */
    public final double[] slopes;

    private final int nodes;
    private final int[] faceNodes;
    private final int perFace;
    private final DoubleMatrix byR;
    private final DoubleMatrix byT;
    private final DoubleMatrix curl;
    private final double[] curlInput;

    /** The flux on the third face, Y at the nodes, and the flux on the second and first face. Each derivative needs a run of three. */
    private final double[] gradientInput;

    private final int[] fluxRows;
    private final double[] slopesR;
    private final double[] slopesT;
    private final double[] curls;

    public DoubleMaxwellKernel(NodalOperators operators) {
        nodes = operators.nodes();
        faceNodes = operators.faceNodes();
        perFace = operators.nodesPerFace();
        MaxwellMatrices matrices = MaxwellMatrices.of(operators);
        byR = new DoubleMatrix(matrices.byR());
        byT = new DoubleMatrix(matrices.byT());
        curl = new DoubleMatrix(matrices.curl());
        fluxRows = matrices.fluxRows();
        slopes = new double[nodes * LANES];
        outer = new double[LEAD + faceNodes.length * NODE];
        curlInput = new double[LEAD + (2 * nodes + faceNodes.length) * PAIR];
        gradientInput = new double[LEAD + (nodes + faceNodes.length) * PAIR];
        slopesR = byR.newOutput();
        slopesT = byT.newOutput();
        curls = curl.newOutput();
    }

    /** Fetches {@link #outer}. */
    public void gather(double[] u, int[] neighbours) {
        for (int i = 0; i < neighbours.length; i++) {
            int from = neighbours[i];
            int to = LEAD + i / WIDTH * NODE + i % WIDTH;
            outer[to + 5 * WIDTH] = u[from + 5 * WIDTH];
            outer[to] = u[from];
            outer[to + WIDTH] = u[from + WIDTH];
            outer[to + 2 * WIDTH] = u[from + 2 * WIDTH];
            outer[to + 3 * WIDTH] = u[from + 3 * WIDTH];
            outer[to + 4 * WIDTH] = u[from + 4 * WIDTH];
        }
    }

    /** out = keep·out + scale·rate, for the group that starts at {@code first}. {@code upwind} is 1 or 0. */
    public void rate(
            double[] u,
            int first,
            Geometry geometry,
            double upwind,
            double alpha,
            double keep,
            double scale,
            double[] out) {
        for (int part = 0; part < PAIR; part += LANES) {
            fluxes(u, first, part, geometry.normals(), upwind);
            contravariant(u, first, part, geometry.metrics(), geometry.stride());
        }
        byR.multiply(gradientInput, LEAD, slopesR);
        byT.multiply(gradientInput, LEAD + perFace * PAIR, slopesT);
        curl.multiply(curlInput, LEAD, curls);
        for (int part = 0; part < PAIR; part += LANES) {
            couple(u, first, part, alpha, keep, scale, out);
            addDerivatives(first, part, geometry.metrics(), geometry.stride(), keep, scale, out);
        }
    }

    /** With jumps inside less outside, and Vt = ns·Vx − nx·Vs: V gains (nx, −ns)·(p·[Vt] − [Y]), and Y gains [Vt] − p·[Y]. */
    private void fluxes(double[] u, int first, int part, double[] normals, double upwind) {
        DoubleVector penalty = all(upwind);
        for (int n = 0; n < faceNodes.length; n++) {
            int in = first + faceNodes[n] * NODE + part;
            int out = LEAD + n * NODE + part;
            int normal = LEAD + n * NORMALS * LANES;
            DoubleVector tangential = fma(
                    load(u, in + PAIR).sub(load(outer, out + PAIR)),
                    load(normals, normal),
                    load(outer, out).sub(load(u, in)).mul(load(normals, normal + LANES)));
            DoubleVector rise = load(outer, out + 2 * PAIR).sub(load(u, in + 2 * PAIR));
            fma(tangential, penalty, rise).intoArray(gradientInput, LEAD + fluxRows[n] * PAIR + part);
            fma(rise, penalty, tangential)
                    .mul(load(normals, normal + 2 * LANES))
                    .intoArray(curlInput, LEAD + (2 * nodes + n) * PAIR + part);
        }
    }

    private void contravariant(double[] u, int first, int part, double[] metrics, int stride) {
        for (int n = 0; n < nodes; n++) {
            int m = LEAD + n * stride;
            int at = first + n * NODE + part;
            load(u, at + 2 * PAIR).intoArray(gradientInput, LEAD + (perFace + n) * PAIR + part);
            DoubleVector vs = load(u, at);
            DoubleVector vx = load(u, at + PAIR);
            vs.mul(load(metrics, m + LANES)).sub(vx.mul(load(metrics, m))).intoArray(curlInput, LEAD + n * PAIR + part);
            vs.mul(load(metrics, m + 3 * LANES))
                    .sub(vx.mul(load(metrics, m + 2 * LANES)))
                    .intoArray(curlInput, LEAD + (nodes + n) * PAIR + part);
        }
    }

    /** Starts V with the terms in α. In one loop with the derivatives, they would be more than the compiler keeps from boxing. */
    private void couple(double[] u, int first, int part, double alpha, double keep, double scale, double[] out) {
        DoubleVector coupling = all(alpha).mul(all(scale));
        for (int vs = first; vs < first + nodes * NODE; vs += NODE) {
            int vx = vs + PAIR;
            fma(loadSwapped(u, vx, part), coupling, load(out, vs + part).mul(all(keep)))
                    .intoArray(out, vs + part);
            load(out, vx + part)
                    .mul(all(keep))
                    .sub(loadSwapped(u, vs, part).mul(coupling))
                    .intoArray(out, vx + part);
        }
    }

    private void addDerivatives(
            int first, int part, double[] metrics, int stride, double keep, double scale, double[] out) {
        for (int n = 0; n < nodes; n++) {
            int m = LEAD + n * stride;
            int at = first + n * NODE + part;
            int row = LEAD + n * PAIR + part;
            DoubleVector r = load(slopesR, row);
            DoubleVector t = load(slopesT, row);
            DoubleVector weight = load(metrics, m + 4 * LANES).mul(all(scale));
            DoubleVector dYdx = fma(r, load(metrics, m + LANES), t.mul(load(metrics, m + 3 * LANES)));
            DoubleVector dYds = fma(r, load(metrics, m), t.mul(load(metrics, m + 2 * LANES)));
            fma(dYdx, weight, load(out, at)).intoArray(out, at);
            load(out, at + PAIR).sub(dYds.mul(weight)).intoArray(out, at + PAIR);
            fma(load(curls, row), weight, load(out, at + 2 * PAIR).mul(all(keep)))
                    .intoArray(out, at + 2 * PAIR);
        }
    }

    /** Adds scale·λ′ times the weights to Vx and Y. */
    public void drive(int first, double[] weights, double scale, double[] out) {
        for (int part = 0; part < PAIR; part += LANES) {
            for (int n = 0; n < nodes; n++) {
                int vx = first + n * NODE + PAIR + part;
                DoubleVector source = load(weights, LEAD + n * PAIR + part)
                        .mul(load(slopes, n * LANES))
                        .mul(all(scale));
                load(out, vx).add(source).intoArray(out, vx);
                load(out, vx + PAIR).add(source).intoArray(out, vx + PAIR);
            }
        }
    }
}
