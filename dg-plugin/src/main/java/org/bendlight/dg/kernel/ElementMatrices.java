package org.bendlight.dg.kernel;

import static org.bendlight.dg.kernel.LinearCombinations.combine;
import static org.bendlight.mesh.simd.Lanes.WIDTH;
import static org.bendlight.mesh.simd.Lanes.all;
import static org.bendlight.mesh.simd.Lanes.load;
import static org.bendlight.mesh.simd.VectorFma.fma;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import org.bendlight.mesh.simd.Lanes;

/**
 * One small dense matrix for each element, with elements in the lanes: a vector holds the same entry of several
 * elements. The vectors that they act on are laid out alike; see {@link #slot}.
 */
public final class ElementMatrices {
    private final int rows;
    private final int columns;
    private final double[][] groups;

    public ElementMatrices(int elements, int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        groups = new double[Lanes.padded(elements) / WIDTH][rows * columns * WIDTH];
    }

    /** Where an element's i-th value lies in a vector with {@code size} values for each element. */
    public static int slot(int element, int i, int size) {
        return (element / WIDTH * size + i) * WIDTH + element % WIDTH;
    }

    public void set(int element, int row, int column, double value) {
        groups[element / WIDTH][(row * columns + column) * WIDTH + element % WIDTH] = value;
    }

    /** Each entry, row by row, for all of the first elements. */
    public double[] sideBySide(int elements) {
        return IntStream.range(0, Math.multiplyExact(rows * columns, elements))
                .mapToDouble(n -> groups[n % elements / WIDTH][n / elements * WIDTH + n % elements % WIDTH])
                .toArray();
    }

    /** a·this + b·other. */
    public ElementMatrices combined(double a, double b, ElementMatrices other) {
        ElementMatrices sum = new ElementMatrices(groups.length * WIDTH, rows, columns);
        for (int group = 0; group < groups.length; group++) {
            combine(sum.groups[group], a, groups[group], b, other.groups[group]);
        }
        return sum;
    }

    /** out = A·in in each element, for the real and the imaginary part together. */
    public void multiply(double[] re, double[] im, double[] outRe, double[] outIm) {
        for (int group = 0; group < groups.length; group++) {
            multiply(group, re, im, outRe, outIm);
        }
    }

    private void multiply(int group, double[] re, double[] im, double[] outRe, double[] outIm) {
        double[] matrix = groups[group];
        int in = group * columns * WIDTH;
        for (int i = 0; i < rows; i++) {
            DoubleVector sumRe = all(0);
            DoubleVector sumIm = all(0);
            for (int j = 0; j < columns; j++) {
                DoubleVector entry = load(matrix, (i * columns + j) * WIDTH);
                sumRe = fma(entry, load(re, in + j * WIDTH), sumRe);
                sumIm = fma(entry, load(im, in + j * WIDTH), sumIm);
            }
            sumRe.intoArray(outRe, (group * rows + i) * WIDTH);
            sumIm.intoArray(outIm, (group * rows + i) * WIDTH);
        }
    }

    /** out += Aᵀ·in in each element. */
    public void addTransposed(double[] re, double[] im, double[] outRe, double[] outIm) {
        for (int group = 0; group < groups.length; group++) {
            addTransposed(group, re, im, outRe, outIm);
        }
    }

    private void addTransposed(int group, double[] re, double[] im, double[] outRe, double[] outIm) {
        double[] matrix = groups[group];
        int in = group * rows * WIDTH;
        for (int j = 0; j < columns; j++) {
            int out = (group * columns + j) * WIDTH;
            DoubleVector sumRe = load(outRe, out);
            DoubleVector sumIm = load(outIm, out);
            for (int i = 0; i < rows; i++) {
                DoubleVector entry = load(matrix, (i * columns + j) * WIDTH);
                sumRe = fma(entry, load(re, in + i * WIDTH), sumRe);
                sumIm = fma(entry, load(im, in + i * WIDTH), sumIm);
            }
            sumRe.intoArray(outRe, out);
            sumIm.intoArray(outIm, out);
        }
    }
}
