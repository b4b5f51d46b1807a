package org.bendlight.lw.element;

import java.util.Optional;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.ParticleBlock;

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
    record Keys(
            @Key(value = "the ends that have a pole face; the others lie inside a longer magnet", byDefault = "both")
            Ends faces,

            @Key(value = "half of the gap between the poles", unit = Dimension.LENGTH, byDefault = "0 m", min = 0)
            double halfGap,

            @Key(value = "fringe-field integral", byDefault = "0.5")
            double fint,

            @Key("that of the exit; by default the same") Optional<Double> fintExit,

            @Key(value = "curvature of the entrance face", unit = Dimension.INVERSE_LENGTH, byDefault = "0 /m")
            double h1,

            @Key(value = "curvature of the exit face", unit = Dimension.INVERSE_LENGTH, byDefault = "0 /m")
            double h2,

            @Key(value = "false makes each face a linear lens, without the terms of second order", byDefault = "true")
            boolean exactFaces) {
        Optional<PoleFace> entry(double e1) {
            return faces.hasEntry() ? Optional.of(new PoleFace(e1, halfGap * fint, h1, exactFaces)) : Optional.empty();
        }

        Optional<PoleFace> exit(double e2) {
            return faces.hasExit()
                    ? Optional.of(new PoleFace(e2, halfGap * fintExit.orElse(fint), h2, exactFaces))
                    : Optional.empty();
        }
    }

    PoleFace madeExact() {
        return new PoleFace(angle, fringe, curvature, true);
    }

    /** Whether it is flat, and its field ends at once. */
    boolean isHardEdge() {
        return fringe == 0 && curvature == 0;
    }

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
            Bend.Helix.wedge(turn, before).follow(particles);
        }
        hardEdge(particles, after - before);
        if (turn != 0) {
            Bend.Helix.wedge(-turn, after).follow(particles);
        }
    }

    private static void hardEdge(ParticleBlock particles, double jump) {
        double[] x = particles.x();
        double[] px = particles.px();
        double[] y = particles.y();
        double[] py = particles.py();
        double[] z = particles.z();
        double[] energy = particles.energy();
        double e0 = particles.referenceEnergy();
        double perP0Squared = Math.pow(particles.referenceMomentum(), -2);
        for (int i = particles.from(); i < particles.to(); i++) {
            double p2 = 1 + energy[i] * (2 * e0 + energy[i]) * perP0Squared;
            double perPs = 1 / Math.sqrt(p2 - px[i] * px[i]);
            double shift = jump * y[i] * y[i] / 2 * perPs * perPs * perPs;
            x[i] += shift * p2;
            z[i] -= shift * px[i] * (1 + energy[i] / e0);
            py[i] -= jump * y[i] * px[i] * perPs;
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
            Multipole.kick(particles, strengths, new double[0], 0, 1);
        }
    }
}
