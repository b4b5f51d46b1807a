package org.bendlight.lw.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Reads {@link #FIELDS} values at a time from a table in three dimensions. Each row of the table is one array, in which the fields change
 * fastest, then the levels, and then the columns.
 */
public record TrilinearKernel(float[][] rows, int columns, int levels) {
    public static final int FIELDS = 8;

    private static final VectorSpecies<Float> EIGHT = FloatVector.SPECIES_256;

    /** The places are counted in cells, and must lie within the table. The fields of the n-th go to {@code FIELDS}·n and on. */
    public void apply(float[] row, float[] column, float[] level, int count, float[] fields) {
        if (FloatVector.SPECIES_PREFERRED.length() >= FIELDS) {
            vector(row, column, level, count, fields);
        } else {
            plain(row, column, level, count, fields);
        }
    }

    private void vector(float[] row, float[] column, float[] level, int count, float[] fields) {
        int next = levels * FIELDS;
        for (int n = 0; n < count; n++) {
            int i = Math.min(rows.length - 2, (int) row[n]);
            int k = Math.min(columns - 2, (int) column[n]);
            int l = Math.min(levels - 2, (int) level[n]);
            float a = row[n] - i;
            float b = column[n] - k;
            float c = level[n] - l;
            float[] first = rows[i];
            float[] second = rows[i + 1];
            int at = k * next + l * FIELDS;
            FloatVector near = FloatVector.fromArray(EIGHT, first, at)
                    .mul((1 - b) * (1 - c))
                    .add(FloatVector.fromArray(EIGHT, first, at + FIELDS).mul((1 - b) * c))
                    .add(FloatVector.fromArray(EIGHT, first, at + next).mul(b * (1 - c)))
                    .add(FloatVector.fromArray(EIGHT, first, at + next + FIELDS).mul(b * c));
            FloatVector far = FloatVector.fromArray(EIGHT, second, at)
                    .mul((1 - b) * (1 - c))
                    .add(FloatVector.fromArray(EIGHT, second, at + FIELDS).mul((1 - b) * c))
                    .add(FloatVector.fromArray(EIGHT, second, at + next).mul(b * (1 - c)))
                    .add(FloatVector.fromArray(EIGHT, second, at + next + FIELDS)
                            .mul(b * c));
            far.sub(near).mul(a).add(near).intoArray(fields, FIELDS * n);
        }
    }

    /** The plain twin. */
    void plain(float[] row, float[] column, float[] level, int count, float[] fields) {
        for (int n = 0; n < count; n++) {
            int i = Math.min(rows.length - 2, (int) row[n]);
            int k = Math.min(columns - 2, (int) column[n]);
            int l = Math.min(levels - 2, (int) level[n]);
            for (int field = 0; field < FIELDS; field++) {
                int at = (k * levels + l) * FIELDS + field;
                float near = bilinear(rows[i], at, column[n] - k, level[n] - l);
                float far = bilinear(rows[i + 1], at, column[n] - k, level[n] - l);
                fields[FIELDS * n + field] = (far - near) * (row[n] - i) + near;
            }
        }
    }

    private float bilinear(float[] row, int at, float b, float c) {
        int next = at + levels * FIELDS;
        return row[at] * ((1 - b) * (1 - c))
                + row[at + FIELDS] * ((1 - b) * c)
                + row[next] * (b * (1 - c))
                + row[next + FIELDS] * (b * c);
    }
}
