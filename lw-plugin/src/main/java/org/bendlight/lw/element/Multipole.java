package org.bendlight.lw.element;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bendlight.api.model.OffOrbitField;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.ParticleBlock;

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
record Multipole(Keys settings, String description, double length, double[] normal, double[] skew)
        implements BuiltInElement {
    /** The betatron phase of a step, at which its error is below 1e-7 for each radian. */
    private static final double PHASE = 0.03;

    /** The distance from the axis at which nonlinear terms count for that. */
    private static final double RADIUS = 5e-3;

    private static final int OCTUPOLE = 3;

    record Settings(
            @Key(value = "length", unit = Dimension.LENGTH, byDefault = "0 m", min = 0)
            double length,

            @Key(value = "integrated normal strengths in 1/m^n, from the dipole n = 0 up", byDefault = "[]")
            List<Double> knl,

            @Key(value = "the skew ones", byDefault = "[]") List<Double> ksl,
            @Key(inline = true) Misalignment.Keys misalignment,

            @Key(Keys.NAME) Optional<String> name)
            implements Keys {}

    @Inject
    Multipole(Settings settings) {
        this(settings, "a multipole", settings.length(), unboxed(settings.knl()), unboxed(settings.ksl()));
    }

    private static double[] unboxed(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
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

    private static double term(double[] strengths, int order) {
        return order < strengths.length ? strengths[order] : 0;
    }

    /** The size of one order. */
    private double strength(int order) {
        return Math.hypot(term(normal, order), term(skew, order));
    }

    @Override
    public void advance(ParticleBlock particles, double from, double to) {
        if (length == 0) {
            kick(particles, normal, skew, 0, 1);
            return;
        }
        double step = longestStep(IntStream.range(0, Math.max(normal.length, skew.length))
                .mapToDouble(n -> strength(n) / length)
                .toArray());
        Yoshida.integrate(
                from, to, s -> step, particles::drift, (s, ds) -> kick(particles, normal, skew, 0, ds / length));
    }

    /**
     * The kick above, with all strengths times a factor, so that bₙ + iaₙ = factor·(knl + i·ksl)/n!. On an orbit of curvature h, the
     * gradient adds the kick of the potential h·b₁·(x³/3 − xy²/2).
     */
    static void kick(ParticleBlock particles, double[] normal, double[] skew, double h, double factor) {
        double[] x = particles.x();
        double[] px = particles.px();
        double[] y = particles.y();
        double[] py = particles.py();
        double b0 = term(normal, 0) * factor;
        double a0 = term(skew, 0) * factor;
        double b1 = term(normal, 1) * factor;
        double a1 = term(skew, 1) * factor;
        double b2 = term(normal, 2) * factor / 2;
        double a2 = term(skew, 2) * factor / 2;
        double bxx = b2 + h * b1;
        double bxy = 2 * b2 + h * b1;
        double byy = b2 + h * b1 / 2;
        // The sum is written out up to the sextupole, since a loop over the orders would keep this one scalar.
        for (int i = particles.from(), end = particles.to(); i < end; i++) {
            px[i] -= b0 + x[i] * (b1 + bxx * x[i]) - y[i] * (a1 + 2 * a2 * x[i] + byy * y[i]);
            py[i] += a0 + x[i] * (a1 + a2 * x[i]) + y[i] * (b1 + bxy * x[i] - a2 * y[i]);
        }
        if (Math.max(normal.length, skew.length) > OCTUPOLE) {
            kickFromOctupoleUp(particles, normal, skew, factor);
        }
    }

    private static void kickFromOctupoleUp(ParticleBlock particles, double[] normal, double[] skew, double factor) {
        int orders = Math.max(normal.length, skew.length);
        double[] b = new double[orders];
        double[] a = new double[orders];
        double scale = factor / 6;
        for (int n = OCTUPOLE; n < orders; n++) {
            b[n] = term(normal, n) * scale;
            a[n] = term(skew, n) * scale;
            scale /= n + 1;
        }
        double[] x = particles.x();
        double[] px = particles.px();
        double[] y = particles.y();
        double[] py = particles.py();
        for (int i = particles.from(); i < particles.to(); i++) {
            double re = b[orders - 1];
            double im = a[orders - 1];
            for (int n = orders - 2; n >= 0; n--) {
                double next = x[i] * re - y[i] * im + b[n];
                im = x[i] * im + y[i] * re + a[n];
                re = next;
            }
            px[i] -= re;
            py[i] += im;
        }
    }

    @Override
    public Optional<OffOrbitField> offOrbitField(double momentum) {
        return Optional.of(new OffOrbitField(length == 0 ? 0 : strength(0) / length, 0));
    }

    @Override
    public Optional<Substitute> substitute() {
        return asDrift(description.substring(2) + "s", true);
    }
}
