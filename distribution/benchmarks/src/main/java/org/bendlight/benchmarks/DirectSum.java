package org.bendlight.benchmarks;

import java.util.ArrayList;
import java.util.List;
import org.bendlight.api.model.Constants;

/**
 * Metzger's sum over source cells and straight pieces of the path, for his Table 6.1 in free space at the end of the bend.
 * These are his equations 6.5 and 6.6, the latter with its missing factor 2.
 */
final class DirectSum {
    static final double CELL_Z = 97.7517e-6;
    static final double CELL_X = 393.701e-6;
    static final int SOURCE_Z = 57;
    static final int SOURCE_X = 14;

    private static final double SIGMA = 0.7e-3;
    private static final double GAMMA = 294.543;
    private static final double BETA = Math.sqrt(1 - 1 / (GAMMA * GAMMA));
    private static final double RADIUS = 1.000095;
    private static final double ANGLE = Math.toRadians(5);
    private static final int PIECES = 893;

    /** Where a piece's motion would have led by now, its velocity and pull, and the ages of its ends. */
    private record Piece(
            double z, double x, double betaZ, double betaX, double curvature, double older, double newer) {}

    private final List<Piece> pieces = new ArrayList<>();

    DirectSum() {
        double length = RADIUS * ANGLE;
        for (int k = -1; k < PIECES; k++) {
            double turn = k < 0 ? 0 : ANGLE * (k + 0.5) / PIECES;
            double rest = length - RADIUS * turn;
            pieces.add(new Piece(
                    RADIUS * (Math.sin(turn) - Math.sin(ANGLE)) + rest * Math.cos(turn),
                    RADIUS * (Math.cos(turn) - Math.cos(ANGLE)) - rest * Math.sin(turn),
                    BETA * Math.cos(turn),
                    -BETA * Math.sin(turn),
                    k < 0 ? 0 : 1 / RADIUS,
                    k < 0 ? 1e12 : length * (PIECES - k) / PIECES / BETA,
                    length * (PIECES - k - 1) / PIECES / BETA));
        }
    }

    /** Es in V/m at a global displacement from the centroid. */
    double es(double z, double x) {
        double sum = 0;
        for (int i = 0; i < SOURCE_Z * SOURCE_X; i++) {
            double sourceZ = (i % SOURCE_Z - (SOURCE_Z - 1) / 2.0) * CELL_Z;
            double sourceX = (Math.floorDiv(i, SOURCE_Z) - (SOURCE_X - 1) / 2.0) * CELL_X;
            double share = CELL_Z
                    * CELL_X
                    * Math.exp(-(sourceZ * sourceZ + sourceX * sourceX) / (2 * SIGMA * SIGMA))
                    / (2 * Math.PI * SIGMA * SIGMA);
            for (Piece piece : pieces) {
                sum += share * field(piece, z - sourceZ - piece.z(), x - sourceX - piece.x());
            }
        }
        return -55.44e-12 * Constants.COULOMB * sum;
    }

    private static double field(Piece piece, double z, double x) {
        double lead = z * piece.betaZ() + x * piece.betaX();
        double square = z * z + x * x;
        double high = piece.older() * (piece.older() / (GAMMA * GAMMA) - 2 * lead) - square;
        if (high <= 0) {
            return 0;
        }
        double low = Math.sqrt(Math.max(0, piece.newer() * (piece.newer() / (GAMMA * GAMMA) - 2 * lead) - square));
        high = Math.sqrt(high);
        double d = Math.sqrt(GAMMA * GAMMA * lead * lead + square);
        double rootHigh = Math.sqrt(d * d + high * high);
        double rootLow = Math.sqrt(d * d + low * low);
        double c = (high / rootHigh - low / rootLow) / (d * d);
        double b = Math.atan(d * (high - low) / (d * d + high * low)) / d;
        double a = Math.log((high + rootHigh) / (low + rootLow)) - d * d * c;
        double pullZ = BETA * piece.curvature() * piece.betaX();
        double pullX = -BETA * piece.curvature() * piece.betaZ();
        double alongR = 2 * GAMMA * c * (1 + GAMMA * GAMMA * (z * pullZ + x * pullX));
        double alongPull = -2 * Math.pow(GAMMA, 3) * (a + GAMMA * lead * b + d * d * c);
        return (alongR * z + alongPull * pullZ) * Math.cos(ANGLE) - (alongR * x + alongPull * pullX) * Math.sin(ANGLE);
    }
}
