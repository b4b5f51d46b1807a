package org.bendlight.lw.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.bendlight.lw.kernel.Lanes.SPECIES;
import static org.bendlight.lw.kernel.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.bendlight.api.parallel.Fma;
import org.bendlight.api.tracking.ParticleBlock;

/**
 * Follows the helix in a uniform vertical field to a plane that is turned about y. A particle that never gets there is lost.
 *
 * @param cos of the plane's angle, and {@code sin} its sine
 * @param shiftX the old origin in the new plane's axes, with {@code shiftS}
 * @param field as the curvature at the reference momentum; it may be zero
 * @param length how far the reference particle goes
 */
public record HelixKernel(double cos, double sin, double shiftX, double shiftS, double field, double length) {
    /** The Padé approximant of atan(w)/w below is exact to rounding for turns up to this, in radians. */
    public static final double LARGEST_TURN = 0.3;

    /** Along an arc of the reference orbit. */
    public static HelixKernel arc(double curvature, double field, double length) {
        double angle = curvature * length;
        return new HelixKernel(
                Math.cos(angle),
                Math.sin(angle),
                -2 * Math.pow(Math.sin(angle / 2), 2) / curvature,
                -Math.sin(angle) / curvature,
                field,
                length);
    }

    /** To a plane through the same point of the orbit. */
    public static HelixKernel wedge(double angle, double field) {
        return new HelixKernel(Math.cos(angle), Math.sin(angle), 0, 0, field, 0);
    }

    public void apply(ParticleBlock block) {
        int end = Lanes.endIfFused(block);
        if (end > block.from()) {
            vector(block, end);
        }
        plain(block.from(end));
    }

    private void plain(ParticleBlock block) {
        double[] x = block.x();
        double[] px = block.px();
        double[] y = block.y();
        double[] py = block.py();
        double[] z = block.z();
        double[] energy = block.energy();
        double twice = 2 * block.referenceEnergy();
        double perEnergy = 1 / block.referenceEnergy();
        double perSquare = 1 / (block.referenceMomentum() * block.referenceMomentum());
        for (int i = block.from(); i < block.to(); i++) {
            double inPlane = Fma.of((energy[i] + twice) * energy[i], perSquare, 1) - py[i] * py[i];
            double ps = Math.sqrt(inPlane - px[i] * px[i]);
            double way = Fma.of(x[i], sin, -shiftS);
            double before = Fma.of(px[i], cos, ps * sin);
            double after = Fma.of(way, -field, before);
            double half = way / Fma.of(ps, cos, Fma.of(px[i], -sin, Math.sqrt(inPlane - after * after)));
            double w2 = half * half * (field * field);
            double time = Fma.of(Fma.of(Fma.of(w2, 512, 11886), w2, 38500), w2, 30030)
                    * half
                    / Fma.of(Fma.of(Fma.of(w2, 1225, 11025), w2, 24255), w2, 15015);
            x[i] = Fma.of(half, before + after, Fma.of(x[i], cos, shiftX));
            px[i] = after;
            y[i] = Fma.of(py[i], time, y[i]);
            z[i] = Fma.of(Fma.of(energy[i], -perEnergy, -1), time, z[i] + length);
        }
    }

    @SuppressWarnings("checkstyle:rawFma") // See Lanes.endIfFused.
    private void vector(ParticleBlock block, int end) {
        double[] x = block.x();
        double[] px = block.px();
        double[] y = block.y();
        double[] py = block.py();
        double[] z = block.z();
        double[] energy = block.energy();
        double twice = 2 * block.referenceEnergy();
        double perEnergy = 1 / block.referenceEnergy();
        double perSquare = 1 / (block.referenceMomentum() * block.referenceMomentum());
        for (int i = block.from(); i < end; i += WIDTH) {
            DoubleVector e = fromArray(SPECIES, energy, i);
            DoubleVector q = fromArray(SPECIES, x, i);
            DoubleVector u = fromArray(SPECIES, px, i);
            DoubleVector v = fromArray(SPECIES, py, i);
            DoubleVector inPlane = e.add(twice).mul(e).fma(perSquare, 1).sub(v.mul(v));
            DoubleVector ps = inPlane.sub(u.mul(u)).sqrt();
            DoubleVector way = q.fma(sin, -shiftS);
            DoubleVector before = u.fma(broadcast(SPECIES, cos), ps.mul(sin));
            DoubleVector after = way.fma(broadcast(SPECIES, -field), before);
            DoubleVector half = way.div(ps.fma(
                    broadcast(SPECIES, cos),
                    u.fma(
                            broadcast(SPECIES, -sin),
                            inPlane.sub(after.mul(after)).sqrt())));
            DoubleVector w2 = half.mul(half).mul(field * field);
            DoubleVector time = w2.fma(512, 11886)
                    .fma(w2, broadcast(SPECIES, 38500))
                    .fma(w2, broadcast(SPECIES, 30030))
                    .mul(half)
                    .div(w2.fma(1225, 11025).fma(w2, broadcast(SPECIES, 24255)).fma(w2, broadcast(SPECIES, 15015)));
            half.fma(before.add(after), q.fma(cos, shiftX)).intoArray(x, i);
            after.intoArray(px, i);
            v.fma(time, fromArray(SPECIES, y, i)).intoArray(y, i);
            e.fma(-perEnergy, -1)
                    .fma(time, fromArray(SPECIES, z, i).add(length))
                    .intoArray(z, i);
        }
    }
}
