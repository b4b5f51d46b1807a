package org.bendlight.lw.element;

import org.bendlight.api.tracking.ParticleBlock;
import org.bendlight.lw.kernel.HelixKernel;
import org.bendlight.lw.kernel.MultipoleKernel;

/**
 * The end of a dipole. Particles go to the plane of the face, over a hard edge whose generator is Δh·y²·px/2ps (Forest and
 * Milutinovic, Nucl. Instrum. Methods A 269, 474, 1988), and back to the plane across the orbit. Two thin lenses add Brown's terms
 * (SLAC-75, 1982):
 *
 * <ul>
 *   <li>A soft fringe turns the focusing in y from tan e into tan(e − ψ), with ψ = 2h·fringe·(1 + sin²e)/cos e.
 *   <li>A gradient in the wedge, and a curved face, make a sextupole of k2·L = −2·k1·tan e − h·curvature/cos³e.
 * </ul>
 *
 * @param fringe the half gap times the fringe-field integral
 * @param exact false for only the linear lens Δpx = h·x·tan e and Δpy = −h·y·tan(e − ψ), which is elegant's default
 */
record PoleFace(double angle, double fringe, double curvature, boolean exact) {
    void enter(ParticleBlock particles, double field, double k1) {
        if (exact) {
            cross(particles, angle, 0, field);
        }
        lenses(particles, field, k1);
    }

    void leave(ParticleBlock particles, double field, double k1) {
        lenses(particles, field, k1);
        if (exact) {
            cross(particles, -angle, field, 0);
        }
    }

    private static void cross(ParticleBlock particles, double turn, double before, double after) {
        if (turn != 0) {
            HelixKernel.wedge(turn, before).apply(particles);
        }
        hardEdge(particles, after - before);
        if (turn != 0) {
            HelixKernel.wedge(-turn, after).apply(particles);
        }
    }

    private static void hardEdge(ParticleBlock particles, double jump) {
        double[] x = particles.x();
        double[] px = particles.px();
        double[] y = particles.y();
        double[] py = particles.py();
        double[] z = particles.z();
        double[] energy = particles.energy();
        double total = particles.referenceEnergy();
        double perSquare = Math.pow(particles.referenceMomentum(), -2);
        for (int i = particles.from(); i < particles.to(); i++) {
            double square = 1 + energy[i] * (2 * total + energy[i]) * perSquare;
            double inverse = 1 / Math.sqrt(square - px[i] * px[i]);
            double shift = jump * y[i] * y[i] / 2 * inverse * inverse * inverse;
            x[i] += shift * square;
            z[i] -= shift * px[i] * (1 + energy[i] / total);
            py[i] -= jump * y[i] * px[i] * inverse;
        }
    }

    private void lenses(ParticleBlock particles, double field, double k1) {
        if (fringe != 0) {
            double psi = 2 * field * fringe * (1 + Math.pow(Math.sin(angle), 2)) / Math.cos(angle);
            Coordinates.focus(particles, 0, 0, field * (Math.tan(angle - psi) - Math.tan(angle)));
        }
        double sextupole = -2 * k1 * Math.tan(angle) - field * curvature / Math.pow(Math.cos(angle), 3);
        double[] strengths = {0, exact ? 0 : -field * Math.tan(angle), exact ? sextupole : 0};
        if (strengths[1] != 0 || strengths[2] != 0) {
            new MultipoleKernel(strengths, new double[0], 0, 1).apply(particles);
        }
    }
}
