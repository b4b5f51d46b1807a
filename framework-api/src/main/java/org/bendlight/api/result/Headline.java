package org.bendlight.api.result;

import java.util.Locale;

/**
 * One number that sums up a run.
 *
 * @param name its key in {@code summary.json}, formed like a column's name
 * @param error the absolute estimate; NaN if none was made
 */
public record Headline(String name, String label, double value, double error, String unit) {
    /** The value with its error and unit, for people. */
    public String text() {
        String estimate = Double.isNaN(error) ? "" : String.format(Locale.ROOT, " +/- %.2g", error);
        boolean count = Double.isNaN(error) && value == Math.rint(value) && Math.abs(value) < 1e15;
        return (String.format(Locale.ROOT, count ? "%.0f" : "%.6g", value) + estimate + " " + unit).strip();
    }
}
