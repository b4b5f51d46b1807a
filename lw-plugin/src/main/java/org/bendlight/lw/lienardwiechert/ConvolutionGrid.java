package org.bendlight.lw.lienardwiechert;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.lw.quadrature.Lagrange;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The field of a point source on a grid, and its convolution with the bunch. A bunch that moves without turning has the
 * same field around each of its points, so one such grid serves all pairs of source and receiver.
 */
final class ConvolutionGrid {
    /** Ez and Ex of the velocity part, then of the acceleration part. */
    static final int FIELDS = 4;

    private final Window window;
    private final double cellsPerSigma;
    private final double perZ;
    private final double perX;
    private final int rows;
    private final int columns;
    private final double[] values;
    private final double[] alongZ = new double[Lagrange.POINTS];
    private final double[] alongX = new double[Lagrange.POINTS];

    ConvolutionGrid(GaussianSource gaussian, Window window, double cellsPerSigma) {
        this.window = window;
        this.cellsPerSigma = cellsPerSigma;
        perZ = cellsPerSigma / gaussian.sigmaZ();
        perX = cellsPerSigma / gaussian.sigmaX();
        rows = smooth((window.highZ() - window.lowZ()) * perZ);
        columns = smooth((window.highX() - window.lowX()) * perX);
        values = new double[rows * columns * FIELDS];
    }

    /** A length that holds these cells and their margins, and has no prime factor above 5. */
    private static int smooth(double cells) {
        int length = (int) cells + 2 * Lagrange.MARGIN + 2;
        // This number is 2^10·3^6·5^4, so every such length here divides it.
        while (466_560_000 % length != 0) {
            length++;
        }
        return length;
    }

    private int locate(double z, double x) {
        int row = Lagrange.weights((z - window.lowZ()) * perZ + Lagrange.MARGIN, alongZ);
        return (row * columns + Lagrange.weights((x - window.lowX()) * perX + Lagrange.MARGIN, alongX)) * FIELDS;
    }

    /** Adds a point of the source's field, which must lie in the window. */
    void spread(double z, double x, double velocityZ, double velocityX, double accelerationZ, double accelerationX) {
        int first = locate(z, x);
        for (int i = 0; i < Lagrange.POINTS; i++) {
            for (int j = 0; j < Lagrange.POINTS; j++) {
                int at = first + (i * columns + j) * FIELDS;
                double weight = alongZ[i] * alongX[j];
                values[at] += weight * velocityZ;
                values[at + 1] += weight * velocityX;
                values[at + 2] += weight * accelerationZ;
                values[at + 3] += weight * accelerationX;
            }
        }
    }

    int unknowns() {
        return values.length;
    }

    void add(ConvolutionGrid other) {
        Arrays.setAll(values, i -> values[i] + other.values[i]);
    }

    void addUp(Ranks ranks) {
        System.arraycopy(ranks.sum(values), 0, values, 0, values.length);
    }

    /** Convolves with the Gaussian by FFT. What wraps round stays within its reach of the window's rim. */
    void convolve() {
        convolve(columns, FIELDS, rows, columns * FIELDS, perX);
        convolve(rows, columns * FIELDS, columns, FIELDS, perZ);
    }

    private void convolve(int length, int stride, int lines, int lineStride, double cellsPerMetre) {
        DoubleFFT_1D fft = new DoubleFFT_1D(length);
        double[] spectrum = IntStream.range(0, length)
                .mapToDouble(i -> cellsPerMetre
                        * Math.exp(-Math.pow(2 * Math.PI * Math.min(i, length - i) / length * cellsPerSigma, 2) / 2))
                .toArray();
        double[] line = new double[2 * length];
        for (int n = 0; n < 2 * lines; n++) {
            // The kernel is real, so Ez and Ex go through as one complex number.
            int first = n / 2 * lineStride + n % 2 * 2;
            Arrays.setAll(line, i -> values[first + i / 2 * stride + i % 2]);
            fft.complexForward(line);
            Arrays.setAll(line, i -> line[i] * spectrum[i / 2]);
            fft.complexInverse(line, true);
            for (int i = 0; i < line.length; i++) {
                values[first + i / 2 * stride + i % 2] = line[i];
            }
        }
    }

    double[] read(double z, double x) {
        int first = locate(z, x);
        double[] fields = new double[FIELDS];
        for (int i = 0; i < Lagrange.POINTS; i++) {
            for (int j = 0; j < Lagrange.POINTS * FIELDS; j++) {
                fields[j % FIELDS] += alongZ[i] * alongX[j / FIELDS] * values[first + i * columns * FIELDS + j];
            }
        }
        return fields;
    }
}
