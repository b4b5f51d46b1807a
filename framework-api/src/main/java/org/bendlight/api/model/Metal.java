package org.bendlight.api.model;

/**
 * A metal in Drude's model, whose conductivity at the frequency ω is σ/(1 − iωτ).
 *
 * @param conductivity σ in S/m
 * @param relaxationTime τ in seconds; zero for the DC conductivity at all frequencies
 */
public record Metal(double conductivity, double relaxationTime) {
    /** ζ = √(−ik·(1 − ikcτ)/(Z₀σ)), the surface impedance over Z₀, at a wavenumber on or above the real axis. */
    public Complex surfaceImpedance(Complex k) {
        Complex rate = new Complex(k.im(), -k.re());
        Complex drude = new Complex(1, 0).plus(rate.times(Constants.SPEED_OF_LIGHT * relaxationTime));
        return rate.times(1 / (Constants.VACUUM_IMPEDANCE * conductivity))
                .sqrt()
                .times(drude.sqrt());
    }
}
