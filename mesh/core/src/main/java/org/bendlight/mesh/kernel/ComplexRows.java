package org.bendlight.mesh.kernel;

import static org.bendlight.mesh.kernel.Lanes.WIDTH;
import static org.bendlight.mesh.kernel.Lanes.all;
import static org.bendlight.mesh.kernel.Lanes.load;

import jdk.incubator.vector.DoubleVector;

/** Products of a complex vector with the rows of a dense block, which are whole vectors long. Holds the scratch space. */
public final class ComplexRows {
    /** The real part of the last product. */
    public final double[] outRe;

    public final double[] outIm;

    private final double[] inRe;
    private final double[] inIm;
    private final double[] lanes;

    /** Makes room for blocks of up to this many rows and columns. */
    public ComplexRows(int size) {
        outRe = new double[size];
        outIm = new double[size];
        inRe = new double[size];
        inIm = new double[size];
        lanes = new double[2 * WIDTH * size];
    }

    /** z[to + j] += f·z[from + j] for j below {@code length}. */
    public static void addScaled(double fRe, double fIm, double[] re, double[] im, int from, int to, int length) {
        DoubleVector a = all(fRe);
        DoubleVector b = all(fIm);
        DoubleVector minusB = all(-fIm);
        for (int j = 0; j < length; j += WIDTH) {
            DoubleVector x = load(re, from + j);
            DoubleVector y = load(im, from + j);
            x.fma(a, y.fma(minusB, load(re, to + j))).intoArray(re, to + j);
            y.fma(a, x.fma(b, load(im, to + j))).intoArray(im, to + j);
        }
    }

    /** Takes these entries of a vector as the input. What follows them only ever meets zeros of the block. */
    public void gather(double[] re, double[] im, int[] indices) {
        for (int i = 0; i < indices.length; i++) {
            inRe[i] = re[indices[i]];
            inIm[i] = im[indices[i]];
        }
    }

    /** Subtracts the output, from place {@code first} on, from these entries of a vector. */
    public void subtract(int first, double[] re, double[] im, int[] indices) {
        for (int i = 0; i < indices.length; i++) {
            re[indices[i]] -= outRe[first + i];
            im[indices[i]] -= outIm[first + i];
        }
    }

    /** out[j] = Σᵢ in[i]·block[i][j]. */
    public void combineRows(double[] re, double[] im, int rows, int stride) {
        for (int j = 0; j < stride; j += WIDTH) {
            DoubleVector reRe = all(0);
            DoubleVector imIm = all(0);
            DoubleVector reIm = all(0);
            DoubleVector imRe = all(0);
            for (int i = 0; i < rows; i++) {
                DoubleVector a = load(re, i * stride + j);
                DoubleVector b = load(im, i * stride + j);
                DoubleVector x = all(inRe[i]);
                DoubleVector y = all(inIm[i]);
                reRe = a.fma(x, reRe);
                imIm = b.fma(y, imIm);
                reIm = a.fma(y, reIm);
                imRe = b.fma(x, imRe);
            }
            reRe.sub(imIm).intoArray(outRe, j);
            reIm.add(imRe).intoArray(outIm, j);
        }
    }

    /** out[i] = Σⱼ block[i][first + j]·in[j]. */
    public void dotRows(double[] re, double[] im, int rows, int stride, int first) {
        for (int i = 0; i < rows; i++) {
            dotRow(re, im, i * stride + first, stride - first, 2 * WIDTH * i);
        }
        for (int i = 0; i < rows; i++) {
            outRe[i] = Lanes.sum(lanes, 2 * WIDTH * i);
            outIm[i] = Lanes.sum(lanes, 2 * WIDTH * i + WIDTH);
        }
    }

    private void dotRow(double[] re, double[] im, int from, int length, int to) {
        DoubleVector sumRe = all(0);
        DoubleVector sumIm = all(0);
        for (int j = 0; j < length; j += WIDTH) {
            DoubleVector a = load(re, from + j);
            DoubleVector b = load(im, from + j);
            DoubleVector x = load(inRe, j);
            DoubleVector y = load(inIm, j);
            sumRe = a.fma(x, sumRe).sub(b.mul(y));
            sumIm = a.fma(y, b.fma(x, sumIm));
        }
        sumRe.intoArray(lanes, to);
        sumIm.intoArray(lanes, to + WIDTH);
    }
}
