package org.bendlight.mesh.simd;

import static org.bendlight.mesh.simd.Lanes.SPECIES;
import static org.bendlight.mesh.simd.Lanes.WIDTH;
import static org.bendlight.mesh.simd.Lanes.all;
import static org.bendlight.mesh.simd.Lanes.load;
import static org.bendlight.mesh.simd.VectorFma.fma;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;

/**
 * Sums over particles for the moments of one plane. For a position q, its momentum p, one more coordinate w and the energy e, they are the weighted sums
 * of q, p, qq, pp, qp, qe, pe, w, ww and we. That is as many as the registers hold, and enough that none waits for its own last term.
 *
 * @param columns q, p, w and e
 * @param origins what is taken off each of them
 * @param weights null if all are 1
 * @param bunchSize the particles of all ranks, by which all of them choose the same loop
 */
public record PlaneSums(double[][] columns, double[] origins, double @Nullable [] weights, int bunchSize) {
    private static final int SUMS = 10;
    /** Vector code is very slow until it is compiled, and a smaller bunch never repays that. */
    private static final int LEAST_BUNCH = 30_000;

    /** Over the particles from one index up to below another. */
    public double[] over(int from, int to) {
        int end = from + (bunchSize < LEAST_BUNCH ? 0 : SPECIES.loopBound(to - from));
        double[] sums = plain(end, to);
        if (end > from) {
            double[] lanes = vector(from, end);
            Arrays.setAll(sums, n -> sums[n] + Lanes.sum(lanes, n * WIDTH));
        }
        return sums;
    }

    private double[] plain(int from, int to) {
        double[] sums = new double[SUMS];
        for (int i = from; i < to; i++) {
            double weight = weights == null ? 1 : weights[i];
            double q = columns[0][i] - origins[0];
            double p = columns[1][i] - origins[1];
            double w = columns[2][i] - origins[2];
            double e = columns[3][i] - origins[3];
            sums[0] += weight * q;
            sums[1] += weight * p;
            sums[2] += weight * q * q;
            sums[3] += weight * p * p;
            sums[4] += weight * q * p;
            sums[5] += weight * q * e;
            sums[6] += weight * p * e;
            sums[7] += weight * w;
            sums[8] += weight * w * w;
            sums[9] += weight * w * e;
        }
        return sums;
    }

    /** Equal weights are read from one vector of ones, since a choice between two vectors would have them boxed. */
    private double[] vector(int from, int to) {
        double[] lanes = new double[SUMS * WIDTH];
        Arrays.fill(lanes, 0, WIDTH, 1);
        double[] charges = weights == null ? lanes : weights;
        int stride = weights == null ? 0 : 1;
        DoubleVector zero = all(0);
        DoubleVector q = zero;
        DoubleVector p = zero;
        DoubleVector qq = zero;
        DoubleVector pp = zero;
        DoubleVector qp = zero;
        DoubleVector qe = zero;
        DoubleVector pe = zero;
        DoubleVector w = zero;
        DoubleVector ww = zero;
        DoubleVector we = zero;
        for (int i = from; i < to; i += WIDTH) {
            DoubleVector weight = load(charges, stride * i);
            DoubleVector dq = load(columns[0], i).sub(all(origins[0]));
            DoubleVector dp = load(columns[1], i).sub(all(origins[1]));
            DoubleVector dw = load(columns[2], i).sub(all(origins[2]));
            DoubleVector de = load(columns[3], i).sub(all(origins[3]));
            DoubleVector weightedQ = weight.mul(dq);
            DoubleVector weightedP = weight.mul(dp);
            DoubleVector weightedW = weight.mul(dw);
            q = q.add(weightedQ);
            p = p.add(weightedP);
            qq = fma(weightedQ, dq, qq);
            pp = fma(weightedP, dp, pp);
            qp = fma(weightedQ, dp, qp);
            qe = fma(weightedQ, de, qe);
            pe = fma(weightedP, de, pe);
            w = w.add(weightedW);
            ww = fma(weightedW, dw, ww);
            we = fma(weightedW, de, we);
        }
        q.intoArray(lanes, 0);
        p.intoArray(lanes, WIDTH);
        qq.intoArray(lanes, 2 * WIDTH);
        pp.intoArray(lanes, 3 * WIDTH);
        qp.intoArray(lanes, 4 * WIDTH);
        qe.intoArray(lanes, 5 * WIDTH);
        pe.intoArray(lanes, 6 * WIDTH);
        w.intoArray(lanes, 7 * WIDTH);
        ww.intoArray(lanes, 8 * WIDTH);
        we.intoArray(lanes, 9 * WIDTH);
        return lanes;
    }
}
