package org.bendlight.testkit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.Eigenmodes;
import org.bendlight.api.capability.Evolution;
import org.bendlight.api.capability.ImplicitSolve;
import org.bendlight.api.capability.RightHandSide;
import org.bendlight.api.model.Complex;

/** u′ = λ·u + i·g, whose solution is known, with every capability that a stepper of registers may need. */
class Oscillator implements RightHandSide, ImplicitSolve, Eigenmodes {
    static final double DRIVE = 0.7;
    static final Complex START = new Complex(1, -0.5);
    static final Complex I = new Complex(0, 1);

    final List<Complex> registers = new ArrayList<>(List.of(START));

    /** The integral of u, if it was advanced through its eigenmodes. */
    Complex integral = Complex.ZERO;

    private final Complex rate;

    /** It reports bounds of |λ| in both directions, as a system does whose other eigenvalues fill that half disc. */
    Oscillator(Complex rate) {
        this.rate = rate;
    }

    Oscillator(double omega) {
        this(I.times(omega));
    }

    Complex slope(double time, Complex u) {
        return u.times(rate).plus(I.times(DRIVE));
    }

    Complex rest() {
        return I.times(-DRIVE).over(rate);
    }

    Complex state() {
        return registers.get(STATE);
    }

    /** The free wave, which changes as exp(λt). */
    Complex wave() {
        return state().minus(rest());
    }

    /** Advances in two calls, as solvers do between reports of progress. */
    <S extends Evolution> Oscillator advanced(TimeStepper<S> stepper, double step, int steps) {
        TimeStepper.Stepping stepping = stepper.start(stepper.needs().cast(this), step);
        int first = steps / 3;
        stepping.advance(0, first);
        stepping.advance(step * first, steps - first);
        return this;
    }

    <S extends Evolution> double limit(TimeStepper<S> stepper) {
        return stepper.stableStep(stepper.needs().cast(this));
    }

    @Override
    public void reserve(int count) {
        registers.addAll(Collections.nCopies(Math.max(0, count + 1 - registers.size()), new Complex(99, 99)));
    }

    @Override
    public void combine(int out, double a, int x, double b, int y) {
        registers.set(out, registers.get(x).times(a).plus(registers.get(y).times(b)));
    }

    @Override
    public void rate(double time, int in, double keep, double scale, int out) {
        if (in == out) {
            throw new AssertionError("rate() needs two different registers");
        }
        Complex change = slope(time, registers.get(in)).times(scale);
        registers.set(out, registers.get(out).times(keep).plus(change));
    }

    @Override
    public double spectralRadius() {
        return rate.abs();
    }

    @Override
    public boolean isConservative() {
        return rate.re() == 0;
    }

    @Override
    public BackwardEuler factor(Complex h) {
        if (!(h.re() > 0)) {
            throw new AssertionError("factor() needs a step with a positive real part");
        }
        return (in, out) -> registers.set(
                out, registers.get(in).plus(h.times(I).times(DRIVE)).over(new Complex(1, 0).minus(h.times(rate))));
    }

    @Override
    public void moveTowards(int out, Complex weight, int target) {
        Complex u = registers.get(out);
        registers.set(out, u.plus(registers.get(target).minus(u).times(weight)));
    }

    @Override
    public Oscillators expand(double duration) {
        Complex u = state();
        return new Oscillators(
                new double[] {rate.im()},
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
}
