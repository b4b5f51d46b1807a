package org.bendlight.mesh.kernel;

import static org.bendlight.mesh.simd.Lanes.SPECIES;
import static org.bendlight.mesh.simd.Lanes.WIDTH;
import static org.bendlight.mesh.simd.Lanes.all;
import static org.bendlight.mesh.simd.Lanes.load;
import static org.bendlight.mesh.simd.VectorFma.fma;

import jdk.incubator.vector.DoubleVector;
import org.bendlight.mesh.simd.Lanes;

/** Matrix products on long rows, two of a block against four of a basis at a time. */
public final class RealRows {
    /** This many rows of a block stay in the cache while the basis streams past. */
    private static final int CACHED = 8;

    private RealRows() {}

    /** result[i][j] = block[i]·basis[j], for j from {@code from} up to {@code to}. */
    public static double[][] dots(double[][] block, double[][] basis, int from, int to) {
        double[][] result = new double[block.length][to];
        double[] lanes = new double[8 * WIDTH];
        int whole = SPECIES.loopBound(block[0].length);
        for (int start = 0; start < block.length; start += CACHED) {
            for (int j = from; j < to; j += 4) {
                double[][] four = four(basis, j, to);
                for (int i = start; i < Math.min(block.length, start + CACHED); i += 2) {
                    dotTile(block[i], block[Math.min(i + 1, block.length - 1)], four, whole, lanes);
                    for (int n = 0; n < 8; n++) {
                        if (i + n / 4 < block.length && j + n % 4 < to) {
                            result[i + n / 4][j + n % 4] =
                                    Lanes.sum(lanes, n * WIDTH) + Lanes.dotFrom(whole, block[i + n / 4], four[n % 4]);
                        }
                    }
                }
            }
        }
        return result;
    }

    /** Past the end, the last row repeats. */
    private static double[][] four(double[][] basis, int first, int to) {
        return new double[][] {
            basis[first],
            basis[Math.min(first + 1, to - 1)],
            basis[Math.min(first + 2, to - 1)],
            basis[Math.min(first + 3, to - 1)]
        };
    }

    private static void dotTile(double[] first, double[] second, double[][] four, int length, double[] lanes) {
        double[] q0 = four[0];
        double[] q1 = four[1];
        double[] q2 = four[2];
        double[] q3 = four[3];
        DoubleVector s0 = all(0);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        DoubleVector t0 = s0;
        DoubleVector t1 = s0;
        DoubleVector t2 = s0;
        DoubleVector t3 = s0;
        for (int n = 0; n < length; n += WIDTH) {
            DoubleVector a = load(first, n);
            DoubleVector b = load(second, n);
            DoubleVector q = load(q0, n);
            s0 = fma(a, q, s0);
            t0 = fma(b, q, t0);
            q = load(q1, n);
            s1 = fma(a, q, s1);
            t1 = fma(b, q, t1);
            q = load(q2, n);
            s2 = fma(a, q, s2);
            t2 = fma(b, q, t2);
            q = load(q3, n);
            s3 = fma(a, q, s3);
            t3 = fma(b, q, t3);
        }
        s0.intoArray(lanes, 0);
        s1.intoArray(lanes, WIDTH);
        s2.intoArray(lanes, 2 * WIDTH);
        s3.intoArray(lanes, 3 * WIDTH);
        t0.intoArray(lanes, 4 * WIDTH);
        t1.intoArray(lanes, 5 * WIDTH);
        t2.intoArray(lanes, 6 * WIDTH);
        t3.intoArray(lanes, 7 * WIDTH);
    }

    /** block[i] += scale·Σⱼ weights[i][j]·basis[j], for j from {@code from} up to {@code to}. */
    public static void addCombinations(
            double scale, double[][] weights, double[][] basis, int from, int to, double[][] block) {
        int length = block[0].length;
        int whole = SPECIES.loopBound(length);
        double[] spare = new double[block.length % 2 * length];
        double[] w = new double[8];
        for (int start = 0; start < block.length; start += CACHED) {
            for (int j = from; j < to; j += 4) {
                double[][] four = four(basis, j, to);
                for (int i = start; i < Math.min(block.length, start + CACHED); i += 2) {
                    for (int n = 0; n < 8; n++) {
                        w[n] = i + n / 4 < block.length && j + n % 4 < to ? scale * weights[i + n / 4][j + n % 4] : 0;
                    }
                    double[] second = i + 1 < block.length ? block[i + 1] : spare;
                    addTile(w, four, whole, block[i], second);
                    for (int n = whole; n < length; n++) {
                        block[i][n] += w[0] * four[0][n] + w[1] * four[1][n] + w[2] * four[2][n] + w[3] * four[3][n];
                        second[n] += w[4] * four[0][n] + w[5] * four[1][n] + w[6] * four[2][n] + w[7] * four[3][n];
                    }
                }
            }
        }
    }

    private static void addTile(double[] w, double[][] four, int length, double[] first, double[] second) {
        double[] q0 = four[0];
        double[] q1 = four[1];
        double[] q2 = four[2];
        double[] q3 = four[3];
        DoubleVector w0 = all(w[0]);
        DoubleVector w1 = all(w[1]);
        DoubleVector w2 = all(w[2]);
        DoubleVector w3 = all(w[3]);
        DoubleVector w4 = all(w[4]);
        DoubleVector w5 = all(w[5]);
        DoubleVector w6 = all(w[6]);
        DoubleVector w7 = all(w[7]);
        for (int n = 0; n < length; n += WIDTH) {
            DoubleVector a = load(q0, n);
            DoubleVector b = load(q1, n);
            DoubleVector c = load(q2, n);
            DoubleVector d = load(q3, n);
            fma(a, w0, fma(b, w1, fma(c, w2, fma(d, w3, load(first, n))))).intoArray(first, n);
            fma(a, w4, fma(b, w5, fma(c, w6, fma(d, w7, load(second, n))))).intoArray(second, n);
        }
    }

    /** Σⱼ weights[j]·rows[j]. */
    public static double[] combination(double[] weights, double[][] rows) {
        double[] sum = new double[rows[0].length];
        int whole = SPECIES.loopBound(sum.length);
        int fours = rows.length / 4 * 4;
        for (int j = 0; j < fours; j += 4) {
            addFour(weights, rows, j, whole, sum);
        }
        for (int n = whole; n < sum.length; n++) {
            double total = 0;
            for (int j = 0; j < fours; j++) {
                total += weights[j] * rows[j][n];
            }
            sum[n] = total;
        }
        for (int j = fours; j < rows.length; j++) {
            for (int n = 0; n < sum.length; n++) {
                sum[n] += weights[j] * rows[j][n];
            }
        }
        return sum;
    }

    private static void addFour(double[] weights, double[][] rows, int j, int length, double[] sum) {
        double[] q0 = rows[j];
        double[] q1 = rows[j + 1];
        double[] q2 = rows[j + 2];
        double[] q3 = rows[j + 3];
        DoubleVector w0 = all(weights[j]);
        DoubleVector w1 = all(weights[j + 1]);
        DoubleVector w2 = all(weights[j + 2]);
        DoubleVector w3 = all(weights[j + 3]);
        for (int n = 0; n < length; n += WIDTH) {
            fma(load(q0, n), w0, fma(load(q1, n), w1, fma(load(q2, n), w2, fma(load(q3, n), w3, load(sum, n)))))
                    .intoArray(sum, n);
        }
    }

    /** ax += A·x and aty += Aᵀ·y. */
    public static void bothProducts(double[][] rows, double[] x, double[] ax, double[] y, double[] aty) {
        int whole = SPECIES.loopBound(x.length);
        int pairs = rows.length / 2 * 2;
        double[] lanes = new double[pairs * WIDTH];
        for (int i = 0; i < pairs; i += 2) {
            bothOfPair(rows, i, whole, x, lanes, y, aty);
        }
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            double sum = i < pairs ? Lanes.sum(lanes, i * WIDTH) : 0;
            for (int n = i < pairs ? whole : 0; n < x.length; n++) {
                sum += row[n] * x[n];
                aty[n] += row[n] * y[i];
            }
            ax[i] += sum;
        }
    }

    private static void bothOfPair(
            double[][] rows, int i, int length, double[] x, double[] lanes, double[] y, double[] aty) {
        double[] first = rows[i];
        double[] second = rows[i + 1];
        DoubleVector y0 = all(y[i]);
        DoubleVector y1 = all(y[i + 1]);
        DoubleVector s0 = all(0);
        DoubleVector s1 = s0;
        for (int n = 0; n < length; n += WIDTH) {
            DoubleVector a = load(first, n);
            DoubleVector b = load(second, n);
            DoubleVector column = load(x, n);
            s0 = fma(a, column, s0);
            s1 = fma(b, column, s1);
            fma(a, y0, fma(b, y1, load(aty, n))).intoArray(aty, n);
        }
        s0.intoArray(lanes, i * WIDTH);
        s1.intoArray(lanes, (i + 1) * WIDTH);
    }
}
