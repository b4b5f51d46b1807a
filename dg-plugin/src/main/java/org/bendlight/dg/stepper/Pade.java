package org.bendlight.dg.stepper;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.bendlight.api.model.Complex;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.hipparchus.analysis.solvers.LaguerreSolver;

/**
 * The diagonal Padé approximant exp(z) ≈ P(z)/P(−z) of degree m, with z = ΔA. Order 2m, stable at any step, and unitary.
 * It factors into m Crank-Nicolson substeps of length −2Δ/r, one for each root r of P; for m = 2 these are Δ(1/2 ±
 * i/√12).
 */
public final class Pade extends MidpointChain {
    /** The keys of this stepper. */
    public record Settings(
            @Key(value = "degree m of the approximant; the order is 2m", byDefault = "4", min = 2, max = 6)
            int degree,

            @Key(value = "longest step; by default the solver chooses", unit = Dimension.LENGTH, positive = true)
            Optional<Double> step) {}

    @Inject
    public Pade(Settings settings) {
        super(substeps(settings.degree()), settings.step());
    }

    private static List<Complex> substeps(int m) {
        double[] p = new double[m + 1];
        p[0] = 1;
        for (int j = 0; j < m; j++) {
            p[j + 1] = p[j] * (m - j) / ((2.0 * m - j) * (j + 1));
        }
        // Conjugate substeps undo each other's growth, so the order keeps them together.
        return Arrays.stream(new LaguerreSolver(1e-15, 1e-15, 1e-18).solveAllComplex(p, 0))
                .map(root -> new Complex(-2, 0).over(new Complex(root.getReal(), root.getImaginary())))
                .sorted(Comparator.comparingDouble(Complex::re))
                .toList();
    }
}
