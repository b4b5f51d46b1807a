package org.bendlight.lw.effect;

import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.ModelLimits;
import org.bendlight.api.density.LineCharge;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.tracking.BunchView;
import org.bendlight.api.tracking.Effect;
import org.bendlight.lw.csr.Shielding;
import org.bendlight.lw.csr.StretchLimits;

/** Watches a tracked bunch for how far it strains a model of CSR that takes it as a line on the orbit, and warns at the end. */
final class CsrValidity implements Resumable {
    private final String effect;
    private final boolean platesOnly;
    private final Orbit orbit;
    private final Shielding shielding;
    private final Effect.Stretch stretch;
    private final RunContext context;

    /** The last arc that was looked at. */
    private int arc = -1;

    private double derbenev;
    private double offCentre;
    private double energyChange;
    private double narrowness;

    /** The shielding's orbit has the design energy. {@code platesOnly} says whether the effect leaves out the side walls. */
    CsrValidity(String effect, Shielding shielding, boolean platesOnly, Effect.Stretch stretch, RunContext context) {
        this.effect = effect;
        this.platesOnly = platesOnly;
        orbit = shielding.orbit();
        this.shielding = shielding;
        this.stretch = stretch;
        this.context = context;
    }

    /** The width is taken at every kick in a bend, and the walls are judged once in each arc. */
    void watch(BunchView bunch) {
        double s = bunch.s();
        int present = orbit.arcAt(s);
        Orbit.Arc here = orbit.arcs().get(present);
        LineCharge core = bunch.profile().core();
        if (here.curvature() != 0) {
            double width =
                    BeamSize.roughly(bunch.particles(), core, here.tilt()).projected();
            derbenev = Math.max(derbenev, ModelLimits.derbenev(width, core.rms(), here.curvature()));
            double kinetic = orbit.energy(s) - bunch.particles().species().restEnergy();
            energyChange = Math.max(energyChange, Math.abs(bunch.meanEnergy() - orbit.energy(s)) / kinetic);
        }
        if (present != arc && Double.isFinite(shielding.gap(s))) {
            BeamSize across = BeamSize.roughly(bunch.particles(), core, shielding.isSideways(s) ? 0 : Math.PI / 2);
            offCentre = Math.max(offCentre, Math.hypot(across.mean(), across.projected()) / shielding.gap(s));
            narrowness = Math.max(narrowness, platesOnly ? shielding.narrowness(present, core.rms()) : 1);
        }
        arc = present;
    }

    /** {@code withImages} says whether the effect keeps the space charge of the images in the walls. */
    void warn(Beamline beamline, Bunch source, Effect.Pass pass, boolean withImages) {
        ModelLimits limits = new ModelLimits(context);
        limits.thinBunch(derbenev);
        limits.centredBunch(offCentre);
        limits.steadyEnergy(energyChange);
        Shielding.warnIfNarrow(effect, narrowness, context);
        if (!pass.forces().contains(Effect.SPACE_CHARGE)) {
            limits.noSpaceCharge(source, orbit, orbit::energy, shielding.gap(0), withImages);
        }
        StretchLimits.warnOfWigglers(effect, beamline, orbit, stretch, context);
    }

    @Override
    public void transfer(Archive archive) {
        arc = archive.count(arc);
        derbenev = archive.number(derbenev);
        offCentre = archive.number(offCentre);
        energyChange = archive.number(energyChange);
        narrowness = archive.number(narrowness);
    }
}
