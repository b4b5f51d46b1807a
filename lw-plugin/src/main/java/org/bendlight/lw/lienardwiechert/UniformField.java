package org.bendlight.lw.lienardwiechert;

import java.util.ArrayList;
import java.util.List;
import org.bendlight.api.model.PlanePoint;

/**
 * The field of a Gaussian that has always moved along the global z, with its images. In its rest frame,
 *
 * <pre>
 *   4πε0·E = 2π ∫₀^∞ (S + q)⁻¹·r N(r; S + q) dq,
 * </pre>
 *
 * for the normal density N of covariance S. The trapezoidal rule in log q converges exponentially. Under this integral the
 * images add up to nothing once √q passes twice their spacing, so their series needs no acceleration.
 */
final class UniformField {
    private static final double E_FOLDS = 22;
    private static final double LEAST_EXPONENT = -36;

    /** The inverse covariance at one q, the weight, and how far along x an image matters. */
    private record Node(double zz, double zx, double xx, double weight, double reach) {}

    private final GaussianSource gaussian;
    private final List<Node> nodes = new ArrayList<>();

    /** For points up to {@code farthest} from the centre. The rule errs by about exp(−π²/step). */
    UniformField(GaussianSource gaussian, double farthest, double step) {
        this.gaussian = gaussian;
        double gamma = gaussian.speed().gamma();
        PlanePoint along = new PlanePoint(gaussian.sigmaZ(), 0).turned(gaussian.axis());
        PlanePoint across = new PlanePoint(0, gaussian.sigmaX()).turned(gaussian.axis());
        double zz = gamma * gamma * (along.along() * along.along() + across.along() * across.along());
        double zx = gamma * (along.along() * along.across() + across.along() * across.across());
        double xx = along.across() * along.across() + across.across() * across.across();
        double size = gamma * (farthest + gaussian.sigmaZ() + gaussian.sigmaX())
                + (gaussian.isLine() ? 0 : gaussian.sigmaY());
        double last =
                Math.min(2 * Math.log(size) + E_FOLDS, 2 * Math.log(2.5 * Math.min(gaussian.gap(), gaussian.width())));
        for (double log = 2 * Math.log(gaussian.leastSigma()) - E_FOLDS; log < last; log += step) {
            double q = Math.exp(log);
            double determinant = Math.pow(gamma * gaussian.sigmaZ() * gaussian.sigmaX(), 2) + q * (zz + xx + q);
            double weight = step * q * vertical(q) / Math.sqrt(determinant);
            double reach = 9 * Math.sqrt(xx + q);
            nodes.add(new Node((xx + q) / determinant, -zx / determinant, (zz + q) / determinant, weight, reach));
        }
    }

    /** The vertical density in the midplane, with the images in the plates. */
    private double vertical(double q) {
        if (gaussian.isLine()) {
            return 1;
        }
        double variance = gaussian.sigmaY() * gaussian.sigmaY() + q;
        double sum = 1;
        for (int n = 1; n * gaussian.gap() < 9 * Math.sqrt(variance); n++) {
            sum += (n % 2 == 0 ? 2 : -2) * Math.exp(-Math.pow(n * gaussian.gap(), 2) / (2 * variance));
        }
        return sum / Math.sqrt(2 * Math.PI * variance);
    }

    /** 4πε0·E of a unit charge, at a global displacement from its centre. */
    PlanePoint at(PlanePoint point) {
        double x = point.across();
        double rest = gaussian.speed().gamma() * point.along();
        double ez = 0;
        double ex = 0;
        for (Node node : nodes) {
            int last = (int) Math.floor((x + node.reach()) / gaussian.width());
            for (int n = (int) Math.ceil((x - node.reach()) / gaussian.width()); n <= last; n++) {
                double sign = n % 2 == 0 ? 1 : -1;
                double offset = n == 0 ? x : x - n * gaussian.width();
                double byZ = node.zz() * rest + sign * node.zx() * offset;
                double byX = sign * node.zx() * rest + node.xx() * offset;
                double exponent = -(rest * byZ + offset * byX) / 2;
                if (exponent > LEAST_EXPONENT) {
                    double density = sign * node.weight() * Math.exp(exponent);
                    ez += density * byZ;
                    ex += density * byX;
                }
            }
        }
        return new PlanePoint(ez, gaussian.speed().gamma() * ex);
    }
}
