package org.bendlight.dg.waveguide;

import java.util.Arrays;
import org.bendlight.api.model.Complex;
import org.bendlight.mesh.algebra.Vectors;

/** A complex number for each channel and mode, in that order. */
record Amplitudes(double[][] re, double[][] im) {
    static Amplitudes zero(int channels, int modes) {
        return new Amplitudes(new double[channels][modes], new double[channels][modes]);
    }

    static Amplitudes of(double[][] real) {
        return new Amplitudes(copy(real), new double[real.length][real[0].length]);
    }

    Amplitudes copy() {
        return new Amplitudes(copy(re), copy(im));
    }

    private static double[][] copy(double[][] rows) {
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }

    int channels() {
        return re.length;
    }

    int modes() {
        return re[0].length;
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
