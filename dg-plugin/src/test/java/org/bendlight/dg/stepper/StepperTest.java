package org.bendlight.dg.stepper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.Eigenmodes;
import org.bendlight.api.capability.Evolution;
import org.bendlight.api.capability.ImplicitSolve;
import org.bendlight.api.capability.RightHandSide;
import org.bendlight.api.model.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every stepper on the driven oscillator u′ = i(ω·u + g), whose solution is known. */
class StepperTest {
    private static final ExplicitSettings FREE = new ExplicitSettings(Optional.empty(), Optional.empty());
    private static final double DRIVE = 0.7;
    private static final Complex START = new Complex(1, -0.5);
    private static final Complex I = new Complex(0, 1);

    private static final class Oscillator implements RightHandSide, ImplicitSolve, Eigenmodes {
        final double omega;
        final List<Complex> registers = new ArrayList<>(List.of(START));
        Complex integral;

        Oscillator(double omega) {
            this.omega = omega;
        }

        @Override
        public void reserve(int count) {
            registers.addAll(Collections.nCopies(count, new Complex(99, 99)));
        }

        @Override
        public void combine(int out, double a, int x, double b, int y) {
            registers.set(out, registers.get(x).times(a).plus(registers.get(y).times(b)));
        }

        @Override
        public void rate(double time, int in, double keep, double scale, int out) {
            assertNotEquals(in, out);
            registers.set(
                    out,
                    registers
                            .get(out)
                            .times(keep)
                            .plus(registers
                                    .get(in)
                                    .times(omega)
                                    .plus(new Complex(DRIVE, 0))
                                    .times(I)
                                    .times(scale)));
        }

        @Override
        public double spectralRadius() {
            return omega;
        }

        @Override
        public boolean isConservative() {
            return true;
        }

        @Override
        public BackwardEuler factor(Complex h) {
            assertTrue(h.re() > 0);
            return (in, out) -> registers.set(
                    out,
                    registers
                            .get(in)
                            .plus(h.times(I).times(DRIVE))
                            .over(new Complex(1, 0).minus(h.times(I).times(omega))));
        }

        @Override
        public void moveTowards(int out, Complex weight, int target) {
            registers.set(
                    out,
                    registers
                            .get(out)
                            .plus(registers
                                    .get(target)
                                    .minus(registers.get(out))
                                    .times(weight)));
        }

        @Override
        public Oscillators expand(double duration) {
            Complex u = registers.get(STATE);
            return new Oscillators(
                    new double[] {omega},
                    new double[] {DRIVE},
                    new double[] {u.re()},
                    new double[] {u.im()},
                    new double[1],
                    new double[1]);
        }

        @Override
        public void collect(Oscillators modes, double duration) {
            registers.set(STATE, new Complex(modes.re()[0], modes.im()[0]));
            integral = new Complex(modes.integralRe()[0], modes.integralIm()[0]);
        }

        /** The free wave, which keeps its size. */
        Complex wave() {
            return registers.get(STATE).plus(new Complex(DRIVE / omega, 0));
        }
    }

    private static Pade pade(int degree, boolean damped) {
        return new Pade(new Pade.Settings(degree, damped, Optional.empty()));
    }

    static Stream<Arguments> steppers() {
        return Stream.concat(
                Stream.of(
                        Arguments.of(new RungeKutta4(FREE), 4),
                        Arguments.of(new LowStorageRungeKutta4(FREE), 4),
                        Arguments.of(new Leapfrog(FREE), 2),
                        Arguments.of(new CrankNicolson(new CrankNicolson.Settings(Optional.empty())), 2)),
                IntStream.rangeClosed(2, 6)
                        .boxed()
                        .flatMap(m -> Stream.of(
                                Arguments.of(pade(m, false), 2 * m), Arguments.of(pade(m, true), 2 * m - 1))));
    }

    /** Advances in two calls, as solvers do between progress reports. */
    private static <S extends Evolution> Oscillator advance(
            TimeStepper<S> stepper, double omega, double step, int steps) {
        Oscillator system = new Oscillator(omega);
        TimeStepper.Stepping stepping = stepper.start(stepper.needs().cast(system), step);
        stepping.advance(0, steps / 3);
        stepping.advance(step * Math.floorDiv(steps, 3), steps - steps / 3);
        return system;
    }

    private static double error(TimeStepper<?> stepper, double step, int steps) {
        return advance(stepper, 1, step, steps)
                .wave()
                .minus(new Oscillator(1).wave().times(Complex.phasor(step * steps)))
                .abs();
    }

    @ParameterizedTest
    @MethodSource("steppers")
    void convergesAtItsOrder(TimeStepper<?> stepper, int order) {
        double step = order <= 4 ? 0.02 : 0.18 * order;
        assertEquals(order, stepper.order());
        assertEquals(order, Math.log(error(stepper, step, 100) / error(stepper, step / 2, 200)) / Math.log(2), 0.15);
    }

    @ParameterizedTest
    @MethodSource("steppers")
    <S extends Evolution> void isStableUpToItsLimitAndNoFurther(TimeStepper<S> stepper) {
        double limit = stepper.stableStep(stepper.needs().cast(new Oscillator(3)));
        assertTrue(advance(stepper, 3, Math.min(0.99 * limit, 50), 3000).wave().abs() < 20);
        assertTrue(Double.isInfinite(limit)
                || advance(stepper, 3, 1.01 * limit, 300).wave().abs() > 1e6);
    }

    @Test
    void padeIsUnitaryOrDampsAsAsked() {
        assertEquals(
                new Oscillator(40).wave().abs(),
                advance(pade(4, false), 40, 1, 100).wave().abs(),
                1e-10);
        assertEquals(0, advance(pade(4, true), 40, 1, 100).wave().abs(), 1e-12);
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
                .over(I.times(omega))
                .minus(new Complex(2 * DRIVE / omega, 0));
        assertEquals(0, system.integral.minus(integral).abs(), 1e-11);
    }

    @Test
    void eigenmodesGrowLinearlyAtResonance() {
        assertEquals(
                0,
                advance(new ExactModes(), 0, 1, 6)
                        .registers
                        .get(0)
                        .minus(START.plus(I.times(6 * DRIVE)))
                        .abs(),
                1e-14);
    }
}
