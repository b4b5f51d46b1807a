package org.bendlight.fdtd.pic.deposit;

/** The scheme of Umeda and co-authors (2003): two pieces meet at a relay point, which lies on every knot that the move crosses. */
public record Zigzag(ShapeKeys keys) implements SplineDeposition {
    @Override
    public Tool newTool() {
        PathIntegral integral = new PathIntegral(order());
        double[] start = new double[3];
        double[] relay = new double[3];
        double[] end = new double[3];
        return (moves, count, box, fluxes) -> {
            for (int p = 0; p < count; p++) {
                PathIntegral.read(moves.from(), p, start);
                PathIntegral.read(moves.to(), p, end);
                for (int a = 0; a < 3; a++) {
                    double knot = integral.knot(start[a], end[a]);
                    relay[a] = Double.isNaN(knot) ? (start[a] + end[a]) / 2 : knot;
                }
                integral.add(start, relay, moves.weights()[p], box, fluxes);
                integral.add(relay, end, moves.weights()[p], box, fluxes);
            }
        };
    }
}
