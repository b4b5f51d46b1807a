package org.bendlight.lw.csr3d;

import java.util.Optional;
import java.util.Set;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Registry;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.ModelLimits;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.model.Section;
import org.bendlight.api.settings.Finer;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.ChosenBy;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.LinearResponse;
import org.bendlight.api.tracking.Preview;
import org.bendlight.lw.csr1d.Shielding;
import org.bendlight.lw.csr1d.StretchLimits;

/**
 * CSR and space charge in three dimensions, with the transverse forces, in free space, between plates or in a rectangular pipe of any metal.
 *
 * <p>Source: the retarded potentials of Jackson, Classical Electrodynamics, section 6.5; Cai and Ding, Phys. Rev. Accel. Beams 23,
 * 014402 (2020), give the steady state.
 */
@ChosenBy(Csr3dCriteria.class)
public final class Csr3dEffect implements Effect {
    /** Six coordinates and three scaled ones. */
    private static final double BYTES_PER_PARTICLE = 60;

    /** Meshes for some 150 planes of a smooth bunch, and the scratch of one. */
    private static final double HISTORY_BYTES = 3e7;

    /** A pipe whose field would take more seconds than this on one thread is out of reach. */
    private static final double MOST_WORK = 300;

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

            @Key(
                    value =
                            "whether finer structure gets the impedances of csr-1d and space-charge; otherwise it has no field",
                    byDefault = "true")
            boolean fineStructure,

            @Key(
                    value =
                            "whether a rectangular pipe counts whole, with its metal; otherwise any pipe counts as perfect plates",
                    byDefault = "true")
            boolean sideWalls,

            @Key(value = "the solver that gives the field of that pipe", byDefault = "paraxial")
            String solver,

            @Key(inline = true) Stretch stretch) {}

    private final Settings settings;
    private final Beamline beamline;
    private final BendPlane plane;
    private final Shielding shielding;
    private final Chamber chamber;
    private final Bunch source;
    private final Optional<LineModels> lines;
    private final Registry registry;
    private final RunContext context;

    /** Present once the pipe's field has been found to hold. */
    private Optional<PipePlan> pipe = Optional.empty();

    public Csr3dEffect(
            Settings settings,
            Beamline beamline,
            Chamber chamber,
            Optional<Source> source,
            Registry registry,
            RunContext context) {
        this.chamber = chamber;
        this.registry = registry;
        this.settings = settings;
        this.beamline = beamline;
        this.context = context;
        Orbit orbit = new Orbit(beamline);
        plane = new BendPlane(orbit, settings.stretch(), beamline.finiteLength());
        shielding = Shielding.about(chamber, orbit);
        if (!wantsPipe()) {
            takeAsPlates();
        }
        this.source = Bunch.require(source, "tracking", "sigma-x", "sigma-y");
        this.source.particleCount().ifPresent(new ModelLimits(context)::enoughParticles);
        lines = settings.fineStructure()
                ? Optional.of(LineModels.of(settings.stretch(), beamline, chamber, source, context))
                : Optional.empty();
    }

    private boolean wantsPipe() {
        return settings.sideWalls()
                && chamber.crossSection().filter(Section::isRectangle).isPresent();
    }

    /** Says what that leaves out. On a whole beamline, a pipe without images is refused unless the case asks for plates. */
    private void takeAsPlates() {
        Shielding.of(
                "csr-3d",
                chamber,
                shielding.orbit(),
                !settings.sideWalls() || !stretch().equals(Stretch.WHOLE),
                context);
    }

    @Override
    public void check(Preview preview, boolean chosen) {
        if (!chosen) {
            StretchLimits.warnOfEarlierBends("csr-3d", shielding.orbit(), stretch(), context);
        }
        if (!wantsPipe()) {
            return;
        }
        try {
            pipe = Optional.of(affordablePlan(preview));
        } catch (BadInputException fault) {
            if (chosen
                    || fault.key().endsWith("solver")
                    || (!chamber.isRectangular() && stretch().equals(Stretch.WHOLE))) {
                throw BadInputException.atKey(
                        fault.key(),
                        fault.problem(),
                        chosen
                                ? ""
                                : "Use the effect 'chamber-wake', or side-walls: false to take the pipe for perfect plates.");
            }
            context.notice(fault.problem());
            takeAsPlates();
        }
    }

    private PipePlan affordablePlan(Preview preview) {
        PipePlan plan = PipePlan.of(
                plane, stretch(), chamber, preview, source.species().restEnergy(), registry, settings.solver());
        double seconds = plan.work(plan.gaussian(1));
        if (seconds > MOST_WORK) {
            throw BadInputException.atKey(
                    "",
                    "For so short a bunch, the field of the whole pipe would take about " + Math.round(seconds / 60)
                            + " minutes.",
                    "");
        }
        return plan;
    }

    @Override
    public Set<String> forces() {
        return forces(wantsPipe() && chamber.material().isPresent());
    }

    static Set<String> forces(boolean withMetal) {
        return withMetal
                ? Set.of(COHERENT_RADIATION, SPACE_CHARGE, TRANSVERSE_FORCE, RESISTIVE_WALL)
                : Set.of(COHERENT_RADIATION, SPACE_CHARGE, TRANSVERSE_FORCE);
    }

    @Override
    public Stretch stretch() {
        return settings.stretch();
    }

    @Override
    public double bytes(int particles) {
        double finer = settings.refinement() * Csr3dAction.FINER_MESH;
        return BYTES_PER_PARTICLE * particles
                + HISTORY_BYTES * Math.pow(finer, 3) * settings.finest() / Resolution.ALONG
                + pipe.map(plan -> plan.gaussian(settings.refinement()).bytes()).orElse(0.0);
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
        double field = (pipe.isPresent() ? 0.03 : Double.isFinite(shielding.gapOn(stretch())) ? 0.15 : 0.05)
                * Math.pow(settings.refinement(), 4);
        return planes * settings.refinement() * (field + 1e-7 * particles)
                + lines.map(models -> models.work(particles)).orElse(0.0)
                + pipe.map(plan -> plan.work(plan.gaussian(settings.refinement())))
                        .orElse(0.0);
    }

    @Override
    public boolean hasMidplaneField(double s) {
        return Math.abs(plane.tilt(s)) < 1e-2;
    }

    @Override
    public Action start(Pass pass) {
        StretchLimits.warnOfWigglers("csr-3d", beamline, pass.orbit(), stretch(), context);
        return new Csr3dAction(new Csr3dAction.Setup(settings, beamline, plane, shielding, pipe, lines), pass, context);
    }

    /** The line models have neither side walls nor a metal, which only a rough result may do without. */
    @Override
    public Optional<LinearResponse> linearResponse(Orbit path, int level) {
        return lines.filter(any -> level < 0 || !chamber.hasSideWalls())
                .map(models -> models.linearResponse(path, level));
    }
}
