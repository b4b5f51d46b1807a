package org.bendlight.dg.kernel;

import static org.bendlight.dg.kernel.MaxwellKernel.METRICS;
import static org.bendlight.dg.kernel.MaxwellKernel.NORMALS;
import static org.bendlight.dg.kernel.SingleLanes.LEAD;
import static org.bendlight.dg.kernel.SingleLanes.WIDTH;
import static org.bendlight.dg.kernel.SingleLanes.all;
import static org.bendlight.dg.kernel.SingleLanes.load;
import static org.bendlight.mesh.simd.VectorFma.fma;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import org.bendlight.dg.element.NodalOperators;

/**
 * The {@link MaxwellKernel} in single precision. The fields of a node lie in the same order, so one vector holds Vs of both triples, the
 * next Vx and the last Y. The geometry is {@link SingleLanes#doubled}.
 */
public final class SingleMaxwellKernel {
    private static final int HALF = WIDTH / 2;
    private static final int NODE = 3 * WIDTH;

    /** 1 in the first half of a vector, or from {@link #HALF} on, in the second. */
    private static final float[] FIRST_HALF = new float[WIDTH + HALF];

    static {
        Arrays.fill(FIRST_HALF, 0, HALF, 1);
        Arrays.fill(FIRST_HALF, WIDTH, WIDTH + HALF, 1);
    }

    /** The fields beyond each face node. */
    public final float[] outer;

    /** λ′ at each node and lane, in both halves. */
    public final float[] slopes;

    private final int nodes;
    private final int[] faceNodes;
    private final int perFace;
    private final SingleMatrix byR;
    private final SingleMatrix byT;
    private final SingleMatrix curl;
    private final int[] fluxRows;
    private final float[] curlInput;
    private final float[] gradientInput;
    private final float[] slopesR;
    private final float[] slopesT;
    private final float[] curls;

    /**
     * The geometry of a group.
     *
     * @param stride from the metric of one node to the next; zero if all are the same, as in straight-sided elements of a drift
     */
    public record Geometry(float[] metrics, int stride, float[] normals) {}

    public SingleMaxwellKernel(NodalOperators operators) {
        nodes = operators.nodes();
        faceNodes = operators.faceNodes();
        perFace = operators.nodesPerFace();
        MaxwellMatrices matrices = MaxwellMatrices.of(operators);
        byR = new SingleMatrix(matrices.byR());
        byT = new SingleMatrix(matrices.byT());
        curl = new SingleMatrix(matrices.curl());
        fluxRows = matrices.fluxRows();
        slopes = new float[nodes * WIDTH];
        outer = new float[LEAD + faceNodes.length * NODE];
        curlInput = new float[LEAD + (2 * nodes + faceNodes.length) * WIDTH];
        gradientInput = new float[LEAD + (nodes + faceNodes.length) * WIDTH];
        slopesR = byR.newOutput();
        slopesT = byT.newOutput();
        curls = curl.newOutput();
    }

    /** Fetches {@link #outer}. For each face node and element, {@code sources} has the place of Es in u. */
    public void gather(float[] u, int[] sources) {
        for (int i = 0; i < sources.length; i++) {
            int from = sources[i];
            int to = LEAD + i / HALF * NODE + i % HALF;
            outer[to + 5 * HALF] = u[from + 5 * HALF];
            outer[to] = u[from];
            outer[to + HALF] = u[from + HALF];
            outer[to + 2 * HALF] = u[from + 2 * HALF];
            outer[to + 3 * HALF] = u[from + 3 * HALF];
            outer[to + 4 * HALF] = u[from + 4 * HALF];
        }
    }

    /** out = keep·out + scale·rate, for the group that starts at {@code first}. */
    public void rate(
            float[] u, int first, Geometry geometry, float upwind, float alpha, float keep, float scale, float[] out) {
        fluxes(u, first, geometry.normals(), upwind);
        contravariant(u, first, geometry.metrics(), geometry.stride());
        byR.multiply(gradientInput, LEAD, slopesR);
        byT.multiply(gradientInput, LEAD + perFace * WIDTH, slopesT);
        curl.multiply(curlInput, LEAD, curls);
        couple(u, first, alpha * scale, keep, out);
        finish(first, geometry.metrics(), geometry.stride(), keep, scale, out);
    }

    private void fluxes(float[] u, int first, float[] normals, float upwind) {
        FloatVector penalty = all(upwind);
        for (int n = 0; n < faceNodes.length; n++) {
            int in = first + faceNodes[n] * NODE;
            int out = LEAD + n * NODE;
            int normal = LEAD + n * NORMALS * WIDTH;
            FloatVector tangential = fma(
                    load(u, in + WIDTH).sub(load(outer, out + WIDTH)),
                    load(normals, normal),
                    load(outer, out).sub(load(u, in)).mul(load(normals, normal + WIDTH)));
            FloatVector rise = load(outer, out + 2 * WIDTH).sub(load(u, in + 2 * WIDTH));
            fma(tangential, penalty, rise).intoArray(gradientInput, LEAD + fluxRows[n] * WIDTH);
            fma(rise, penalty, tangential)
                    .mul(load(normals, normal + 2 * WIDTH))
                    .intoArray(curlInput, LEAD + (2 * nodes + n) * WIDTH);
        }
    }

    private void contravariant(float[] u, int first, float[] metrics, int stride) {
        for (int n = 0; n < nodes; n++) {
            int m = LEAD + n * stride;
            load(u, first + n * NODE + 2 * WIDTH).intoArray(gradientInput, LEAD + (perFace + n) * WIDTH);
            FloatVector vs = load(u, first + n * NODE);
            FloatVector vx = load(u, first + n * NODE + WIDTH);
            vs.mul(load(metrics, m + WIDTH)).sub(vx.mul(load(metrics, m))).intoArray(curlInput, LEAD + n * WIDTH);
            vs.mul(load(metrics, m + 3 * WIDTH))
                    .sub(vx.mul(load(metrics, m + 2 * WIDTH)))
                    .intoArray(curlInput, LEAD + (nodes + n) * WIDTH);
        }
    }

    /** The terms with α. Loads that start half a vector early and late each bring one triple into the lanes of the other. */
    private void couple(float[] u, int first, float alpha, float keep, float[] out) {
        FloatVector late = load(FIRST_HALF, 0).mul(all(alpha));
        FloatVector early = load(FIRST_HALF, HALF).mul(all(alpha));
        for (int at = first; at < first + nodes * NODE; at += NODE) {
            FloatVector between = load(u, at + HALF);
            fma(load(u, at + 3 * HALF), late, fma(between, early, load(out, at).mul(all(keep))))
                    .intoArray(out, at);
            load(out, at + WIDTH)
                    .mul(all(keep))
                    .sub(fma(between, late, load(u, at - HALF).mul(early)))
                    .intoArray(out, at + WIDTH);
        }
    }

    private void finish(int first, float[] metrics, int stride, float keep, float scale, float[] out) {
        for (int n = 0; n < nodes; n++) {
            int m = LEAD + n * stride;
            int at = first + n * NODE;
            FloatVector r = load(slopesR, LEAD + n * WIDTH);
            FloatVector t = load(slopesT, LEAD + n * WIDTH);
            FloatVector weight = load(metrics, m + (METRICS - 1) * WIDTH).mul(all(scale));
            fma(fma(r, load(metrics, m + WIDTH), t.mul(load(metrics, m + 3 * WIDTH))), weight, load(out, at))
                    .intoArray(out, at);
            load(out, at + WIDTH)
                    .sub(fma(r, load(metrics, m), t.mul(load(metrics, m + 2 * WIDTH)))
                            .mul(weight))
                    .intoArray(out, at + WIDTH);
            fma(load(curls, LEAD + n * WIDTH), weight, load(out, at + 2 * WIDTH).mul(all(keep)))
                    .intoArray(out, at + 2 * WIDTH);
        }
    }

    /** Adds scale·λ′ times the weights, which have a vector for each node, to Vx and Y. */
    public void drive(int first, float[] weights, float scale, float[] out) {
        for (int n = 0; n < nodes; n++) {
            int at = first + n * NODE + WIDTH;
            FloatVector source =
                    load(weights, LEAD + n * WIDTH).mul(load(slopes, n * WIDTH)).mul(all(scale));
            load(out, at).add(source).intoArray(out, at);
            load(out, at + WIDTH).add(source).intoArray(out, at + WIDTH);
        }
    }
}
