package org.bendlight.api.capability;

/** A system that falls apart into independent driven oscillators, dc/dt = i·(ω·c + g), for exact steppers. */
public interface Eigenmodes extends Evolution {
    /** Expands the state in the modes that it needs for the coming {@code duration}. The integrals start at zero. */
    Oscillators expand(double duration);

    /** Takes back the oscillators of {@link #expand} after they were advanced in place by {@code duration}. */
    void collect(Oscillators oscillators, double duration);

    /**
     * Arrays with one entry for each mode.
     *
     * @param frequency ω in 1/m
     * @param drive g
     * @param re the real part of c
     * @param im its imaginary part
     * @param integralRe the real part of ∫ c dt
     * @param integralIm its imaginary part
     */
    record Oscillators(
            double[] frequency, double[] drive, double[] re, double[] im, double[] integralRe, double[] integralIm) {}
}
