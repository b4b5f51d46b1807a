package org.bendlight.fdtd;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.bendlight.api.Assembly;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.Solver;
import org.bendlight.api.Source;
import org.bendlight.api.capability.FieldHistory;
import org.bendlight.api.capability.Schedule;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Excitation;
import org.bendlight.api.grid.FieldScheme;
import org.bendlight.api.grid.GridDiscretization;
import org.bendlight.api.grid.GridFields;
import org.bendlight.api.grid.GridWall;
import org.bendlight.api.grid.Stage;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.RunLength;
import org.bendlight.api.model.Space;
import org.bendlight.api.result.Results;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.settings.Dimension;
import org.bendlight.fdtd.grid.Layout;

/** Maxwell's equations on a Yee grid, with the scheme, wall and sides that the case names. */
public final class FdtdSolver implements Solver, GridFields, FieldHistory {
    private static final double DEFAULT_TOLERANCE = 1e-2;
    private static final double REFINEMENT = 1.5;
    private static final int LEVELS = 6;
    private static final double FIRST_CELLS_PER_WAVELENGTH = 12;

    private record Pictures(Schedule when, int thin, Consumer<Snapshot> receiver) {}

    private final Space space;
    private final RunContext context;
    private final GridDiscretization discretization;
    private final FieldScheme scheme;
    private final GridWall wall;
    private final OptionalDouble tolerance;
    private final Chamber.Cavity cavity;
    private final Excitation source;
    private final Sides sides;
    private final RunLength length;
    private final Watches watches = new Watches();
    private final List<Pictures> pictures = new ArrayList<>();

    @Inject
    FdtdSolver(
            Beamline beamline,
            Chamber chamber,
            Optional<Source> source,
            Space space,
            Assembly assembly,
            RunContext context) {
        if (!(chamber instanceof Chamber.Box || chamber instanceof Chamber.Pillbox)) {
            throw BadInputException.unsupported(
                    "chamber", "Solver 'fdtd' has no grid for this chamber.", "Use box or pillbox.");
        }
        if (!beamline.elements().isEmpty()) {
            throw BadInputException.unsupported("beamline", "A closed chamber has no beamline.", "Remove it.");
        }
        this.source = source.filter(found -> found instanceof Excitation.Initial || found instanceof Excitation.Dipole)
                .map(Excitation.class::cast)
                .orElseThrow(() -> BadInputException.unsupported(
                        "source",
                        "Solver 'fdtd' needs something to start its fields.",
                        "Use pulse, plane-wave or random-field."));
        this.space = space;
        this.context = context;
        cavity = (Chamber.Cavity) chamber;
        discretization = assembly.pick("discretization", GridDiscretization.class, any -> {}, "grid");
        scheme = assembly.pick("stepper", FieldScheme.class, any -> {}, "yee");
        sides = new Sides(
                assembly,
                chamber instanceof Chamber.Box
                        ? Set.of(Axis.values())
                        : space == Space.TWO_D ? Set.of() : Set.of(Axis.Y),
                space);
        wall = assembly.pick("boundaries.wall", GridWall.class, this::requireFit, "simplified-conformal");
        length = assembly.runLength()
                .orElseThrow(() -> BadInputException.inCase(
                        "solver",
                        "Nothing says how long the run is.",
                        "Add duration or steps, as in duration: 10 ns."));
        tolerance = discretization.isFixed()
                ? assembly.tolerance()
                : OptionalDouble.of(assembly.tolerance().orElse(DEFAULT_TOLERANCE));
        if (tolerance.isPresent()
                && (length instanceof RunLength.Steps || Double.isInfinite(this.source.bandwidth()))) {
            throw BadInputException.inCase(
                    discretization.isFixed() ? "tolerance" : "solver",
                    "A number of steps, or a random field, is another case on each grid, so nothing converges.",
                    discretization.isFixed() ? "Remove the tolerance." : "Give discretization.cell.");
        }
    }

    private void requireFit(GridWall candidate) {
        boolean implicit = scheme.stages(new Triple(1, 1, 1), 0.1).stream().anyMatch(Stage.Relax.class::isInstance);
        if (candidate.joinsFaces() && (implicit || !sides.areWalls())) {
            throw BadInputException.unsupported(
                    "boundaries.wall",
                    "It joins faces, which " + (implicit ? "an implicit stepper" : "a periodic or absorbing side")
                            + " cannot follow.",
                    "");
        }
    }

    @Override
    public boolean worksIn(Space any) {
        return true;
    }

    @Override
    public <T> Supplier<Outcome<T>> request(Function<Setup, Watch<T>> start, ToDoubleBiFunction<T, T> distance) {
        return watches.add(start, distance);
    }

    private LongUnaryOperator steps(Schedule when, Setup setup) {
        if (when instanceof Schedule.Every every) {
            return Series.every(every.steps(), setup);
        }
        if (when instanceof Schedule.Evenly evenly) {
            return Series.evenly(evenly.count(), setup);
        }
        throw BadInputException.inCase(
                "diagnostics", "There is no beamline to give positions on.", "Give 'every' in place of 'at'.");
    }

    @Override
    public Supplier<Energies> requestEnergy(Schedule when) {
        Supplier<Outcome<Series>> request = request(
                setup ->
                        new Series(setup, steps(when, setup), (step, view) -> new double[] {view.energy(), Double.NaN}),
                (first, second) -> {
                    double peak = Arrays.stream(first.column(0)).max().orElse(0);
                    return peak == 0
                            ? 0
                            : Math.abs(Arrays.stream(second.column(0)).max().orElse(0) / peak - 1);
                });
        return () -> {
            Series series = request.get().result();
            return new Energies(series.seconds(), series.column(1), series.column(0));
        };
    }

    @Override
    public void requestSnapshots(Schedule when, int thin, Consumer<Snapshot> receiver) {
        pictures.add(new Pictures(when, thin, receiver));
    }

    private List<Watch<?>> cameras(Setup setup) {
        return pictures.stream()
                .<Watch<?>>map(order -> new Series(setup, steps(order.when(), setup), (step, view) -> {
                    order.receiver()
                            .accept(((FieldView) view)
                                    .snapshot(
                                            order.thin(),
                                            (double) step * setup.timing().step()));
                    return new double[0];
                }))
                .toList();
    }

    private GridRun prepare(int level) {
        double extent = cavity instanceof Chamber.Box box
                ? Math.max(box.length(), box.width())
                : 2 * ((Chamber.Pillbox) cavity).radius();
        double size = Math.min(2 * Math.PI / source.bandwidth(), extent) / FIRST_CELLS_PER_WAVELENGTH;
        Triple cell = discretization
                .cell()
                .orElse(new Triple(size, space == Space.TWO_D ? Double.POSITIVE_INFINITY : size, size))
                .times(Math.pow(REFINEMENT, -level));
        return CavityRun.of(
                new Method(
                        Domain.of(cavity, sides, cell),
                        scheme,
                        wall,
                        discretization.stepsPerSweep(),
                        Math.pow(REFINEMENT, -level),
                        context),
                source,
                length,
                context);
    }

    private double bytes(GridRun run) {
        Layout layout = run.method().domain.layout();
        double share = pictures.stream()
                .mapToDouble(order -> 3 * Math.pow(order.thin(), space == Space.TWO_D ? -2 : -3))
                .sum();
        return run.method().bytes()
                + run.bytes()
                + layout.fieldBytes() * (share * layout.fields().size() + watches.arrays());
    }

    @Override
    public void reserve(int arrays) {
        watches.reserve(arrays);
    }

    @Override
    public Plan plan() {
        GridRun run = prepare(0);
        watches.check(run.setup());
        cameras(run.setup());
        Triple cell = run.method().cell();
        if (discretization
                .cell()
                .filter(wanted -> Stream.of(Axis.values())
                        .anyMatch(axis -> Math.abs(cell.get(axis) / wanted.get(axis) - 1) > 1e-5))
                .isPresent()) {
            context.notice("The cells shrink to fit between the flat walls: "
                    + run.method().domain.description() + ".");
        }
        if (Double.isFinite(source.bandwidth()) && source.bandwidth() * Math.min(cell.z(), cell.x()) > Math.PI / 2) {
            context.warn("The source's shortest waves span fewer than four cells. Use smaller cells.");
        }
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(
                "grid",
                run.method().domain.description()
                        + (discretization.isFixed() ? "" : ", and finer until the tolerance is met"));
        facts.put(
                "steps",
                run.setup().timing().steps() + " of c dt = "
                        + Dimension.LENGTH.format(run.setup().timing().step()) + "; the stability limit is "
                        + Dimension.LENGTH.format(scheme.stableStep(run.method())));
        facts.putAll(run.facts());
        return new Plan(facts, bytes(tolerance.isPresent() ? prepare(1) : run), tolerance);
    }

    /** A wall may converge at first order only, and the error factors allow for that. */
    @Override
    public void run(Results results) {
        boolean fixed = discretization.isFixed();
        watches.report(fixed, (fixed ? REFINEMENT : 1) / (REFINEMENT - 1));
        go(0, true, fixed);
        int level = 0;
        while (tolerance.isPresent()
                && (level == 0
                        || (!fixed
                                && level + 1 < LEVELS
                                && watches.error() > tolerance.getAsDouble()
                                && bytes(prepare(level + 1)) <= context.memory()))) {
            go(++level, true, false);
        }
        if (!fixed) {
            context.notice(
                    "The results are from " + prepare(level).method().domain.description() + ".");
            if (!pictures.isEmpty()) {
                go(level, false, true);
            }
        }
        if (tolerance.isPresent()) {
            results.accuracy("fields", watches.error());
        }
    }

    private void go(int level, boolean watched, boolean pictured) {
        GridRun run = prepare(level);
        List<Watch<?>> all = new ArrayList<>(watched ? watches.begin(run.setup()) : List.of());
        all.addAll(pictured ? cameras(run.setup()) : List.of());
        run.run(all);
    }
}
