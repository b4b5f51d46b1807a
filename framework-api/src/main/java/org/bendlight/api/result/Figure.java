package org.bendlight.api.result;

import java.util.List;

/**
 * Curves in one frame.
 *
 * @param name the stem of its file name
 */
public record Figure(String name, String caption, Axis x, Axis y, List<Curve> curves) {
    /** A quantity, with its unit in ASCII. A logarithmic axis leaves out values that are not positive. */
    public record Axis(String label, String unit, boolean logarithmic) {}

    /** Points in any order. NaN marks a missing value or error. */
    public record Curve(String label, double[] x, double[] y, double[] error) {}
}
