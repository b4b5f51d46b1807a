package org.bendlight.dg.waveguide;

import static org.bendlight.dg.kernel.ComplexTransforms.ROW;
import static org.bendlight.mesh.simd.Lanes.WIDTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.bendlight.api.model.Complex;
import org.bendlight.dg.kernel.ComplexTransforms;
import org.bendlight.mesh.simd.Lanes;

/**
 * A complex symmetric matrix as V·Λ·Vᵀ with Vᵀ·V = 1, by Householder reduction and the implicit QL method with complex angles (Cullum and
 * Willoughby, SIAM J. Matrix Anal. Appl. 17, 83). V stays a product of reflections and rotations. They are not unitary, which costs a few
 * digits, but they keep the symmetry, which a general solver cannot use.
 */
final class ComplexSymmetricEigen {
    private static final int MAX_SWEEPS = 80;

    /** An entry beside the diagonal counts as zero below this share of the largest. */
    private static final double NEGLIGIBLE = 1e-13;

    /** The rotations of one QL sweep, from the index {@code high} down to {@code low}. */
    private record Sweep(int low, int high, double[] rotations) {}

    private final int size;

    /** For each row, its real and imaginary parts. It ends as the v of its reflection 1 − v·vᵀ. */
    private final double[][][] rows;

    private final double[][] diagonal;
    private final double[][] beside;
    private final List<Sweep> sweeps = new ArrayList<>();
    private final double[] scratch = new double[ROW];

    /** {@code entries} writes the real and imaginary parts of a row, as far as the arrays or the matrix reach. */
    ComplexSymmetricEigen(int size, ObjIntConsumer<double[][]> entries) {
        this.size = size;
        rows = new double[size][][];
        for (int i = 0; i < size; i++) {
            rows[i] = new double[2][(i / WIDTH + 1) * WIDTH];
            entries.accept(rows[i], i);
        }
        diagonal = new double[2][size];
        beside = new double[2][size];
        tridiagonalise();
        diagonalise();
    }

    /** Works from the last row up. Each pass over the matrix applies one reflection, and forms A·u for the next. */
    private void tridiagonalise() {
        int padded = Lanes.padded(size);
        double[][] v = new double[2][padded];
        double[][] w = new double[2][padded];
        for (int i = size - 1; i >= 0; i--) {
            double[][] product = new double[2][padded];
            ComplexTransforms.updateAndMultiply(i, rows[i], v, w, product, product, scratch);
            for (int part = 0; part < 2; part++) {
                diagonal[part][i] = rows[i][part][i];
                Arrays.fill(rows[i][part], i, rows[i][part].length, 0);
            }
            double[][] u = rows[i];
            if (i > 0) {
                makeReflection(u, i);
            }
            for (int row = 0; row < i; row++) {
                ComplexTransforms.updateAndMultiply(row, rows[row], v, w, u, product, scratch);
            }
            Complex half = dot(u, product).times(0.5);
            for (int j = 0; j < i; j++) {
                product[0][j] -= half.re() * u[0][j] - half.im() * u[1][j];
                product[1][j] -= half.re() * u[1][j] + half.im() * u[0][j];
            }
            v = u;
            w = product;
        }
    }

    private Complex dot(double[][] x, double[][] y) {
        return ComplexTransforms.dot(x[0], x[1], y[0], y[1], x[0].length, scratch);
    }

    /** Turns a row into the v that maps it onto its last axis. */
    private void makeReflection(double[][] row, int length) {
        Complex last = at(row, length - 1);
        Complex norm = along(dot(row, row).sqrt(), last);
        put(beside, length - 1, norm.times(-1));
        put(row, length - 1, last.plus(norm));
        Complex scale = norm.abs() < 1e-100
                ? Complex.ZERO
                : new Complex(1, 0).over(norm.times(last.plus(norm)).sqrt());
        for (int j = 0; j < length; j++) {
            double re = row[0][j];
            row[0][j] = re * scale.re() - row[1][j] * scale.im();
            row[1][j] = re * scale.im() + row[1][j] * scale.re();
        }
    }

    /** A root with the sign that adds to another number without cancellation. */
    private static Complex along(Complex root, Complex other) {
        return root.re() * other.re() + root.im() * other.im() < 0 ? root.times(-1) : root;
    }

    private static Complex at(double[][] vector, int i) {
        return new Complex(vector[0][i], vector[1][i]);
    }

    private static void put(double[][] vector, int i, Complex value) {
        vector[0][i] = value.re();
        vector[1][i] = value.im();
    }

    private static double size(double[][] vector, int i) {
        return Math.abs(vector[0][i]) + Math.abs(vector[1][i]);
    }

    private void diagonalise() {
        double negligible = 0;
        for (int i = 0; i < size; i++) {
            negligible = Math.max(negligible, NEGLIGIBLE * size(diagonal, i));
        }
        for (int low = 0; low < size; low++) {
            for (int count = 0; !(size(beside, low) <= negligible); count++) {
                if (count == MAX_SWEEPS) {
                    throw new ArithmeticException("The complex QL iteration does not converge");
                }
                int high = low + 1;
                while (size(beside, high) > negligible) {
                    high++;
                }
                Complex first = at(diagonal, low);
                Complex coupling = at(beside, low);
                Complex gap = at(diagonal, low + 1).minus(first).over(coupling.times(2));
                Complex root = along(gap.times(gap).plus(new Complex(1, 0)).sqrt(), gap);
                chase(low, high, at(diagonal, high).minus(first).plus(coupling.over(gap.plus(root))));
            }
        }
    }

    /** One sweep, which chases a bulge from {@code high} to {@code low}. {@code start} is the last diagonal entry less Wilkinson's shift. */
    private void chase(int low, int high, Complex start) {
        double[] rotations = new double[4 * (high - low)];
        double[] dRe = diagonal[0];
        double[] dIm = diagonal[1];
        double[] eRe = beside[0];
        double[] eIm = beside[1];
        double leadRe = start.re();
        double leadIm = start.im();
        double cRe = 1;
        double cIm = 0;
        double sRe = 1;
        double sIm = 0;
        double movedRe = 0;
        double movedIm = 0;
        for (int i = high - 1, at = 0; i >= low; i--) {
            double bulgeRe = sRe * eRe[i] - sIm * eIm[i];
            double bulgeIm = sRe * eIm[i] + sIm * eRe[i];
            double keptRe = cRe * eRe[i] - cIm * eIm[i];
            double keptIm = cRe * eIm[i] + cIm * eRe[i];
            // The length √(bulge² + lead²), of either sign.
            double squareRe = bulgeRe * bulgeRe - bulgeIm * bulgeIm + leadRe * leadRe - leadIm * leadIm;
            double squareIm = 2 * (bulgeRe * bulgeIm + leadRe * leadIm);
            double modulus = Math.sqrt(squareRe * squareRe + squareIm * squareIm);
            double larger = Math.sqrt((modulus + Math.abs(squareRe)) / 2);
            double smaller = squareIm / (2 * larger);
            double lengthRe = squareRe >= 0 ? larger : smaller;
            double lengthIm = squareRe >= 0 ? smaller : larger;
            double inverse = 1 / modulus;
            eRe[i + 1] = lengthRe;
            eIm[i + 1] = lengthIm;
            sRe = (bulgeRe * lengthRe + bulgeIm * lengthIm) * inverse;
            sIm = (bulgeIm * lengthRe - bulgeRe * lengthIm) * inverse;
            cRe = (leadRe * lengthRe + leadIm * lengthIm) * inverse;
            cIm = (leadIm * lengthRe - leadRe * lengthIm) * inverse;
            double lowerRe = dRe[i + 1] - movedRe;
            double lowerIm = dIm[i + 1] - movedIm;
            double mixedRe = (dRe[i] - lowerRe) * sRe - (dIm[i] - lowerIm) * sIm + 2 * (cRe * keptRe - cIm * keptIm);
            double mixedIm = (dRe[i] - lowerRe) * sIm + (dIm[i] - lowerIm) * sRe + 2 * (cRe * keptIm + cIm * keptRe);
            movedRe = sRe * mixedRe - sIm * mixedIm;
            movedIm = sRe * mixedIm + sIm * mixedRe;
            dRe[i + 1] = lowerRe + movedRe;
            dIm[i + 1] = lowerIm + movedIm;
            leadRe = cRe * mixedRe - cIm * mixedIm - keptRe;
            leadIm = cRe * mixedIm + cIm * mixedRe - keptIm;
            rotations[at++] = cRe;
            rotations[at++] = cIm;
            rotations[at++] = sRe;
            rotations[at++] = sIm;
        }
        dRe[low] -= movedRe;
        dIm[low] -= movedIm;
        put(beside, low, new Complex(leadRe, leadIm));
        put(beside, high, Complex.ZERO);
        sweeps.add(new Sweep(low, high, rotations));
    }

    /** The eigenvalues, in no particular order. */
    Complex[] values() {
        Complex[] values = new Complex[size];
        Arrays.setAll(values, i -> at(diagonal, i));
        return values;
    }

    /** Replaces each channel x by Vᵀ·x. */
    void toModes(Amplitudes vectors) {
        inPanels(vectors, panel -> {
            for (int i = size - 1; i > 0; i--) {
                ComplexTransforms.reflect(rows[i][0], rows[i][1], i, panel);
            }
            for (Sweep sweep : sweeps) {
                ComplexTransforms.rotate(sweep.rotations(), 0, sweep.high(), sweep.low(), -1, panel);
            }
        });
    }

    /** Replaces each channel c by V·c. */
    void fromModes(Amplitudes vectors) {
        inPanels(vectors, panel -> {
            for (int n = sweeps.size() - 1; n >= 0; n--) {
                Sweep sweep = sweeps.get(n);
                ComplexTransforms.rotate(
                        sweep.rotations(), sweep.rotations().length - 4, sweep.low(), sweep.high(), 1, panel);
            }
            for (int i = 1; i < size; i++) {
                ComplexTransforms.reflect(rows[i][0], rows[i][1], i, panel);
            }
        });
    }

    private void inPanels(Amplitudes vectors, Consumer<double[]> transform) {
        for (int first = 0; first < vectors.channels(); first += WIDTH) {
            double[] panel = new double[size * ROW];
            int lanes = Math.min(WIDTH, vectors.channels() - first);
            for (int lane = 0; lane < lanes; lane++) {
                for (int i = 0; i < size; i++) {
                    panel[i * ROW + lane] = vectors.re()[first + lane][i];
                    panel[i * ROW + WIDTH + lane] = vectors.im()[first + lane][i];
                }
            }
            transform.accept(panel);
            for (int lane = 0; lane < lanes; lane++) {
                for (int i = 0; i < size; i++) {
                    vectors.re()[first + lane][i] = panel[i * ROW + lane];
                    vectors.im()[first + lane][i] = panel[i * ROW + WIDTH + lane];
                }
            }
        }
    }
}
