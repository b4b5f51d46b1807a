package org.bendlight.api.grid;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The weights of a staggered difference quotient, from the nearest pair of values outwards:
 *
 * <pre>
 *   ∂f(x) = Σₘ wₘ·[f(x + (m + ½)Δ) − f(x − (m + ½)Δ)]/Δ,     with Σₘ (2m + 1)·wₘ = 1.
 * </pre>
 */
public record Stencil(List<Double> weights) {
    /** The difference of the two nearest values, which is of second order. */
    public static final Stencil YEE = new Stencil(List.of(1.0));

    public Stencil {
        List<Double> w = List.copyOf(weights);
        if (!(Math.abs(IntStream.range(0, w.size())
                                .mapToDouble(m -> (2 * m + 1) * w.get(m))
                                .sum()
                        - 1)
                < 1e-12)) {
            throw new IllegalArgumentException("The weights " + w + " do not give a straight line its slope");
        }
        weights = w;
    }

    /** Whether it reaches beyond the two nearest values. */
    public boolean isWide() {
        return weights.size() > 1;
    }

    /** Σₘ wₘ·sin((m + ½)·kΔ), which takes the place of sin(kΔ/2) in a dispersion relation. */
    public double sine(double phasePerCell) {
        return IntStream.range(0, weights.size())
                .mapToDouble(m -> weights.get(m) * Math.sin((m + 0.5) * phasePerCell))
                .sum();
    }
}
