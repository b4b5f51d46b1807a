package org.bendlight.fdtd.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.Assembly;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Checkpoints;
import org.bendlight.api.RunContext;
import org.bendlight.api.Solver;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.FieldHistory;
import org.bendlight.api.capability.Schedule;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldScheme;
import org.bendlight.api.grid.GridDiscretization;
import org.bendlight.api.grid.GridFields;
import org.bendlight.api.grid.GridFields.Setup;
import org.bendlight.api.grid.GridFields.Watch;
import org.bendlight.api.grid.GridWall;
import org.bendlight.api.grid.Stage;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Space;
import org.bendlight.api.parallel.DeviceLoad;
import org.bendlight.api.result.Results;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.fdtd.cavity.CavityScenario;
import org.bendlight.fdtd.grid.Layout;
import org.bendlight.fdtd.pic.BeamCase;
import org.bendlight.fdtd.pic.monitor.BeamMonitor;
import org.bendlight.fdtd.pic.plan.BeamScenario;
import org.bendlight.fdtd.setup.GridMethod;
import org.bendlight.fdtd.setup.GridRun;
import org.bendlight.fdtd.setup.Scenario;
import org.bendlight.fdtd.view.FieldView;
import org.bendlight.fdtd.view.TimeSeries;
import org.jspecify.annotations.Nullable;

/** Maxwell's equations on a Yee grid, with the scheme, wall and sides that the case names, and with a bunch or a test source. */
public final class FdtdSolver implements Solver, GridFields, FieldHistory {
    private static final String NAME = "fdtd";
    private static final double DEFAULT_TOLERANCE = 1e-2;
    private static final double REFINEMENT = 1.5;
    private static final int LEVELS = 6;

    /** The keys of this solver. */
    public record Settings(
            @Key(value = "whether the grid moves with a bunch along its beamline", byDefault = "true")
            boolean window,

            @Key(
                    value = "more room behind the bunch, for particles that fall back",
                    unit = Dimension.LENGTH,
                    byDefault = "0 m",
                    min = 0)
            double tail,

            @Key(
                    value =
                            "whether the cell that the solver picks for particles shrinks until the grid's own wake is below 3%, or else the case is refused",
                    byDefault = "true")
            boolean fitCell) {}

    private record SnapshotRequest(Schedule when, int thin, Consumer<Snapshot> receiver) {}

    private final Space space;
    private final RunContext context;
    private final Checkpoints checkpoints;
    private final GridDiscretization discretization;
    private final Scenario scenario;
    private final FieldScheme scheme;
    private final GridWall wall;
    private final boolean fixed;
    private final boolean fitted;
    private final OptionalDouble tolerance;
    private final Optional<BeamMonitor> monitor;
    private final DiagnosticRequests watches = new DiagnosticRequests();
    private final List<SnapshotRequest> snapshots = new ArrayList<>();
    private @Nullable Triple firstCell;
    private int reservedArrays;

    FdtdSolver(
            Settings settings,
            Beamline beamline,
            Chamber chamber,
            Optional<Source> source,
            Space space,
            Assembly assembly,
            RunContext context,
            Checkpoints checkpoints) {
        this.space = space;
        this.context = context;
        this.checkpoints = checkpoints;
        Optional<CavityScenario> cavity = new ChamberCheck(space, assembly, context).cavity(beamline, chamber, source);
        if (cavity.isPresent() && cavity.get().source().isPresent()) {
            scenario = cavity.get();
        } else {
            Bunch bunch = Bunch.require(source, NAME, "charge", "energy");
            BeamCase beam = BeamCase.of(beamline, chamber, bunch, space, assembly, context);
            scenario = new BeamScenario(beam, cavity, settings.window(), settings.tail());
        }
        discretization = assembly.pick("discretization", GridDiscretization.class, any -> {}, "grid");
        String standard = scenario instanceof BeamScenario ? "te-tm-explicit" : "yee";
        scheme = assembly.pick("stepper", FieldScheme.class, candidate -> requireFit(candidate, chamber), standard);
        wall = assembly.pick("boundaries.wall", GridWall.class, this::requireFit, "simplified-conformal");
        fixed = discretization.isFixed() || scenario.isFixed();
        fitted = settings.fitCell()
                && scenario.isFixed()
                && discretization.cell().isEmpty();
        tolerance = fixed
                ? assembly.tolerance()
                : OptionalDouble.of(assembly.tolerance().orElse(DEFAULT_TOLERANCE));
        if (tolerance.isPresent() && !scenario.converges()) {
            throw BadInputException.inCase(
                    fixed ? "tolerance" : "solver",
                    "A number of steps, or a random field, is another case on each grid, so nothing converges.",
                    fixed ? "Remove the tolerance." : "Give discretization.cell.");
        }
        monitor = scenario instanceof BeamScenario beam
                ? Optional.of(new BeamMonitor(beam, this, tolerance))
                : Optional.empty();
    }

    private static boolean isImplicit(FieldScheme candidate) {
        return candidate.stages(new Triple(1, 1, 1), 0.1).stream().anyMatch(Stage.Relax.class::isInstance);
    }

    private void requireFit(FieldScheme candidate, Chamber chamber) {
        if (context.device().isPresent() && context.ranks().count() > 1) {
            throw BadInputException.inCase(
                    "backend",
                    "A grid on a device cannot be split among ranks.",
                    "Run without mpirun, or use --backend cpu.");
        }
        if (context.device().isPresent() && isImplicit(candidate)) {
            throw BadInputException.noKernel("stepper", "An implicit stepper");
        }
        // A wide stencil would give wrong fields beside anything that is built on Yee's difference.
        if (candidate.stencil().isWide()) {
            refuseWideIf(
                    scenario instanceof BeamScenario,
                    "a bunch's current and initial field keep Gauss's law for Yee's differences only");
            refuseWideIf(chamber.footprint().orElseThrow().isRound(), "cannot follow a curved wall");
            refuseWideIf(isImplicit(candidate), "the grid's implicit solves have Yee's differences only");
        }
    }

    private static void refuseWideIf(boolean clashes, String reason) {
        if (clashes) {
            throw BadInputException.unsupported("stepper", "Its stencil is wide, and " + reason + ".", "");
        }
    }

    @Override
    public boolean runsOnDevice() {
        return true;
    }

    private void requireFit(GridWall candidate) {
        boolean implicit = isImplicit(scheme);
        if (candidate.joinsFaces() && (implicit || !scenario.allowsJoinedFaces())) {
            String other = scenario instanceof BeamScenario ? "a bunch's field" : "a periodic or absorbing side";
            String problem = "It joins faces, which " + (implicit ? "an implicit stepper" : other) + " cannot follow.";
            throw BadInputException.unsupported("boundaries.wall", problem, "");
        }
    }

    @Override
    public boolean worksIn(Space any) {
        return true;
    }

    @Override
    public <C> Optional<C> offer(Class<C> capability) {
        return Solver.super
                .offer(capability)
                .or(() -> monitor.filter(capability::isInstance).map(capability::cast));
    }

    @Override
    public <T> Supplier<Outcome<T>> request(Function<Setup, Watch<T>> start, ToDoubleBiFunction<T, T> distance) {
        return watches.add(start, distance);
    }

    @Override
    public void reserve(int arrays) {
        reservedArrays += arrays;
    }

    private LongUnaryOperator steps(Schedule when, Setup setup) {
        return monitor.map(beam -> beam.next(when, setup)).orElseGet(() -> TimeSeries.of(when, setup));
    }

    /** With a bunch, its own field's energy depends on the cells, and so does not judge them. */
    @Override
    public Supplier<Energies> requestEnergy(Schedule when) {
        Supplier<Outcome<TimeSeries>> request = request(
                setup -> {
                    LongToDoubleFunction position =
                            monitor.map(beam -> beam.positions(setup)).orElse(step -> Double.NaN);
                    return new TimeSeries(setup, steps(when, setup), (step, view) ->
                            new double[] {view.energy(), position.applyAsDouble(step)});
                },
                (first, second) -> {
                    double peak = Arrays.stream(first.column(0)).max().orElse(0);
                    return peak == 0 || monitor.isPresent()
                            ? 0
                            : Math.abs(Arrays.stream(second.column(0)).max().orElse(0) / peak - 1);
                });
        return () -> {
            TimeSeries series = request.get().result();
            return new Energies(series.seconds(), series.column(1), series.column(0));
        };
    }

    @Override
    public void requestSnapshots(Schedule when, int thin, Consumer<Snapshot> receiver) {
        snapshots.add(new SnapshotRequest(when, thin, receiver));
    }

    private TimeSeries watch(SnapshotRequest order, Setup setup) {
        return new TimeSeries(setup, steps(order.when(), setup), (step, view) -> {
            double time = (double) step * setup.timing().step();
            order.receiver().accept(((FieldView) view).snapshot(order.thin(), time));
            return new double[0];
        });
    }

    private GridRun prepare(int level) {
        if (firstCell == null) {
            firstCell = discretization
                    .cell()
                    .orElseGet(() -> fitted ? scenario.fittedCell(cell -> prepare(cell, 1)) : scenario.firstCell());
        }
        return prepare(firstCell, Math.pow(REFINEMENT, -level));
    }

    private GridRun prepare(Triple cell, double scale) {
        return scenario.prepare(
                cell.times(scale),
                domain -> new GridMethod(domain, scheme, wall, discretization.stepsPerSweep(), scale, context));
    }

    private double bytes(GridRun run) {
        Layout layout = run.method().domain.layout();
        double share = snapshots.stream()
                .mapToDouble(order -> 3 * Math.pow(order.thin(), space == Space.TWO_D ? -2 : -3))
                .sum();
        return run.method().bytes()
                + run.bytes()
                + monitor.map(BeamMonitor::gatheredBytes).orElse(0.0)
                + run.method().arrayBytes() * (share * layout.fields().size() + reservedArrays);
    }

    @Override
    public Plan plan() {
        GridRun run = prepare(0);
        watches.check(run.setup());
        snapshots.forEach(order -> watch(order, run.setup()));
        monitor.ifPresent(beam -> beam.observers(run.setup(), false));
        Triple cell = run.method().cell();
        Triple wanted = discretization.cell().orElse(cell);
        String grid = run.method().domain.description();
        if (Stream.of(Axis.values()).anyMatch(axis -> Math.abs(cell.get(axis) / wanted.get(axis) - 1) > 1e-5)) {
            context.notice("The cells shrink to fit between the flat walls: " + grid + ".");
        }
        scenario.advise(run, fitted);
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("grid", grid + (fixed ? "" : ", and finer until the tolerance is met"));
        facts.put(
                "steps",
                run.timing().steps() + " of c dt = "
                        + Dimension.LENGTH.format(run.timing().step()) + "; the stability limit is "
                        + Dimension.LENGTH.format(scheme.stableStep(run.method())));
        facts.putAll(run.facts());
        return new Plan(facts, bytes(tolerance.isPresent() ? prepare(1) : run), tolerance);
    }

    /** The runs that are likely. A grid that the solver chooses needs a third level about as often as not, so its first two count twice. */
    private Stream<GridRun> expected() {
        return IntStream.rangeClosed(0, tolerance.isPresent() ? 1 : 0)
                .mapToObj(this::prepare)
                .flatMap(run -> Collections.nCopies(fixed ? 1 : 2, run).stream());
    }

    @Override
    public double work() {
        return expected()
                .mapToDouble(
                        run -> (double) run.timing().steps() * (run.method().workPerStep() + run.workPerStep()))
                .sum();
    }

    @Override
    public DeviceLoad deviceLoad() {
        return expected().map(GridRun::deviceLoad).reduce(DeviceLoad.NONE, DeviceLoad::plus);
    }

    /** A wall may converge at first order only, and the error factors allow for that. */
    @Override
    public void run(Results results) {
        TimeLoop loop = new TimeLoop(this::job, checkpoints, context);
        watches.report(fixed, (fixed ? REFINEMENT : 1) / (REFINEMENT - 1));
        checkpoints.resume(loop);
        loop.go(new TimeLoop.Order(0, true, fixed), results, fixed);
        int level = 0;
        while (loop.isReplaying() ? loop.replayed().watched() : needsFiner(level)) {
            loop.go(new TimeLoop.Order(++level, true, false), results, false);
        }
        if (!fixed) {
            context.notice(
                    "The results are from " + prepare(level).method().domain.description() + ".");
            if (!snapshots.isEmpty()) {
                loop.go(new TimeLoop.Order(level, false, true), results, true);
            }
        }
        if (tolerance.isPresent()) {
            results.accuracy("fields", watches.error());
        }
    }

    private boolean needsFiner(int level) {
        return tolerance.isPresent()
                && (level == 0
                        || (!fixed
                                && level + 1 < LEVELS
                                && watches.error() > tolerance.getAsDouble()
                                && bytes(prepare(level + 1)) <= context.memory()));
    }

    private TimeLoop.Job job(TimeLoop.Order order) {
        GridRun run = prepare(order.level());
        List<Watch<?>> all = new ArrayList<>(order.watched() ? watches.begin(run.setup()) : List.of());
        if (order.withSnapshots()) {
            snapshots.forEach(request -> all.add(watch(request, run.setup())));
        }
        monitor.ifPresent(beam -> all.addAll(beam.observers(run.setup(), order.level() > 0)));
        return new TimeLoop.Job(run, all);
    }
}
