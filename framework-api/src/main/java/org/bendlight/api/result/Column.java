package org.bendlight.api.result;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * One column of a table. NaN marks a missing value.
 *
 * @param name lower case with underscores, ending in the unit, such as {@code k_per_m}
 * @param label what a plot calls it
 * @param unit in ASCII, such as {@code 1/m}; empty for a plain number
 */
public record Column(String name, String label, String unit, double[] values) {
    /** A column with one value from each of some rows. */
    public static <R> Column of(String name, String label, String unit, List<R> rows, ToDoubleFunction<R> value) {
        return new Column(name, label, unit, rows.stream().mapToDouble(value).toArray());
    }

    /** The same quantity at other points. */
    public Column with(double[] others) {
        return new Column(name, label, unit, others);
    }

    /** The largest size among the values that are there. */
    public double peak() {
        return Arrays.stream(values)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    }
}
