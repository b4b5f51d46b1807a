package org.bendlight.dg.stepper;

import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.Eigenmodes;

/**
 * Solves dc/dt = i(ω·c + g) exactly for each eigenmode. With r = ω·c(0) + g and θ = ω·t,
 *
 * <pre>
 * c(t) = c(0) + r·t·(exp(iθ) − 1)/θ,     ∫ c dt = c(0)·t + r·t²·(exp(iθ) − 1 − iθ)/(iθ²).
 * </pre>
 *
 * The cost does not depend on the length of the step.
 *
 * <p>Source: Hochbruck and Ostermann, Acta Numerica 19, 209 (2010), where it is the exponential Euler method.
 */
public final class ExactModes implements TimeStepper<Eigenmodes> {
    /** Below this angle the series is more accurate than the closed form. */
    private static final double SMALL = 0.02;

    @Override
    public Class<Eigenmodes> needs() {
        return Eigenmodes.class;
    }

    @Override
    public int order() {
        return EXACT;
    }

    @Override
    public double stableStep(Eigenmodes system) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public Stepping start(Eigenmodes system, double step) {
        return (time, steps) -> {
            double duration = (double) steps * step;
            Eigenmodes.Oscillators modes = system.expand(duration);
            for (int j = 0; j < modes.frequency().length; j++) {
                advance(modes, j, duration);
            }
            system.collect(modes, duration);
        };
    }

    private static void advance(Eigenmodes.Oscillators modes, int j, double t) {
        double omega = modes.frequency()[j];
        double theta = omega * t;
        double square = theta * theta;
        boolean small = Math.abs(theta) < SMALL;
        // (1 − cos θ)/θ² and (θ − sin θ)/θ²
        double even = small ? 0.5 - square / 24 * (1 - square / 30) : (1 - Math.cos(theta)) / square;
        double odd = small ? theta / 6 * (1 - square / 20 * (1 - square / 42)) : (theta - Math.sin(theta)) / square;
        double re = modes.re()[j];
        double im = modes.im()[j];
        double pushRe = (omega * re + modes.drive()[j]) * t;
        double pushIm = omega * im * t;
        double sinc = 1 - theta * odd;
        modes.re()[j] = re - pushRe * theta * even - pushIm * sinc;
        modes.im()[j] = im + pushRe * sinc - pushIm * theta * even;
        modes.integralRe()[j] += t * (re - pushRe * odd - pushIm * even);
        modes.integralIm()[j] += t * (im + pushRe * even - pushIm * odd);
    }
}
