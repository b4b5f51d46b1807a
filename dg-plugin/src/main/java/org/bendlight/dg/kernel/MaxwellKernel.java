package org.bendlight.dg.kernel;

import static org.bendlight.dg.kernel.Lanes.WIDTH;
import static org.bendlight.dg.kernel.Lanes.all;
import static org.bendlight.dg.kernel.Lanes.load;

import jdk.incubator.vector.DoubleVector;
import org.bendlight.dg.element.NodalOperators;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Maxwell's right-hand side for one group of elements, with elements in the lanes. It holds scratch space, so each
 * thread needs its own.
 *
 * <p>(Es, Ex, Hy) and (Hs, Hx, −Ey) obey the same equations, so both go through one code as (Vs, Vx, Y):
 *
 * <pre>
 * ∂τVs = ∂xY + α·Vx′,     ∂τVx = −∂sY/η − α·Vs′,     ∂τY = (∂x(ηVs) − ∂sVx)/η,
 * </pre>
 *
 * where a prime marks the other triple. The curl is taken in conservative form, which needs two products, not four.
 */
public final class MaxwellKernel {
    /** The vectors of a node, in order. */
    public static final int ES = 0;

    public static final int HS = 1;
    public static final int EX = 2;
    public static final int HX = 3;
    public static final int HY = 4;
    public static final int MINUS_EY = 5;
    public static final int FIELDS = 6;

    /** The vectors of a node's metric: W·(r_s/η, r_x, t_s/η, t_x) and 1/W, with reference coordinates r, t and W = J·η. */
    public static final int METRICS = 5;

    /** The vectors of a face node: the unit normal in the physical plane, and half the face's physical length. */
    public static final int NORMALS = 3;

    private static final int NODE = FIELDS * WIDTH;
    private static final int PAIR = 2 * WIDTH;

    /** The fields beyond each face node, laid out like those of nodes. Walls and the beam alter them after the gather. */
    public final double[] outer;

    private final int nodes;
    private final int[] faceNodes;
    private final SharedMatrix gradient;
    private final SharedMatrix curl;
    private final SharedMatrix lift;
    private final double[] curlInput;
    private final double[] fluxS;
    private final double[] fluxX;
    private final double[] gradients;
    private final double[] curls;
    private final double[] liftedS;
    private final double[] liftedX;

    public MaxwellKernel(NodalOperators operators) {
        nodes = operators.nodes();
        faceNodes = operators.faceNodes();
        gradient = new SharedMatrix(CommonOps_DDRM.concatRowsMulti(operators.byR(), operators.byS()));
        curl = new SharedMatrix(CommonOps_DDRM.concatColumnsMulti(operators.byR(), operators.byS(), operators.lift()));
        lift = new SharedMatrix(operators.lift());
        outer = new double[faceNodes.length * NODE];
        curlInput = new double[(2 * nodes + faceNodes.length) * PAIR];
        fluxS = new double[faceNodes.length * PAIR];
        fluxX = new double[fluxS.length];
        gradients = gradient.newOutput();
        curls = curl.newOutput();
        liftedS = lift.newOutput();
        liftedX = lift.newOutput();
    }

    /** Fetches {@link #outer}. For each face node and lane, {@code sources} has the place of Es in u. */
    public void gather(double[] u, int[] sources) {
        for (int n = 0; n < faceNodes.length; n++) {
            for (int lane = 0; lane < WIDTH; lane++) {
                int from = sources[n * WIDTH + lane];
                int to = n * NODE + lane;
                outer[to + 5 * WIDTH] = u[from + 5 * WIDTH];
                outer[to] = u[from];
                outer[to + WIDTH] = u[from + WIDTH];
                outer[to + 2 * WIDTH] = u[from + 2 * WIDTH];
                outer[to + 3 * WIDTH] = u[from + 3 * WIDTH];
                outer[to + 4 * WIDTH] = u[from + 4 * WIDTH];
            }
        }
    }

    /** Forms the fluxes and derivatives of the group that starts at {@code first}. {@code upwind} is 1 or 0. */
    public void differentiate(double[] u, int first, double[] metrics, double[] normals, double upwind) {
        for (int triple = 0; triple < PAIR; triple += WIDTH) {
            fluxes(u, first, triple, normals, upwind);
            contravariant(u, first, triple, metrics);
        }
        gradient.multiply(u, first + HY * WIDTH, NODE, gradients);
        curl.multiply(curlInput, 0, PAIR, curls);
        lift.multiply(fluxS, 0, PAIR, liftedS);
        lift.multiply(fluxX, 0, PAIR, liftedX);
    }

    /** With jumps inside less outside, and Vt = ns·Vx − nx·Vs: V gains (nx, −ns)·(p·[Vt] − [Y]), and Y gains [Vt] − p·[Y]. */
    private void fluxes(double[] u, int first, int triple, double[] normals, double upwind) {
        DoubleVector penalty = all(upwind);
        for (int n = 0; n < faceNodes.length; n++) {
            int in = first + faceNodes[n] * NODE + triple;
            int out = n * NODE + triple;
            DoubleVector ns = load(normals, n * NORMALS * WIDTH);
            DoubleVector nx = load(normals, (n * NORMALS + 1) * WIDTH);
            DoubleVector half = load(normals, (n * NORMALS + 2) * WIDTH);
            DoubleVector tangential = load(u, in + PAIR)
                    .sub(load(outer, out + PAIR))
                    .fma(ns, load(outer, out).sub(load(u, in)).mul(nx))
                    .mul(half);
            DoubleVector rise =
                    load(outer, out + 2 * PAIR).sub(load(u, in + 2 * PAIR)).mul(half);
            DoubleVector flux = tangential.fma(penalty, rise);
            flux.mul(nx).intoArray(fluxS, n * PAIR + triple);
            flux.mul(ns).intoArray(fluxX, n * PAIR + triple);
            rise.fma(penalty, tangential).intoArray(curlInput, (2 * nodes + n) * PAIR + triple);
        }
    }

    private void contravariant(double[] u, int first, int triple, double[] metrics) {
        for (int n = 0; n < nodes; n++) {
            int m = n * METRICS * WIDTH;
            DoubleVector vs = load(u, first + n * NODE + triple);
            DoubleVector vx = load(u, first + n * NODE + triple + PAIR);
            vs.mul(load(metrics, m + WIDTH)).sub(vx.mul(load(metrics, m))).intoArray(curlInput, n * PAIR + triple);
            vs.mul(load(metrics, m + 3 * WIDTH))
                    .sub(vx.mul(load(metrics, m + 2 * WIDTH)))
                    .intoArray(curlInput, (nodes + n) * PAIR + triple);
        }
    }

    /** out = keep·out + scale·rate, from what {@link #differentiate} left. */
    public void finish(double[] u, int first, double[] metrics, double alpha, double keep, double scale, double[] out) {
        for (int triple = 0; triple < PAIR; triple += WIDTH) {
            finishVector(u, first, triple, metrics, alpha * scale, keep, scale, out);
        }
        finishScalars(first, metrics, keep, scale, out);
    }

    private void finishVector(
            double[] u,
            int first,
            int triple,
            double[] metrics,
            double alpha,
            double keep,
            double scale,
            double[] out) {
        for (int n = 0; n < nodes; n++) {
            int m = n * METRICS * WIDTH;
            int own = first + n * NODE + triple;
            int other = first + n * NODE + WIDTH - triple;
            DoubleVector byR = load(gradients, n * PAIR + triple);
            DoubleVector byT = load(gradients, (nodes + n) * PAIR + triple);
            DoubleVector weight = load(metrics, m + 4 * WIDTH).mul(all(scale));
            DoubleVector acrossY = byR.fma(
                    load(metrics, m + WIDTH), byT.fma(load(metrics, m + 3 * WIDTH), load(liftedS, n * PAIR + triple)));
            DoubleVector alongY =
                    byR.fma(load(metrics, m), byT.fma(load(metrics, m + 2 * WIDTH), load(liftedX, n * PAIR + triple)));
            acrossY.fma(
                            weight,
                            load(u, other + PAIR).fma(all(alpha), load(out, own).mul(all(keep))))
                    .intoArray(out, own);
            load(out, own + PAIR)
                    .mul(all(keep))
                    .sub(alongY.fma(weight, load(u, other).mul(all(alpha))))
                    .intoArray(out, own + PAIR);
        }
    }

    private void finishScalars(int first, double[] metrics, double keep, double scale, double[] out) {
        for (int n = 0; n < nodes; n++) {
            int at = first + n * NODE + HY * WIDTH;
            DoubleVector weight = load(metrics, (n * METRICS + 4) * WIDTH).mul(all(scale));
            load(curls, n * PAIR).fma(weight, load(out, at).mul(all(keep))).intoArray(out, at);
            load(curls, n * PAIR + WIDTH)
                    .fma(weight, load(out, at + WIDTH).mul(all(keep)))
                    .intoArray(out, at + WIDTH);
        }
    }
}
