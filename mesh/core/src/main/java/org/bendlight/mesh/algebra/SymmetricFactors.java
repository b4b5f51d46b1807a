package org.bendlight.mesh.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bendlight.api.model.Complex;
import org.bendlight.mesh.kernel.ComplexRows;
import org.bendlight.mesh.kernel.Lanes;

/**
 * A multifrontal block LDLᵀ factorisation of a complex-symmetric sparse matrix, which EJML lacks. It does not pivot, so
 * the matrix times some complex number must have a definite real part, as 1 − i·h·H has for a real symmetric H.
 *
 * <p>Each front keeps the rows [−F₁₁⁻¹ | F₁₁⁻¹F₁₂], so a solve is two passes of dense products. Thread-safe.
 */
public final class SymmetricFactors {
    /** One term of a sum of real matrices. A matrix smaller than the whole fills the upper left corner. */
    public record Term(Complex factor, SparseMatrix matrix) {}

    /** A dense complex square whose first {@code pivots} columns are padded, like its rows, to whole vectors. */
    private record Dense(Elimination.Front front, int top, int stride, double[] re, double[] im) {
        static Dense of(Elimination.Front front) {
            int top = Lanes.padded(front.pivots().length);
            int stride = top + Lanes.padded(front.border().length);
            int entries = Math.multiplyExact(stride, top + front.border().length);
            return new Dense(front, top, stride, new double[entries], new double[entries]);
        }

        Dense pivotRows() {
            int entries = stride * front.pivots().length;
            return new Dense(front, top, stride, Arrays.copyOf(re, entries), Arrays.copyOf(im, entries));
        }
    }

    private final Dense[] panels;
    private final int widest;

    /** Factorises the sum of {@code terms}, whose patterns lie within the one that was analysed. */
    public SymmetricFactors(Elimination order, List<Term> terms) {
        panels = new Dense[order.fronts.size()];
        Map<Integer, List<Dense>> waiting = new HashMap<>();
        int[] place = new int[order.frontOf.length];
        for (int index = 0; index < panels.length; index++) {
            Elimination.Front front = order.fronts.get(index);
            Dense dense = Dense.of(front);
            for (int i = 0; i < front.pivots().length; i++) {
                place[front.pivots()[i]] = i;
            }
            int parent = Integer.MAX_VALUE;
            for (int i = 0; i < front.border().length; i++) {
                place[front.border()[i]] = dense.top() + i;
                parent = Math.min(parent, order.frontOf[front.border()[i]]);
            }
            for (Term term : terms) {
                addEntries(dense, term, place, order.frontOf, index);
            }
            waiting.getOrDefault(index, List.of()).forEach(child -> addComplement(dense, child, place));
            waiting.remove(index);
            for (int pivot = 0; pivot < front.pivots().length; pivot++) {
                sweep(dense, pivot);
            }
            panels[index] = dense.pivotRows();
            if (front.border().length > 0) {
                waiting.computeIfAbsent(parent, key -> new ArrayList<>()).add(complement(dense));
            }
        }
        widest = Arrays.stream(panels).mapToInt(Dense::stride).max().orElse(0);
    }

    private static void addEntries(Dense dense, Term term, int[] place, int[] frontOf, int index) {
        SparseMatrix matrix = term.matrix();
        for (int row : dense.front().pivots()) {
            if (row >= matrix.size()) {
                continue;
            }
            for (int at = matrix.rowStart[row]; at < matrix.rowStart[row + 1]; at++) {
                int column = matrix.columns[at];
                if (frontOf[column] >= index) {
                    int entry = place[row] * dense.stride() + place[column];
                    dense.re()[entry] += term.factor().re() * matrix.values[at];
                    dense.im()[entry] += term.factor().im() * matrix.values[at];
                }
            }
        }
    }

    /** The Schur complement on the border, which the parent front takes over. */
    private static Dense complement(Dense dense) {
        int from = dense.top() * dense.stride();
        return new Dense(
                dense.front(),
                dense.top(),
                dense.stride(),
                Arrays.copyOfRange(dense.re(), from, dense.re().length),
                Arrays.copyOfRange(dense.im(), from, dense.im().length));
    }

    private static void addComplement(Dense dense, Dense child, int[] place) {
        int[] border = child.front().border();
        for (int i = 0; i < border.length; i++) {
            int row = place[border[i]] * dense.stride();
            int from = i * child.stride() + child.top();
            for (int j = 0; j < border.length; j++) {
                dense.re()[row + place[border[j]]] += child.re()[from + j];
                dense.im()[row + place[border[j]]] += child.im()[from + j];
            }
        }
    }

    /**
     * One step of symmetric Gauss-Jordan elimination. The multipliers come from the pivot's row, so the block below the
     * pivots is never read, and the border rows skip it.
     */
    private static void sweep(Dense dense, int pivot) {
        double[] re = dense.re();
        double[] im = dense.im();
        int stride = dense.stride();
        int source = pivot * stride;
        Complex inverse = new Complex(1, 0).over(new Complex(re[source + pivot], im[source + pivot]));
        int pivots = dense.front().pivots().length;
        for (int n = 0; n < pivots + dense.front().border().length; n++) {
            int row = n < pivots ? n : dense.top() + n - pivots;
            if (row != pivot) {
                double fRe = re[source + row] * inverse.re() - im[source + row] * inverse.im();
                double fIm = re[source + row] * inverse.im() + im[source + row] * inverse.re();
                int first = n < pivots ? 0 : dense.top();
                ComplexRows.addScaled(-fRe, -fIm, re, im, source + first, row * stride + first, stride - first);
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

    /** Replaces the right-hand side by the solution. */
    public void solve(double[] re, double[] im) {
        ComplexRows work = new ComplexRows(widest);
        for (Dense panel : panels) {
            forward(panel, re, im, work);
        }
        for (int index = panels.length - 1; index >= 0; index--) {
            backward(panels[index], re, im, work);
        }
    }

    private static void forward(Dense panel, double[] re, double[] im, ComplexRows work) {
        int[] pivots = panel.front().pivots();
        int[] border = panel.front().border();
        work.gather(re, im, pivots);
        work.combineRows(panel.re(), panel.im(), pivots.length, panel.stride());
        for (int i = 0; i < pivots.length; i++) {
            re[pivots[i]] = -work.outRe[i];
            im[pivots[i]] = -work.outIm[i];
        }
        work.subtract(panel.top(), re, im, border);
    }

    private static void backward(Dense panel, double[] re, double[] im, ComplexRows work) {
        int[] pivots = panel.front().pivots();
        work.gather(re, im, panel.front().border());
        work.dotRows(panel.re(), panel.im(), pivots.length, panel.stride(), panel.top());
        work.subtract(0, re, im, pivots);
    }
}
