package org.bendlight.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.ToDoubleBiFunction;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.Eigenmodes;
import org.bendlight.api.capability.ImplicitSolve;
import org.bendlight.api.capability.Registers;
import org.bendlight.api.capability.RightHandSide;
import org.bendlight.api.model.Complex;
import org.junit.jupiter.api.Test;

/**
 * What every stepper must do that needs {@link RightHandSide}, {@link ImplicitSolve} or {@link Eigenmodes}. Extend it in a
 * JUnit 5 test, and it checks the order, the stability limit and conservation on equations whose solutions are known.
 */
public abstract class StepperContract {
    private static final double ROUND_OFF = 1e-11;

    /** The stepper, with its step left open. */
    protected abstract TimeStepper<?> stepper();

    /** The order on a linear oscillator. High orders need long steps to stay above round-off. */
    final double linearOrder() {
        double longStep = Math.min(0.18 * stepper().order(), 0.5 * new Oscillator(1).limit(stepper()));
        return observedOrder(this::linearError, longStep);
    }

    private double linearError(double step, int steps) {
        Oscillator system = new Oscillator(1);
        Complex exact = system.wave().times(Complex.phasor(step * steps));
        return system.advanced(stepper(), step, steps).wave().minus(exact).abs();
    }

    /** A right-hand side may also be nonlinear and depend on time: u′ = i·(|u|² + cos t)·u. */
    private double nonlinearError(double step, int steps) {
        Oscillator system = new Oscillator(1) {
            @Override
            Complex slope(double time, Complex u) {
                return u.times(Oscillator.I).times(u.abs() * u.abs() + Math.cos(time));
            }
        };
        double phase = Math.pow(Oscillator.START.abs(), 2) * step * steps + Math.sin(step * steps);
        Complex exact = Oscillator.START.times(Complex.phasor(phase));
        return system.advanced(stepper(), step, steps).state().minus(exact).abs();
    }

    /** The size of the free wave after some steps. */
    private double sizeAfter(Oscillator system, double step, int steps) {
        return system.advanced(stepper(), step, steps).wave().abs();
    }

    private double observedOrder(ToDoubleBiFunction<Double, Integer> error, double longStep) {
        double step = stepper().order() <= 4 || stepper().order() == TimeStepper.EXACT ? 0.02 : longStep;
        double coarse = error.applyAsDouble(step, 100);
        return coarse < ROUND_OFF
                ? Double.POSITIVE_INFINITY
                : Math.log(coarse / error.applyAsDouble(step / 2, 200)) / Math.log(2);
    }

    @Test
    void convergesAtItsOrder() {
        double order = linearOrder();
        if (stepper().needs() == RightHandSide.class) {
            order = Math.min(order, observedOrder(this::nonlinearError, 0.1));
        }
        assertTrue(
                order > stepper().order() - 0.15,
                "It states the order " + stepper().order() + ", and shows " + order);
    }

    @Test
    void isStableUpToItsLimit() {
        double limit = new Oscillator(3).limit(stepper());
        assertTrue(limit > 0, "It allows no step for an undamped wave");
        for (int percent = 9; percent < 100; percent += 10) {
            double size = sizeAfter(new Oscillator(3), Math.min(limit, 50) * percent / 100, 3000);
            assertTrue(size < 20, "At " + percent + "% of its limit, a wave grows to " + size);
        }
    }

    /** Upwind fluxes damp, so their eigenvalues fill a half disc. A stepper that cannot take them states a limit of 0. */
    @Test
    void isStableWithDampingUpToItsLimit() {
        for (int degrees = 95; degrees <= 180; degrees += 5) {
            Oscillator system = stepper().needs() == RightHandSide.class
                    ? new Oscillator(Complex.phasor(Math.toRadians(degrees)).times(3))
                    : new Oscillator(degrees);
            double size = sizeAfter(system, 0.99 * Math.min(system.limit(stepper()), 50), 3000);
            assertTrue(size < 20, "A wave whose eigenvalue lies at " + degrees + " degrees grows to " + size);
        }
    }

    @Test
    void conservesAStateAtRest() {
        Oscillator system = new Oscillator(3);
        system.registers.set(Registers.STATE, system.rest());
        assertEquals(0, sizeAfter(system, 0.5 * Math.min(system.limit(stepper()), 1), 1000), ROUND_OFF);
    }

    @Test
    void conservesTheEnergyOfAResolvedWave() {
        double before = new Oscillator(1).wave().abs();
        assertEquals(
                1, sizeAfter(new Oscillator(1), 1e-3, 1000) / before, stepper().order() > 1 ? 1e-6 : 1e-3);
    }

    @Test
    void statesItsWorkspace() {
        int reserved = new Oscillator(1).advanced(stepper(), 0.01, 3).registers.size() - 1;
        assertTrue(
                stepper().needs() != RightHandSide.class
                        || reserved <= stepper().workspace(),
                "It reserves " + reserved + " registers, more than workspace() says");
    }
}
