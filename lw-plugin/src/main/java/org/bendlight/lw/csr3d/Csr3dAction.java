package org.bendlight.lw.csr3d;

import static org.bendlight.lw.csr3d.PlaneParticles.TAU;
import static org.bendlight.lw.csr3d.PlaneParticles.X;
import static org.bendlight.lw.csr3d.PlaneParticles.Y;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bendlight.api.Archive;
import org.bendlight.api.RunContext;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Survey;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.tracking.BunchView;
import org.bendlight.api.tracking.CanonicalAction;
import org.bendlight.api.tracking.CanonicalAction.Step;
import org.bendlight.api.tracking.CanonicalKick;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.MidplaneField;
import org.bendlight.lw.csr1d.Shielding;
import org.bendlight.lw.linefield.RealFft;

/** The effect {@code csr-3d} during one pass: it keeps the history, and finds the field at each plane that the tracker asks for. */
final class Csr3dAction implements CanonicalAction {
    /** The pass that judges the error is finer by these factors. Either more than halves the error of a rule of fourth order. */
    static final double FINER_MESH = 1.2;

    private static final double FINER_STEPS = 1.4;

    /** Derivatives along the path take steps of this share of a panel. */
    private static final double DIFFERENCE = 0.06;

    /**
     * The points of the quadrature each way, over those for a kick. Differences magnify the error of φ. A look at the particles needs φ
     * itself, which is smoother than the force.
     */
    private static final double FOR_DIFFERENCES = 2;

    private static final double FOR_LOOKS = 0.7;

    private final BendPlane plane;
    private final RunContext context;
    private final Optional<PipePast> pipe;

    private final Resolution resolution;
    private final StepRule steps;
    private final double gap;
    private final Csr3dValidity validity;
    private final History history;
    private final RetardedPotentials integrator;
    private final boolean isCheck;
    private final ScaledParticles scaled = new ScaledParticles();
    private final RealFft fft;

    /** The mean of φ, the cut-off along the bunch and its {@link Resolution#detail}, at the last kick. */
    private double potential;

    private double cutoff;
    private double detail = 1;

    private final List<Effect.Action> companions;

    /**
     * What the effect has settled before the run.
     *
     * @param pipe without it, the walls are the plates of the shielding
     * @param lines for structure that is finer than the mesh
     */
    record Setup(
            Csr3dEffect.Settings settings,
            Beamline beamline,
            BendPlane plane,
            Shielding shielding,
            Optional<PipePlan> pipe,
            Optional<LineModels> lines) {}

    Csr3dAction(Setup setup, Effect.Pass pass, RunContext context) {
        Csr3dEffect.Settings settings = setup.settings();
        Beamline beamline = setup.beamline();
        plane = setup.plane();
        this.context = context;
        gap = setup.pipe().isPresent()
                ? Double.POSITIVE_INFINITY
                : setup.shielding().gapOn(settings.stretch());
        validity = new Csr3dValidity(setup.shielding(), setup.lines().isPresent(), context);
        history = new History(plane);
        fft = new RealFft(context);
        isCheck = pass.isCheck();
        resolution = new Resolution(settings.refinement() * (isCheck ? FINER_MESH : 1), settings.finest());
        double end = Math.min(beamline.finiteLength(), settings.stretch().to());
        steps = new StepRule(plane, beamline, pass.orbit(), end, settings.refinement() * (isCheck ? FINER_STEPS : 1));
        integrator = new RetardedPotentials(resolution.refinement(), context);
        pipe = setup.pipe().map(plan -> new PipePast(plan, resolution.refinement(), context));
        FineKicks fine = new FineKicks(() -> Math.max(cutoff, resolution.refinement() * Resolution.ALONG));
        companions = setup.lines().map(lines -> lines.start(pass, fine)).orElse(List.of());
    }

    @Override
    public List<Effect.Action> companions() {
        return companions;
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

    /** The bunch as it was {@code back} before, with the history up to {@code since} before. It has no far past yet. */
    private SelfField field(BunchView bunch, double along, double back, double since, double quadrature) {
        PlaneParticles particles = particles(bunch, back);
        Envelope envelope = envelope(bunch, particles, back);
        ScaledParticles.Outline outline = scaled.fill(particles, envelope, context);
        DensityMesh mesh = DensityMesh.of(scaled, outline.box(), along, resolution.across(), context);
        History seen = history.upTo(bunch.s() - since, new History.Entry(envelope, mesh, bunch.charge()));
        Particles all = bunch.share().own();
        return new SelfField(
                seen,
                outline,
                gap,
                all.referenceMomentum() / all.referenceEnergy(),
                integrator,
                quadrature,
                Optional.empty());
    }

    /** The pipe's field begins with the first sight of the bunch. */
    private Optional<PipePast> begun(BunchView bunch, SelfField field) {
        pipe.filter(past -> !past.hasBegun())
                .ifPresent(past -> past.begin(
                        field.history().last(), resolution.detail(Resolution.Spectrum.of(bunch.profile(), fft))));
        return pipe;
    }

    /** The step rule has a refinement of its own, which also scales the differences along the path. */
    @Override
    public Step nextStep(BunchView bunch, double refinement) {
        Envelope envelope = envelope(bunch, particles(bunch, 0), 0);
        Step step = step(bunch, envelope);
        pipe.ifPresent(past -> past.step(envelope, history.last(), bunch.charge(), step, detail));
        return step;
    }

    private Step step(BunchView bunch, Envelope envelope) {
        double strength = Constants.COULOMB * bunch.charge() / bunch.species().restEnergy();
        double limit = pipe.filter(PipePast::hasBegun)
                .map(past -> past.longestStep(envelope))
                .orElse(Double.POSITIVE_INFINITY);
        return steps.next(envelope, detail, strength, limit);
    }

    @Override
    public double longestStep(double s, BunchView bunch) {
        return step(bunch, envelope(bunch, particles(bunch, 0), 0)).end() - bunch.s();
    }

    /** A tilt hides structure from the line density, but not from the field that is under way. So only the next bend forgets it. */
    private boolean entersBend(BunchView bunch) {
        Survey.Arc arc = plane.behind(bunch.s());
        return arc.curvature() != 0 && history.size() > 0 && history.last().s() <= arc.start() + BendPlane.SAME_PLACE;
    }

    @Override
    public CanonicalKick kick(BunchView bunch) {
        Resolution.Spectrum spectrum = Resolution.Spectrum.of(bunch.profile(), fft);
        cutoff = resolution.along(spectrum, cutoff);
        // What the pipe's field cannot afford is better left to the line models whole.
        pipe.filter(past -> past.hasBegun() && !companions.isEmpty())
                .ifPresent(past -> cutoff = Math.min(
                        cutoff,
                        Math.max(
                                resolution.refinement() * Resolution.ALONG,
                                past.band() * bunch.profile().rms())));
        detail = Math.max(resolution.detail(spectrum), entersBend(bunch) ? 1 : detail);
        SelfField near = field(bunch, cutoff, 0, 0, 1);
        SelfField field = near.with(begun(bunch, near)
                .map(past -> history.size() == 0 ? past.look(bunch.s()).present() : past.kick(bunch.s())));
        WitnessMesh mesh = field.mesh();
        Potentials potentials = field.at(mesh.witnesses());
        potential = mesh.mean(n -> potentials.mean(Potentials.Quantity.PHI, n), 0, mesh.rows);
        validity.watch(bunch, history, field, spectrum.removed(cutoff));
        pipe.ifPresent(past -> validity.watchPipe(
                spectrum.removed(past.band() * bunch.profile().rms()), bunch.s()));
        history.add(field.history().last());
        history.thin(potentials.earliest(), resolution.refinement());
        return new HamiltonianKick(field, mesh, potentials, Optional.empty(), context);
    }

    private double cutoffToLook(BunchView bunch) {
        return cutoff > 0 ? cutoff : resolution.along(Resolution.Spectrum.of(bunch.profile(), fft), 0);
    }

    /** The potentials that the bunch gives back at the end must be as good as those of a kick. */
    @Override
    public CanonicalKick look(BunchView bunch) {
        SelfField near = field(bunch, cutoffToLook(bunch), 0, 0, steps.isAtEnd(bunch.s()) ? 1 : FOR_LOOKS);
        Optional<PipePast.Look> far = begun(bunch, near).map(past -> past.look(bunch.s()));
        return new HamiltonianKick(
                near.with(far.map(PipePast.Look::present)), far.flatMap(PipePast.Look::missed), context);
    }

    /** The differences stay within the arc through which the bunch has come, and within the scale on which its field changes there. */
    private LorentzForce force(BunchView bunch) {
        Envelope envelope = envelope(bunch, particles(bunch, 0), 0);
        double step = DIFFERENCE * steps.scale(envelope);
        List<SelfField> planes = new ArrayList<>();
        for (int n = 0; n < 3; n++) {
            planes.add(field(bunch, cutoffToLook(bunch), n * step, 4 * step, FOR_DIFFERENCES));
        }
        Optional<List<FarField>> far =
                begun(bunch, planes.get(0)).map(past -> past.before(bunch.s(), 0, step, 2 * step));
        return new LorentzForce(
                IntStream.range(0, planes.size())
                        .mapToObj(n -> planes.get(n).with(far.map(all -> all.get(n))))
                        .toList(),
                step);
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
        pipe.ifPresent(past -> past.transfer(archive));
    }
}
