package org.bendlight.mesh.algebra;

import gnu.trove.list.array.TDoubleArrayList;
import gnu.trove.list.array.TIntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A real square matrix in compressed rows. Stored zeros count as entries. */
public final class SparseMatrix {
    final int[] rowStart;
    final int[] columns;
    final double[] values;

    private SparseMatrix(int[] rowStart, int[] columns, double[] values) {
        this.rowStart = rowStart;
        this.columns = columns;
        this.values = values;
    }

    public static SparseMatrix identity(int size) {
        double[] ones = new double[size];
        Arrays.fill(ones, 1);
        return new SparseMatrix(
                IntStream.rangeClosed(0, size).toArray(),
                IntStream.range(0, size).toArray(),
                ones);
    }

    public int size() {
        return rowStart.length - 1;
    }

    public double get(int row, int column) {
        int at = Arrays.binarySearch(columns, rowStart[row], rowStart[row + 1], column);
        return at < 0 ? 0 : values[at];
    }

    /** A·x. */
    public double[] times(double[] x) {
        double[] y = new double[size()];
        for (int row = 0; row < y.length; row++) {
            double sum = 0;
            for (int at = rowStart[row]; at < rowStart[row + 1]; at++) {
                sum += values[at] * x[columns[at]];
            }
            y[row] = sum;
        }
        return y;
    }

    /** Collects entries in any order. Those at one position add up. */
    public static final class Builder {
        private final TIntArrayList rows;
        private final TIntArrayList columns;
        private final TDoubleArrayList values;

        /** Makes room for about this many entries. */
        public Builder(int expected) {
            rows = new TIntArrayList(expected);
            columns = new TIntArrayList(expected);
            values = new TDoubleArrayList(expected);
        }

        public void add(int row, int column, double value) {
            rows.add(row);
            columns.add(column);
            values.add(value);
        }

        public SparseMatrix build(int size) {
            int[] order = sortedBy(
                    rows, sortedBy(columns, IntStream.range(0, rows.size()).toArray(), size), size);
            int[] rowStart = new int[size + 1];
            int[] column = new int[order.length];
            double[] value = new double[order.length];
            int count = 0;
            int lastRow = -1;
            for (int entry : order) {
                int row = rows.getQuick(entry);
                if (row != lastRow || column[count - 1] != columns.getQuick(entry)) {
                    column[count++] = columns.getQuick(entry);
                    rowStart[row + 1]++;
                    lastRow = row;
                }
                value[count - 1] += values.getQuick(entry);
            }
            accumulate(rowStart);
            return new SparseMatrix(rowStart, column, value);
        }

        /** A stable counting sort. */
        private static int[] sortedBy(TIntArrayList keys, int[] entries, int size) {
            int[] next = new int[size + 1];
            for (int entry : entries) {
                next[keys.getQuick(entry) + 1]++;
            }
            accumulate(next);
            int[] sorted = new int[entries.length];
            for (int entry : entries) {
                sorted[next[keys.getQuick(entry)]++] = entry;
            }
            return sorted;
        }

        private static void accumulate(int[] counts) {
            for (int i = 1; i < counts.length; i++) {
                counts[i] += counts[i - 1];
            }
        }
    }
}
