package org.bendlight.lw.track;

import static org.bendlight.api.model.Particles.Coordinate.ENERGY;
import static org.bendlight.api.model.Particles.Coordinate.PX;
import static org.bendlight.api.model.Particles.Coordinate.PY;
import static org.bendlight.api.model.Particles.Coordinate.X;
import static org.bendlight.api.model.Particles.Coordinate.Y;
import static org.bendlight.api.model.Particles.Coordinate.Z;

import org.bendlight.api.model.Element;
import org.bendlight.api.model.Particles;

/**
 * Moves a range of particles through elements. Drifts, bends and pole faces are exact in the plane; the vertical edge focusing
 * and quadrupoles are right to second order. A particle that turns back gets NaN.
 */
record Transport(Particles particles, int from, int to) {
    /** The series for a quadrupole's map are exact to 1e-13 up to this k·L². */
    private static final double LARGEST_PHASE = 0.1;

    /** Goes a length along an element, through the entry face if {@code enters}, and through the exit face if {@code leaves}. */
    void through(Element element, double length, boolean enters, boolean leaves) {
        double curvature = element.curvature();
        if (element instanceof Element.Quadrupole quadrupole) {
            int parts = 1 + (int) (length * Math.sqrt(Math.abs(quadrupole.strength()) / LARGEST_PHASE));
            for (int i = 0; i < parts; i++) {
                quadrupole(quadrupole.strength(), length / parts);
            }
        } else if (element instanceof Element.Bend bend && curvature != 0) {
            if (enters) {
                face(bend.entryAngle(), 0, curvature);
            }
            int parts = 1 + (int) Math.abs(length * curvature);
            double angle = length * curvature / parts;
            for (int i = 0; i < parts; i++) {
                toPlane(
                        angle,
                        -2 * Math.pow(Math.sin(angle / 2), 2) / curvature,
                        -Math.sin(angle) / curvature,
                        curvature,
                        length / parts);
            }
            if (leaves) {
                face(-bend.exitAngle(), curvature, 0);
            }
        } else {
            drift(length);
        }
    }

    private void drift(double length) {
        double[] x = particles.get(X);
        double[] px = particles.get(PX);
        double[] y = particles.get(Y);
        double[] py = particles.get(PY);
        double[] z = particles.get(Z);
        double[] energy = particles.get(ENERGY);
        double total = particles.referenceEnergy();
        double perTotal = 1 / total;
        double perMomentum = Math.pow(particles.referenceMomentum(), -2);
        for (int i = from; i < to; i++) {
            double time = length
                    / Math.sqrt(1 + energy[i] * (2 * total + energy[i]) * perMomentum - px[i] * px[i] - py[i] * py[i]);
            x[i] += px[i] * time;
            y[i] += py[i] * time;
            z[i] += length - time * (1 + energy[i] * perTotal);
        }
    }

    /**
     * Follows the helix in a uniform field to a plane that is turned by an angle. The shifts are the old origin in that plane's
     * axes. The field is given as a curvature, and may be zero.
     */
    private void toPlane(double angle, double shiftX, double shiftS, double field, double length) {
        double[] x = particles.get(X);
        double[] px = particles.get(PX);
        double[] y = particles.get(Y);
        double[] py = particles.get(PY);
        double[] z = particles.get(Z);
        double[] energy = particles.get(ENERGY);
        double total = particles.referenceEnergy();
        double perTotal = 1 / total;
        double perMomentum = Math.pow(particles.referenceMomentum(), -2);
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        for (int i = from; i < to; i++) {
            double inPlane = 1 + energy[i] * (2 * total + energy[i]) * perMomentum - py[i] * py[i];
            double ps = Math.sqrt(inPlane - px[i] * px[i]);
            double way = x[i] * sin - shiftS;
            double before = px[i] * cos + ps * sin;
            double after = before - field * way;
            double half = way / (ps * cos - px[i] * sin + Math.sqrt(inPlane - after * after));
            double time = 2 * half * atanOver(field * half);
            x[i] = x[i] * cos + shiftX + half * (before + after);
            px[i] = after;
            y[i] += py[i] * time;
            z[i] += length - time * (1 + energy[i] * perTotal);
        }
    }

    private static double atanOver(double w) {
        double square = w * w;
        return square < 2e-3
                ? 1 + square * (-1.0 / 3 + square * (1.0 / 5 + square * (-1.0 / 7 + square * (1.0 / 9))))
                : Math.atan(w) / w;
    }

    /** Goes to a pole face, over its hard edge, and back to the plane across the orbit. The edge's generator is jump·y²·px/2ps. */
    private void face(double angle, double before, double after) {
        toPlane(angle, 0, 0, before, 0);
        double[] x = particles.get(X);
        double[] px = particles.get(PX);
        double[] y = particles.get(Y);
        double[] py = particles.get(PY);
        double[] z = particles.get(Z);
        double[] energy = particles.get(ENERGY);
        double total = particles.referenceEnergy();
        double perMomentum = Math.pow(particles.referenceMomentum(), -2);
        for (int i = from; i < to; i++) {
            double square = 1 + energy[i] * (2 * total + energy[i]) * perMomentum;
            double inverse = 1 / Math.sqrt(square - px[i] * px[i]);
            double shift = (after - before) * y[i] * y[i] / 2 * inverse * inverse * inverse;
            x[i] += shift * square;
            z[i] -= shift * px[i] * (1 + energy[i] / total);
            py[i] -= (after - before) * y[i] * px[i] * inverse;
        }
        toPlane(-angle, 0, 0, after, 0);
    }

    /** The linear map at each particle's own momentum, with the path that its angles add. */
    private void quadrupole(double strength, double length) {
        double[] x = particles.get(X);
        double[] px = particles.get(PX);
        double[] y = particles.get(Y);
        double[] py = particles.get(PY);
        double[] z = particles.get(Z);
        double[] energy = particles.get(ENERGY);
        double total = particles.referenceEnergy();
        double perMomentum = Math.pow(particles.referenceMomentum(), -2);
        for (int i = from; i < to; i++) {
            double p = Math.sqrt(1 + energy[i] * (2 * total + energy[i]) * perMomentum);
            double path = length + focus(x, px, i, p, strength / p, length) + focus(y, py, i, p, -strength / p, length);
            z[i] += length - path * (1 + energy[i] / total) / p;
        }
    }

    /** Solves q″ = −k·q, and returns ∫ q′²/2. */
    private static double focus(double[] q, double[] momentum, int i, double p, double k, double length) {
        double w = k * length * length;
        double cos = 1 - w / 2 * (1 - w / 12 * (1 - w / 30 * (1 - w / 56 * (1 - w / 90))));
        double sin = length * (1 - w / 6 * (1 - w / 20 * (1 - w / 42 * (1 - w / 72 * (1 - w / 110)))));
        double start = q[i];
        double slope = momentum[i] / p;
        double last = cos * slope - k * sin * start;
        q[i] = cos * start + sin * slope;
        momentum[i] = p * last;
        return ((slope * slope + k * start * start) * length + q[i] * last - start * slope) / 4;
    }
}
