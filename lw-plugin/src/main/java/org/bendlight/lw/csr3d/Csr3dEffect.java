package org.bendlight.lw.csr3d;

import static org.bendlight.lw.csr3d.PlaneParticles.TAU;
import static org.bendlight.lw.csr3d.PlaneParticles.X;
import static org.bendlight.lw.csr3d.PlaneParticles.Y;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bendlight.api.Archive;
import org.bendlight.api.RunContext;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.ModelLimits;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Survey;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Finer;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.BunchView;
import org.bendlight.api.tracking.CanonicalAction;
import org.bendlight.api.tracking.CanonicalAction.Step;
import org.bendlight.api.tracking.CanonicalKick;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.MidplaneField;
import org.bendlight.lw.csr1d.Shielding;
import org.bendlight.lw.csr1d.StretchLimits;
import org.bendlight.lw.linefield.RealFft;

/**
 * CSR and space charge in three dimensions, with the transverse forces, in free space or between plates.
 *
 * <p>Source: the retarded potentials of Jackson, Classical Electrodynamics, section 6.5; Cai and Ding, Phys. Rev. Accel. Beams 23,
 * 014402 (2020), give the steady state.
 */
public final class Csr3dEffect implements Effect {
    /** The pass that judges the error is finer by these factors. Either more than halves the error of a rule of fourth order. */
    private static final double FINER_MESH = 1.2;

    private static final double FINER_STEPS = 1.4;

    /** Derivatives along the path take steps of this share of a panel. */
    private static final double DIFFERENCE = 0.06;

    /**
     * The points of the quadrature each way, over those for a kick. Differences magnify the error of φ. A look at the particles needs φ
     * itself, which is smoother than the force.
     */
    private static final double FOR_DIFFERENCES = 2;

    private static final double FOR_LOOKS = 0.7;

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
        double finer = settings.refinement() * FINER_MESH;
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
        return new Radiating(pass);
    }

    /** The effect during one pass: it keeps the history, and finds the field at each plane that the tracker asks for. */
    private final class Radiating implements CanonicalAction {
        private final Resolution resolution;
        private final StepRule steps;
        private final double gap = shielding.gapOn(stretch());
        private final Csr3dValidity validity = new Csr3dValidity(shielding, context);
        private final History history = new History(plane);
        private final RetardedPotentials integrator;
        private final boolean isCheck;
        private final ScaledParticles scaled = new ScaledParticles();
        private final RealFft fft = new RealFft(context);

        /** The mean of φ, the cut-off along the bunch and its {@link Resolution#detail}, at the last kick. */
        private double potential;

        private double cutoff;
        private double detail = 1;

        Radiating(Pass pass) {
            isCheck = pass.isCheck();
            resolution = new Resolution(settings.refinement() * (isCheck ? FINER_MESH : 1), settings.finest());
            double end = Math.min(beamline.finiteLength(), stretch().to());
            steps = new StepRule(
                    plane, beamline, pass.orbit(), end, settings.refinement() * (isCheck ? FINER_STEPS : 1));
            integrator = new RetardedPotentials(resolution.refinement(), context);
        }

        private PlaneParticles particles(BunchView bunch, double back) {
            double curvature = plane.behind(bunch.s()).curvature();
            return new PlaneParticles(bunch.share(), bunch.profile(), plane.tilt(bunch.s()), back, curvature);
        }

        private Envelope envelope(BunchView bunch, PlaneParticles particles, double back) {
            Particles all = bunch.share().own();
            double lag = bunch.lag() - back * (all.referenceEnergy() / all.referenceMomentum() - 1);
            Envelope envelope = BodySample.envelope(particles, bunch.s() - back, lag, potential, context);
            if (!(envelope.rms(TAU) > 0 && envelope.rms(X) > 0 && envelope.rms(Y) > 0)) {
                throw new RunFailedException(
                        "At s = " + Dimension.LENGTH.format(envelope.s())
                                + " the bunch has no length, width or height, so its field in 'csr-3d' has no bound. Give it all three, or use 'csr-1d'.");
            }
            return envelope;
        }

        /** The bunch as it was {@code back} before, with the history up to {@code since} before. */
        private SelfField field(BunchView bunch, double along, double back, double since, double quadrature) {
            PlaneParticles particles = particles(bunch, back);
            Envelope envelope = envelope(bunch, particles, back);
            ScaledParticles.Outline outline = scaled.fill(particles, envelope, context);
            DensityMesh mesh = DensityMesh.of(scaled, outline.box(), along, resolution.across(), context);
            History seen = history.upTo(bunch.s() - since, new History.Entry(envelope, mesh, bunch.charge()));
            Particles all = bunch.share().own();
            return new SelfField(
                    seen, outline, gap, all.referenceMomentum() / all.referenceEnergy(), integrator, quadrature);
        }

        /** The step rule has a refinement of its own, which also scales the differences along the path. */
        @Override
        public Step nextStep(BunchView bunch, double refinement) {
            double strength =
                    Constants.COULOMB * bunch.charge() / bunch.species().restEnergy();
            return steps.next(envelope(bunch, particles(bunch, 0), 0), detail, strength);
        }

        @Override
        public double longestStep(double s, BunchView bunch) {
            return nextStep(bunch, 1).end() - bunch.s();
        }

        /** A tilt hides structure from the line density, but not from the field that is under way. So only the next bend forgets it. */
        private boolean entersBend(BunchView bunch) {
            Survey.Arc arc = plane.behind(bunch.s());
            return arc.curvature() != 0
                    && history.size() > 0
                    && history.last().s() <= arc.start() + BendPlane.SAME_PLACE;
        }

        @Override
        public CanonicalKick kick(BunchView bunch) {
            Resolution.Spectrum spectrum = Resolution.Spectrum.of(bunch.profile(), fft);
            cutoff = resolution.along(spectrum, cutoff);
            detail = Math.max(resolution.detail(spectrum), entersBend(bunch) ? 1 : detail);
            SelfField field = field(bunch, cutoff, 0, 0, 1);
            WitnessMesh mesh = field.mesh();
            Potentials potentials = field.at(mesh.witnesses());
            potential = mesh.mean(n -> potentials.mean(Potentials.Quantity.PHI, n), 0, mesh.rows);
            validity.watch(bunch, history, field, spectrum.removed(cutoff));
            history.add(field.history().last());
            history.thin(potentials.earliest(), resolution.refinement());
            return new HamiltonianKick(field, mesh, potentials, context);
        }

        private double cutoffToLook(BunchView bunch) {
            return cutoff > 0 ? cutoff : resolution.along(Resolution.Spectrum.of(bunch.profile(), fft), 0);
        }

        /** The potentials that the bunch gives back at the end must be as good as those of a kick. */
        @Override
        public CanonicalKick look(BunchView bunch) {
            SelfField field = field(bunch, cutoffToLook(bunch), 0, 0, steps.isAtEnd(bunch.s()) ? 1 : FOR_LOOKS);
            WitnessMesh mesh = field.mesh();
            return new HamiltonianKick(field, mesh, field.at(mesh.witnesses()), context);
        }

        /** The differences stay within the arc through which the bunch has come, and within the scale on which its field changes there. */
        private LorentzForce force(BunchView bunch) {
            Envelope envelope = envelope(bunch, particles(bunch, 0), 0);
            double step = DIFFERENCE * steps.scale(envelope);
            List<SelfField> planes = new ArrayList<>();
            for (int n = 0; n < 3; n++) {
                planes.add(field(bunch, cutoffToLook(bunch), n * step, 4 * step, FOR_DIFFERENCES));
            }
            return new LorentzForce(planes, step);
        }

        @Override
        public double[] rates(BunchView bunch, double[] z) {
            return force(bunch).rates(z);
        }

        @Override
        public Optional<MidplaneField> midplaneField(BunchView bunch, double[] along, double[] across) {
            double[][] fields = force(bunch).fields(along, across);
            int sign = bunch.species().sign();
            for (double[] field : fields) {
                Arrays.setAll(field, i -> sign * field[i]);
            }
            return Optional.of(new MidplaneField(fields[0], fields[1], fields[2], fields[3]));
        }

        @Override
        public void finish() {
            if (!isCheck) {
                validity.warn();
            }
        }

        @Override
        public void transfer(Archive archive) {
            potential = archive.number(potential);
            cutoff = archive.number(cutoff);
            detail = archive.number(detail);
            history.transfer(archive);
            validity.transfer(archive);
        }
    }
}
