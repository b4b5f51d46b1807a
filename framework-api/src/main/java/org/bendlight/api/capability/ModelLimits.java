package org.bendlight.api.capability;

import java.util.Comparator;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.settings.Dimension;

/**
 * The limits that several models share, each with its one threshold. A method warns if a case is beyond its limit, says by how much, and
 * names the solver that reaches further.
 */
public final class ModelLimits {
    private static final double DERBENEV = 0.5;

    /** The least coupling to the walls' lowest mode, as a share of that on the axis. */
    private static final double COUPLING = 0.95;

    /** The largest change of energy, as a share of the kinetic energy. */
    private static final double ENERGY_CHANGE = 0.05;

    /** The largest space charge to leave out, as a share of the CSR, and the share of the energy below which it never counts. */
    private static final double SPACE_CHARGE = 0.2;

    private static final double FAINT = 1e-4;
    private static final int FEW_PARTICLES = 2000;

    private final RunContext context;

    public ModelLimits(RunContext context) {
        this.context = context;
    }

    /** σx/(σz²ρ)^⅓, which is small for a bunch that counts as a line (Derbenev et al., TESLA-FEL 95-05). */
    public static double derbenev(double width, double length, double curvature) {
        return width * Math.cbrt(Math.abs(curvature) / (length * length));
    }

    /** The rms length of the clump with the most charge. */
    public static double coreLength(Bunch bunch) {
        return bunch.lineDensity().parts().stream()
                .max(Comparator.comparingDouble(LineDensity.Part::weight))
                .orElseThrow()
                .shape()
                .rms();
    }

    /** Whether a bunch with this value of that parameter is no line. */
    public static boolean isWide(double derbenev) {
        return derbenev > DERBENEV;
    }

    /** For a model without the bunch's width, given the largest value of Derbenev's parameter. */
    public void thinBunch(double derbenev) {
        if (isWide(derbenev)) {
            context.warn(
                    "The bunch is too wide to count as a line: Derbenev's parameter is "
                            + Dimension.NONE.format(derbenev) + ", and should be below " + DERBENEV
                            + ". The effect 'csr-3d' of the solver 'tracking' takes its width, as do the solvers 'lienard-wiechert' and 'fdtd'.");
        }
    }

    /** The same for a bunch that keeps its sizes. */
    public void thinBunch(Bunch bunch, Orbit orbit) {
        double length = coreLength(bunch);
        thinBunch(orbit.arcs().stream()
                .mapToDouble(arc -> derbenev(
                        Math.hypot(
                                bunch.sigmaX().orElse(0) * Math.cos(arc.tilt()),
                                bunch.sigmaY().orElse(0) * Math.sin(arc.tilt())),
                        length,
                        arc.curvature()))
                .max()
                .orElse(0));
    }

    /** For a model that puts the charge midway between two walls, given its rms distance from there as a share of their gap. */
    public void centredBunch(double offCentre) {
        double coupling = Math.pow(Math.cos(Math.PI * Math.min(0.5, offCentre)), 2);
        if (coupling < COUPLING) {
            context.warn("The charge lies " + percent(2 * offCentre)
                    + " of the way from the axis to a wall, but the model takes it as centred. The walls' lowest mode couples to it with only "
                    + percent(coupling) + " of that strength. The solver 'fdtd' takes particles where they are.");
        }
    }

    /**
     * The share by which the coupling to the walls' lowest mode falls over one rms size of the bunch. The centroid's distance from the middle and
     * that size are given as shares of the gap.
     */
    public static double unevenCoupling(double offset, double size) {
        return 1
                - Math.pow(
                        Math.cos(Math.PI * Math.min(0.5, Math.abs(offset) + size))
                                / Math.cos(Math.PI * Math.min(0.499, Math.abs(offset))),
                        2);
    }

    /** For a model that puts all charge at the centroid, given the largest {@link #unevenCoupling}. */
    public void flatBunch(double uneven) {
        if (uneven > 1 - COUPLING) {
            context.warn(
                    "The bunch is so large, or so near a wall, that the walls' lowest mode couples " + percent(uneven)
                            + " less to its edge than to its centroid, where the model puts all charge. The effect 'csr-3d' and the solver 'fdtd' take particles where they are.");
        }
    }

    /** As {@link #centredBunch(double)}, for a rigid bunch in a chamber. {@code withHeight} says whether the model spreads the charge over the bunch's height. */
    public void centredBunch(Bunch bunch, Chamber chamber, boolean withHeight) {
        double height = withHeight ? 0 : bunch.sigmaY().orElse(0);
        centredBunch(Math.max(
                Math.abs(bunch.meanX()) / (2 * chamber.reach(bunch.meanX() < 0 ? -1 : 1, 0, 0)),
                Math.hypot(bunch.meanY(), height) / chamber.height()));
    }

    /** For a model in which the bunch keeps to its design energy, given the largest change as a share of the kinetic energy. */
    public void steadyEnergy(double share) {
        if (share > ENERGY_CHANGE) {
            context.warn("The fields change the energy of particles by " + percent(share)
                    + " of what they have, but the model keeps the bunch on its design orbit. Check the charge and the energy. In the solver"
                    + " 'fdtd', particles radiate from where they are.");
        }
    }

    /** For a model that finds a density from particles. A slice with a tenth of them has this noise. */
    public void enoughParticles(int count) {
        if (count < FEW_PARTICLES) {
            context.warn(
                    "So few particles give a noisy density: with " + count + ", a tenth of the bunch is uncertain by "
                            + percent(Math.min(1, Math.sqrt(10.0 / count))) + ". Use at least " + FEW_PARTICLES
                            + ", or a rigid bunch.");
        }
    }

    /**
     * For a model without the bunch's direct space charge. It compares the peak fields of a Gaussian along the beamline.
     *
     * @param energy the total energy along s
     * @param withImages whether the model keeps the space charge of the images in the walls, which alone has the wrong sign
     */
    public void noSpaceCharge(Bunch bunch, Orbit orbit, DoubleUnaryOperator energy, double gap, boolean withImages) {
        double length = coreLength(bunch);
        double radius = (bunch.sigmaX().orElse(0) + bunch.sigmaY().orElse(0)) / 2;
        double rest = bunch.species().restEnergy();
        double missing = 0;
        double radiation = 0;
        int parts = 32;
        for (Orbit.Arc arc : orbit.arcs().subList(0, orbit.arcs().size() - 1)) {
            for (int n = 0; n < parts; n++) {
                double gamma = energy.applyAsDouble(arc.start() + arc.length() * (n + 0.5) / parts) / rest;
                missing += arc.length() / parts * spaceChargeField(length, gamma, radius, gap);
            }
            radiation += arc.length() * radiationField(length, arc.curvature(), gap);
        }
        double change = Constants.COULOMB * bunch.charge().orElse(0) * missing;
        boolean halved = withImages && Double.isFinite(gap);
        if (isTooStrongToOmit(missing, radiation, halved ? 1 : change / (energy.applyAsDouble(0) - rest))) {
            context.warn((halved
                            ? "Half of the space charge is missing: the model has that of the images in the walls, which takes energy from the head, but not the bunch's own, which gives it more."
                            : "The model leaves out space charge.")
                    + (change > 0
                            ? " That would change energies by about " + Dimension.ENERGY.format(change) + "."
                            : "")
                    + (radiation > 0 ? " It is about " + percent(missing / radiation) + " of the CSR." : "")
                    + " Use the solver 'tracking', with effects: [csr-1d, space-charge] or [csr-3d].");
        }
    }

    /** Whether a force that a model lacks spoils a result, given its size, that of the CSR, and the share of the energy that it changes. */
    public static boolean isTooStrongToOmit(double force, double radiation, double share) {
        return force > SPACE_CHARGE * radiation && share > FAINT;
    }

    /** The peak field of a Gaussian over Q/4πε₀, for space charge that reaches to b, the lesser of γσz and the wall: 0.48·ln(1 + b/σr)/(γσz)². */
    public static double spaceChargeField(double length, double gamma, double radius, double gap) {
        double reach = gamma * length;
        return 0.48 * (radius > 0 ? Math.log1p(Math.min(reach, gap / 2) / radius) : 1) / (reach * reach);
    }

    /** The same for steady CSR, 0.7/(ρ²σz⁴)^⅓, which the walls shield. */
    public static double radiationField(double length, double curvature, double gap) {
        if (curvature == 0) {
            return 0;
        }
        double shielding = length * Math.sqrt(Math.pow(Math.PI / gap, 3) / curvature);
        return 0.7 * Math.cbrt(Math.pow(curvature / (length * length), 2)) / (1 + shielding * shielding);
    }

    /** Whether v = c gives the radiation of a bend up to a wavenumber, which has to be far below the critical one. */
    public static boolean isUltrarelativistic(double highest, double gamma, double curvature) {
        return highest <= 0.01 * Math.pow(gamma, 3) * curvature;
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%.0f%%", 100 * share);
    }
}
