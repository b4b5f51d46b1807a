package org.bendlight.dg.kernel;

import static org.bendlight.dg.kernel.Lanes.LEAD;
import static org.bendlight.dg.kernel.Lanes.WIDTH;
import static org.bendlight.dg.kernel.Lanes.all;
import static org.bendlight.dg.kernel.Lanes.load;
import static org.bendlight.mesh.simd.VectorFma.fma;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import org.bendlight.dg.element.NodalOperators;

/**
 * Maxwell's right-hand side for one group of elements, with elements in the lanes. It holds scratch space, so each thread needs its own.
 * The metrics, the normals, the weights of the drive and {@link #outer} start after {@link Lanes#LEAD}.
 *
 * <p>(Es, Ex, Hy) and (Hs, Hx, −Ey) obey the same equations, so both go through one code as (Vs, Vx, Y):
 *
 * <pre>
 * ∂τVs = ∂xY + α·Vx′,     ∂τVx = −∂sY/η − α·Vs′,     ∂τY = (∂x(ηVs) − ∂sVx)/η,
 * </pre>
 *
 * where a prime marks the other triple. The curl is taken in conservative form, which needs two products, not four. Fluxes
 * are lifted in the reference triangle, before the metric acts, so that the gradient is the curl's adjoint.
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

    /** λ′ at each node and lane, for {@link #drive}. */
    public final double[] slopes;

    private final int nodes;
    private final int[] faceNodes;
    private final int perFace;
    private final SharedMatrix byR;
    private final SharedMatrix byT;
    private final SharedMatrix curl;

    private final double[] curlInput;

    /** The flux on the third face, Y at the nodes, and the flux on the second and first face. Each derivative needs a run of three. */
    private final double[] gradientInput;

    private final int[] fluxPlaces;
    private final double[] slopesR;
    private final double[] slopesT;
    private final double[] curls;

    public MaxwellKernel(NodalOperators operators) {
        nodes = operators.nodes();
        faceNodes = operators.faceNodes();
        perFace = operators.nodesPerFace();
        MaxwellMatrices matrices = MaxwellMatrices.of(operators);
        byR = new SharedMatrix(matrices.byR());
        byT = new SharedMatrix(matrices.byT());
        curl = new SharedMatrix(matrices.curl());
        fluxPlaces =
                IntStream.of(matrices.fluxRows()).map(row -> LEAD + row * PAIR).toArray();

        slopes = new double[nodes * WIDTH];
        outer = new double[LEAD + faceNodes.length * NODE];
        curlInput = new double[LEAD + (2 * nodes + faceNodes.length) * PAIR];
        gradientInput = new double[LEAD + (nodes + faceNodes.length) * PAIR];
        slopesR = byR.newOutput();
        slopesT = byT.newOutput();
        curls = curl.newOutput();
    }

    /** Fetches {@link #outer}. For each face node and lane, {@code sources} has the place of Es in u. */
    public void gather(double[] u, int[] sources) {
        for (int n = 0; n < faceNodes.length; n++) {
            for (int lane = 0; lane < WIDTH; lane++) {
                int from = sources[n * WIDTH + lane];
                int to = LEAD + n * NODE + lane;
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
        byR.multiply(gradientInput, LEAD, slopesR);
        byT.multiply(gradientInput, LEAD + perFace * PAIR, slopesT);
        curl.multiply(curlInput, LEAD, curls);
    }

    /** With jumps inside less outside, and Vt = ns·Vx − nx·Vs: V gains (nx, −ns)·(p·[Vt] − [Y]), and Y gains [Vt] − p·[Y]. */
    private void fluxes(double[] u, int first, int triple, double[] normals, double upwind) {
        DoubleVector penalty = all(upwind);
        for (int n = 0; n < faceNodes.length; n++) {
            int in = first + faceNodes[n] * NODE + triple;
            int out = LEAD + n * NODE + triple;
            DoubleVector ns = load(normals, LEAD + n * NORMALS * WIDTH);
            DoubleVector nx = load(normals, LEAD + (n * NORMALS + 1) * WIDTH);
            DoubleVector half = load(normals, LEAD + (n * NORMALS + 2) * WIDTH);
            DoubleVector tangential = fma(
                    load(u, in + PAIR).sub(load(outer, out + PAIR)),
                    ns,
                    load(outer, out).sub(load(u, in)).mul(nx));
            DoubleVector rise = load(outer, out + 2 * PAIR).sub(load(u, in + 2 * PAIR));
            fma(tangential, penalty, rise).intoArray(gradientInput, fluxPlaces[n] + triple);
            fma(rise, penalty, tangential).mul(half).intoArray(curlInput, LEAD + (2 * nodes + n) * PAIR + triple);
        }
    }

    private void contravariant(double[] u, int first, int triple, double[] metrics) {
        for (int n = 0; n < nodes; n++) {
            int m = LEAD + n * METRICS * WIDTH;
            load(u, first + n * NODE + triple + 2 * PAIR)
                    .intoArray(gradientInput, LEAD + (perFace + n) * PAIR + triple);
            DoubleVector vs = load(u, first + n * NODE + triple);
            DoubleVector vx = load(u, first + n * NODE + triple + PAIR);
            vs.mul(load(metrics, m + WIDTH))
                    .sub(vx.mul(load(metrics, m)))
                    .intoArray(curlInput, LEAD + n * PAIR + triple);
            vs.mul(load(metrics, m + 3 * WIDTH))
                    .sub(vx.mul(load(metrics, m + 2 * WIDTH)))
                    .intoArray(curlInput, LEAD + (nodes + n) * PAIR + triple);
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
            int m = LEAD + n * METRICS * WIDTH;
            int own = first + n * NODE + triple;
            int other = first + n * NODE + WIDTH - triple;
            DoubleVector r = load(slopesR, LEAD + n * PAIR + triple);
            DoubleVector t = load(slopesT, LEAD + n * PAIR + triple);
            DoubleVector weight = load(metrics, m + 4 * WIDTH).mul(all(scale));
            DoubleVector acrossY = fma(r, load(metrics, m + WIDTH), t.mul(load(metrics, m + 3 * WIDTH)));
            DoubleVector alongY = fma(r, load(metrics, m), t.mul(load(metrics, m + 2 * WIDTH)));
            fma(
                            acrossY,
                            weight,
                            fma(
                                    load(u, other + PAIR),
                                    all(alpha),
                                    load(out, own).mul(all(keep))))
                    .intoArray(out, own);
            load(out, own + PAIR)
                    .mul(all(keep))
                    .sub(fma(alongY, weight, load(u, other).mul(all(alpha))))
                    .intoArray(out, own + PAIR);
        }
    }

    private void finishScalars(int first, double[] metrics, double keep, double scale, double[] out) {
        for (int n = 0; n < nodes; n++) {
            int at = first + n * NODE + HY * WIDTH;
            DoubleVector weight =
                    load(metrics, LEAD + (n * METRICS + 4) * WIDTH).mul(all(scale));
            fma(load(curls, LEAD + n * PAIR), weight, load(out, at).mul(all(keep)))
                    .intoArray(out, at);
            fma(
                            load(curls, LEAD + n * PAIR + WIDTH),
                            weight,
                            load(out, at + WIDTH).mul(all(keep)))
                    .intoArray(out, at + WIDTH);
        }
    }

    /** Adds scale·λ′ times the weights: for each node a vector for Ex and Hy, then one for Hx and −Ey. */
    public void drive(int first, double[] weights, double scale, double[] out) {
        for (int n = 0; n < nodes; n++) {
            DoubleVector slope = load(slopes, n * WIDTH).mul(all(scale));
            for (int triple = 0; triple < PAIR; triple += WIDTH) {
                int at = first + n * NODE + PAIR + triple;
                DoubleVector source = load(weights, LEAD + n * PAIR + triple).mul(slope);
                load(out, at).add(source).intoArray(out, at);
                load(out, at + PAIR).add(source).intoArray(out, at + PAIR);
            }
        }
    }

    /** The operations for one element: 16·Np² + 28·Np·(N + 1) in the products, and the rest at nodes and face nodes. */
    public static int flops(int order) {
        int nodes = (order + 1) * (order + 2) / 2;
        return nodes * (16 * nodes + 28 * (order + 1) + 53) + 66 * (order + 1);
    }
}
