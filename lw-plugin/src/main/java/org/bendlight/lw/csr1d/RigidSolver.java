package org.bendlight.lw.csr1d;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Registry;
import org.bendlight.api.RunContext;
import org.bendlight.api.Solver;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.Estimate;
import org.bendlight.api.capability.ModelLimits;
import org.bendlight.api.capability.WakeRates;
import org.bendlight.api.capability.Wakes;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.GaussianDensity;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.result.Results;
import org.bendlight.lw.lienardwiechert.Speed;
import org.bendlight.lw.tracking.TrackingCase;

/** The solver {@code csr-1d} for a bunch that keeps its shape and energy, on any orbit in space. */
final class RigidSolver implements Solver, Wakes, WakeRates {
    private static final String NAME = "csr-1d";
    private static final double DEFAULT_TOLERANCE = 1e-3;
    private static final double LONG_SECONDS = 2;
    private static final long UNITS = 1_000_000;

    private final Beamline beamline;
    private final Orbit orbit;
    private final Bunch bunch;
    private final double tolerance;
    private final RunContext context;
    private final DoubleFunction<LineModel> model;
    private final RigidBunch rigid;
    private final FarWake far;

    /** For each probe that has been asked for, how many of its lengths its wake reaches ahead. */
    private final List<Double> reaches = new ArrayList<>();

    private boolean probed;
    private final List<Supplier<Estimate>> requests = new ArrayList<>();
    private Estimate[] answers = new Estimate[0];
    private double bytes;

    /** About how many wakes are integrated along the beamline. */
    private int integrals;

    /** {@code wholeImages} is as in {@link LineModel}. */
    RigidSolver(TrackingCase given, boolean wholeImages) {
        beamline = given.beamline();
        bunch = Bunch.require(given.source(), NAME, "energy");
        tolerance = given.assembly().tolerance().orElse(DEFAULT_TOLERANCE);
        context = given.context();
        orbit = new Orbit(beamline);
        Shielding shielding = Shielding.of(NAME, given.chamber(), orbit, false, context);
        Speed speed = Speed.of(bunch);
        model = s -> new LineModel(orbit, speed, shielding.gap(s), wholeImages, Double.POSITIVE_INFINITY, 0, 0);
        rigid = new RigidBunch(model, orbit, bunch.lineDensity(), tolerance, context);
        far = FarWake.of(orbit, Double.isFinite(shielding.gap(0)));
        noteOmissions(given.registry());
        checkLimits(given.chamber(), shielding, wholeImages);
    }

    /** The model needs only the orbit, so it takes a tilted bend or a rotation although they have no substitute. */
    private void noteOmissions(Registry registry) {
        Set<String> leftOut = new TreeSet<>();
        for (int i = 0; i < beamline.elements().size(); i++) {
            Element element = beamline.elements().get(i);
            Optional<Element.Substitute> substitute = element.substitute();
            if (substitute.isEmpty() && element.curvature() == 0 && element.rotation() == 0) {
                throw BadInputException.unsupported(
                        registry.entryOf(i),
                        "With a rigid bunch, solver '" + NAME + "' cannot represent " + element.label() + ".",
                        "Give the source particles, or leave it out; in a lattice file, with the keys from and to, or drifts.");
            }
            substitute.ifPresent(plain -> leftOut.add(plain.leftOut()));
            Element plain = substitute.map(Element.Substitute::element).orElse(element);
            if (substitute.isEmpty() || plain.k1() != 0 || plain.e1() != 0 || plain.e2() != 0) {
                leftOut.add("focusing and pole-face angles");
            } else if (!plain.isIdeal()) {
                leftOut.add("the fields of " + plain.label());
            }
        }
        leftOut.remove("");
        if (!leftOut.isEmpty()) {
            context.notice("The bunch is rigid, so " + String.join(", ", leftOut) + " are left out.");
        }
        if (bunch.sigmaX().orElse(0) > 0 || bunch.sigmaY().orElse(0) > 0) {
            context.notice("Solver '" + NAME + "' treats the bunch as a line, and leaves out its width and height.");
        }
    }

    private void checkLimits(Chamber chamber, Shielding shielding, boolean wholeImages) {
        ModelLimits limits = new ModelLimits(context);
        limits.thinBunch(bunch, orbit);
        limits.centredBunch(bunch, chamber, false);
        limits.noSpaceCharge(bunch, orbit, s -> bunch.energy().orElseThrow(), shielding.gap(0), wholeImages);
        double length = ModelLimits.coreLength(bunch);
        DoubleStream narrowness =
                IntStream.range(0, orbit.arcs().size()).mapToDouble(arc -> shielding.narrowness(arc, length));
        Shielding.warnIfNarrow(NAME, narrowness.max().orElse(1), context);
    }

    @Override
    public Supplier<Estimate> requestWake(double[] z) {
        requireEnd();
        integrals++;
        return request(z, () -> rigid.wake(z, UnaryOperator.identity(), RigidBunch.LEVELS, () -> {}));
    }

    @Override
    public Supplier<Estimate> requestRate(double s, double[] z) {
        Bunch.require(Optional.of(bunch), NAME, "charge");
        return request(z, () -> rigid.rate(s, z, bunch.charge().orElseThrow()));
    }

    private Supplier<Estimate> request(double[] z, Supplier<Estimate> work) {
        int index = requests.size();
        requests.add(work);
        bytes = Math.max(bytes, rigid.bytes(z));
        return () -> answers[index];
    }

    /** An impedance belongs to the beamline, so a rigid Gaussian serves for any bunch. Its spectrum is at least 1.1% at that k. */
    @Override
    public LineDensity probe(LineDensity density, double highest) {
        return new GaussianDensity(Math.min(density.rms(), 3 / highest));
    }

    @Override
    public Optional<Probing> probing() {
        requireEnd();
        probed = true;
        return Optional.of((probe, z, transform, slack) -> {
            double ahead = Arrays.stream(z).max().orElse(0) / probe.rms();
            reaches.add(ahead);
            return () -> farWake(new RigidBunch(model, orbit, probe, slack * tolerance, context), z, transform, ahead);
        });
    }

    /** A long one shows its progress, which slows down if it takes more fields than were expected. */
    private Estimate farWake(RigidBunch probe, double[] z, UnaryOperator<double[]> transform, double ahead) {
        if (far.seconds(ahead) < LONG_SECONDS) {
            return probe.wake(z, transform, far.levels(), () -> {});
        }
        AtomicLong fields = new AtomicLong();
        LongUnaryOperator done = count -> Math.round(UNITS * Math.tanh((double) count / far.fields(ahead)));
        try (RunContext.Progress progress = context.progress("wake for the impedance", UNITS)) {
            return probe.wake(z, transform, far.levels(), () -> {
                long count = fields.incrementAndGet();
                progress.advance(done.applyAsLong(count) - done.applyAsLong(count - 1));
            });
        }
    }

    @Override
    public Supplier<Estimate> requestTransform(LineDensity probe, double[] z, UnaryOperator<double[]> transform) {
        return probing().orElseThrow().request(probe, z, transform, 1);
    }

    private void requireEnd() {
        if (beamline.isEndless()) {
            throw BadInputException.unsupported(
                    "beamline." + (beamline.elements().size() - 1) + ".length",
                    "Solver '" + NAME + "' cannot integrate the wake for ever.",
                    "Give the last drift a length.");
        }
    }

    @Override
    public OptionalDouble tolerance() {
        return OptionalDouble.of(tolerance);
    }

    /** The path that light saves over the whole beamline. */
    @Override
    public double lead() {
        double[] end = orbit.toGlobal(beamline.finiteLength(), 0, 0);
        return beamline.finiteLength() - Speed.of(bunch).beta() * Math.hypot(Math.hypot(end[0], end[1]), end[2]);
    }

    @Override
    public Plan plan() {
        if (probed && far.meetsItself()) {
            context.warn(
                    "The orbit comes back to where it has been, so the impedance includes a line charge that passes through itself, which has no finite value."
                            + " Take a part of the turn, or ask for the wake within the bunch.");
        }
        return new Plan(Map.of("bunch", "rigid"), bytes * context.threads(), tolerance());
    }

    /** A wake takes some 250 fields for each element. The images in plates make each dearer, and so does fine structure. Probes that are not known yet are taken for three like the bunch. */
    @Override
    public double work() {
        List<Double> probes = probed && reaches.isEmpty()
                ? Collections.nCopies(3, lead() / bunch.lineDensity().rms())
                : reaches;
        double fields = 3.0 * requests.size()
                + 250.0 * (integrals + probes.size()) * orbit.arcs().size();
        double near = fields * ((far.shielded() ? 4e-4 : 1e-4) + 2e-5 * rigid.structure());
        return (near + probes.stream().mapToDouble(far::allSeconds).sum()) * Math.pow(1e-3 / tolerance, 0.25);
    }

    @Override
    public void run(Results results) {
        answers = new Estimate[requests.size()];
        try (RunContext.Progress progress = context.progress("CSR", answers.length)) {
            context.inParallel(answers.length, i -> {
                answers[i] = requests.get(i).get();
                progress.advance(1);
            });
        }
    }
}
