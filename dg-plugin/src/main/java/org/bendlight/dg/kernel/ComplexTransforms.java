package org.bendlight.dg.kernel;

import static org.bendlight.mesh.simd.Lanes.WIDTH;
import static org.bendlight.mesh.simd.Lanes.all;
import static org.bendlight.mesh.simd.Lanes.load;
import static org.bendlight.mesh.simd.VectorFma.fma;

import jdk.incubator.vector.DoubleVector;
import org.bendlight.api.model.Complex;
import org.bendlight.mesh.simd.Lanes;

/**
 * Complex reflections and rotations, without conjugation. A vector is a pair of arrays, for the real and the imaginary parts. A panel holds
 * {@link Lanes#WIDTH} vectors side by side: for each index their real parts, and then their imaginary parts.
 */
public final class ComplexTransforms {
    /** The length of one index in a panel. */
    public static final int ROW = 2 * WIDTH;

    private ComplexTransforms() {}

    /**
     * For one row of a symmetric matrix: subtracts v·wᵀ + w·vᵀ, and adds the row's share of the new A·u to {@code product}. The row is stored
     * up to the end of the block of lanes that holds its diagonal, so entries before that block also stand for their mirror images.
     */
    public static void updateAndMultiply(
            int index, double[][] row, double[][] v, double[][] w, double[][] u, double[][] product, double[] lanes) {
        int mirrored = index / WIDTH * WIDTH;
        subtract(row[0], row[1], v[0][index], v[1][index], w[0], w[1], mirrored + WIDTH);
        subtract(row[0], row[1], w[0][index], w[1][index], v[0], v[1], mirrored + WIDTH);
        subtract(product[0], product[1], -u[0][index], -u[1][index], row[0], row[1], mirrored);
        dotByLane(row[0], row[1], u[0], u[1], mirrored + WIDTH, lanes);
        product[0][index] += Lanes.sum(lanes, 0);
        product[1][index] += Lanes.sum(lanes, WIDTH);
    }

    /** y −= a·x, over a whole number of lanes. */
    public static void subtract(
            double[] yRe, double[] yIm, double aRe, double aIm, double[] xRe, double[] xIm, int length) {
        DoubleVector minusRe = all(-aRe);
        DoubleVector plusIm = all(aIm);
        DoubleVector minusIm = all(-aIm);
        for (int i = 0; i < length; i += WIDTH) {
            DoubleVector re = load(xRe, i);
            DoubleVector im = load(xIm, i);
            fma(re, minusRe, fma(im, plusIm, load(yRe, i))).intoArray(yRe, i);
            fma(im, minusRe, fma(re, minusIm, load(yIm, i))).intoArray(yIm, i);
        }
    }

    /** xᵀy, with the same rounding in every run. The length is a whole number of lanes, and {@code lanes} is scratch space of {@link #ROW} values. */
    public static Complex dot(double[] xRe, double[] xIm, double[] yRe, double[] yIm, int length, double[] lanes) {
        dotByLane(xRe, xIm, yRe, yIm, length, lanes);
        return new Complex(Lanes.sum(lanes, 0), Lanes.sum(lanes, WIDTH));
    }

    private static void dotByLane(double[] xRe, double[] xIm, double[] yRe, double[] yIm, int length, double[] lanes) {
        DoubleVector reRe = all(0);
        DoubleVector imIm = all(0);
        DoubleVector reIm = all(0);
        DoubleVector imRe = all(0);
        for (int i = 0; i < length; i += WIDTH) {
            DoubleVector a = load(xRe, i);
            DoubleVector b = load(xIm, i);
            DoubleVector c = load(yRe, i);
            DoubleVector d = load(yIm, i);
            reRe = fma(a, c, reRe);
            imIm = fma(b, d, imIm);
            reIm = fma(a, d, reIm);
            imRe = fma(b, c, imRe);
        }
        reRe.sub(imIm).intoArray(lanes, 0);
        reIm.add(imRe).intoArray(lanes, WIDTH);
    }

    /** Applies 1 − v·vᵀ to the first {@code length} indices of a panel. */
    public static void reflect(double[] vRe, double[] vIm, int length, double[] panel) {
        DoubleVector reRe = all(0);
        DoubleVector imIm = all(0);
        DoubleVector reIm = all(0);
        DoubleVector imRe = all(0);
        for (int i = 0; i < length; i++) {
            DoubleVector re = load(panel, i * ROW);
            DoubleVector im = load(panel, i * ROW + WIDTH);
            reRe = fma(re, all(vRe[i]), reRe);
            imIm = fma(im, all(vIm[i]), imIm);
            reIm = fma(re, all(vIm[i]), reIm);
            imRe = fma(im, all(vRe[i]), imRe);
        }
        DoubleVector minusRe = imIm.sub(reRe);
        DoubleVector plusIm = reIm.add(imRe);
        DoubleVector minusIm = plusIm.neg();
        for (int i = 0; i < length; i++) {
            DoubleVector re = all(vRe[i]);
            DoubleVector im = all(vIm[i]);
            fma(re, minusRe, fma(im, plusIm, load(panel, i * ROW))).intoArray(panel, i * ROW);
            fma(im, minusRe, fma(re, minusIm, load(panel, i * ROW + WIDTH))).intoArray(panel, i * ROW + WIDTH);
        }
    }

    /**
     * Applies a chain of rotations to a panel. Each takes the index that the last has left, x, and its neighbour y, stores c·x + s·y in the
     * place of x, and leaves c·y − s·x. A chain is undone by the same rotations in the other direction.
     *
     * @param rotations the real and imaginary parts of c and s, for one rotation after the other
     * @param at where the first is, with the next at {@code at − 4·step}
     * @param step +1 or −1, from the index {@code from} to the index {@code to}
     */
    public static void rotate(double[] rotations, int at, int from, int to, int step, double[] panel) {
        DoubleVector xRe = load(panel, from * ROW);
        DoubleVector xIm = load(panel, from * ROW + WIDTH);
        int count = (to - from) * step;
        for (int n = 0; n < count; n++) {
            int place = (from + n * step) * ROW;
            int rotation = at - 4 * n * step;
            DoubleVector cRe = all(rotations[rotation]);
            DoubleVector cIm = all(rotations[rotation + 1]);
            DoubleVector sRe = all(rotations[rotation + 2]);
            DoubleVector sIm = all(rotations[rotation + 3]);
            DoubleVector yRe = load(panel, place + step * ROW);
            DoubleVector yIm = load(panel, place + step * ROW + WIDTH);
            fma(cRe, xRe, sRe.mul(yRe)).sub(fma(cIm, xIm, sIm.mul(yIm))).intoArray(panel, place);
            fma(cRe, xIm, fma(cIm, xRe, fma(sRe, yIm, sIm.mul(yRe)))).intoArray(panel, place + WIDTH);
            DoubleVector leftRe = fma(sIm, xIm, cRe.mul(yRe)).sub(fma(sRe, xRe, cIm.mul(yIm)));
            xIm = fma(cRe, yIm, cIm.mul(yRe)).sub(fma(sRe, xIm, sIm.mul(xRe)));
            xRe = leftRe;
        }
        xRe.intoArray(panel, to * ROW);
        xIm.intoArray(panel, to * ROW + WIDTH);
    }
}
