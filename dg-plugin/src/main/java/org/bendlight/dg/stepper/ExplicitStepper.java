package org.bendlight.dg.stepper;

import java.util.OptionalDouble;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.RightHandSide;

/** What the steppers that work through a right-hand side share: the keys that fix their step, and its limit. */
abstract class ExplicitStepper implements TimeStepper<RightHandSide> {
    /**
     * A scheme's stability limits on λ·Δ.
     *
     * @param imaginary along the imaginary axis
     * @param halfWidth the real semi-axis of a half ellipse in the left half-plane that is stable throughout
     * @param halfHeight its imaginary semi-axis
     */
    record Limits(double imaginary, double halfWidth, double halfHeight) {}

    private final ExplicitSettings settings;
    private final int order;
    private final int registers;
    private final Limits limits;

    ExplicitStepper(ExplicitSettings settings, int order, int registers, Limits limits) {
        this.settings = settings;
        this.order = order;
        this.registers = registers;
        this.limits = limits;
    }

    @Override
    public final Class<RightHandSide> needs() {
        return RightHandSide.class;
    }

    @Override
    public final int order() {
        return order;
    }

    @Override
    public final double stableStep(RightHandSide system) {
        return system.isConservative()
                ? limits.imaginary() / system.largestFrequency()
                : Math.min(
                        limits.halfWidth() / system.spectralRadius(), limits.halfHeight() / system.largestFrequency());
    }

    @Override
    public final OptionalDouble fixedStep(double stableStep) {
        return settings.fixedStep(stableStep);
    }

    @Override
    public final int workspace() {
        return registers;
    }
}
