package org.bendlight.dg.potentials;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.bendlight.api.model.Complex;
import org.bendlight.dg.waveguide.Amplitudes;
import org.bendlight.mesh.simd.Lanes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModeRecurrenceTest {
    private static final Complex START = new Complex(0.3, -1);
    private static final Complex[] SOURCE = {new Complex(1, 2), new Complex(-3, 0.5), new Complex(2, -4)};

    /** On both sides of the change to the Taylor series. The reference is the trapezoidal rule in many steps. */
    @ParameterizedTest
    @CsvSource({"0, 0", "-0.001, 0.03", "0, 0.033", "-3, 1", "0.2, -40"})
    void theEndAndBothIntegralsAreThoseOfSmallSteps(double re, double im) {
        Complex z = new Complex(re, im);
        int steps = 100_000;
        Complex half = z.times(0.5 / steps);
        Complex[] expected = {START, Complex.ZERO, Complex.ZERO};
        for (int n = 0; n < steps; n++) {
            double u = (n + 0.5) / steps;
            Complex source = SOURCE[0].plus(SOURCE[1].times(u)).plus(SOURCE[2].times(u * u / 2));
            Complex next = expected[0]
                    .plus(half.times(expected[0]))
                    .plus(source.times(1.0 / steps))
                    .over(new Complex(1, 0).minus(half));
            Complex part = next.plus(expected[0]).times(0.5 / steps);
            expected = new Complex[] {next, expected[1].plus(part), expected[2].plus(part.times(1 - u))};
        }

        ModeRecurrence recurrence = new ModeRecurrence(Lanes.WIDTH);
        recurrence.prepare(new Complex[] {new Complex(im, 0)}, 1);
        for (int n = 0; n < SOURCE.length; n++) {
            recurrence.sources.put(n, 0, SOURCE[n]);
        }
        Amplitudes start = Amplitudes.zero(1, Lanes.WIDTH);
        start.put(0, 0, START);
        ModeState state = new ModeState(1, Lanes.WIDTH);
        state.write(0, start, 0);
        recurrence.advance(state, 0, new Complex(re, 0), new Complex(1, 0));
        for (int n = 0; n < expected.length; n++) {
            assertEquals(0, recurrence.sums.at(n, 0).minus(expected[n]).abs(), 2e-6);
        }
    }
}
