package org.bendlight.lw.tracking;

import static org.hipparchus.util.MathArrays.ebeSubtract;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.bendlight.api.AnyElementSolver;
import org.bendlight.api.Archive;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Checkpoints;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.capability.Estimate;
import org.bendlight.api.capability.LinearOptics;
import org.bendlight.api.capability.ParticleHistory;
import org.bendlight.api.capability.PointFields;
import org.bendlight.api.capability.Schedule;
import org.bendlight.api.capability.WakeRates;
import org.bendlight.api.capability.Wakes;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Results;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.Preview;
import org.bendlight.lw.microbunching.ShotNoise;
import org.bendlight.lw.optics.BunchPreview;
import org.bendlight.lw.optics.DesignOptics;
import org.bendlight.lw.optics.Lattice;
import org.jspecify.annotations.Nullable;

/** Tracks a bunch of particles under any effects. With a tolerance, a second pass with half the steps and a finer filter gives the errors. */
public final class TrackingSolver
        implements AnyElementSolver, ParticleHistory, Wakes, WakeRates, PointFields, LinearOptics {
    private static final String NAME = "tracking";

    /** Six coordinates, and one more array while a checkpoint is loaded or momenta are sorted. */
    private static final double BYTES_PER_PARTICLE = 56;

    /** The keys of this solver. */
    public record Settings(
            @Key(inline = true) DensityKeys density,

            @Key(value = "picks the random numbers of scattering and radiation", byDefault = "1", min = 0)
            int seed) {}

    private final Settings settings;
    private final String name;
    private final TrackingCase given;
    private final Bunch bunch;
    private final Optional<ChamberWalls> walls;
    private final Lattice lattice;
    private final DesignOptics design;
    private final Preview preview;
    private final List<Effect> effects;
    private final Checkpoints checkpoints;
    private final RunContext context;
    private final DiagnosticRequests requests = new DiagnosticRequests();
    private final List<Estimate> answers = new ArrayList<>();

    @Inject
    TrackingSolver(Settings settings, TrackingCase given) {
        this(NAME, settings, given, given.registry()::effects);
    }

    /** Under another name it is a preset, which brings its own effects and treats lattices as {@link Lattice#of} says. */
    public TrackingSolver(String name, Settings settings, TrackingCase given, Function<Preview, List<Effect>> effects) {
        if (given.beamline().elements().stream().allMatch(element -> Double.isInfinite(element.length()))) {
            throw BadInputException.unsupported(
                    "beamline", "Solver '" + name + "' needs a beamline.", "List its elements under 'beamline'.");
        }
        if (Bunch.of(given.source())
                .filter(found -> found.particleCount().isEmpty())
                .isPresent()) {
            throw BadInputException.unsupported(
                    "source",
                    "Solver '" + name + "' needs a bunch of particles, and this one is rigid.",
                    "Give the source particles, as in particles: 200000.");
        }
        this.settings = settings;
        this.given = given;
        this.name = name;
        checkpoints = given.checkpoints().get();
        context = given.context();
        bunch = Bunch.require(given.source(), name, "charge", "energy");
        if (bunch.modulation().isPresent() && settings.density().smoothing().isPresent()) {
            throw BadInputException.atKey(
                    "smoothing",
                    "This filter would take the source's modulation for noise.",
                    "Remove it. The default filter keeps the ripple.");
        }
        walls = ChamberWalls.of(given.chamber(), name);
        lattice = Lattice.of(given.beamline(), name, !name.equals(NAME), given.registry(), context);
        design = new DesignOptics(lattice, given.beamline(), bunch, context);
        preview = new BunchPreview(
                lattice, bunch, design.orbit, settings.density().shortestWavelength(), true);
        this.effects = effects.apply(preview);
    }

    private Set<String> forces() {
        return effects.stream().flatMap(effect -> effect.forces().stream()).collect(Collectors.toUnmodifiableSet());
    }

    @Override
    public void observe(Schedule when, Consumer<Look> observer) {
        addViews(when, observer, true);
    }

    @Override
    public Ranks observeShares(Schedule when, Consumer<Look> observer) {
        addViews(when, observer, false);
        return context.ranks();
    }

    private void addViews(Schedule when, Consumer<Look> observer, boolean gathered) {
        // A line of thin elements ends where it starts, so its end is put just behind that.
        double[] positions = lattice.length() == 0 && when instanceof Schedule.Evenly
                ? new double[] {0, Lattice.SAME_PLACE * Lattice.SAME_PLACE}
                : when.positions(given.beamline());
        Arrays.stream(positions).forEach(s -> requests.views.add(new DiagnosticRequests.View(s, observer, gathered)));
    }

    @Override
    public Supplier<Estimate> requestWake(double[] z) {
        if (given.beamline().isEndless()) {
            throw BadInputException.unsupported(
                    "beamline",
                    "Solver '" + name + "' cannot integrate the wake for ever.",
                    "Give the last drift a length.");
        }
        return request(OptionalDouble.empty(), z);
    }

    @Override
    public Supplier<Estimate> requestRate(double s, double[] z) {
        return request(OptionalDouble.of(s), z);
    }

    private Supplier<Estimate> request(OptionalDouble station, double[] z) {
        int index = requests.rates.size();
        requests.rates.add(new DiagnosticRequests.Rates(station, z));
        return () -> answers.get(index);
    }

    @Override
    public Supplier<Fields> requestFields(double s, double[] along, double[] across) {
        Predicate<Effect.Stretch> isHere = stretch -> EffectIntegrator.covers(stretch.from(), stretch.to(), s);
        if (effects.stream().noneMatch(effect -> isHere.test(effect.stretch()) && effect.hasMidplaneField(s))) {
            throw BadInputException.unsupported(
                    "diagnostics",
                    "Solver '" + name + "' has no field to show at s = " + Dimension.LENGTH.format(s) + ".",
                    "That needs the solver 'tracking' with the effect 'csr-3d' there, and horizontal bends. The solvers"
                            + " 'lienard-wiechert' and 'fdtd' show fields too.");
        }
        int index = DiagnosticRecorder.FIELD_COLUMNS * requests.fields.size();
        requests.fields.add(new DiagnosticRequests.FieldPoints(s, along, across));
        return () -> fields(answers.subList(requests.rates.size() + index, answers.size()));
    }

    /** The magnetic force cancels nearly all of Ex, so what the bunch feels is a part of its own. */
    private static Fields fields(List<Estimate> columns) {
        double[][] values = columns.stream().map(Estimate::values).toArray(double[][]::new);
        Part felt = new Part("felt", values[2], values[3]);
        Part cancelled = new Part("cancelled", ebeSubtract(values[0], values[2]), ebeSubtract(values[1], values[3]));
        return new Fields(columns.get(0), columns.get(1), List.of(felt, cancelled));
    }

    @Override
    public Supplier<Estimate> requestTransform(LineDensity probe, double[] z, UnaryOperator<double[]> transform) {
        throw BadInputException.unsupported(
                "diagnostics",
                "Solver '" + name + "' gives no impedance, since its bunch changes its shape.",
                "Remove what asks for one.");
    }

    /** Only transforms reach before the bunch. */
    @Override
    public double lead() {
        return 0;
    }

    @Override
    public OptionalDouble tolerance() {
        return given.assembly().tolerance();
    }

    @Override
    public List<Point> optics(double[] s) {
        return optics(s, new double[4]);
    }

    @Override
    public List<Point> optics(double[] s, double[] dispersion) {
        return design.at(s, dispersion);
    }

    @Override
    public Plan plan() {
        if (walls.isPresent() && effects.isEmpty()) {
            context.notice("The chamber removes the particles that touch it. Its walls do not enter the fields.");
        }
        if (given.chamber().material().isPresent() && !forces().contains(Effect.RESISTIVE_WALL)) {
            context.warn(
                    "No effect of this case has the wake of the chamber's material. Add 'chamber-wake' to the effects.");
        }
        int count = bunch.particleCount().orElseThrow();
        long withWakes = lattice.stages().stream()
                .filter(stage -> !stage.wakes().isEmpty())
                .count();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("bunch", count + " particles");
        facts.put("elements", lattice.stages().size() + ", of which " + withWakes + " have wakes");
        facts.put("final design energy", Dimension.ENERGY.format(design.orbit.energy(Double.MAX_VALUE)));
        Ranks ranks = context.ranks();
        int own = BunchShare.cuts(count, ranks).of(0).size();
        boolean gathers = ranks.count() > 1 && requests.views.stream().anyMatch(DiagnosticRequests.View::gathered);
        double perParticle = BYTES_PER_PARTICLE + (bunch.isWeighted() ? Double.BYTES : 0);
        double ofEffects =
                effects.stream().mapToDouble(effect -> effect.bytes(own)).sum();
        return new Plan(facts, perParticle * (own + (gathers ? (double) count : 0)) + 0x1p24 + ofEffects, tolerance());
    }

    /** From measured rates. The pass that judges the error has twice the steps. */
    @Override
    public double work() {
        int count = bunch.particleCount().orElseThrow();
        double tables = lattice.stages().stream()
                .mapToInt(stage -> stage.wakes().size())
                .sum();
        double pass = count * (4e-7 + 4e-9 * lattice.stages().size() + 1.5e-8 * requests.views.size())
                + 2 * tables * (3e-4 + 2e-8 * count)
                + effects.stream().mapToDouble(effect -> effect.work(count)).sum();
        return tolerance().isPresent() ? 3 * pass : pass;
    }

    @Override
    public void run(Results results) {
        Passes passes = new Passes();
        if (!checkpoints.resume(passes)) {
            passes.begin(false);
        }
        if (!passes.current().pass.isCheck()) {
            passes.finishFirst();
            tolerance().ifPresent(any -> passes.begin(true));
        }
        List<double[]> second = tolerance().isPresent() ? passes.track() : List.of();
        for (int r = 0; r < passes.first.size(); r++) {
            double[] values = passes.first.get(r);
            double[] unknown = new double[values.length];
            Arrays.fill(unknown, Double.NaN);
            answers.add(Convergence.estimate(values, second.isEmpty() ? unknown : second.get(r), 2, 0));
        }
        ShotNoise.warn(lattice, preview.path(), bunch, effects, context);
        design.headlines.forEach(results::add);
        results.add(Headline.ofBookkeeping("lost_particles", "lost particles", passes.lost));
    }

    /** The pass under way, and what the one before it has found. */
    private final class Passes implements Resumable {
        private final List<double[]> first = new ArrayList<>();
        private int lost;
        private @Nullable Tracker tracker;

        Tracker current() {
            return Objects.requireNonNull(tracker);
        }

        /** The particles of the last pass go first, so that there is never room for two bunches. */
        void begin(boolean isCheck) {
            tracker = null;
            TrackedDensity density = new TrackedDensity(settings.density(), bunch.modulation(), isCheck, context);
            TrackedBunch particles = new TrackedBunch(bunch.share(context.ranks()), walls, density, context);
            DiagnosticRecorder recorder = new DiagnosticRecorder(requests, particles, isCheck);
            TrackingPass pass =
                    new TrackingPass(design.orbit, preview, forces(), isCheck, settings.seed(), particles, recorder);
            tracker = new Tracker(lattice, effects, pass, checkpoints);
        }

        /** Runs the present pass to its end, and gives its columns. */
        List<double[]> track() {
            current().run(context);
            return current().pass.recorder().finish(bunch.charge().orElseThrow());
        }

        void finishFirst() {
            first.addAll(track());
            TrackingPass pass = current().pass;
            lost = pass.bunch().lost();
            pass.bunch().explain();
            if (pass.recorder().mixesLengths()) {
                context.warn(
                        "The bunch changes its length, so the wake, which is summed at fixed distances from the centroid, is not what a particle feels. Use statistics.");
            }
        }

        @Override
        public void transfer(Archive archive) {
            boolean isCheck = archive.count(tracker != null && tracker.pass.isCheck() ? 1 : 0) > 0;
            archive.rows(first);
            lost = archive.count(lost);
            if (archive.isLoading()) {
                begin(isCheck);
            }
            current().transfer(archive);
        }
    }
}
