package org.bendlight.dg.maxwell;

import org.bendlight.api.capability.PlaneDiscretization;
import org.bendlight.api.model.LineDensity;

/**
 * One vertical mode of the beam's field in a straight pipe with walls at {@code lower} &lt; 0 &lt; {@code upper}. The
 * hyperbolic functions are written as decaying exponentials, which keep their digits in a wide pipe.
 */
record PipeField(double alpha, double lower, double upper, LineDensity density, double centre)
        implements PlaneDiscretization.Values {
    @Override
    public double[] at(double s, double x, int side) {
        double left = Math.exp(-2 * alpha * (Math.min(x, 0) - lower));
        double right = Math.exp(-2 * alpha * (upper - Math.max(x, 0)));
        double size = density.at(s - centre)
                * Math.exp(-alpha * Math.abs(x))
                / (-2 * Math.expm1(-2 * alpha * (upper - lower)));
        double ex = side > 0 ? size * (1 - left) * (1 + right) : -size * (1 + left) * (1 - right);
        double ey = -size * (1 - left) * (1 - right);
        return new double[] {0, ex, ey, 0, -ey, ex};
    }
}
