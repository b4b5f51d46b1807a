package org.bendlight.lw.lienardwiechert;

import org.bendlight.api.capability.Bunch;

/** The speed of the bunch, with 1 − β kept to full precision. */
public record Speed(double gamma, double beta, double lag) {
    public static Speed of(double gamma) {
        double beta = Math.sqrt((gamma - 1) * (gamma + 1)) / gamma;
        return new Speed(gamma, beta, 1 / (gamma * gamma * (1 + beta)));
    }

    public static Speed of(Bunch bunch) {
        return of(bunch.energy().orElseThrow() / bunch.species().restEnergy());
    }
}
