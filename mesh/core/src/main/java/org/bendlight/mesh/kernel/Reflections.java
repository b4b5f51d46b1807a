package org.bendlight.mesh.kernel;

import static org.bendlight.mesh.kernel.Lanes.WIDTH;
import static org.bendlight.mesh.kernel.Lanes.all;
import static org.bendlight.mesh.kernel.Lanes.load;

import java.util.function.Consumer;
import jdk.incubator.vector.DoubleVector;

/** The loops of the symmetric eigensolver. A panel holds one vector in each lane. */
public final class Reflections {
    private Reflections() {}

    /** On the first {@code size} rows and columns: A −= v·wᵀ + w·vᵀ, then product += A·next. */
    public static void updateAndMultiply(
            double[][] rows, int size, double[] v, double[] w, double[] next, double[] product) {
        for (int i = 0; i < size; i++) {
            updateRow(rows[i], size, v, w, i, next[i], product);
        }
    }

    private static void updateRow(
            double[] row, int size, double[] v, double[] w, int i, double next, double[] product) {
        DoubleVector vi = all(-v[i]);
        DoubleVector wi = all(-w[i]);
        DoubleVector weight = all(next);
        for (int j = 0; j < size; j += WIDTH) {
            DoubleVector a = load(w, j).fma(vi, load(v, j).fma(wi, load(row, j)));
            a.intoArray(row, j);
            a.fma(weight, load(product, j)).intoArray(product, j);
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
            sum = load(panel, i * WIDTH).fma(all(v[i]), sum);
        }
        for (int i = 0; i < length; i++) {
            sum.fma(all(-v[i]), load(panel, i * WIDTH)).intoArray(panel, i * WIDTH);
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
            carried.fma(cos, x.mul(all(sin))).intoArray(panel, (i + 1) * WIDTH);
            carried = carried.fma(all(-sin), x.mul(cos));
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
            carried.fma(cos, x.mul(all(sin))).intoArray(panel, i * WIDTH);
            carried = carried.fma(all(-sin), x.mul(cos));
        }
        carried.intoArray(panel, high * WIDTH);
        return end - 2 * (high - low);
    }
}
