package org.bendlight.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;

/** One direction of a checkpoint. Each method saves its argument and returns it, or ignores it and returns what was saved. */
public interface Archive {
    /** The format that is written. It rises when the file's layout or any built-in state changes. Releases 0.1 and 0.2 wrote 1. */
    int FORMAT = 2;

    boolean isLoading();

    /** The format of what is loaded or saved. State that a format has added is transferred only from that format on. */
    default int format() {
        return FORMAT;
    }

    double[] array(double[] values);

    default double number(double value) {
        return array(new double[] {value})[0];
    }

    default int count(int value) {
        return (int) number(value);
    }

    default String text(String value) {
        int[] points = Arrays.stream(array(value.codePoints().asDoubleStream().toArray()))
                .mapToInt(point -> (int) point)
                .toArray();
        return new String(points, 0, points.length);
    }

    /** Saves an array, or loads into it. */
    default void fill(double[] values) {
        double[] loaded = array(values);
        if (isLoading()) {
            System.arraycopy(loaded, 0, values, 0, values.length);
        }
    }

    /** Saves a list of arrays, or loads into it. */
    default void rows(List<double[]> rows) {
        int count = count(rows.size());
        if (isLoading()) {
            rows.clear();
            rows.addAll(Collections.nCopies(count, new double[0]));
        }
        rows.replaceAll(this::array);
    }

    /** Saves one array of this length, from parts that are asked for in their order. Use it only while saving. */
    default void saveParts(int parts, int length, IntFunction<double[]> part) {
        double[] whole = new double[length];
        for (int n = 0, at = 0; n < parts; n++) {
            double[] values = part.apply(n);
            System.arraycopy(values, 0, whole, at, values.length);
            at += values.length;
        }
        array(whole);
    }

    /** Loads the entries of an array from one index up to another, as far as it has them. Use it only while loading. */
    default double[] loadPart(int from, int to) {
        double[] whole = array(new double[0]);
        return Arrays.copyOfRange(whole, Math.min(from, whole.length), Math.min(to, whole.length));
    }
}
