package org.bendlight.lw.csr3d;

/** A rectangle in the scaled coordinates of an {@link Envelope}. */
record Box(double lowA, double highA, double lowB, double highB) {
    /** The smallest box that holds all points which an orthogonal map, given by rows, takes into this one. */
    Box before(double[] turn) {
        double a = (lowA + highA) / 2;
        double b = (lowB + highB) / 2;
        double centreA = turn[0] * a + turn[2] * b;
        double centreB = turn[1] * a + turn[3] * b;
        double halfA = Math.abs(turn[0]) * (highA - a) + Math.abs(turn[2]) * (highB - b);
        double halfB = Math.abs(turn[1]) * (highA - a) + Math.abs(turn[3]) * (highB - b);
        return new Box(centreA - halfA, centreA + halfA, centreB - halfB, centreB + halfB);
    }
}
