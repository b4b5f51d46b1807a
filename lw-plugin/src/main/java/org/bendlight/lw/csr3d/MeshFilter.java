package org.bendlight.lw.csr3d;

import java.util.function.DoubleUnaryOperator;

/**
 * The low-pass filter along one axis of a {@link DensityMesh}. It is a Gaussian times the polynomial that makes it flat to eighth order
 * in the wavenumber. Its taps also undo the blur of linear deposition and, for the slope, that of linear interpolation.
 */
final class MeshFilter {
    /** The rms width of the Gaussian, times the wavenumber that the filter halves. */
    private static final double WIDTH = 2.71;

    /** How many such widths the taps reach. */
    private static final double REACH = 6;

    private static final int SAMPLES = 128;

    /** The cut-off wavenumber times the size of a cell. */
    final double phase;

    /** How many cells a particle is spread over, to either side. */
    final int reach;

    /** For the value and the slope per cell at the nodes, and for the same half a cell further on. */
    final float[] value;

    final float[] slope;
    final float[] middleValue;
    final float[] middleSlope;

    MeshFilter(double phase) {
        this.phase = phase;
        reach = (int) Math.ceil(REACH * WIDTH / phase);
        value = taps(2, 0, false);
        slope = taps(4, 0, true);
        middleValue = taps(2, 0.5, false);
        middleSlope = taps(2, 0.5, true);
    }

    /** What is left of a wave, by its wavenumber over the cut-off. */
    static double gain(double ratio) {
        double y = Math.pow(WIDTH * ratio, 2) / 2;
        return Math.exp(-y) * (1 + y * (1 + y / 2 * (1 + y / 3)));
    }

    private float[] taps(int sharpening, double shift, boolean derivative) {
        DoubleUnaryOperator response = k -> gain(k / phase) / Math.pow(Math.sin(k / 2) / (k / 2), sharpening);
        float[] taps = new float[2 * reach + 1];
        for (int n = 0; n < taps.length; n++) {
            double distance = shift - (n - reach);
            double sum = 0;
            for (int i = 0; i < SAMPLES; i++) {
                double k = Math.PI * (i + 0.5) / SAMPLES;
                sum += response.applyAsDouble(k) * (derivative ? -k * Math.sin(k * distance) : Math.cos(k * distance));
            }
            taps[n] = (float) (sum / SAMPLES);
        }
        return taps;
    }

    /** Filters along the first index. */
    static float[][] apply(float[] taps, float[][] rows) {
        int reach = taps.length / 2;
        float[][] result = new float[rows.length][rows[0].length];
        for (int i = 0; i < rows.length; i++) {
            for (int n = Math.max(0, i - reach); n <= Math.min(rows.length - 1, i + reach); n++) {
                add(result[i], taps[n - i + reach], rows[n]);
            }
        }
        return result;
    }

    /** sum += factor·row, in a loop that the compiler makes a vector loop of. */
    static void add(float[] sum, float factor, float[] row) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += factor * row[k];
        }
    }

    static float[][] transposed(float[][] rows) {
        float[][] columns = new float[rows[0].length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int k = 0; k < columns.length; k++) {
                columns[k][i] = rows[i][k];
            }
        }
        return columns;
    }
}
