package org.bendlight.lw.element;

import org.bendlight.api.tracking.ParticleBlock;

/** Changes of coordinates, and a kick, that several maps share. */
final class Coordinates {
    private Coordinates() {}

    /** A particle's momentum over the reference's. */
    static double momentum(ParticleBlock block, double energy) {
        return Math.sqrt(1
                + energy
                        * (2 * block.referenceEnergy() + energy)
                        / (block.referenceMomentum() * block.referenceMomentum()));
    }

    /** The energy less the reference's, of a particle whose momentum is 1 + δ times the reference's. */
    static double energy(ParticleBlock block, double delta) {
        double excess = block.referenceMomentum() * block.referenceMomentum() * delta * (2 + delta);
        return delta > -1
                ? excess
                        / (block.referenceEnergy()
                                + Math.sqrt(block.referenceEnergy() * block.referenceEnergy() + excess))
                : Double.NaN;
    }

    /** A particle's charge, where 1 is that of each in a bunch of equal ones. */
    static double weight(ParticleBlock block, int particle) {
        double[] weights = block.weights();
        return weights == null ? 1 : weights[particle];
    }

    /** To axes that are turned from x towards y: x′ = x·cos + y·sin. */
    static void rotate(ParticleBlock block, double angle) {
        if (angle != 0) {
            rotate(block.x(), block.y(), block.from(), block.to(), Math.cos(angle), Math.sin(angle));
            rotate(block.px(), block.py(), block.from(), block.to(), Math.cos(angle), Math.sin(angle));
        }
    }

    private static void rotate(double[] x, double[] y, int from, int to, double cos, double sin) {
        for (int i = from; i < to; i++) {
            double turned = x[i] * cos + y[i] * sin;
            y[i] = y[i] * cos - x[i] * sin;
            x[i] = turned;
        }
    }

    static void add(ParticleBlock block, double[] coordinate, double amount) {
        for (int i = block.from(), to = amount == 0 ? 0 : block.to(); i < to; i++) {
            coordinate[i] += amount;
        }
    }

    /** Flies to a plane this far ahead, while the reference particle stays. */
    static void fly(ParticleBlock block, double distance) {
        if (distance != 0) {
            block.drift(distance);
            add(block, block.z(), -distance);
        }
    }

    /** The kick of H = (c + kx·x² + ky·y²)/2p. A field that alternates quickly acts so, since its square counts. */
    static void focus(ParticleBlock block, double c, double kx, double ky) {
        double[] x = block.x();
        double[] px = block.px();
        double[] y = block.y();
        double[] py = block.py();
        double[] z = block.z();
        double[] energy = block.energy();
        double perEnergy = 1 / block.referenceEnergy();
        for (int i = block.from(), end = block.to(); i < end; i++) {
            double perP = 1 / momentum(block, energy[i]);
            double fx = kx * x[i];
            double fy = ky * y[i];
            double delay = (c + fx * x[i] + fy * y[i]) / 2 * (1 + energy[i] * perEnergy) * perP * perP * perP;
            px[i] -= fx * perP;
            py[i] -= fy * perP;
            z[i] -= delay;
        }
    }
}
