package org.bendlight.dg.stepper;

import java.util.List;
import java.util.Optional;
import org.bendlight.api.model.Complex;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Finer;
import org.bendlight.api.settings.Key;

/**
 * The Crank-Nicolson method, (1 − ΔA/2)·uⁿ⁺¹ = (1 + ΔA/2)·uⁿ + Δb. Second order, stable at any step, and unitary.
 *
 * <p>Source: Crank and Nicolson, Proc. Cambridge Philos. Soc. 43, 50 (1947).
 */
public final class CrankNicolson extends RationalStepper {
    /** The keys of this stepper. */
    public record Settings(
            @Key(
                    value = "longest step; by default the solver chooses",
                    unit = Dimension.LENGTH,
                    positive = true,
                    finer = Finer.WHEN_SMALLER)
            Optional<Double> step) {}

    public CrankNicolson(Settings settings) {
        super(List.of(new Factor(new Complex(0.5, 0), new Complex(0.5, 0))), 2, settings.step());
    }
}
