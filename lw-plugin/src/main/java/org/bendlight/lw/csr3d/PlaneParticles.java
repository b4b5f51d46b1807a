package org.bendlight.lw.csr3d;

import org.bendlight.api.density.ChargeProfile;
import org.bendlight.api.density.LineCharge;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.tracking.ParticleBlock;

/** Reads this rank's particles in the coordinates of the {@link BendPlane}. */
final class PlaneParticles {
    /** The places of the coordinates in an array. The slopes are dx/ds and dy/ds, and δ is Δp/p of the reference. */
    static final int TAU = 0;

    static final int X = 1;
    static final int SLOPE = 2;
    static final int DELTA = 3;
    static final int Y = 4;
    static final int Y_SLOPE = 5;
    static final int SIZE = 6;

    final BunchShare bunch;
    private final int count;
    private final double[] x;
    private final double[] px;
    private final double[] y;
    private final double[] py;
    private final double[] z;
    private final double[] energy;
    private final double cos;
    private final double sin;
    private final double total;
    private final double rest;
    private final double perSquare;
    private final double perBeta;
    private final double tail;
    private final double head;
    private final double back;
    private final double curvature;

    /** They are read as they were the distance {@code back} earlier, on an arc of this curvature without other fields. */
    PlaneParticles(BunchShare bunch, ChargeProfile profile, double tilt, double back, double curvature) {
        this.bunch = bunch;
        ParticleBlock all = new ParticleBlock(bunch.own(), 0, bunch.own().count(), 0);
        count = all.to();
        tail = profile.body().stream().mapToDouble(LineCharge::low).min().orElseThrow();
        head = profile.body().stream().mapToDouble(LineCharge::high).max().orElseThrow();
        this.back = back;
        this.curvature = curvature;
        x = all.x();
        px = all.px();
        y = all.y();
        py = all.py();
        z = all.z();
        energy = all.energy();
        cos = Math.cos(tilt);
        sin = Math.sin(tilt);
        total = all.referenceEnergy();
        perSquare = Math.pow(all.referenceMomentum(), -2);
        perBeta = total / all.referenceMomentum();
        rest = all.species().restEnergy();
    }

    int count() {
        return count;
    }

    double weight(int i) {
        return bunch.own().weight(i);
    }

    /** Whether a particle is no stray of the line density. */
    boolean isInBody(int i) {
        return z[i] >= tail && z[i] <= head;
    }

    /** The coordinate {@link #Y} alone. */
    double height(int i) {
        return (y[i] - back * py[i]) * cos - (x[i] - back * px[i]) * sin;
    }

    /** Of a particle with this δ, if its energy is the kinetic one plus a potential. */
    double gamma(double delta, double potential) {
        return Math.max(1 + 1e-6, (Math.hypot(rest, (1 + delta) * total / perBeta) - potential) / rest);
    }

    void read(int i, double[] into) {
        double momentum = Math.sqrt(1 + energy[i] * (2 * total + energy[i]) * perSquare);
        double inverse = 1 / momentum;
        into[TAU] = -z[i] * perBeta;
        into[X] = x[i] * cos + y[i] * sin;
        into[SLOPE] = (px[i] * cos + py[i] * sin) * inverse;
        into[DELTA] = momentum - 1;
        into[Y] = y[i] * cos - x[i] * sin;
        into[Y_SLOPE] = (py[i] * cos - px[i] * sin) * inverse;
        if (back != 0) {
            moveBack(into, inverse, (1 + energy[i] / total) * inverse);
        }
    }

    /** The midpoint rule. {@code slowness} is β₀/β. */
    private void moveBack(double[] point, double perMomentum, double slowness) {
        double stretch = 1 + curvature * (point[X] - point[SLOPE] * back / 2);
        double turning = curvature * (1 - stretch * perMomentum);
        double slope = point[SLOPE] - turning * back / 2;
        double secant = 1 + (slope * slope + point[Y_SLOPE] * point[Y_SLOPE]) / 2;
        point[TAU] -= back * perBeta * (stretch * secant * slowness - 1);
        point[X] -= back * stretch * slope;
        point[SLOPE] -= back * turning;
        point[Y] -= back * point[Y_SLOPE];
    }
}
