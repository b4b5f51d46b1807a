package org.bendlight.mesh.kernel;

import static org.bendlight.mesh.simd.Lanes.WIDTH;
import static org.bendlight.mesh.simd.Lanes.all;
import static org.bendlight.mesh.simd.Lanes.load;
import static org.bendlight.mesh.simd.VectorFma.fma;

import java.util.function.Consumer;
import jdk.incubator.vector.DoubleVector;

/** The loops of the symmetric eigensolver. A panel holds one vector in each lane. */
public final class Reflections {
    private Reflections() {}

    /** On the first {@code size} rows and columns: A −= v·wᵀ + w·vᵀ, then product += A·next. */
    public static void updateAndMultiply(
            double[][] rows, int size, double[] v, double[] w, double[] next, double[] product) {
        int i = 0;
        for (; i + 1 < size; i += 2) {
            updateRows(rows[i], rows[i + 1], size, v, w, i, next, product);
        }
        for (int j = 0; i < size && j < size; j++) {
            rows[i][j] -= v[i] * w[j] + w[i] * v[j];
            product[j] += next[i] * rows[i][j];
        }
    }

    private static void updateRows(
            double[] first, double[] second, int size, double[] v, double[] w, int i, double[] next, double[] product) {
        DoubleVector v0 = all(-v[i]);
        DoubleVector w0 = all(-w[i]);
        DoubleVector n0 = all(next[i]);
        DoubleVector v1 = all(-v[i + 1]);
        DoubleVector w1 = all(-w[i + 1]);
        DoubleVector n1 = all(next[i + 1]);
        for (int j = 0; j < size; j += WIDTH) {
            DoubleVector vj = load(v, j);
            DoubleVector wj = load(w, j);
            DoubleVector a = fma(wj, v0, fma(vj, w0, load(first, j)));
            DoubleVector b = fma(wj, v1, fma(vj, w1, load(second, j)));
            a.intoArray(first, j);
            b.intoArray(second, j);
            fma(a, n0, fma(b, n1, load(product, j))).intoArray(product, j);
        }
    }

    /** Lets {@code transform} change the vectors, a panel at a time. */
    public static void inPanels(double[][] vectors, int size, Consumer<double[]> transform) {
        double[] panel = new double[size * WIDTH];
        for (int first = 0; first < vectors.length; first += WIDTH) {
            int count = Math.min(WIDTH, vectors.length - first);
            for (int lane = 0; lane < count; lane++) {
                for (int i = 0; i < size; i++) {
                    panel[i * WIDTH + lane] = vectors[first + lane][i];
                }
            }
            transform.accept(panel);
            for (int lane = 0; lane < count; lane++) {
                for (int i = 0; i < size; i++) {
                    vectors[first + lane][i] = panel[i * WIDTH + lane];
                }
            }
        }
    }

    /** x −= v·(v·x), where v is zero from {@code length} on. */
    public static void reflect(double[] v, int length, double[] panel) {
        DoubleVector sum = all(0);
        for (int i = 0; i < length; i++) {
            sum = fma(load(panel, i * WIDTH), all(v[i]), sum);
        }
        for (int i = 0; i < length; i++) {
            fma(sum, all(-v[i]), load(panel, i * WIDTH)).intoArray(panel, i * WIDTH);
        }
    }

    /** Rotates entries (i, i + 1) for i from high − 1 down to low, by the (cos, sin) from {@code at} on. Returns their end. */
    public static int rotate(double[] rotations, int at, int low, int high, double[] panel) {
        DoubleVector carried = load(panel, high * WIDTH);
        for (int n = 0; n < high - low; n++) {
            int i = high - 1 - n;
            DoubleVector cos = all(rotations[at + 2 * n]);
            double sin = rotations[at + 2 * n + 1];
            DoubleVector x = load(panel, i * WIDTH);
            fma(carried, cos, x.mul(all(sin))).intoArray(panel, (i + 1) * WIDTH);
            carried = fma(carried, all(-sin), x.mul(cos));
        }
        carried.intoArray(panel, low * WIDTH);
        return at + 2 * (high - low);
    }

    /** Undoes {@link #rotate}, given the end of its rotations. Returns their start. */
    public static int rotateBack(double[] rotations, int end, int low, int high, double[] panel) {
        DoubleVector carried = load(panel, low * WIDTH);
        for (int n = 0; n < high - low; n++) {
            int i = low + n;
            DoubleVector cos = all(rotations[end - 2 * n - 2]);
            double sin = rotations[end - 2 * n - 1];
            DoubleVector x = load(panel, (i + 1) * WIDTH);
            fma(carried, cos, x.mul(all(sin))).intoArray(panel, i * WIDTH);
            carried = fma(carried, all(-sin), x.mul(cos));
        }
        carried.intoArray(panel, high * WIDTH);
        return end - 2 * (high - low);
    }
}
