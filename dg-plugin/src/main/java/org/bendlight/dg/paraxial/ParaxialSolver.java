package org.bendlight.dg.paraxial;

import static org.bendlight.dg.kernel.LinearCombinations.scaled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.bendlight.api.Assembly;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Checkpoints;
import org.bendlight.api.RunContext;
import org.bendlight.api.Solver;
import org.bendlight.api.Source;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.ChamberPotentials;
import org.bendlight.api.capability.ChamberPotentials.FarPast;
import org.bendlight.api.capability.ChamberPotentials.Layout;
import org.bendlight.api.capability.ChamberWakes;
import org.bendlight.api.capability.CrossSections;
import org.bendlight.api.capability.Estimate;
import org.bendlight.api.capability.Impedances;
import org.bendlight.api.capability.SectionDiscretization;
import org.bendlight.api.capability.WakeRates;
import org.bendlight.api.capability.Waveguide;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.Section;
import org.bendlight.api.parallel.DeviceLoad;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Results;
import org.bendlight.api.result.Table;
import org.bendlight.dg.checks.LineBeamCheck;
import org.bendlight.dg.paraxial.SteppedSweep.Demand;
import org.bendlight.dg.section.Modal;

/**
 * The field of a line charge at v = c in a pipe that follows the orbit, by the paraxial approximation in the frequency domain (Bizzozero, Ellison,
 * Heinemann and Lau, FEL 2013). Each wavenumber is a problem of its own, and there are two ways to solve it. A {@link SteppedSweep} takes a
 * discretization's layouts and any stepper, but only a perfect wall. A {@link ModalSweep} takes a discretization's modes, with any wall and at
 * complex wavenumbers too.
 */
public final class ParaxialSolver
        implements Solver, Impedances, CrossSections, WakeRates, ChamberWakes, ChamberPotentials {
    private static final double DEFAULT_TOLERANCE = 1e-3;

    /** A contour of more wavenumbers, as for stray charge far behind, is slower than adaptive samples on the real axis. */
    private static final double LONG_CONTOUR = 4000;

    private static final double LONGEST_CONTOUR = 1e6;

    /** A bunch counts as short if its waves fall this many radians behind along the beamline, so that Z rings. */
    private static final double RINGING = 300;

    private final Optional<Bunch> bunch;
    private final Assembly assembly;
    private final RunContext context;
    private final double aim;
    private final SweepTasks tasks;
    private final Pipe pipe;
    private final BendSequence orbit;
    private final Validity validity;
    private final Beamline beamline;

    private final List<Demand> demands = new ArrayList<>();
    private final List<ContourWakes.Request> requests = new ArrayList<>();
    private OptionalDouble tolerance;
    private ModalSweep modal;
    private ModalImpedances onRealAxis;
    private Optional<SteppedSweep> stepped = Optional.empty();
    private Optional<ContourWakes> contour = Optional.empty();
    private Optional<Demand> ofBunch = Optional.empty();
    private List<Estimate> answers = List.of();

    ParaxialSolver(
            Beamline beamline,
            Chamber chamber,
            Optional<Source> source,
            Assembly assembly,
            Checkpoints checkpoints,
            RunContext context) {
        if (beamline.elements().isEmpty()) {
            throw BadInputException.unsupported(
                    "beamline", "Solver 'paraxial' needs a beamline.", "List its bends and drifts under 'beamline'.");
        }
        pipe = Pipe.of(chamber, beamline, assembly);
        if (source.isPresent() && Bunch.of(source).isEmpty()) {
            throw BadInputException.unsupported(
                    "source", "Solver 'paraxial' needs a bunch as its source.", "Use a bunch, or no source.");
        }
        this.beamline = beamline;
        this.assembly = assembly;
        this.context = context;
        bunch = Bunch.of(source);
        aim = assembly.tolerance().orElse(DEFAULT_TOLERANCE);
        tolerance = OptionalDouble.of(aim);
        tasks = new SweepTasks(checkpoints, context);
        orbit = BendSequence.of(beamline, pipe.outline(), aim);
        validity = new Validity(new LineBeamCheck("paraxial", beamline, bunch, context), orbit, pipe, context);
        // An effect that borrows this solver makes no plan, and so gets these modes.
        useModes(Modal.modesOf(pipe), aim);
    }

    private void useModes(Waveguide waveguide, double goal) {
        modal = new ModalSweep(beamline, pipe, orbit, waveguide, tasks, context);
        onRealAxis = new ModalImpedances(modal, goal);
    }

    @Override
    public boolean runsOnDevice() {
        return true;
    }

    @Override
    public OptionalDouble tolerance() {
        return tolerance;
    }

    @Override
    public Chamber.Uniform chamber() {
        return pipe.uniform()
                .orElseThrow(() -> BadInputException.unsupported(
                        "diagnostics",
                        "Solver 'paraxial' draws the field only for a centred beam in a perfect rectangle or ellipse.",
                        "Remove cross-section, or give it a case of its own."));
    }

    @Override
    public void expect(double lowest, double highest, int count) {
        demands.add(new Demand(Probe.impedance(orbit), lowest, highest, count));
    }

    @Override
    public Supplier<Section> requestSection(double k, double[] x, double[] y) {
        Probe probe = Probe.section(orbit, x, y);
        demands.add(new Demand(probe, k, k, 1));
        return () -> stepped.orElseThrow().section(probe, k);
    }

    @Override
    public Supplier<Optional<Estimate>> expectWake(LineDensity density, double[] z) {
        int index = requests.size();
        requests.add(new ContourWakes.Request(OptionalDouble.empty(), z));
        return () -> contour.map(used -> answers.get(index));
    }

    @Override
    public Supplier<Estimate> requestRate(double s, double[] z) {
        double charge = Bunch.require(bunch.map(Source.class::cast), "paraxial", "charge")
                .charge()
                .orElseThrow();
        int index = requests.size();
        requests.add(new ContourWakes.Request(OptionalDouble.of(s), z));
        return () -> {
            Estimate wake = answers.get(index);
            double[] rates = Arrays.stream(wake.values())
                    .map(value -> 0 - charge * value)
                    .toArray();
            return new Estimate(rates, scaled(charge, wake.errors()), wake.share());
        };
    }

    @Override
    public Table tabulate(double[] s, double reach, double wanted, boolean finer) {
        return new TabulatedWakes(modal, s, reach, wanted, finer ? 1 : 0, band -> validity.check(band / 4, band));
    }

    @Override
    public FarPast farPast(Layout layout, double lowest, double highest) {
        return modal.farPast(layout, lowest, highest);
    }

    @Override
    public Plan plan() {
        ofBunch = bunch.filter(any -> !requests.isEmpty() || pipe.wall().isPresent())
                .map(Bunch::lineDensity)
                .map(density -> new Demand(Probe.impedance(orbit), 1 / density.rms(), density.bandwidth(1e-5), 400));
        List<Demand> all = Stream.concat(demands.stream(), ofBunch.stream()).toList();

        validity.noteOmissions();
        all.forEach(demand -> validity.check(demand.lowest(), demand.highest()));
        pickSchemes(
                all,
                ofBunch.filter(demand -> orbit.lag() * demand.highest() > RINGING)
                        .isPresent());

        Map<String, String> facts = new LinkedHashMap<>();
        double highest = (pipe.wall().isPresent() ? all : demands)
                .stream().mapToDouble(Demand::highest).max().orElse(0);
        ModalSweep.Sample largest = onRealAxis.sample(highest, 1);
        String finer = tolerance.isPresent() ? " at the highest k, and finer if the tolerance asks" : "";
        if (!demands.isEmpty() || contour.isEmpty()) {
            facts.put(
                    "resolution",
                    stepped.map(SteppedSweep::resolution)
                            .orElseGet(() -> modal.waveguide().describe(largest.cutoff()) + finer));
        }
        contour.ifPresent(wakes -> {
            if (wakes.count() > LONGEST_CONTOUR) {
                throw BadInputException.inCase(
                        "diagnostics",
                        "The wake is asked for so far behind so short a bunch that it takes over a million wavenumbers.",
                        "Narrow z, or remove stray particles from the bunch.");
            }
            facts.putIfAbsent(
                    "resolution", modal.waveguide().describe(wakes.largest(1).cutoff()) + finer);
            facts.put("wake", "from " + (int) wakes.count() + " complex wavenumbers");
        });
        double bytes = stepped.map(SteppedSweep::bytes)
                .orElseGet(() -> modal.bytes(largest, 0)
                        + SteppedSweep.PER_WAVENUMBER
                                * demands.stream().mapToInt(Demand::count).sum());
        return new Plan(
                facts, Math.max(bytes, contour.map(wakes -> wakes.bytes(1)).orElse(0.0)), tolerance);
    }

    @Override
    public double work() {
        ToDoubleFunction<Demand> sweep =
                demand -> stepped.isPresent() ? stepped.get().work(demand) : demand.total(onRealAxis::work);
        // The wall's heat needs some 60 wavenumbers in the lower half of the bunch's band.
        double heat = ofBunch.filter(any -> pipe.wall().isPresent())
                .map(demand ->
                        new Demand(demand.probe(), demand.lowest(), demand.highest() / 2, 60).total(onRealAxis::work))
                .orElse(0.0);
        double wakes = contour.map(ContourWakes::work)
                .orElseGet(() -> requests.isEmpty()
                        ? 0
                        : ofBunch.stream().mapToDouble(sweep).sum());
        // The wall's details count on the three meshes that a result needs at least.
        double wall = stepped.isPresent() ? 0 : 3 * modal.waveguide().wallCost();
        return demands.stream().mapToDouble(sweep).sum() + wakes + heat + wall;
    }

    /** Only a stepped sweep has kernels. */
    @Override
    public DeviceLoad deviceLoad() {
        Stream<Demand> all = Stream.concat(demands.stream(), ofBunch.filter(any -> !requests.isEmpty()).stream());
        return stepped.map(sweep -> all.map(sweep::deviceLoad).reduce(DeviceLoad.NONE, DeviceLoad::plus))
                .orElse(DeviceLoad.UNKNOWN);
    }

    /** Settles which sweep serves the real axis, and whether the wakes come from the contour. */
    private void pickSchemes(List<Demand> all, boolean shortBunch) {
        boolean rates = requests.stream().anyMatch(ContourWakes.Request::isRate);
        boolean drawn = demands.stream().anyMatch(demand -> demand.probe().points() > 0);
        Schemes schemes = new Schemes(pipe, orbit, rates, drawn, assembly, context);
        SectionDiscretization discretization = schemes.discretization(shortBunch);
        TimeStepper<?> stepper = schemes.stepper(discretization, Demand.hardest(all, orbit));
        boolean isStepped = schemes.isStepped(discretization);
        tolerance = discretization.isFixed() ? assembly.tolerance() : tolerance;
        double goal = tolerance.orElse(Impedances.HIDDEN_ERROR);
        schemes.waveguide(discretization)
                .filter(any -> Schemes.followsModes(stepper))
                .ifPresent(waveguide -> {
                    useModes(waveguide, goal);
                    contour = bunch.filter(any -> !requests.isEmpty())
                            .map(beam -> new ContourWakes(modal, beam.lineDensity(), requests, goal))
                            .filter(wakes -> rates
                                    || !isStepped
                                    || (!discretization.isFixed() && wakes.count() <= LONG_CONTOUR));
                });
        if (isStepped) {
            List<Demand> served = contour.isPresent() ? demands : all;
            double anchor = Demand.hardest(served, orbit).cutoff(orbit);
            ResolutionLevels levels = new ResolutionLevels(discretization, pipe, orbit, stepper, anchor);
            // On a fixed mesh, what is left open must stay below the hidden error, and well below a tolerance.
            double stepGoal = discretization.isFixed() ? Math.min(HIDDEN_ERROR, tolerance.orElse(1) / 4) : goal;
            March march = new March(stepper, orbit, stepGoal, tasks, context);
            stepped = Optional.of(new SteppedSweep(new Refinement(levels, march, tolerance), served));
        }
    }

    /** The error that is shown for one of the modes' own. On a fixed mesh, that would leave out the mesh's share. */
    private double shown(double error) {
        return tolerance.isPresent() ? error : Double.NaN;
    }

    /** The stepped sweep shares nothing before the diagnostics ask: each level's operators are built when a wavenumber needs them. */
    @Override
    public void run(Results results) {
        tasks.open();
        Optional<Bunch> heating = bunch.filter(any -> pipe.wall().isPresent());
        try (JobProgress progress = new JobProgress("wakes", context)) {
            contour.ifPresent(wakes -> {
                answers = wakes.solve(progress, heating.isPresent() ? 0.6 : 0.95).stream()
                        .map(wake -> new Estimate(
                                wake.values(),
                                Arrays.stream(wake.errors()).map(this::shown).toArray(),
                                shown(wake.share())))
                        .toList();
                results.add(Headline.ofBookkeeping(
                        "wake_wavenumbers", "wavenumbers sampled for the wake", wakes.sampled()));
            });
            heating.ifPresent(beam -> reportHeat(beam, onRealAxis.heat(beam.lineDensity(), progress), results));
        }
    }

    private void reportHeat(Bunch beam, ModalImpedances.Heat heat, Results results) {
        if (!heat.converged()) {
            results.accuracy("wall heat", heat.error() / Math.abs(heat.value()));
        }
        double value = heat.value();
        double error = shown(heat.error()) + beam.lineDensity().uncertainty() * value;
        results.add(
                new Headline("wall_heat_v_per_pc", "loss that heats the wall", 1e-12 * value, 1e-12 * error, "V/pC"));
        beam.charge()
                .ifPresent(q -> results.add(
                        new Headline("wall_heat_j", "heat in the wall", q * q * value, q * q * error, "J")));
    }

    @Override
    public List<Value> at(double[] k, Function<List<Complex>, double[]> scale) {
        return stepped.isPresent()
                ? stepped.get().at(k, scale)
                : onRealAxis.at(k, scale).stream()
                        .map(z -> new Value(z.total(), z.exit(), shown(z.error()), shown(z.exitError())))
                        .toList();
    }
}
