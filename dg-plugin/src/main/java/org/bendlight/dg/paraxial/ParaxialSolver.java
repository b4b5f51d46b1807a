package org.bendlight.dg.paraxial;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bendlight.api.Assembly;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Checkpoints;
import org.bendlight.api.RunContext;
import org.bendlight.api.Solver;
import org.bendlight.api.Source;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.CrossSections;
import org.bendlight.api.capability.Eigenmodes;
import org.bendlight.api.capability.Impedances;
import org.bendlight.api.capability.ReflectingWall;
import org.bendlight.api.capability.RightHandSide;
import org.bendlight.api.capability.SectionDiscretization;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Complex;
import org.bendlight.api.result.Results;
import org.bendlight.api.settings.Dimension;
import org.bendlight.dg.Kernels;
import org.bendlight.dg.LineBeam;
import org.jspecify.annotations.Nullable;

/**
 * CSR of a line charge at v = c in a conducting pipe that follows the orbit, by the paraxial approximation in the
 * frequency domain (Bizzozero, Ellison, Heinemann and Lau, FEL 2013). {@link SectionDiscretization} states the equation.
 * Each wavenumber is a problem of its own, so the solver computes on demand.
 */
public final class ParaxialSolver implements Solver, Impedances, CrossSections {
    private static final double DEFAULT_TOLERANCE = 1e-3;

    /** What a wavenumber's results and bookkeeping take, in bytes. */
    private static final double PER_WAVENUMBER = 4000;

    private static final double PER_POINT = 400;

    /** What one diagnostic is going to ask for. */
    private record Demand(Probe probe, double lowest, double highest, int count) {}

    private final Assembly assembly;
    private final RunContext context;
    private final Journal journal;
    private final Orbit orbit;
    private final Validity validity;
    private final SectionDiscretization discretization;

    private final List<Demand> demands = new ArrayList<>();
    private @Nullable Refinement refinement;

    @Inject
    ParaxialSolver(
            Beamline beamline,
            Chamber chamber,
            Optional<Source> source,
            Assembly assembly,
            Checkpoints checkpoints,
            RunContext context) {
        if (!(chamber instanceof Chamber.Uniform pipe)) {
            throw BadInputException.unsupported(
                    "chamber",
                    "Solver 'paraxial' needs a pipe of one cross-section.",
                    "Use a rectangular or elliptical chamber.");
        }
        if (beamline.elements().isEmpty()) {
            throw BadInputException.unsupported(
                    "beamline", "Solver 'paraxial' needs a beamline.", "List its bends and drifts under 'beamline'.");
        }
        if (source.isPresent() && Bunch.of(source).isEmpty()) {
            throw BadInputException.unsupported(
                    "source", "Solver 'paraxial' needs a bunch as its source.", "Use a bunch, or no source.");
        }
        this.assembly = assembly;
        this.context = context;
        journal = new Journal(checkpoints, context);
        orbit = Orbit.of(beamline, pipe, assembly.tolerance().orElse(DEFAULT_TOLERANCE));
        validity = new Validity(new LineBeam("paraxial", beamline, Bunch.of(source), context), orbit, context);
        discretization = assembly.pick(
                "discretization",
                SectionDiscretization.class,
                scheme -> Kernels.require(scheme, context).layout(pipe, orbit.lowestCutoff(), 1),
                "modal",
                "dg");
        assembly.pick("boundaries.wall", ReflectingWall.class, ParaxialSolver::requireConductor, "pec");
    }

    private static void requireConductor(ReflectingWall wall) {
        if (wall.reflection() != -1) {
            throw BadInputException.unsupported("boundaries.wall", "Solver 'paraxial' needs a perfect conductor.", "");
        }
    }

    @Override
    public boolean runsOnDevice() {
        return true;
    }

    @Override
    public OptionalDouble tolerance() {
        return discretization.isFixed()
                ? assembly.tolerance()
                : OptionalDouble.of(assembly.tolerance().orElse(DEFAULT_TOLERANCE));
    }

    @Override
    public Chamber.Uniform chamber() {
        return orbit.chamber();
    }

    @Override
    public void expect(double lowest, double highest, int count) {
        demands.add(new Demand(new Probe.Impedance(orbit), lowest, highest, count));
    }

    @Override
    public Supplier<Section> requestSection(double k, double[] x, double[] y) {
        Probe probe = new Probe.Section(orbit, x, y);
        demands.add(new Demand(probe, k, k, 1));
        return () -> {
            Refinement.Estimate estimate = refinement()
                    .solve(probe, new double[] {k}, found ->
                            new double[] {Probe.Section.field(found.get(0)).peak()})
                    .get(0);
            double[] error = new double[x.length];
            Arrays.fill(error, estimate.error());
            return new Section(Probe.Section.field(estimate.values()), error);
        };
    }

    @Override
    public Plan plan() {
        Demand hardest = demands.stream()
                .max(Comparator.comparingDouble(this::cutoff))
                .orElse(new Demand(new Probe.Impedance(orbit), 0, 0, 1));
        int wavenumbers = demands.stream().mapToInt(Demand::count).sum();
        Ladder ladder = new Ladder(discretization, orbit, pickStepper(hardest), cutoff(hardest));
        refinement = new Refinement(ladder, orbit, tolerance(), journal, context);
        Ladder.Rung rung = refinement.plannedRung(cutoff(hardest));
        double bytes = refinement.plannedBytes(cutoff(hardest), wavenumbers)
                + PER_WAVENUMBER * wavenumbers
                + demands.stream()
                        .mapToDouble(demand ->
                                demand.probe() instanceof Probe.Section section ? PER_POINT * section.x().length : 0)
                        .sum();
        validity.noteOmissions();
        for (Demand demand : demands) {
            validity.check(demand.lowest(), demand.highest());
            if (bytes <= context.memory()) {
                refinement.requireStable(demand.lowest(), demand.highest());
            }
        }
        if (ladder.isFixed() && 1.5 * rung.mesh().layout.wavenumber() < orbit.cutoff(hardest.highest())) {
            context.warn("This resolution is too coarse for k = " + Dimension.INVERSE_LENGTH.format(hardest.highest())
                    + ". Raise it, or leave it to the solver.");
        }
        String resolution = rung.mesh().layout.description()
                + (ladder.isFixed() ? "" : " at the highest k, and finer if the tolerance asks");
        return new Plan(Map.of("resolution", resolution), bytes, tolerance());
    }

    private double cutoff(Demand demand) {
        return demand.highest() == 0 ? 0 : demand.probe().cutoffFactor() * orbit.cutoff(demand.highest());
    }

    private TimeStepper<?> pickStepper(Demand hardest) {
        if (context.device().isPresent()) {
            return assembly.pick(
                    "stepper",
                    TimeStepper.class,
                    stepper -> {
                        if (!stepper.needs().equals(RightHandSide.class)) {
                            throw BadInputException.noKernel("stepper", "A stepper that is not explicit");
                        }
                    },
                    "rk4");
        }
        // The second pass, which sets the cost, is about a quarter finer than the first guess.
        double cutoff = 1.25 * Math.max(cutoff(hardest), orbit.lowestCutoff());
        double phase = hardest.highest() == 0 ? 0 : orbit.length() * orbit.frequency(hardest.highest(), cutoff);
        return discretization.layout(orbit.chamber(), cutoff, 1).fastest(cutoff, hardest.count(), phase)
                        == Eigenmodes.class
                ? assembly.stepper(discretization.offers(), "eigenmodes", "pade", "rk4")
                : assembly.stepper(discretization.offers(), "pade", "rk4");
    }

    @Override
    public void run(Results results) {
        // Nothing is shared before the diagnostics ask: each rung's operators are built when a wavenumber needs them.
        journal.open();
    }

    @Override
    public List<Value> at(double[] k, Function<List<Complex>, double[]> scale) {
        // Z(0) = 0 needs no work, and the equation is singular there.
        int[] active = IntStream.range(0, k.length)
                .filter(i -> k[i] > 0 && !orbit.arcs().isEmpty())
                .toArray();
        Value[] values = new Value[k.length];
        double none = tolerance().isPresent() ? 0 : Double.NaN;
        Arrays.fill(values, new Value(Complex.ZERO, Complex.ZERO, none, none));
        List<Refinement.Estimate> estimates = refinement()
                .solve(
                        new Probe.Impedance(orbit),
                        Arrays.stream(active).mapToDouble(i -> k[i]).toArray(),
                        found -> {
                            Complex[] all = new Complex[k.length];
                            Arrays.fill(all, Complex.ZERO);
                            for (int n = 0; n < active.length; n++) {
                                all[active[n]] = new Complex(found.get(n)[0], found.get(n)[1]);
                            }
                            double[] scales = scale.apply(List.of(all));
                            return Arrays.stream(active)
                                    .mapToDouble(i -> scales[i])
                                    .toArray();
                        });
        for (int n = 0; n < active.length; n++) {
            double[] z = estimates.get(n).values();
            values[active[n]] = new Value(
                    new Complex(z[0], z[1]),
                    new Complex(z[2], z[3]),
                    estimates.get(n).error(),
                    estimates.get(n).otherError());
        }
        return List.of(values);
    }

    private Refinement refinement() {
        return Objects.requireNonNull(refinement, "The solver has made no plan");
    }
}
