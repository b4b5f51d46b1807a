package org.bendlight.lw.csr1d;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.bendlight.api.Archive;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.capability.ModelLimits;
import org.bendlight.api.density.LineCharge;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.BunchView;
import org.bendlight.api.tracking.ChosenBy;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.Kick;
import org.bendlight.api.tracking.LinearResponse;
import org.bendlight.api.tracking.Preview;
import org.bendlight.lw.linefield.BeamSize;
import org.bendlight.lw.linefield.LineKicks;
import org.bendlight.lw.linefield.RealFft;
import org.bendlight.lw.linefield.StepLimits;

/**
 * The CSR of the 1D model, {@link LineModel}, on any orbit in space. At each kick the field is that of a rigid bunch with the present
 * line density, which has come along the path of its centroid. So radiation carries over from bend to bend.
 *
 * <p>Earlier bends are forgotten
 * once the energy differs by a tenth from theirs, or their radiation and its echoes have passed the bunch, which bounds the cost of a step. Between
 * plates it keeps twice as many whenever that changes the field. A pass
 * that judges the error remembers them for longer.
 */
@ChosenBy(CsrCriteria.class)
public final class CsrEffect implements Effect {
    /** Between plates, more bends are kept if they change the field by this share of its peak. */
    private static final double FAINT_ECHO = 3e-3;

    /** The keys of this effect. */
    public record Settings(
            @Key(
                    value =
                            "whether the images in plates keep the force that they have on a straight line, which falls as 1/gamma^2",
                    byDefault = "true")
            boolean imageSpaceCharge,

            @Key(inline = true) RadiationSteps.Keys steps,

            @Key(inline = true) Stretch stretch) {}

    private final Settings settings;
    private final Beamline beamline;
    private final Optional<Bunch> source;
    private final Chamber chamber;
    private final Shielding shielding;
    private final RunContext context;
    private final RealFft fft;

    private boolean chosen;

    public CsrEffect(
            Settings settings, Beamline beamline, Chamber chamber, Optional<Source> source, RunContext context) {
        StepLimits.requireFewSteps(settings.steps().step(), beamline.finiteLength());
        this.settings = settings;
        this.beamline = beamline;
        this.context = context;
        fft = new RealFft(context);
        this.chamber = chamber;
        shielding = Shielding.about(chamber, new Orbit(beamline));
        this.source = Bunch.of(source);
        this.source.ifPresent(bunch -> bunch.particleCount().ifPresent(new ModelLimits(context)::enoughParticles));
    }

    @Override
    public Set<String> forces() {
        return Set.of(COHERENT_RADIATION);
    }

    @Override
    public Stretch stretch() {
        return settings.stretch();
    }

    @Override
    public void check(Preview preview, boolean chosen) {
        this.chosen = chosen;
        if (!chosen) {
            Shielding.of("csr-1d", chamber, shielding.orbit(), true, context);
        }
    }

    @Override
    public double work(int particles) {
        double rms = source.map(bunch -> bunch.lineDensity().rms()).orElse(1.0);
        double perStep = (Double.isFinite(shielding.gap(0)) ? 2e-3 : 5e-4) + 2e-8 * particles;
        return RadiationSteps.count(shielding.orbit(), stretch(), rms, settings.steps()) * perStep;
    }

    @Override
    public Action start(Pass pass) {
        return start(pass, LineKicks.WHOLE);
    }

    /** For a part of the line density. */
    public Action start(Pass pass, LineKicks kicks) {
        return new Radiating(pass, kicks);
    }

    @Override
    public Optional<LinearResponse> linearResponse(Orbit path, int level) {
        return Optional.of(new CsrResponse(path, chamber, settings.imageSpaceCharge(), level));
    }

    private final class Radiating implements Action {
        private final Pass pass;
        private final Orbit orbit;
        private final RadiationSteps steps;
        private final CsrValidity validity;
        private final PathField field;
        private int echoes = PathField.FIRST_ECHOES;

        /** The last arc in which that number was judged. */
        private int judged = -1;

        private final LineKicks kicks;

        Radiating(Pass pass, LineKicks kicks) {
            this.kicks = kicks;
            this.pass = pass;
            orbit = pass.path();
            CsrValidity.Walls walls = chosen ? CsrValidity.Walls.CHOSEN_PLATES : CsrValidity.Walls.PLATES;
            validity = new CsrValidity("csr-1d", Shielding.about(chamber, orbit), walls, stretch(), context);
            steps = new RadiationSteps(orbit, beamline.finiteLength(), settings.steps());
            field = new PathField(orbit, chamber, shielding, settings.imageSpaceCharge(), pass.isCheck() ? 2 : 1);
        }

        @Override
        public double nextJump(double s) {
            return orbit.arc(s).end();
        }

        @Override
        public double longestStep(double s, BunchView bunch) {
            return field.acts(s + LineModel.SAME_PLACE) ? steps.longest(s, bunch) : Double.POSITIVE_INFINITY;
        }

        @Override
        public Kick kick(BunchView bunch) {
            double s = bunch.s();
            if (!field.acts(s - LineModel.SAME_PLACE)) {
                return Kick.NONE;
            }
            Supplier<BeamSize> size = BeamSize.of(bunch, context);
            validity.watch(bunch, size);
            Kick kick = kick(bunch, size, echoes);
            int arc = orbit.arcAt(s);
            Orbit.Arc here = orbit.arcs().get(arc);
            boolean isLateInBend = here.curvature() != 0 && s > here.start() + here.length() / 2;
            if (isLateInBend && arc != judged && Double.isFinite(shielding.gap(s))) {
                judged = arc;
                int bends = orbit.bends().indexOf(here) + 1;
                while (bends > echoes) {
                    Kick fuller = kick(bunch, size, 2 * echoes);
                    if (agree(kick, fuller, bunch.profile().core())) {
                        break;
                    }
                    echoes *= 2;
                    kick = fuller;
                }
            }
            return kick;
        }

        private static boolean agree(Kick first, Kick second, LineCharge core) {
            double centre = core.centre();
            double rms = core.rms();
            double[] z = new double[61];
            Arrays.setAll(z, i -> centre + rms * (i - 30) / 10);
            return Convergence.estimate(second.rates(z), first.rates(z), 1, 0).share() <= FAINT_ECHO;
        }

        private Kick kick(BunchView bunch, Supplier<BeamSize> size, int bends) {
            double gamma = bunch.meanEnergy() / bunch.species().restEnergy();
            return kicks.of(
                    bunch, field.at(bunch.s(), gamma, angle -> size.get().mean(angle), bends), fft);
        }

        @Override
        public void finish() {
            source.filter(bunch -> !pass.isCheck())
                    .ifPresent(bunch -> validity.warn(beamline, bunch, pass, settings.imageSpaceCharge()));
        }

        @Override
        public void transfer(Archive archive) {
            steps.transfer(archive);
            validity.transfer(archive);
            if (archive.format() >= 2) {
                echoes = archive.count(echoes);
                judged = archive.count(judged);
            }
        }
    }
}
