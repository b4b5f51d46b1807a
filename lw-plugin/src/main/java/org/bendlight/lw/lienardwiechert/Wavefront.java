package org.bendlight.lw.lienardwiechert;

import java.util.DoubleSummaryStatistics;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.lw.quadrature.GaussPanels;
import org.bendlight.lw.quadrature.GaussPanels.Verdict;

/**
 * Spreads onto a {@link ConvolutionGrid} what one emission adds to the field in the midplane. With the age T and K = 1 − n·β,
 *
 * <pre>
 *   4πε0·E(r) = ∫ dT ∮ dΩ [ (n − β)/γ² + T·n × ((n − β) × dβ/dT) ] / K² · ρ(r − r′ − T·n).
 * </pre>
 *
 * These are the velocity and acceleration terms of Liénard and Wiechert, summed over the bunch. The direction n has the
 * elevation ψ and the angle θ to the velocity. Panels shrink towards the spot at ψ = θ = 0, whose size is 1/γ.
 */
final class Wavefront {
    /** A panel may span this many rms widths of the bunch. */
    static final double SPAN = 3;

    private static final double LARGEST_ANGLE = 0.8;

    private final GaussianSource gaussian;
    private final Window window;
    private final Emission from;
    private final GaussPanels panels;
    private final ConvolutionGrid convolution;
    private final double age;
    private final double cos;
    private final double sin;

    /** The field is smooth over this angle throughout the window. */
    private final double smoothAngle;

    private double firstAngle = -Math.PI;
    private double lastAngle = Math.PI;

    Wavefront(GaussianSource gaussian, Window window, Emission from, GaussPanels panels, ConvolutionGrid convolution) {
        this.gaussian = gaussian;
        this.window = window;
        this.from = from;
        this.panels = panels;
        this.convolution = convolution;
        age = from.age();
        cos = Math.cos(from.heading());
        sin = Math.sin(from.heading());
        smoothAngle = Math.max(1 / gaussian.speed().gamma(), window.nearest(from.spot()) / age);
        if (window.nearest(from.place()) > 0) {
            double first = bearing(window.corners().get(0));
            DoubleSummaryStatistics angles = window.corners().stream()
                    .mapToDouble(corner -> first + Math.IEEEremainder(bearing(corner) - first, 2 * Math.PI))
                    .summaryStatistics();
            firstAngle = angles.getMin();
            lastAngle = angles.getMax();
        }
    }

    private double bearing(PlanePoint point) {
        PlanePoint ray = point.minus(from.place());
        return Math.IEEEremainder(Math.atan2(ray.across(), ray.along()) - from.heading(), 2 * Math.PI);
    }

    /** The bunch's least rms width along any radius of a circle that reaches the window. */
    static double radialSigma(GaussianSource gaussian, Window window, PlanePoint centre, double radius) {
        double extent = gaussian.sigmaX() < gaussian.sigmaZ()
                ? window.farthestX(centre.across())
                : window.farthestZ(centre.along());
        double share = Math.pow(Math.min(1, extent / radius), 2);
        return Math.sqrt(share * Math.pow(Math.min(gaussian.sigmaX(), gaussian.sigmaZ()), 2)
                + (1 - share) * Math.pow(Math.max(gaussian.sigmaX(), gaussian.sigmaZ()), 2));
    }

    /** Adds the upper half of the sphere, times a weight, for a source this far below the midplane. */
    void spread(double depth, double weight) {
        double reach = GaussianSource.REACH * gaussian.sigmaY();
        double low = Math.max(
                Math.acos(Math.min(1, window.farthest(from.place()) / age)),
                Math.asin(Math.max(0, Math.min(1, (depth - reach) / age))));
        double high = Math.min(
                Math.acos(Math.min(1, window.nearest(from.place()) / age)),
                Math.asin(Math.min(1, (depth + reach) / age)));
        panels.integrate(low, high, this::judgeElevations, (psi, step) -> {
            double density = gaussian.isLine()
                    ? 1
                    : Math.exp(-Math.pow((age * Math.sin(psi) - depth) / gaussian.sigmaY(), 2) / 2)
                            / (Math.sqrt(2 * Math.PI) * gaussian.sigmaY());
            ring(psi, weight * step * density * Math.cos(psi));
        });
    }

    private Verdict judgeElevations(double low, double high) {
        double radius = age * Math.cos(high);
        return Verdict.takeIf(high - low <= Math.min(LARGEST_ANGLE, Math.max(smoothAngle, low))
                && age * Math.cos(low) - radius <= SPAN * radialSigma(gaussian, window, from.place(), radius)
                && age * (Math.sin(high) - Math.sin(low)) <= SPAN * gaussian.sigmaY());
    }

    private void ring(double psi, double weight) {
        Speed speed = gaussian.speed();
        double level = Math.cos(psi);
        double drop = 2 * Math.pow(Math.sin(psi / 2), 2);
        double radius = age * level;
        double pull = -speed.beta() * speed.beta() * from.curvature() * age;
        double coulomb = 1 / (speed.gamma() * speed.gamma());
        GaussPanels.Judge judge = (low, high) -> judgeAngles(low, high, radius, Math.max(psi, smoothAngle));
        panels.integrate(firstAngle, lastAngle, judge, (theta, step) -> {
            double halfSine = Math.sin(theta / 2);
            double behind = drop + 2 * level * halfSine * halfSine;
            double side = level * Math.sin(theta);
            double z = from.place().along() + age * ((1 - behind) * cos - side * sin);
            double x = from.place().across() + age * ((1 - behind) * sin + side * cos);
            if (window.holds(z, x)) {
                double k = speed.lag() + speed.beta() * behind;
                double size = weight * step / (k * k);
                double along = size * (speed.lag() - behind);
                double across = size * side;
                double pulledAlong = pull * side * along;
                double pulledAcross = pull * (side * across - size * k);
                convolution.spread(
                        z,
                        x,
                        coulomb * (along * cos - across * sin),
                        coulomb * (along * sin + across * cos),
                        pulledAlong * cos - pulledAcross * sin,
                        pulledAlong * sin + pulledAcross * cos);
            }
        });
    }

    private Verdict judgeAngles(double low, double high, double radius, double smooth) {
        if (high - low > LARGEST_ANGLE) {
            return Verdict.SPLIT;
        }
        double middle = from.heading() + (low + high) / 2;
        double towardsZ = Math.cos(middle);
        double towardsX = Math.sin(middle);
        double halfArc = radius * (high - low) / 2;
        double bulge = halfArc * (high - low) / 4;
        double spanZ = halfArc * Math.abs(towardsX) + bulge * Math.abs(towardsZ);
        double spanX = halfArc * Math.abs(towardsZ) + bulge * Math.abs(towardsX);
        if (window.beyondZ(from.place().along() + radius * towardsZ) > spanZ
                || window.beyondX(from.place().across() + radius * towardsX) > spanX) {
            return Verdict.SKIP;
        }
        return Verdict.takeIf(
                high - low <= Math.max(smooth, Math.max(low, -high)) && 2 * gaussian.scaled(spanZ, spanX) <= SPAN);
    }
}
