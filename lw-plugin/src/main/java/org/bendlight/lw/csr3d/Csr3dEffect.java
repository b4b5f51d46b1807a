package org.bendlight.lw.csr3d;

import jakarta.inject.Inject;
import java.util.Optional;
import java.util.Set;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.ModelLimits;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.settings.Finer;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.Effect;
import org.bendlight.lw.csr1d.Shielding;
import org.bendlight.lw.csr1d.StretchLimits;

/**
 * CSR and space charge in three dimensions, with the transverse forces, in free space or between plates.
 *
 * <p>Source: the retarded potentials of Jackson, Classical Electrodynamics, section 6.5; Cai and Ding, Phys. Rev. Accel. Beams 23,
 * 014402 (2020), give the steady state.
 */
public final class Csr3dEffect implements Effect {

    /** Six coordinates and three scaled ones. */
    private static final double BYTES_PER_PARTICLE = 60;

    /** Meshes for some 150 planes of a smooth bunch, and the scratch of one. */
    private static final double HISTORY_BYTES = 3e7;

    /** The keys of this effect. */
    public record Settings(
            @Key(
                    value = "divides the steps and all spacings, and raises the filter's cut-offs",
                    byDefault = "1",
                    min = 0.5,
                    max = 4,
                    finer = Finer.WHEN_LARGER)
            double refinement,

            @Key(
                    value = "the highest wavenumber along the bunch that the mesh may follow, times the rms length",
                    byDefault = "24",
                    min = 9,
                    max = 200,
                    finer = Finer.WHEN_LARGER)
            double finest,

            @Key(inline = true) Stretch stretch) {}

    private final Settings settings;
    private final Beamline beamline;
    private final BendPlane plane;
    private final Shielding shielding;
    private final RunContext context;

    @Inject
    public Csr3dEffect(
            Settings settings, Beamline beamline, Chamber chamber, Optional<Source> source, RunContext context) {
        this.settings = settings;
        this.beamline = beamline;
        this.context = context;
        Orbit orbit = new Orbit(beamline);
        plane = new BendPlane(orbit, settings.stretch(), beamline.finiteLength());
        shielding = Shielding.of("csr-3d", chamber, orbit, !settings.stretch().equals(Stretch.WHOLE), context);
        Bunch.require(source, "tracking", "sigma-x", "sigma-y")
                .particleCount()
                .ifPresent(new ModelLimits(context)::enoughParticles);
        StretchLimits.warnOfEarlierBends("csr-3d", orbit, settings.stretch(), context);
    }

    @Override
    public Set<String> forces() {
        return Set.of(COHERENT_RADIATION, SPACE_CHARGE);
    }

    @Override
    public Stretch stretch() {
        return settings.stretch();
    }

    @Override
    public double bytes(int particles) {
        double finer = settings.refinement() * Csr3dPass.FINER_MESH;
        return BYTES_PER_PARTICLE * particles
                + HISTORY_BYTES * Math.pow(finer, 3) * settings.finest() / Resolution.ALONG;
    }

    /** From measured rates. A bend takes some 40 planes, and any other element two. Each plane's field sums over earlier ones. */
    @Override
    public double work(int particles) {
        double planes = 10;
        double s = 0;
        for (Element element : beamline.elements()) {
            planes += s < stretch().from() || s >= stretch().to() ? 0 : element.curvature() == 0 ? 2 : 40;
            s += element.length();
        }
        double field = (Double.isFinite(shielding.gapOn(stretch())) ? 0.15 : 0.05) * Math.pow(settings.refinement(), 4);
        return planes * settings.refinement() * (field + 1e-7 * particles);
    }

    @Override
    public boolean hasMidplaneField(double s) {
        return Math.abs(plane.tilt(s)) < 1e-2;
    }

    @Override
    public Action start(Pass pass) {
        StretchLimits.warnOfWigglers("csr-3d", beamline, pass.orbit(), stretch(), context);
        return new Csr3dPass(settings, beamline, plane, shielding, pass, context);
    }
}
