package org.bendlight.lw.csr3d;

/** Polynomials through six equally spaced points, which become one-sided near the ends of a grid. */
final class Interpolation {
    private static final int POINTS = WitnessMesh.FEWEST;

    private Interpolation() {}

    private static int first(double place, int count) {
        return Math.max(0, Math.min(count - POINTS, (int) place - 2));
    }

    private static double cardinal(int point, double place) {
        double weight = 1;
        for (int other = 0; other < POINTS; other++) {
            weight *= other == point ? 1 : (place - other) / (point - other);
        }
        return weight;
    }

    static double at(double[] values, double place) {
        int first = first(place, values.length);
        double sum = 0;
        for (int n = 0; n < POINTS; n++) {
            sum += cardinal(n, place - first) * values[first + n];
        }
        return sum;
    }

    /** The weights that give a grid which is finer by a whole factor, and sharpened by as much as linear interpolation on it will blur. */
    record Finer(int[] first, float[][] weights) {
        static Finer of(int count, int factor) {
            int size = (count - 1) * factor + 1;
            Finer finer = new Finer(new int[size], new float[size][POINTS]);
            double blur = 1 / (Math.sqrt(6) * factor);
            for (int i = 0; i < size; i++) {
                finer.first[i] = Interpolation.first((double) i / factor, count);
                double place = (double) i / factor - finer.first[i];
                for (int n = 0; n < POINTS; n++) {
                    finer.weights[i][n] = (float)
                            (2 * cardinal(n, place) - (cardinal(n, place - blur) + cardinal(n, place + blur)) / 2);
                }
            }
            return finer;
        }

        int size() {
            return first.length;
        }

        /** One row of the finer grid. */
        float[] row(int index, float[][] rows) {
            float[] row = new float[rows[0].length];
            for (int n = 0; n < POINTS; n++) {
                MeshFilter.add(row, weights[index][n], rows[first[index] + n]);
            }
            return row;
        }
    }
}
