package org.bendlight.fdtd.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.bendlight.mesh.simd.Lanes.SPECIES;
import static org.bendlight.mesh.simd.Lanes.WIDTH;
import static org.bendlight.mesh.simd.VectorFma.fma;

import jdk.incubator.vector.DoubleVector;

/**
 * The vector loops of all field schemes, on whole vectors of a row. The weights m are those of the wall. Each comment is the
 * plain version of its loop.
 */
public final class Rows {

    /** Rows are cut into multiples of this many values, on any processor. */
    public static final int CHUNK = 8;

    /** The difference (high[i + highShift] − low[i + lowShift])·factor. One is reused for many rows, to spare allocations. */
    public static final class Difference {
        public double[] high = new double[0];
        public double[] low = high;
        public int highShift;
        public int lowShift;
        public double factor;

        public double at(int i) {
            return (high[i + highShift] - low[i + lowShift]) * factor;
        }
    }

    private Rows() {}

    /** u[at + i] += m[i]·a. */
    public static void add(double[] u, int at, int count, double[] m, Difference a) {
        double[] high = a.high;
        double[] low = a.low;
        int highAt = at + a.highShift;
        int lowAt = at + a.lowShift;
        DoubleVector factor = broadcast(SPECIES, a.factor);
        for (int i = 0; i < count; i += WIDTH) {
            fma(
                            fromArray(SPECIES, high, highAt + i)
                                    .sub(fromArray(SPECIES, low, lowAt + i))
                                    .mul(factor),
                            fromArray(SPECIES, m, i),
                            fromArray(SPECIES, u, at + i))
                    .intoArray(u, at + i);
        }
    }

    /** u[at + i] += m[i]·(a + b). */
    public static void add(double[] u, int at, int count, double[] m, Difference a, Difference b) {
        double[] highA = a.high;
        double[] lowA = a.low;
        double[] highB = b.high;
        double[] lowB = b.low;
        int highAtA = at + a.highShift;
        int lowAtA = at + a.lowShift;
        int highAtB = at + b.highShift;
        int lowAtB = at + b.lowShift;
        DoubleVector factorA = broadcast(SPECIES, a.factor);
        DoubleVector factorB = broadcast(SPECIES, b.factor);
        for (int i = 0; i < count; i += WIDTH) {
            DoubleVector first = fromArray(SPECIES, highA, highAtA + i)
                    .sub(fromArray(SPECIES, lowA, lowAtA + i))
                    .mul(factorA);
            fma(
                            fma(
                                    fromArray(SPECIES, highB, highAtB + i).sub(fromArray(SPECIES, lowB, lowAtB + i)),
                                    factorB,
                                    first),
                            fromArray(SPECIES, m, i),
                            fromArray(SPECIES, u, at + i))
                    .intoArray(u, at + i);
        }
    }

    /** u[at + i] += a, away from walls.  */
    public static void addBulk(double[] u, int at, int count, Difference a) {
        double[] high = a.high;
        double[] low = a.low;
        int highShift = a.highShift;
        int lowShift = a.lowShift;
        DoubleVector factor = broadcast(SPECIES, a.factor);
        for (int i = at; i < at + count; i += WIDTH) {
            fma(
                            fromArray(SPECIES, high, i + highShift).sub(fromArray(SPECIES, low, i + lowShift)),
                            factor,
                            fromArray(SPECIES, u, i))
                    .intoArray(u, i);
        }
    }

    /** u[at + i] += a + b. */
    public static void addBulk(double[] u, int at, int count, Difference a, Difference b) {
        double[] highA = a.high;
        double[] lowA = a.low;
        double[] highB = b.high;
        double[] lowB = b.low;
        int highShiftA = a.highShift;
        int lowShiftA = a.lowShift;
        int highShiftB = b.highShift;
        int lowShiftB = b.lowShift;
        DoubleVector factorA = broadcast(SPECIES, a.factor);
        DoubleVector factorB = broadcast(SPECIES, b.factor);
        for (int i = at; i < at + count; i += WIDTH) {
            DoubleVector first = fma(
                    fromArray(SPECIES, highA, i + highShiftA).sub(fromArray(SPECIES, lowA, i + lowShiftA)),
                    factorA,
                    fromArray(SPECIES, u, i));
            fma(fromArray(SPECIES, highB, i + highShiftB).sub(fromArray(SPECIES, lowB, i + lowShiftB)), factorB, first)
                    .intoArray(u, i);
        }
    }

    /** u[i] += factor·v[i]. */
    public static void addMultiple(double[] u, int from, int to, double factor, double[] v) {
        DoubleVector scale = broadcast(SPECIES, factor);
        for (int i = from; i < to; i += WIDTH) {
            fma(fromArray(SPECIES, v, i), scale, fromArray(SPECIES, u, i)).intoArray(u, i);
        }
    }

    /** u[at + i] = p[first + i]·u[at + i] + q[first + i]·v[from + i]: one step of many tridiagonal sweeps side by side. */
    public static void recur(double[] u, int at, double[] v, int from, double[] p, double[] q, int first, int count) {
        for (int i = 0; i < count; i += WIDTH) {
            fma(
                            fromArray(SPECIES, v, from + i),
                            fromArray(SPECIES, q, first + i),
                            fromArray(SPECIES, u, at + i).mul(fromArray(SPECIES, p, first + i)))
                    .intoArray(u, at + i);
        }
    }

    /** lanes[i % CHUNK] += a[at + i]·b[at + i]/m[i], where both a and b vanish if m does. The order is fixed, so sums repeat. */
    public static void dot(double[] a, double[] b, int at, int count, double[] m, double[] lanes) {

        for (int lane = 0; lane < CHUNK; lane += WIDTH) {
            DoubleVector sum = fromArray(SPECIES, lanes, lane);
            for (int i = lane; i < count; i += CHUNK) {

                sum = fromArray(SPECIES, a, at + i)
                        .mul(fromArray(SPECIES, b, at + i))
                        .div(fromArray(SPECIES, m, i).add(broadcast(SPECIES, 1e-200)))
                        .add(sum);
            }
            sum.intoArray(lanes, lane);
        }
    }

    /**
     * u[i] = p[i]·u[i] + q[i]·u[i − 1] upwards, then u[i] += r[i]·u[i + 1] downwards, for an even count. Taking two values at a
     * time halves the chain of operations that wait for each other.
     */
    public static void solve(double[] u, int at, int count, double[] p, double[] q, double[] r) {
        double last = 0;
        for (int i = 0; i < count; i += 2) {
            double first = p[i] * u[at + i];
            double second = p[i + 1] * u[at + i + 1] + q[i + 1] * first;
            u[at + i] = first + q[i] * last;
            last = second + q[i + 1] * q[i] * last;
            u[at + i + 1] = last;
        }
        last = 0;
        for (int i = count - 1; i > 0; i -= 2) {
            double first = u[at + i];
            double second = u[at + i - 1] + r[i - 1] * first;
            u[at + i] = first + r[i] * last;
            last = second + r[i - 1] * r[i] * last;
            u[at + i - 1] = last;
        }
    }
}
