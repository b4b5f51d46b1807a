package org.bendlight.lw.linefield;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.IdealMagnet;
import org.bendlight.api.model.Orbit;
import org.bendlight.lw.csr1d.LineModel;
import org.bendlight.lw.lienardwiechert.Speed;
import org.bendlight.lw.quadrature.GaussPanels;
import org.junit.jupiter.api.Test;

class RippleImpedanceTest {
    /** Z′ = (Z₀/4π)·Γ(⅔)·(√3 + i)·(k/3ρ²)^⅓. The wavenumbers lie on the grid, and between its points. */
    @Test
    void longBendHasTheSteadyImpedanceOfCsr() {
        Orbit orbit =
                new Orbit(new Beamline(List.of(IdealMagnet.bend(3, 0.25))), new double[] {0}, new double[] {1e11});
        LineModel model = new LineModel(orbit, Speed.of(2e5), Double.POSITIVE_INFINITY, false, 1, 0, 0);
        double[] k = {3e3, 7.77e4, 1e7};
        Complex[] found = RippleImpedance.of(model.at(2.9, new LineModel.Resolution(new GaussPanels(5), 8, 8)), k, 1);
        for (int i = 0; i < k.length; i++) {
            double size = 29.9792458 * 1.3541179 * Math.cbrt(k[i] / 48);
            assertEquals(
                    0, found[i].minus(new Complex(Math.sqrt(3), 1).times(size)).abs(), 1e-3 * size);
        }
    }
}
