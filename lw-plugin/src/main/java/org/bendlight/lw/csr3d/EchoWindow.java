package org.bendlight.lw.csr3d;

import org.bendlight.api.model.Section;
import org.bendlight.api.model.Survey;

/**
 * Chooses T of the {@link org.bendlight.api.capability.PastWindow}, so that no wall sends the near past back to the bunch. An echo from a wall at the
 * distance d lags by 2d²/D after the length D. The bunch falls behind light too, by its speed and where its path turns.
 *
 * @param section in the axes of the plane
 */
record EchoWindow(BendPlane plane, Section section) {
    /** At this age, where the window is below 1%, an echo must lag by so many rms lengths. */
    private static final double AGE = 3;

    private static final double LAG = 8;

    /** A wall's distance counts from this many rms sizes out. */
    private static final double EDGE = 2;

    /** The bunch on its way from one position to another, with its centre and its rms sizes in the axes of the plane. */
    record Stage(
            double from, double to, double length, double gamma, double x, double width, double y, double height) {}

    private double distance(int alongX, int alongY, double centre, double rms) {
        double wall = Math.min(section.reach(alongX, alongY) - centre, section.reach(-alongX, -alongY) + centre);
        return Math.max(0, Math.max(wall / 3, wall - EDGE * rms));
    }

    /** The distance from the bunch to the nearest wall. */
    double clearance(Stage bunch) {
        return Math.min(distance(1, 0, bunch.x(), bunch.width()), distance(0, 1, bunch.y(), bunch.height()));
    }

    /** By how much the bunch is off the middle between floor and ceiling, as a share of their gap. */
    double offCentre(Stage bunch) {
        return Math.abs((section.reach(0, -1) + bunch.y()) / section.height() - 0.5);
    }

    double of(Stage bunch) {
        double beside = distance(1, 0, bunch.x(), bunch.width());
        double above = distance(0, 1, bunch.y(), bunch.height());
        double past = 2 * Math.pow(clearance(bunch), 2) / (LAG * bunch.length());
        while (true) {
            double turn = turn(bunch.from() - past, bunch.to(), past);
            double lead = LAG * bunch.length() + past * (turn * turn / 12 + 0.5 / (bunch.gamma() * bunch.gamma()));
            // The inner wall of a bend is a short cut.
            if (past == 0
                    || Math.min(2 * above * above / past, 2 * beside * beside / past - turn * beside / 2)
                            >= 0.95 * lead) {
                return past / AGE;
            }
            past *= 0.95;
        }
    }

    /** A bound on the angle by which the orbit turns over a length, anywhere between two positions. */
    private double turn(double from, double to, double length) {
        double sum = 0;
        double tightest = 0;
        for (Survey.Arc arc : plane.arcs().subList(plane.indexAt(from), plane.indexAt(to) + 1)) {
            sum += Math.abs(arc.curvature()) * (Math.min(to, arc.end()) - Math.max(from, arc.start()));
            tightest = Math.max(tightest, Math.abs(arc.curvature()));
        }
        return Math.min(sum, tightest * length);
    }
}
