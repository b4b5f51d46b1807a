package org.bendlight.lw.csr3d;

import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.VectorSpecies;

/**
 * Reads {@link #FIELDS} values at a time from a table in three dimensions. Each row of the table is one array, in which the fields change
 * fastest, then the levels, and then the columns.
 */
record TrilinearKernel(float[][] rows, int columns, int levels) {
    static final int FIELDS = 8;

    /** So many places at a time stay in the fastest cache. */
    private static final int CHUNK = 128;

    /** A second width of vector in one program would make the compiler box both. */
    private static final VectorSpecies<Float> FLOATS = RetardedKernel.FLOATS;

    /** The places are counted in cells, and must lie within the table. The fields of the n-th go to {@code FIELDS}·n and on. */
    void apply(float[] row, float[] column, float[] level, int count, float[] fields) {
        float[] pairs = new float[2 * FIELDS * CHUNK];
        for (int first = 0; first < count; first += CHUNK) {
            int size = Math.min(CHUNK, count - first);
            vector(row, column, level, first, size, pairs);
            for (int n = 0; n < size; n++) {
                float c = level[first + n] - Math.min(levels - 2, (int) level[first + n]);
                for (int field = 0; field < FIELDS; field++) {
                    float lower = pairs[2 * FIELDS * n + field];
                    fields[FIELDS * (first + n) + field] = lower + c * (pairs[2 * FIELDS * n + FIELDS + field] - lower);
                }
            }
        }
    }

    /** Gives each place its fields at the level below it and at that above, which follow each other in the table. */
    private void vector(float[] row, float[] column, float[] level, int first, int size, float[] pairs) {
        int next = levels * FIELDS;
        for (int n = 0; n < size; n++) {
            int i = Math.min(rows.length - 2, (int) row[first + n]);
            int k = Math.min(columns - 2, (int) column[first + n]);
            float a = row[first + n] - i;
            float b = column[first + n] - k;
            int at = k * next + Math.min(levels - 2, (int) level[first + n]) * FIELDS;
            for (int lane = 0; lane < 2 * FIELDS; lane += FLOATS.length()) {
                fromArray(FLOATS, rows[i], at + lane)
                        .mul((1 - a) * (1 - b))
                        .add(fromArray(FLOATS, rows[i], at + next + lane).mul((1 - a) * b))
                        .add(fromArray(FLOATS, rows[i + 1], at + lane).mul(a * (1 - b)))
                        .add(fromArray(FLOATS, rows[i + 1], at + next + lane).mul(a * b))
                        .intoArray(pairs, 2 * FIELDS * n + lane);
            }
        }
    }
}
