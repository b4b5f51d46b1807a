package org.bendlight.lw.element;

import java.util.Optional;
import org.bendlight.api.model.IdealMagnet;
import org.bendlight.api.parallel.Fma;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.ParticleBlock;

/**
 * A hard-edge quadrupole. The map is the exact flow of H = (px² + py²)/2p + k1·(x² − y²)/2 − p: the linear map at each particle's
 * own momentum, with the path that its angles add. It is right to second order in the angles (Brown, SLAC-75, 1982). In each
 * plane, with k = ±k1 and φ² = k·L²/p,
 *
 * <pre>
 *   q₂ = q₁·cos φ + L·sinc φ·p₁/p,    p₂ = p₁·cos φ − k·L·sinc φ·q₁,    ∫ q′²/2 ds = ((p₁²/p + k·q₁²)·L + q₂p₂ − q₁p₁)/4p.
 * </pre>
 */
record Quadrupole(Settings settings) implements BuiltInElement {
    /** The series for sinc φ is exact to rounding up to this |k|·L². */
    private static final double LARGEST_PHASE = 0.1;

    record Settings(
            @Key(value = "length", unit = Dimension.LENGTH, positive = true)
            double length,

            @Key(value = "strength; a positive one focuses in x", unit = Dimension.INVERSE_AREA)
            double k1,

            @Key(inline = true) Misalignment.Keys misalignment,

            @Key(Keys.NAME) Optional<String> name)
            implements Keys {}

    @Override
    public double k1() {
        return settings.k1();
    }

    @Override
    public void advance(ParticleBlock particles, double from, double to) {
        int slices = 1 + (int) Math.min(1e4, (to - from) * Math.sqrt(Math.abs(k1()) / LARGEST_PHASE));
        for (int n = 0; n < slices; n++) {
            focus(particles, particles.x(), particles.px(), k1(), (to - from) / slices);
            focus(particles, particles.y(), particles.py(), -k1(), (to - from) / slices);
        }
    }

    /** Solves one plane. It delays each particle by the path that its angle there adds, and by half of the straight flight. */
    private static void focus(ParticleBlock particles, double[] q, double[] pq, double k, double length) {
        double[] z = particles.z();
        double[] energy = particles.energy();
        double twiceE0 = 2 * particles.referenceEnergy();
        double perE0 = 1 / particles.referenceEnergy();
        double perP0Squared = 1 / (particles.referenceMomentum() * particles.referenceMomentum());
        for (int i = particles.from(), end = particles.to(); i < end; i++) {
            double perP = 1 / Math.sqrt(Fma.of((energy[i] + twiceE0) * energy[i], perP0Squared, 1));
            double minusPhi2 = perP * (-k * length * length);
            double sinc = sinc(minusPhi2);
            double cos = Math.sqrt(Fma.of(sinc * sinc, minusPhi2, 1));
            double r12 = sinc * length;
            double q1 = q[i];
            double p1 = pq[i];
            double slope = p1 * perP;
            double q2 = Fma.of(cos, q1, r12 * slope);
            double p2 = Fma.of(cos, p1, r12 * q1 * -k);
            double invariant = Fma.of(p1, slope, q1 * q1 * k);
            double path = Fma.of(Fma.of(invariant, length, q2 * p2 - q1 * p1) * perP, 0.25, length / 2);
            double minusPerSpeed = Fma.of(energy[i], -perE0, -1) * perP;
            q[i] = q2;
            pq[i] = p2;
            z[i] = Fma.of(minusPerSpeed, path, z[i] + length / 2);
        }
    }

    /** The Taylor series of sin φ/φ in w = −φ², which also holds in the plane that defocuses. */
    private static double sinc(double w) {
        double sum = Fma.of(w, 1.0 / 39916800, 1.0 / 362880);
        sum = Fma.of(sum, w, 1.0 / 5040);
        sum = Fma.of(sum, w, 1.0 / 120);
        sum = Fma.of(sum, w, 1.0 / 6);
        return Fma.of(sum, w, 1);
    }

    @Override
    public Optional<Substitute> substitute() {
        return Optional.of(new Substitute(new IdealMagnet(name(), length(), 0, k1(), 0, 0), "", false));
    }

    @Override
    public String description() {
        return "a quadrupole";
    }
}
