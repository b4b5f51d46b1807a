package org.bendlight.fdtd.scheme;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldScheme;
import org.bendlight.api.grid.Register;
import org.bendlight.api.grid.Term;
import org.bendlight.api.grid.Triple;

/** What the built-in field schemes share. All are of second order in time. With Yee's stencil, Σ = (cΔt/Δ)²·sin²(kΔ/2) along each axis. */
abstract class SecondOrderScheme implements FieldScheme {
    private final StepKeys keys;

    SecondOrderScheme(StepKeys keys) {
        this.keys = keys;
    }

    /** sin²(ωΔt/2), from Σ. */
    abstract double sineSquared(Triple sigma);

    @Override
    public final double phasePerStep(Triple wavenumber, Triple cell, double step) {
        Triple sigma = Triple.of(axis -> Double.isInfinite(cell.get(axis))
                ? 0
                : Math.pow(step / cell.get(axis) * stencil().sine(wavenumber.get(axis) * cell.get(axis)), 2));
        return 2 * Math.asin(Math.sqrt(Math.min(1, sineSquared(sigma))));
    }

    @Override
    public final int order() {
        return 2;
    }

    @Override
    public final OptionalDouble fixedStep(double defaultStep) {
        return keys.step()
                .or(() -> keys.courant().map(share -> share * defaultStep))
                .map(OptionalDouble::of)
                .orElse(OptionalDouble.empty());
    }

    /** The limit of a leapfrog along these axes. */
    static double courantLimit(Triple cell, Axis... axes) {
        return 1
                / Math.sqrt(Stream.of(axes)
                        .mapToDouble(axis -> Math.pow(cell.get(axis), -2))
                        .sum());
    }

    static List<Term> itself(Register register) {
        return List.of(Term.value(1, register));
    }
}
