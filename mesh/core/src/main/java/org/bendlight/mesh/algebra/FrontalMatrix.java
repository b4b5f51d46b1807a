package org.bendlight.mesh.algebra;

import java.util.Arrays;
import org.bendlight.api.model.Complex;
import org.bendlight.mesh.kernel.ComplexRows;
import org.bendlight.mesh.simd.Lanes;

/** The dense complex matrix of one front while it is eliminated. One instance serves all the fronts in turn. */
final class FrontalMatrix {
    /** What a front leaves on its border for a later front: the rows of the Schur complement up to the diagonal. */
    record Complement(int[] border, double[] re, double[] im) {}

    private final int[] place;
    private double[] re = new double[0];
    private double[] im = new double[0];
    private Elimination.Front front = new Elimination.Front(new int[0], new int[0]);

    /** Where the border's rows and columns start. The pivots and the border are each padded to whole vectors. */
    private int top;

    private int stride;

    FrontalMatrix(int unknowns) {
        place = new int[unknowns];
    }

    /** Starts on a front, with all entries zero. */
    void reset(Elimination.Front next) {
        front = next;
        top = Lanes.padded(front.pivots().length);
        stride = top + Lanes.padded(front.border().length);
        int entries = Math.multiplyExact(stride, stride);
        if (re.length < entries) {
            re = new double[entries];
            im = new double[entries];
        }
        Arrays.fill(re, 0, entries, 0);
        Arrays.fill(im, 0, entries, 0);
        for (int i = 0; i < front.pivots().length; i++) {
            place[front.pivots()[i]] = i;
        }
        for (int i = 0; i < front.border().length; i++) {
            place[front.border()[i]] = top + i;
        }
    }

    /** Adds the pivots' rows of a matrix, but for the columns that fronts before number {@code index} eliminated. */
    void add(Complex factor, SparseMatrix matrix, int[] frontOf, int index) {
        for (int row : front.pivots()) {
            if (row >= matrix.size()) {
                continue;
            }
            for (int at = matrix.rowStart[row]; at < matrix.rowStart[row + 1]; at++) {
                int column = matrix.columns[at];
                if (frontOf[column] >= index) {
                    re[place[row] * stride + place[column]] += factor.re() * matrix.values[at];
                    im[place[row] * stride + place[column]] += factor.im() * matrix.values[at];
                }
            }
        }
    }

    void add(Complement child) {
        int[] border = child.border();
        int from = 0;
        for (int i = 0; i < border.length; i++) {
            int row = place[border[i]];
            for (int j = 0; j <= i; j++, from++) {
                int column = place[border[j]];
                re[row * stride + column] += child.re()[from];
                im[row * stride + column] += child.im()[from];
                if (j < i) {
                    re[column * stride + row] += child.re()[from];
                    im[column * stride + row] += child.im()[from];
                }
            }
        }
    }

    /** Turns the pivots' rows into [−F₁₁⁻¹ | F₁₁⁻¹F₁₂], and returns F₂₂ − F₂₁F₁₁⁻¹F₁₂. */
    Complement eliminate() {
        for (int pivot = 0; pivot < front.pivots().length; pivot++) {
            sweep(pivot);
        }
        int size = front.border().length;
        Complement complement =
                new Complement(front.border(), new double[size * (size + 1) / 2], new double[size * (size + 1) / 2]);
        for (int i = 0; i < size; i++) {
            System.arraycopy(re, (top + i) * stride + top, complement.re(), i * (i + 1) / 2, i + 1);
            System.arraycopy(im, (top + i) * stride + top, complement.im(), i * (i + 1) / 2, i + 1);
        }
        return complement;
    }

    /**
     * One step of symmetric Gauss-Jordan elimination. The multipliers come from the pivot's row, so the border's rows
     * need only their own block, and that only up to the diagonal.
     */
    private void sweep(int pivot) {
        int source = pivot * stride;
        Complex inverse = new Complex(1, 0).over(new Complex(re[source + pivot], im[source + pivot]));
        int pivots = front.pivots().length;
        for (int n = 0; n < pivots + front.border().length; n++) {
            int row = n < pivots ? n : top + n - pivots;
            if (row != pivot) {
                double fRe = re[source + row] * inverse.re() - im[source + row] * inverse.im();
                double fIm = re[source + row] * inverse.im() + im[source + row] * inverse.re();
                int first = n < pivots ? 0 : top;
                ComplexRows.addScaled(
                        -fRe, -fIm, re, im, source + first, row * stride + first, n < pivots ? stride : row + 1 - top);
                re[row * stride + pivot] = fRe;
                im[row * stride + pivot] = fIm;
            }
        }
        for (int at = source; at < source + stride; at++) {
            double scaled = re[at] * inverse.re() - im[at] * inverse.im();
            im[at] = re[at] * inverse.im() + im[at] * inverse.re();
            re[at] = scaled;
        }
        re[source + pivot] = -inverse.re();
        im[source + pivot] = -inverse.im();
    }

    void packInverse(double[] packed, int at) {
        ComplexRows.pack(re, im, 0, stride, front.pivots().length, front.pivots().length, packed, at);
    }

    void packCoupling(double[] packed, int at) {
        ComplexRows.pack(re, im, top, stride, front.pivots().length, front.border().length, packed, at);
    }
}
