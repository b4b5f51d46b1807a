package org.bendlight.dg.waveguide;

import java.util.Arrays;
import org.bendlight.api.model.Complex;
import org.bendlight.dg.kernel.ComplexTransforms;
import org.bendlight.mesh.algebra.Vectors;

/** A complex number for each channel and mode, in that order. */
public record Amplitudes(double[][] re, double[][] im) {
    public static Amplitudes zero(int channels, int modes) {
        return new Amplitudes(new double[channels][modes], new double[channels][modes]);
    }

    public static Amplitudes of(double[][] real) {
        return new Amplitudes(copy(real), new double[real.length][real[0].length]);
    }

    public Amplitudes copy() {
        return new Amplitudes(copy(re), copy(im));
    }

    private static double[][] copy(double[][] rows) {
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }

    public int channels() {
        return re.length;
    }

    public int modes() {
        return re[0].length;
    }

    public Complex at(int channel, int mode) {
        return new Complex(re[channel][mode], im[channel][mode]);
    }

    public void put(int channel, int mode, Complex value) {
        re[channel][mode] = value.re();
        im[channel][mode] = value.im();
    }

    public void clear() {
        for (int c = 0; c < channels(); c++) {
            Arrays.fill(re[c], 0);
            Arrays.fill(im[c], 0);
        }
    }

    /** Adds a multiple of a channel of others to one of these. The modes must fill whole vectors. */
    public void add(int channel, Complex factor, Amplitudes other, int otherChannel) {
        ComplexTransforms.subtract(
                re[channel],
                im[channel],
                -factor.re(),
                -factor.im(),
                other.re[otherChannel],
                other.im[otherChannel],
                modes());
    }

    Amplitudes transposed() {
        return new Amplitudes(transposed(re), transposed(im));
    }

    static double[][] transposed(double[][] rows) {
        double[][] columns = new double[rows[0].length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                columns[j][i] = rows[i][j];
            }
        }
        return columns;
    }

    /** Changes the sign of every second mode, which mirrors a field in a rectangle. */
    void mirror() {
        for (int c = 0; c < channels(); c++) {
            for (int j = 1; j < modes(); j += 2) {
                re[c][j] = -re[c][j];
                im[c][j] = -im[c][j];
            }
        }
    }

    /** Without conjugation. */
    Complex dot(Amplitudes other) {
        return new Complex(dot(re, other.re) - dot(im, other.im), dot(re, other.im) + dot(im, other.re));
    }

    /** The real part of the product with this conjugated. */
    double hermitianDot(Amplitudes other) {
        return dot(re, other.re) + dot(im, other.im);
    }

    private static double dot(double[][] first, double[][] second) {
        double sum = 0;
        for (int c = 0; c < first.length; c++) {
            sum += Vectors.dot(first[c], second[c]);
        }
        return sum;
    }
}
