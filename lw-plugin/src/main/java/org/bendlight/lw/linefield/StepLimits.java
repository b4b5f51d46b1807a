package org.bendlight.lw.linefield;

import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Orbit;

/** Limits on the steps between kicks that several effects share. */
public final class StepLimits {
    /** The most by which the logarithm of the design energy should change in a step. */
    private static final double ACCELERATION = 0.2;

    private StepLimits() {}

    /** A step from s, up to {@code longest}, over which the design energy changes little. */
    public static double evenEnergy(Orbit orbit, double s, double longest) {
        double step = longest;
        while (step > 1e-3 * longest
                && Math.abs(Math.log(orbit.energy(s + step) / orbit.energy(s + 1e-9))) > ACCELERATION) {
            step *= 0.7;
        }
        return step;
    }

    /** Refuses the key {@code step} of an effect if it is absurdly short for a stretch. */
    public static void requireFewSteps(Optional<Double> given, double length) {
        if (given.filter(step -> step < 1e-7 * length).isPresent()) {
            throw BadInputException.atKey(
                    "step", "This makes more than ten million steps.", "Give a longer step, or leave it out.");
        }
    }
}
