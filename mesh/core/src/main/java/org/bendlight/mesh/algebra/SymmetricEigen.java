package org.bendlight.mesh.algebra;

import gnu.trove.list.array.TIntArrayList;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.bendlight.mesh.kernel.Reflections;
import org.bendlight.mesh.simd.Lanes;

/**
 * The eigenvalues of a real symmetric matrix A = V·Λ·Vᵀ, by Householder reduction and the implicit QL method.
 *
 * <p>V is never formed. It stays a product of reflections and rotations, which acts on a vector in O(n²). A sweep solves
 * one such problem for each wavenumber and transforms only a few vectors, so this saves most of a library's O(n³) work.
 */
public final class SymmetricEigen {
    private static final int MAX_SWEEPS = 60;

    private final int size;
    private final double[] values;
    private final double[][] reflections;
    private final TIntArrayList sweeps = new TIntArrayList();
    private double[] rotations;
    private int stored;

    /** Decomposes the matrix whose row i is written by {@code rows} into the first {@code size} places of an array. */
    public SymmetricEigen(int size, ObjIntConsumer<double[]> rows) {
        this.size = size;
        values = new double[size];
        reflections = new double[size][Lanes.padded(size)];
        for (int i = 0; i < size; i++) {
            rows.accept(reflections[i], i);
        }
        rotations = new double[2 * size * size + 64];
        diagonalise(tridiagonalise());
    }

    private SymmetricEigen(double[] diagonal, double[] offDiagonal) {
        size = diagonal.length;
        values = diagonal.clone();
        reflections = new double[0][];
        rotations = new double[2 * size * size + 64];
        diagonalise(Arrays.copyOf(offDiagonal, size));
    }

    /** Decomposes a matrix that is tridiagonal already. */
    public static SymmetricEigen ofTridiagonal(double[] diagonal, double[] offDiagonal) {
        return new SymmetricEigen(diagonal, offDiagonal);
    }

    /**
     * Works from the last row up, and leaves in row i the v of its reflection 1 − v·vᵀ. Each pass over the matrix both
     * applies one reflection and forms A·v for the next. Returns the off-diagonal.
     */
    private double[] tridiagonalise() {
        double[] offDiagonal = new double[size];
        int padded = Lanes.padded(size);
        double[] v = new double[padded];
        double[] w = new double[padded];
        double[] next = new double[padded];
        for (int i = size - 1; i >= 0; i--) {
            double[] row = reflections[i];
            for (int j = 0; j <= i; j++) {
                row[j] -= v[i] * w[j] + w[i] * v[j];
            }
            values[i] = row[i];
            Arrays.fill(row, i, padded, 0);
            if (i == 0) {
                break;
            }
            offDiagonal[i - 1] = reflect(row, i);
            Arrays.fill(next, 0);
            Reflections.updateAndMultiply(reflections, i, v, w, row, next);
            double halfProjection = Lanes.dot(row, next) / 2;
            for (int j = 0; j < i; j++) {
                w[j] = next[j] - halfProjection * row[j];
            }
            Arrays.fill(w, i, padded, 0);
            v = row;
        }
        return offDiagonal;
    }

    /** Turns the first {@code length} entries into the v that maps them onto their last axis; returns what lands there. */
    private static double reflect(double[] row, int length) {
        double norm = Math.copySign(Math.sqrt(Lanes.dot(row, row)), row[length - 1]);
        if (norm != 0) {
            row[length - 1] += norm;
            double scale = 1 / Math.sqrt(norm * row[length - 1]);
            for (int j = 0; j < length; j++) {
                row[j] *= scale;
            }
        }
        return -norm;
    }

    private void diagonalise(double[] e) {
        double negligible = 0;
        for (int i = 0; i < size; i++) {
            negligible = Math.max(negligible, 0x1p-53 * (Math.abs(values[i]) + Math.abs(e[i])));
        }
        for (int low = 0; low < size; low++) {
            for (int count = 0; !(Math.abs(e[low]) <= negligible); count++) {
                if (count == MAX_SWEEPS) {
                    throw new ArithmeticException("The QL iteration does not converge");
                }
                int high = low + 1;
                while (Math.abs(e[high]) > negligible) {
                    high++;
                }
                chase(e, low, high);
            }
        }
    }

    /** One QL sweep with Wilkinson's shift: rotations chase a bulge from {@code high} up to {@code low}. */
    private void chase(double[] e, int low, int high) {
        if (stored + 2 * (high - low) > rotations.length) {
            rotations = Arrays.copyOf(rotations, rotations.length + rotations.length / 2);
        }
        sweeps.add(low);
        sweeps.add(high);
        double[] d = values;
        double gap = (d[low + 1] - d[low]) / (2 * e[low]);
        double lead = d[high] - d[low] + e[low] / (gap + Math.copySign(Math.sqrt(gap * gap + 1), gap));
        double sin = 1;
        double cos = 1;
        double moved = 0;
        for (int i = high - 1; i >= low; i--) {
            double bulge = sin * e[i];
            double kept = cos * e[i];
            double square = bulge * bulge + lead * lead;
            double length = Math.sqrt(square);
            e[i + 1] = length;
            // The division runs beside the root, not after it, which shortens the chain that bounds this loop.
            double inverse = length * (1 / square);
            sin = square < Double.MIN_NORMAL ? 0 : bulge * inverse;
            cos = square < Double.MIN_NORMAL ? 1 : lead * inverse;
            double lower = d[i + 1] - moved;
            double mixed = (d[i] - lower) * sin + 2 * cos * kept;
            moved = sin * mixed;
            d[i + 1] = lower + moved;
            lead = cos * mixed - kept;
            rotations[stored++] = cos;
            rotations[stored++] = sin;
        }
        d[low] -= moved;
        e[low] = lead;
        e[high] = 0;
    }

    /** The eigenvalues, in no particular order. */
    public double[] values() {
        return values.clone();
    }

    /** Replaces each vector x by Vᵀ·x, its amplitudes in the order of {@link #values}. */
    public void toModes(double[][] vectors) {
        Reflections.inPanels(vectors, size, panel -> {
            for (int i = reflections.length - 1; i > 0; i--) {
                Reflections.reflect(reflections[i], i, panel);
            }
            int at = 0;
            for (int n = 0; n < sweeps.size(); n += 2) {
                at = Reflections.rotate(rotations, at, sweeps.getQuick(n), sweeps.getQuick(n + 1), panel);
            }
        });
    }

    /** Replaces each vector c by V·c. */
    public void fromModes(double[][] vectors) {
        Reflections.inPanels(vectors, size, panel -> {
            int at = stored;
            for (int n = sweeps.size() - 2; n >= 0; n -= 2) {
                at = Reflections.rotateBack(rotations, at, sweeps.getQuick(n), sweeps.getQuick(n + 1), panel);
            }
            for (int i = 1; i < reflections.length; i++) {
                Reflections.reflect(reflections[i], i, panel);
            }
        });
    }
}
