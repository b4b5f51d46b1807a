package org.bendlight.lw.csr1d;

import java.util.function.Supplier;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.ModelLimits;
import org.bendlight.api.density.LineCharge;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.tracking.BunchView;
import org.bendlight.api.tracking.Effect;
import org.bendlight.lw.linefield.BeamSize;

/** Watches a tracked bunch for how far it strains a model of CSR that takes it as a line on the orbit, and warns at the end. */
public final class CsrValidity implements Resumable {
    /**
     * The transverse force of one bend spreads the angles by about this times kQ/σE for each radian, from runs of {@code csr-3d}. It earns
     * a warning if that raises the emittance by the second number.
     */
    private static final double DEFLECTION = 0.55;

    private static final double GROWTH = 0.05;

    /** A model that the run has chosen ends it in a pipe that would have to be this many times as wide. Below that it warns, since the test by rays also flags pipes that do no harm. */
    private static final double BROKEN = 1.3;

    /** What the model has of the walls. */
    public enum Walls {
        /** All of them. */
        ALL,
        /** Only those that are parallel to the bends. */
        PLATES,
        /** The same, in a model that the run has chosen since it saw no echoes coming from the others. */
        CHOSEN_PLATES
    }

    private final String effect;
    private final Walls walls;
    private final Orbit orbit;
    private final Shielding shielding;
    private final Effect.Stretch stretch;
    private final RunContext context;

    /** The last arc that was looked at. */
    private int arc = -1;

    private double derbenev;
    private double unevenness;
    private double energyChange;
    private double narrowness;

    /** That spread for each radian, over the bunch's own at the first bend. */
    private double deflection;

    /** The shielding's orbit is the bunch's path, with the design energy. */
    public CsrValidity(String effect, Shielding shielding, Walls walls, Effect.Stretch stretch, RunContext context) {
        this.effect = effect;
        this.walls = walls;
        orbit = shielding.orbit();
        this.shielding = shielding;
        this.stretch = stretch;
        this.context = context;
    }

    /** The spread of angles that the transverse force makes for each radian of a bend, over the bunch's own. */
    public static double deflection(double charge, double energy, double length, double width, double emittance) {
        return DEFLECTION * Constants.COULOMB * charge / (length * energy) * width / emittance;
    }

    /** Whether a spread that is this share of the bunch's own raises the emittance too much to be left out. */
    public static boolean deflects(double spread) {
        return Math.hypot(1, spread) - 1 > GROWTH;
    }

    /** The width is taken at every kick in a bend, and the walls are judged once in each arc. */
    public void watch(BunchView bunch, Supplier<BeamSize> measured) {
        double s = bunch.s();
        int present = orbit.arcAt(s);
        Orbit.Arc here = orbit.arcs().get(present);
        LineCharge core = bunch.profile().core();
        if (here.curvature() != 0) {
            BeamSize size = measured.get();
            double width = size.projected(here.tilt());
            double emittance = size.emittance(here.tilt());
            if (deflection == 0 && emittance > 0) {
                deflection = deflection(bunch.charge(), bunch.meanEnergy(), core.rms(), width, emittance);
            }
            derbenev = Math.max(derbenev, ModelLimits.derbenev(width, core.rms(), here.curvature()));
            double kinetic = orbit.energy(s) - bunch.species().restEnergy();
            energyChange = Math.max(energyChange, Math.abs(bunch.meanEnergy() - orbit.energy(s)) / kinetic);
        }
        if (present != arc && Double.isFinite(shielding.gap(s))) {
            BeamSize size = measured.get();
            double across = shielding.isSideways(s) ? 0 : Math.PI / 2;
            double gap = shielding.gap(s);
            unevenness = Math.max(
                    unevenness, ModelLimits.unevenCoupling(size.mean(across) / gap, size.projected(across) / gap));
            if (walls != Walls.ALL && here.angle() > BendGroup.STEERING) {
                narrowness = Math.max(narrowness, shielding.narrowness(present, core.rms()));
            }
        }
        if (walls == Walls.CHOSEN_PLATES && narrowness > BROKEN) {
            throw new RunFailedException("At s = " + Dimension.LENGTH.format(s)
                    + " the bunch has another length than the optics alone foretold, and echoes from the side walls reach it. Name the effects, with 'chamber-wake' in place of '"
                    + effect + "' there. The filled-in case has the list that was chosen.");
        }
        arc = present;
    }

    /** {@code withImages} says whether the effect keeps the space charge of the images in the walls. */
    public void warn(Beamline beamline, Bunch source, Effect.Pass pass, boolean withImages) {
        ModelLimits limits = new ModelLimits(context);
        limits.thinBunch(derbenev);
        limits.flatBunch(unevenness);
        limits.steadyEnergy(energyChange);
        Shielding.warnIfNarrow(effect, narrowness, context);
        if (!pass.forces().contains(Effect.SPACE_CHARGE)) {
            limits.noSpaceCharge(source, orbit, orbit::energy, shielding.gap(0), withImages);
        }
        StretchLimits.warnOfWigglers(effect, beamline, orbit, stretch, context);
        warnOfDeflection();
    }

    /** Several bends may cancel each other's deflections, as those of a chicane do, so only a lone bend is judged. */
    private void warnOfDeflection() {
        double angle = orbit.bends().size() == 1 ? orbit.bends().get(0).angle() : 0;
        double growth = Math.hypot(1, deflection * angle) - 1;
        if (deflects(deflection * angle)) {
            context.warn("The effect '" + effect
                    + "' leaves out the transverse force, which in this bend could change the emittance "
                    + (growth > 2 ? "several times over" : "by some " + Math.round(100 * growth) + "%")
                    + ". The effect 'csr-3d' of the solver 'tracking' has it.");
        }
    }

    @Override
    public void transfer(Archive archive) {
        arc = archive.count(arc);
        derbenev = archive.number(derbenev);
        unevenness = archive.number(unevenness);
        energyChange = archive.number(energyChange);
        narrowness = archive.number(narrowness);
        deflection = archive.number(deflection);
    }
}
