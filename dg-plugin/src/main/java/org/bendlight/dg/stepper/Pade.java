package org.bendlight.dg.stepper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bendlight.api.model.Complex;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Finer;
import org.bendlight.api.settings.Key;
import org.hipparchus.analysis.solvers.LaguerreSolver;

/**
 * A Padé approximant exp(z) ≈ P(z)/Q(z) with z = ΔA, stable at any step. With both of degree m it has order 2m and is
 * unitary; for m = 2 that is two Crank-Nicolson substeps of length Δ(1/2 ± i/√12).
 *
 * <p>With P one degree lower it has order 2m − 1, and damps the waves that are too fast for the step. In truth those
 * spread over the chamber. A unitary step slows them down, so that they linger at the beam and spoil the field there.
 *
 * <p>Source: van Dijk and Toyama, Phys. Rev. E 75, 036707 (2007); Hairer and Wanner, Solving Ordinary Differential Equations II,
 * section IV.4.
 */
public final class Pade extends RationalStepper {
    /** The keys of this stepper. */
    public record Settings(
            @Key(
                    value = "degree m, which is the number of solves in a step",
                    byDefault = "4",
                    min = 2,
                    max = 6,
                    finer = Finer.WHEN_LARGER)
            int degree,

            @Key(
                    value = "whether to damp unresolved waves, at order 2m - 1, or be unitary, at order 2m",
                    byDefault = "true")
            boolean damped,

            @Key(
                    value = "longest step; by default the solver chooses",
                    unit = Dimension.LENGTH,
                    positive = true,
                    finer = Finer.WHEN_SMALLER)
            Optional<Double> step) {
        int numerator() {
            return damped ? degree - 1 : degree;
        }
    }

    public Pade(Settings settings) {
        super(
                factors(settings.numerator(), settings.degree()),
                settings.numerator() + settings.degree(),
                settings.step());
    }

    private static List<Factor> factors(int numerator, int denominator) {
        List<Complex> a = new ArrayList<>(coefficients(numerator, denominator));
        if (numerator < denominator) {
            a.add(numerator / 2, Complex.ZERO);
        }
        // Q(z) is P(−z) with the degrees exchanged.
        List<Complex> h = coefficients(denominator, numerator);
        return IntStream.range(0, denominator)
                .mapToObj(j -> new Factor(a.get(j), h.get(j)))
                // Conjugate factors undo each other's growth, so the order keeps them together.
                .sorted(Comparator.comparingDouble(factor -> factor.h().re()))
                .toList();
    }

    /** The c for which the numerator of the approximant of degrees (n, m) is Π (1 + c·z), by rising imaginary part. */
    private static List<Complex> coefficients(int n, int m) {
        double[] p = new double[n + 1];
        p[0] = 1;
        for (int j = 0; j < n; j++) {
            p[j + 1] = p[j] * (n - j) / ((n + m - j) * (j + 1.0));
        }
        return Arrays.stream(new LaguerreSolver(1e-15, 1e-15, 1e-18).solveAllComplex(p, 0))
                .map(root -> new Complex(-1, 0).over(new Complex(root.getReal(), root.getImaginary())))
                .sorted(Comparator.comparingDouble(Complex::im))
                .toList();
    }
}
