package org.bendlight.fdtd.pic.deposit;

import java.util.Arrays;

/** Villasenor and Buneman's scheme (1992), for splines of any degree: the straight path is cut wherever it crosses a knot. */
public record VillasenorBuneman(ShapeKeys keys) implements SplineDeposition {
    @Override
    public Tool newTool() {
        PathIntegral integral = new PathIntegral(order());
        double[] start = new double[3];
        double[] end = new double[3];
        double[] here = new double[3];
        double[] there = new double[3];
        double[] cuts = new double[4];
        return (moves, count, box, fluxes) -> {
            for (int p = 0; p < count; p++) {
                PathIntegral.read(moves.from(), p, start);
                PathIntegral.read(moves.to(), p, end);
                int pieces = 0;
                for (int a = 0; a < 3; a++) {
                    double knot = integral.knot(start[a], end[a]);
                    if (!Double.isNaN(knot)) {
                        cuts[pieces++] = (knot - start[a]) / (end[a] - start[a]);
                    }
                }
                cuts[pieces++] = 1;
                Arrays.sort(cuts, 0, pieces);
                System.arraycopy(start, 0, here, 0, 3);
                for (int piece = 0; piece < pieces; piece++) {
                    for (int a = 0; a < 3; a++) {
                        there[a] = start[a] + cuts[piece] * (end[a] - start[a]);
                    }
                    integral.add(here, there, moves.weights()[p], box, fluxes);
                    System.arraycopy(there, 0, here, 0, 3);
                }
            }
        };
    }
}
