package org.bendlight.fdtd.pic.deposit;

import java.util.Arrays;
import java.util.Optional;
import org.bendlight.api.RunContext;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.Columns;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.settings.Key;
import org.bendlight.fdtd.grid.Stretches;
import org.bendlight.fdtd.poisson.Transforms;

/**
 * The velocity times the mean of the shapes before and after a move, averaged from the nodes onto the edges. That does not conserve
 * charge, so the gradient of a potential is added to the current. For Yee's scheme this is the same as correcting E, and it serves
 * every other scheme too. It acts within a box around the particles, with no flux through its rim.
 *
 * <p>Source: Boris's correction, in Birdsall and Langdon, Plasma Physics via Computer Simulation (1985), chapter 15.
 */
public record DirectDeposition(Settings settings, RunContext context) implements SplineDeposition {
    /** How the potential is found. */
    public enum Method {
        BORIS,
        LANGDON_MARDER,
        NONE
    }

    /** The keys of this deposition. */
    public record Settings(
            @Key(inline = true) ShapeKeys shape,

            @Key(
                    value =
                            "boris solves Poisson's equation in each step; langdon-marder takes one Jacobi step towards that",
                    byDefault = "boris")
            Method correction) {}

    @Override
    public ShapeKeys keys() {
        return settings.shape();
    }

    @Override
    public Tool newTool() {
        NodeWeights weights = new NodeWeights(order());
        Triple zero = new Triple(0, 0, 0);
        return (moves, count, box, fluxes) -> {
            for (Axis axis : fluxes.axes()) {
                Triple below = Triple.of(other -> other == axis ? 1 : 0);
                for (int p = 0; p < count; p++) {
                    double quarter = moves.weights()[p]
                            * (moves.to().get(axis)[p] - moves.from().get(axis)[p])
                            / 4;
                    for (int n = 0; n < 4; n++) {
                        Columns places = n < 2 ? moves.from() : moves.to();
                        weights.add(places, p, n % 2 == 0 ? zero : below, quarter, box, fluxes.get(axis));
                    }
                }
            }
        };
    }

    @Override
    public Optional<Correction> correction() {
        return settings.correction() == Method.NONE ? Optional.empty() : Optional.of(this::correct);
    }

    private void correct(double[] surplus, Box box, Triple cell, Columns fluxes) {
        double[] potential = surplus.clone();
        if (settings.correction() == Method.BORIS) {
            Transforms.solveWithClosedRim(context, potential, box, cell);
        } else {
            // Half the largest stable diffusion, which also damps the shortest waves.
            double rate = 1
                    / (4
                            * fluxes.axes().stream()
                                    .mapToDouble(axis -> Math.pow(cell.get(axis), -2))
                                    .sum());
            Arrays.setAll(potential, n -> rate * surplus[n]);
        }
        for (Axis axis : fluxes.axes()) {
            double[] flux = fluxes.get(axis);
            double link = Math.pow(cell.get(axis), -2);
            int stride = box.stride(axis);
            Stretches.setAll(
                    context,
                    flux,
                    n -> box.along(axis, n) < box.count(axis) - 1
                            ? flux[n] + link * (potential[n] - potential[n + stride])
                            : flux[n]);
        }
    }
}
