package org.example.schemes;

import org.bendlight.api.grid.GridSide;

/**
 * Mur's absorbing side of first order (IEEE Trans. Electromagn. Compat. 23, 377, 1981). It centres the equation of an outgoing wave
 * between the side and the next node. With the Courant number ν = cΔt/Δ,
 *
 * <pre>
 *   E₀(n + 1) = E₁(n) + (ν − 1)/(ν + 1)·(E₁(n + 1) − E₀(n)).
 * </pre>
 *
 * A wave at the angle θ to the normal comes back with (1 − cos θ)/(1 + cos θ) of its amplitude.
 */
public final class Mur implements GridSide.OneWay {
    @Override
    public void update(double courant, double[] side, double[] innerBefore, double[] innerAfter) {
        double factor = (courant - 1) / (courant + 1);
        for (int i = 0; i < side.length; i++) {
            side[i] = innerBefore[i] + factor * (innerAfter[i] - side[i]);
        }
    }
}
