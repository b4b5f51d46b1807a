package org.bendlight.mesh.kernel;

import static org.bendlight.mesh.simd.Lanes.WIDTH;
import static org.bendlight.mesh.simd.Lanes.all;
import static org.bendlight.mesh.simd.Lanes.load;
import static org.bendlight.mesh.simd.VectorFma.fma;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.bendlight.mesh.simd.Lanes;

/**
 * Products of a complex vector with packed dense blocks, and their scratch space. A packed block is a run of strips one
 * vector wide; a strip holds, row by row, a vector of real parts and one of imaginary parts. Solves are bound by
 * memory, and this way they read it in one stream.
 */
public final class ComplexRows {
    private final double[] inRe;
    private final double[] inIm;
    private final double[] outRe;
    private final double[] outIm;
    private final double[] lanes;

    /** Makes room for blocks of up to this many rows and padded columns. */
    public ComplexRows(int size) {
        inRe = new double[size];
        inIm = new double[size];
        outRe = new double[size];
        outIm = new double[size];
        lanes = new double[2 * WIDTH * size];
    }

    /** The doubles that a packed block takes. */
    public static int packedSize(int rows, int columns) {
        return Math.multiplyExact(2 * rows, Lanes.padded(columns));
    }

    /** Packs part of a matrix whose rows start at {@code first}, {@code stride} apart, and are padded with zeros. */
    public static void pack(
            double[] re, double[] im, int first, int stride, int rows, int columns, double[] packed, int at) {
        int to = at;
        for (int j = 0; j < columns; j += WIDTH) {
            for (int i = 0; i < rows; i++, to += 2 * WIDTH) {
                System.arraycopy(re, first + i * stride + j, packed, to, WIDTH);
                System.arraycopy(im, first + i * stride + j, packed, to + WIDTH, WIDTH);
            }
        }
    }

    /** z[to + j] += f·z[from + j] for j below {@code length}. */
    public static void addScaled(double fRe, double fIm, double[] re, double[] im, int from, int to, int length) {
        DoubleVector a = all(fRe);
        DoubleVector b = all(fIm);
        DoubleVector minusB = all(-fIm);
        for (int j = 0; j < length; j += WIDTH) {
            DoubleVector x = load(re, from + j);
            DoubleVector y = load(im, from + j);
            fma(x, a, fma(y, minusB, load(re, to + j))).intoArray(re, to + j);
            fma(y, a, fma(x, b, load(im, to + j))).intoArray(im, to + j);
        }
    }

    /** Takes these entries of a vector as the input. What follows them only ever meets a block's padding. */
    public void gather(double[] re, double[] im, int[] indices) {
        for (int i = 0; i < indices.length; i++) {
            inRe[i] = re[indices[i]];
            inIm[i] = im[indices[i]];
        }
    }

    /** z = keep·z − output, on these entries of a vector. */
    public void subtract(double keep, double[] re, double[] im, int[] indices) {
        for (int i = 0; i < indices.length; i++) {
            re[indices[i]] = keep * re[indices[i]] - outRe[i];
            im[indices[i]] = keep * im[indices[i]] - outIm[i];
        }
    }

    /** output[j] = Σᵢ input[i]·block[i][j]. */
    public void combineRows(double[] packed, int at, int rows, int columns) {
        for (int j = 0; j < columns; j += WIDTH) {
            combineStrip(packed, at + 2 * rows * j, rows, j);
        }
    }

    private void combineStrip(double[] packed, int at, int rows, int column) {
        DoubleVector reRe = all(0);
        DoubleVector imIm = all(0);
        DoubleVector reIm = all(0);
        DoubleVector imRe = all(0);
        for (int i = 0; i < rows; i++) {
            DoubleVector a = load(packed, at + 2 * WIDTH * i);
            DoubleVector b = load(packed, at + 2 * WIDTH * i + WIDTH);
            DoubleVector x = all(inRe[i]);
            DoubleVector y = all(inIm[i]);
            reRe = fma(a, x, reRe);
            imIm = fma(b, y, imIm);
            reIm = fma(a, y, reIm);
            imRe = fma(b, x, imRe);
        }
        reRe.sub(imIm).intoArray(outRe, column);
        reIm.add(imRe).intoArray(outIm, column);
    }

    /** output[i] = Σⱼ block[i][j]·input[j]. It reads the block backwards, as the second pass of a solve moves. */
    public void dotRows(double[] packed, int at, int rows, int columns) {
        Arrays.fill(lanes, 0, 2 * WIDTH * rows, 0);
        for (int j = Lanes.padded(columns) - WIDTH; j >= 0; j -= WIDTH) {
            dotStrip(packed, at + 2 * rows * j, rows, j);
        }
        for (int i = 0; i < rows; i++) {
            outRe[i] = Lanes.sum(lanes, 2 * WIDTH * i);
            outIm[i] = Lanes.sum(lanes, 2 * WIDTH * i + WIDTH);
        }
    }

    private void dotStrip(double[] packed, int at, int rows, int column) {
        DoubleVector x = load(inRe, column);
        DoubleVector y = load(inIm, column);
        DoubleVector minusY = y.mul(all(-1));
        for (int n = 2 * WIDTH * (rows - 1); n >= 0; n -= 2 * WIDTH) {
            DoubleVector b = load(packed, at + n + WIDTH);
            DoubleVector a = load(packed, at + n);
            fma(a, x, fma(b, minusY, load(lanes, n))).intoArray(lanes, n);
            fma(a, y, fma(b, x, load(lanes, n + WIDTH))).intoArray(lanes, n + WIDTH);
        }
    }
}
