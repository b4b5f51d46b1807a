package org.bendlight.lw.element;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bendlight.api.BeamlineEntry;
import org.bendlight.api.model.Element;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.ParticleBlock;
import org.bendlight.lw.kernel.DriftKernel;
import org.bendlight.lw.kernel.MultipoleKernel;

/**
 * A straight magnet with any normal and skew components, as MAD-X defines them:
 *
 * <pre>
 *   Δpx − iΔpy = −Σ (knl + i·ksl)·(x + iy)ⁿ/n!
 * </pre>
 *
 * A thin one is that kick. In a thick one, {@link Yoshida} spreads it between exact drifts. Its dipole terms steer the bunch, and
 * leave the reference orbit straight.
 */
record Multipole(String label, double length, double[] normal, double[] skew) implements MappedElement {
    /** The betatron phase of a step, at which its error is below 1e-7 for each radian. */
    private static final double PHASE = 0.03;

    /** The distance from the axis at which nonlinear terms count for that. */
    private static final double RADIUS = 5e-3;

    record Settings(
            @Key(value = "length", unit = Dimension.LENGTH, byDefault = "0 m", min = 0)
            double length,

            @Key(value = "integrated normal strengths in 1/m^n, from the dipole n = 0 up", byDefault = "[]")
            List<Double> knl,

            @Key(value = "the skew ones", byDefault = "[]") List<Double> ksl,
            @Key(inline = true) Placed.Keys placement) {}

    record Entry(Settings settings) implements BeamlineEntry {
        @Inject
        Entry {}

        @Override
        public List<Element> elements() {
            return settings.placement()
                    .place(new Multipole(
                            "a multipole", settings.length(), unboxed(settings.knl()), unboxed(settings.ksl())));
        }

        private static double[] unboxed(List<Double> values) {
            return values.stream().mapToDouble(Double::doubleValue).toArray();
        }
    }

    /** From the strengths per length, by order. */
    static double longestStep(double[] strengths) {
        double focusing = 0;
        double factor = 1;
        for (int n = 1; n < strengths.length; n++) {
            focusing += Math.abs(strengths[n]) * factor;
            factor *= RADIUS / n;
        }
        return Math.max(1e-4, PHASE / Math.sqrt(focusing));
    }

    /** The size of one order. */
    private double strength(int order) {
        return Math.hypot(order < normal.length ? normal[order] : 0, order < skew.length ? skew[order] : 0);
    }

    @Override
    public void advance(ParticleBlock particles, double from, double to) {
        if (length == 0) {
            new MultipoleKernel(normal, skew, 0, 1).apply(particles);
            return;
        }
        double step = longestStep(IntStream.range(0, Math.max(normal.length, skew.length))
                .mapToDouble(n -> strength(n) / length)
                .toArray());
        Yoshida.integrate(
                from,
                to,
                s -> step,
                way -> DriftKernel.apply(particles, way),
                (s, way) -> new MultipoleKernel(normal, skew, 0, way / length).apply(particles));
    }

    @Override
    public boolean isMagnet() {
        return true;
    }

    @Override
    public double offOrbitCurvature(int power, double momentum) {
        return length == 0 ? 0 : Math.pow(strength(0) / length, power);
    }

    @Override
    public Optional<Substitute> substitute() {
        return asDrift(label.substring(2) + "s", true);
    }
}
