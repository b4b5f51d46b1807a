package org.bendlight.dg.maxwell;

import static org.bendlight.dg.kernel.LinearCombinations.scaled;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.bendlight.api.Assembly;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Checkpoints;
import org.bendlight.api.RunContext;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.Solver;
import org.bendlight.api.Source;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.Estimate;
import org.bendlight.api.capability.FieldHistory;
import org.bendlight.api.capability.ModelLimits;
import org.bendlight.api.capability.PlaneDiscretization;
import org.bendlight.api.capability.ReflectingWall;
import org.bendlight.api.capability.RightHandSide;
import org.bendlight.api.capability.Schedule;
import org.bendlight.api.capability.WakeRates;
import org.bendlight.api.capability.Wakes;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.parallel.DeviceLoad;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Results;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Finer;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Samples;
import org.bendlight.dg.checks.DeviceCheck;
import org.bendlight.dg.checks.LineBeamCheck;
import org.bendlight.dg.maxwell.ModeSum.Task;
import org.bendlight.dg.maxwell.RecordingPlan.Reading;
import org.jspecify.annotations.Nullable;

/**
 * The full Maxwell equations for a rigid, thin bunch at v = c between a flat floor and ceiling, one vertical mode at a
 * time (Bizzozero, De Gersem and Gjonaj, IPAC 2017). {@link PlaneDiscretization} states the equations. The side walls
 * may have any shape along any planar orbit.
 */
public final class MaxwellSolver implements Solver, Wakes, WakeRates, FieldHistory {
    private static final double DEFAULT_TOLERANCE = 1e-2;
    private static final String WAKE = "wake";

    /** Where the field at the start comes from. */
    public enum InitialField {
        CLOSED_FORM,
        HELMHOLTZ
    }

    /** The keys of this solver. */
    public record Settings(
            @Key(
                    value = "number of odd vertical modes; by default as many as the tolerance needs",
                    min = 1,
                    max = 1000,
                    finer = Finer.WHEN_LARGER)
            Optional<Integer> modes,

            @Key(value = "whether only the elements near the bunch are stepped", byDefault = "true")
            boolean window,

            @Key(
                    value = "the field at the start: the formula, or a DG solve as in the paper",
                    byDefault = "closed-form")
            InitialField initialField) {}

    private final Settings settings;
    private final Beamline beamline;
    private final Chamber.Flat chamber;
    private final Bunch bunch;
    private final Assembly assembly;
    private final RunContext context;
    private final List<Reading> readings = new ArrayList<>();
    private final NavigableSet<Double> energyTimes = new TreeSet<>();
    private final ModeCheckpoints saved;
    private final SnapshotRequests snapshots = new SnapshotRequests();
    private @Nullable Planned planned;

    private record Planned(
            ModeProblem problem, ModeSum sum, OptionalDouble tolerance, boolean ownReading, boolean noWake) {}

    MaxwellSolver(
            Settings settings,
            Beamline beamline,
            Chamber chamber,
            Optional<Source> source,
            Assembly assembly,
            RunContext context,
            Checkpoints checkpoints) {
        saved = new ModeCheckpoints(checkpoints);
        Chamber.Flat flat = chamber.flat()
                .orElseThrow(() -> BadInputException.unsupported(
                        "chamber",
                        "Solver 'maxwell' needs a flat floor and ceiling.",
                        "Use a rectangular, profile, outline or gmsh chamber."));
        if (beamline.isEndless()) {
            throw BadInputException.unsupported(
                    "beamline." + (beamline.elements().size() - 1) + ".length",
                    "Solver 'maxwell' cannot follow the bunch for ever.",
                    "Give the last drift a length.");
        }
        if (beamline.finiteLength() == 0) {
            throw BadInputException.unsupported(
                    "beamline", "Solver 'maxwell' needs a beamline.", "List its bends and drifts under 'beamline'.");
        }
        bunch = Bunch.require(source, "maxwell");
        if (bunch.sigmaY().orElse(0) > flat.height() / 8) {
            throw BadInputException.inCase(
                    "source.sigma-y",
                    "The bunch touches the floor and ceiling.",
                    "Keep sigma-y below an eighth of the height.");
        }
        this.settings = settings;
        this.beamline = beamline;
        this.chamber = flat;
        this.assembly = assembly;
        this.context = context;
    }

    @Override
    public Supplier<Estimate> requestWake(double[] z) {
        return request(new Reading(OptionalDouble.empty(), z, es -> scaled(-1, es), WAKE));
    }

    @Override
    public Supplier<Estimate> requestTransform(LineDensity probe, double[] z, UnaryOperator<double[]> transform) {
        return request(new Reading(OptionalDouble.empty(), z, es -> transform.apply(scaled(-1, es)), transform));
    }

    @Override
    public double lead() {
        return WindowPath.shortcut(beamline, chamber);
    }

    @Override
    public Supplier<Estimate> requestRate(double s, double[] z) {
        double charge = charge();
        return request(new Reading(OptionalDouble.of(s), z, es -> scaled(charge, es), WakeRates.class));
    }

    private Supplier<Estimate> request(Reading reading) {
        int index = readings.size();
        readings.add(reading);
        return () -> {
            Estimate estimate = planned().sum().estimate(index);
            // In a plain pipe the true answer is zero, so there is no peak for the error to be a share of.
            return planned().noWake() ? new Estimate(estimate.values(), estimate.errors(), 0) : estimate;
        };
    }

    @Override
    public Supplier<Energies> requestEnergy(Schedule when) {
        double[] s = when.positions(beamline);
        double factor =
                Math.pow(charge(), 2) * chamber.height() / (4 * Constants.VACUUM_IMPEDANCE * Constants.SPEED_OF_LIGHT);
        Arrays.stream(s).forEach(energyTimes::add);
        DoubleUnaryOperator energy = time -> {
            int index = energyTimes.headSet(time).size();
            return factor
                    * planned().sum().findings().stream()
                            .mapToDouble(mode -> mode.energies().get(index))
                            .sum();
        };
        return () -> new Energies(
                scaled(1 / Constants.SPEED_OF_LIGHT, s),
                s,
                Arrays.stream(s).map(energy).toArray());
    }

    @Override
    public void requestSnapshots(Schedule when, int thin, Consumer<Snapshot> receiver) {
        charge();
        if (thin > 1) {
            context.notice("Solver 'maxwell' has no grid to thin, and gives its snapshots whole.");
        }
        snapshots.request(when.positions(beamline), receiver);
    }

    private double charge() {
        return bunch.charge()
                .orElseThrow(() -> BadInputException.inCase(
                        "source",
                        "Fields, their energy and dE/ds need the bunch's charge.",
                        "Add it to the source, as in charge: 1 nC."));
    }

    @Override
    public OptionalDouble tolerance() {
        return planned().tolerance();
    }

    @Override
    public boolean runsOnDevice() {
        return true;
    }

    @Override
    public Plan plan() {
        LineDensity density = bunch.lineDensity();
        // With only pictures or energies asked for, the wake on the bunch decides the resolution.
        boolean ownReading = readings.isEmpty();
        if (ownReading) {
            requestWake(
                    Samples.between(-4 * density.rms(), 4 * density.rms(), 41).values());
        }
        DoubleSummaryStatistics z = readings.stream()
                .flatMapToDouble(reading -> Arrays.stream(reading.z()))
                .summaryStatistics();
        WindowPath windowPath = new WindowPath(beamline, chamber, density, -z.getMin(), z.getMax(), settings.window());
        double aim = assembly.tolerance().orElse(DEFAULT_TOLERANCE);
        PlaneDiscretization discretization = assembly.pick(
                "discretization",
                PlaneDiscretization.class,
                scheme -> DeviceCheck.require(scheme, context)
                        .layout(windowPath.problem(Math.PI / chamber.height(), -1, aim, 0), 1),
                "dg");
        ReflectingWall wall = assembly.pick("boundaries.wall", ReflectingWall.class, any -> {}, "pec");
        TimeStepper<?> stepper = assembly.stepper(Set.of(RightHandSide.class), "lserk4", "rk4");
        boolean fixed = discretization.isFixed() || chamber.mesh().isPresent();
        OptionalDouble tolerance = fixed ? assembly.tolerance() : OptionalDouble.of(aim);
        double sigmaY = bunch.sigmaY().orElse(0);
        boolean solveForBeam = settings.initialField() == InitialField.HELMHOLTZ;
        ModeProblem problem = new ModeProblem(
                windowPath, sigmaY, wall.reflection(), aim, discretization, stepper, solveForBeam, context);
        ModeSum sum = new ModeSum(readings, new ModeSum.Goal(fixed, settings.modes(), tolerance));
        planned = new Planned(problem, sum, tolerance, ownReading, windowPath.isPlainPipe() && wall.reflection() == -1);
        double bytes = Math.max(
                problem.bytes(new Task(0, tolerance.isPresent() ? 1 : 0), snapshots.count()),
                problem.bytes(new Task(settings.modes().orElse(2) - 1, 0), snapshots.count()));
        if (bytes <= context.memory()) {
            requireStable(stepper, problem.stableStep(stepper), fixed);
        }
        explain(windowPath);
        requireResolved(problem.layout(Task.FIRST).spacing());
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(
                "resolution",
                problem.layout(new Task(0, fixed ? 0 : 1)).description()
                        + (fixed ? "" : ", and finer if the tolerance asks"));
        facts.put(
                "window",
                settings.window()
                        ? "at most from " + Dimension.LENGTH.format(windowPath.behind(0)) + " behind the centre to "
                                + Dimension.LENGTH.format(windowPath.ahead(0)) + " ahead"
                        : "none");
        facts.put(
                "wake integrated", "from far upstream to the plane s = " + Dimension.LENGTH.format(windowPath.length));
        return new Plan(facts, bytes, tolerance);
    }

    @Override
    public double work() {
        return planned().sum().work(planned().problem()::work);
    }

    @Override
    public DeviceLoad deviceLoad() {
        return planned().sum().deviceLoad(planned().problem()::deviceLoad);
    }

    private static void requireStable(TimeStepper<?> stepper, double stable, boolean fixedMesh) {
        if (!(stable > 0)) {
            throw BadInputException.inCase(
                    "stepper",
                    "This stepper is unstable with a flux that damps.",
                    "Use lserk4 or rk4, or set discretization.flux to central.");
        }
        if (fixedMesh && stepper.fixedStep(stable).orElse(0) > stable) {
            throw BadInputException.inCase(
                    "stepper.step",
                    "This step is above the stability limit of " + Dimension.LENGTH.format(stable) + ".",
                    "Shorten it, or leave it out.");
        }
    }

    /** A Gaussian's spectrum falls to 1e-3 at k = 3.7/σ, so it needs a point in every 0.85 rms lengths. */
    private void requireResolved(double spacing) {
        double needed = Math.PI / bunch.lineDensity().bandwidth(1e-3);
        String problem = "Along the orbit, the mesh is " + Dimension.NONE.format(spacing / needed)
                + " times too coarse for the bunch: it has a point in every " + Dimension.LENGTH.format(spacing) + ".";
        String remedy =
                "Use shorter elements or a higher order, or leave the mesh to the solver. For short bunches, use the solver 'paraxial'.";
        if (spacing > Math.max(3 * needed, 2 * ModelLimits.coreLength(bunch))) {
            throw BadInputException.inCase(chamber.mesh().isPresent() ? "chamber" : "discretization", problem, remedy);
        }
        if (spacing > needed && planned().tolerance().isEmpty()) {
            context.warn(problem + " " + remedy);
        }
    }

    private void explain(WindowPath windowPath) {
        LineBeamCheck beam = new LineBeamCheck("maxwell", beamline, Optional.of(bunch), context);
        beam.explain(chamber, true);
        beam.check(windowPath.density.bandwidth(0.01));
        if (planned().noWake()) {
            context.notice(
                    "The pipe is straight, uniform and perfectly conducting, so there is no wake; the tables show the numerical noise.");
        }
        if (settings.modes().isPresent()) {
            context.notice("The number of vertical modes is fixed, so the error does not cover those left out.");
        }
    }

    @Override
    public void run(Results results) {
        Planned plan = planned();
        saved.open(context.ranks());
        WindowPath windowPath = plan.problem().windowPath();
        results.add(windowPath.drawing());
        List<RecordingPlan.Frame> frames =
                snapshots.frames(windowPath, plan.problem().layout(Task.FIRST));
        RecordingPlan recording = new RecordingPlan(readings, Doubles.toArray(energyTimes), frames);
        double charge = bunch.species().sign() * bunch.charge().orElse(0);
        try {
            plan.sum().solve(new ModeRunner(plan.problem(), recording, saved), !plan.noWake());
        } catch (ModeRun.BlowUp blowUp) {
            snapshots.deliver(frames, List.of(blowUp.findings), windowPath.survey, charge);
            throw RunFailedException.unstable(blowUp.getMessage()
                    + (frames.isEmpty() ? "" : " The snapshots show this mode alone, up to that time."));
        }
        snapshots.deliver(frames, plan.sum().findings(), windowPath.survey, charge);
        results.add(Headline.ofBookkeeping(
                "vertical_modes", "vertical modes", plan.sum().findings().size()));
        if (plan.ownReading() && !plan.noWake()) {
            results.accuracy(WAKE, plan.sum().estimate(0).share());
        }
    }

    private Planned planned() {
        return Objects.requireNonNull(planned, "The solver has made no plan");
    }
}
