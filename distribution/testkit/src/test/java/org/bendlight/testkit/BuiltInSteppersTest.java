package org.bendlight.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.Registers;
import org.bendlight.api.capability.RightHandSide;
import org.bendlight.api.model.Complex;
import org.bendlight.dg.stepper.CrankNicolson;
import org.bendlight.dg.stepper.ExactModes;
import org.bendlight.dg.stepper.ExplicitSettings;
import org.bendlight.dg.stepper.Leapfrog;
import org.bendlight.dg.stepper.LowStorageRungeKutta4;
import org.bendlight.dg.stepper.Pade;
import org.bendlight.dg.stepper.RungeKutta4;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The built-in steppers keep the contract, and the contract finds those that do not. */
class BuiltInSteppersTest {
    private static final ExplicitSettings FREE = new ExplicitSettings(Optional.empty(), Optional.empty());

    private static Pade pade(int degree, boolean damped) {
        return new Pade(new Pade.Settings(degree, damped, Optional.empty()));
    }

    static Stream<Arguments> steppers() {
        return Stream.concat(
                Stream.of(
                        Arguments.of(new RungeKutta4(FREE), 4),
                        Arguments.of(new LowStorageRungeKutta4(FREE), 4),
                        Arguments.of(new Leapfrog(FREE), 2),
                        Arguments.of(new CrankNicolson(new CrankNicolson.Settings(Optional.empty())), 2),
                        Arguments.of(new ExactModes(), TimeStepper.EXACT)),
                IntStream.rangeClosed(2, 6)
                        .boxed()
                        .flatMap(m -> Stream.of(
                                Arguments.of(pade(m, false), 2 * m), Arguments.of(pade(m, true), 2 * m - 1))));
    }

    @Nested
    @ParameterizedClass
    @MethodSource("org.bendlight.testkit.BuiltInSteppersTest#steppers")
    class Each extends StepperContract {
        @Parameter(0)
        TimeStepper<?> stepper;

        @Parameter(1)
        int order;

        @Override
        protected TimeStepper<?> stepper() {
            return stepper;
        }

        @Test
        void orderAndLimitAreSharp() {
            assertEquals(order, stepper.order());
            assertEquals(order, Math.min(TimeStepper.EXACT, linearOrder()), 0.15);
            double limit = new Oscillator(3).limit(stepper);
            assertTrue(Double.isInfinite(limit)
                    || new Oscillator(3)
                                    .advanced(stepper, 1.01 * limit, 300)
                                    .wave()
                                    .abs()
                            > 1e6);
        }
    }

    /** Euler's method, which claims to be the classical Runge-Kutta method. */
    private static final class Impostor extends StepperContract implements TimeStepper<RightHandSide> {
        @Override
        protected TimeStepper<?> stepper() {
            return this;
        }

        @Override
        public Class<RightHandSide> needs() {
            return RightHandSide.class;
        }

        @Override
        public int order() {
            return 4;
        }

        @Override
        public double stableStep(RightHandSide system) {
            return 2.6 / system.spectralRadius();
        }

        @Override
        public Stepping start(RightHandSide system, double step) {
            system.reserve(2);
            return (time, steps) -> {
                for (long n = 0; n < steps; n++) {
                    system.rate(time + n * step, Registers.STATE, 0, step, 1);
                    system.combine(Registers.STATE, 1.000001, Registers.STATE, 1, 1);
                }
            };
        }
    }

    @Test
    void contractFindsAnImpostor() {
        Impostor impostor = new Impostor();
        Stream.<Executable>of(
                        impostor::convergesAtItsOrder,
                        impostor::isStableUpToItsLimit,
                        impostor::isStableWithDampingUpToItsLimit,
                        impostor::conservesAStateAtRest,
                        impostor::conservesTheEnergyOfAResolvedWave,
                        impostor::statesItsWorkspace)
                .forEach(check -> assertThrows(AssertionError.class, check));
    }

    @Test
    void padeIsUnitaryOrDampsAsAsked() {
        assertEquals(
                new Oscillator(40).wave().abs(),
                new Oscillator(40).advanced(pade(4, false), 1, 100).wave().abs(),
                1e-10);
        assertEquals(
                0, new Oscillator(40).advanced(pade(4, true), 1, 100).wave().abs(), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-40, 0.0099, 0.0101, 3})
    void eigenmodesAreExact(double omega) {
        Oscillator system = new Oscillator(omega);
        Complex wave = system.wave();
        new ExactModes().start(system, 0.5).advance(0, 4);
        assertEquals(
                0, system.wave().minus(wave.times(Complex.phasor(2 * omega))).abs(), 1e-12);
        Complex integral = wave.times(Complex.phasor(2 * omega).minus(new Complex(1, 0)))
                .over(Oscillator.I.times(omega))
                .minus(new Complex(2 * Oscillator.DRIVE / omega, 0));
        assertEquals(0, system.integral.minus(integral).abs(), 1e-11);
    }

    @Test
    void eigenmodesGrowLinearlyAtResonance() {
        assertEquals(
                0,
                new Oscillator(0)
                        .advanced(new ExactModes(), 1, 6)
                        .registers
                        .get(0)
                        .minus(Oscillator.START.plus(Oscillator.I.times(6 * Oscillator.DRIVE)))
                        .abs(),
                1e-14);
    }
}
