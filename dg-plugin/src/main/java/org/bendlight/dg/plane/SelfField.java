package org.bendlight.dg.plane;

import static org.bendlight.mesh.simd.Lanes.WIDTH;

import org.bendlight.api.model.LineDensity;
import org.bendlight.dg.kernel.MaxwellNode;

/**
 * The field that the beam has on a straight line between floor and ceiling,
 *
 * <pre>
 *   Ex = Hy = sign(x)·f,    Hx = −Ey = f,    f = λ(s − τ)·exp(−α|x|)/2,
 * </pre>
 *
 * as a shift of all the unknowns. It carries the whole jump of Hy, and it is hundreds of times larger than the wake. What
 * is left for the mesh is driven by the walls, and in a bend by (κx/η)·∂s of this field, so its errors are small too.
 */
final class SelfField {
    /** Linear interpolation between this many samples of λ′ errs by 1e-6 for a Gaussian. */
    static final int SAMPLES = 8192;

    static final double NEGLIGIBLE = 1e-11;

    private final double alpha;
    private final LineDensity density;
    private final double samplesPerMetre;
    final double extent;
    final double[] slopes = new double[SAMPLES + 2];

    SelfField(double alpha, LineDensity density) {
        this.alpha = alpha;
        this.density = density;
        extent = density.extent(NEGLIGIBLE);
        samplesPerMetre = SAMPLES / (2 * extent);
        for (int i = 1; i < SAMPLES; i++) {
            slopes[i] = density.slope(extent * (2.0 * i / SAMPLES - 1));
        }
    }

    /** f/λ. */
    double profile(double x) {
        return Math.exp(-alpha * Math.abs(x)) / 2;
    }

    /** The source of Hx and −Ey over λ′. That of Ex and Hy has the sign of x besides. */
    double drive(double x, double curvature) {
        return profile(x) < NEGLIGIBLE ? 0 : profile(x) * curvature * x / (1 + curvature * x);
    }

    /** f, at a distance z from the bunch centre. */
    double at(double z, double profile) {
        return Math.abs(z) < extent ? profile * density.at(z) : 0;
    }

    /** Adds a multiple of this field, at a distance z from the bunch centre and x from the orbit, to the node at {@code place}. */
    void add(double[] fields, int place, double z, double x, int side, double factor) {
        double f = factor * at(z, profile(x));
        fields[place + MaxwellNode.EX * WIDTH] += side * f;
        fields[place + MaxwellNode.MINUS_EY * WIDTH] += f;
        fields[place + MaxwellNode.HY * WIDTH] += side * f;
        fields[place + MaxwellNode.HX * WIDTH] += f;
    }

    /** λ′ at a distance z from the bunch centre. */
    double slope(double z) {
        double place = (z + extent) * samplesPerMetre;
        int below = (int) place;
        return below < 0 || below > SAMPLES ? 0 : slopes[below] + (place - below) * (slopes[below + 1] - slopes[below]);
    }

    /** Whether the bunch overlaps a range of s. */
    boolean touches(double from, double to, double time) {
        return to > time - extent && from < time + extent;
    }
}
