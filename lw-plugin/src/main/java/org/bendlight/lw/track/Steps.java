package org.bendlight.lw.track;

import org.bendlight.api.model.Element;

/** Chooses the distance to the next kick from what makes the CSR change: magnet ends, and the length of the bunch. */
final class Steps {
    private static final double PER_OVERTAKING_LENGTH = 16;
    private static final double LEAST_PER_BEND = 10;

    /** Behind a bend the field fades as a power of the distance, so the step grows by this share of it. */
    private static final double GROWTH = 0.1;

    /** The most by which the logarithm of the bunch length should change. */
    private static final double COMPRESSION = 0.04;

    private final double fixed;
    private double inBend = Double.POSITIVE_INFINITY;
    private double bendEnd;
    private double lastS;
    private double lastLength;

    /** {@code fixed} is the case's step, or NaN. */
    Steps(double fixed) {
        this.fixed = fixed;
    }

    /** The longest step from s, in an element that ends at {@code end}, for a bunch of this length. */
    double longest(Element element, double s, double end, double bunchLength) {
        double pace = s > lastS && bunchLength > 0 && lastLength > 0
                ? Math.abs(Math.log(bunchLength / lastLength)) / (s - lastS)
                : 0;
        lastS = s;
        lastLength = bunchLength;
        if (element.curvature() != 0) {
            inBend = Math.min(
                    element.length() / LEAST_PER_BEND,
                    Math.cbrt(24 * bunchLength / Math.pow(element.curvature(), 2)) / PER_OVERTAKING_LENGTH);
            inBend = Math.max(inBend, 1e-4 * element.length());
            bendEnd = end;
        }
        if (!Double.isNaN(fixed) && Double.isFinite(inBend)) {
            return fixed;
        }
        double step = element.curvature() != 0 ? inBend : inBend / 2 + GROWTH * (s - bendEnd);
        return Math.max(step / 10, Math.min(step, COMPRESSION / pace));
    }
}
