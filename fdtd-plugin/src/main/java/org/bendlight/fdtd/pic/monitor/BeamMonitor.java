package org.bendlight.fdtd.pic.monitor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.LongToDoubleFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.capability.Estimate;
import org.bendlight.api.capability.ParticleHistory;
import org.bendlight.api.capability.ParticleSums;
import org.bendlight.api.capability.PointFields;
import org.bendlight.api.capability.Schedule;
import org.bendlight.api.capability.Wakes;
import org.bendlight.api.grid.GridFields;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Space;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.fdtd.pic.BeamCase;
import org.bendlight.fdtd.pic.PicCycle;
import org.bendlight.fdtd.pic.plan.BeamScenario;
import org.bendlight.fdtd.view.TimeSeries;
import org.jspecify.annotations.Nullable;

/** Serves the diagnostics of a bunch from the runs of a grid. Fields are those of the nearest step, and particles are carried from there to their plane. */
public final class BeamMonitor implements PointFields, Wakes, ParticleHistory {
    /** A look at the plane at s, while the centroid is at {@code now}. */
    private record Glance(PicCycle.View view, double s, double now, DoubleSupplier energy, boolean check) {
        Look particles(boolean gathered) {
            return new Look(s, view.particles(s, now, gathered), energy, check);
        }

        ParticleSums.Look sums(List<List<Particles.Coordinate>> products) {
            return new ParticleSums.Look(s, view.sums(s, now, products), energy, check);
        }
    }

    private record Observer(Schedule when, Consumer<Glance> consumer, boolean gathered) {}

    private final BeamScenario scenario;
    private final BeamCase beam;
    private final GridFields grid;
    private final OptionalDouble tolerance;
    private final List<Observer> observers = new ArrayList<>();

    public BeamMonitor(BeamScenario scenario, GridFields grid, OptionalDouble tolerance) {
        this.scenario = scenario;
        this.grid = grid;
        this.tolerance = tolerance;
        beam = scenario.beam();
    }

    /** The centroid's s after some steps of a run. */
    public LongToDoubleFunction positions(GridFields.Setup setup) {
        double start = scenario.start();
        return steps -> start + beam.beta() * setup.timing().step() * (double) steps;
    }

    /** The steps of a schedule, with repeats where positions share one. */
    private long[] steps(double[] s, GridFields.Setup setup) {
        double start = scenario.start();
        double perStep = beam.beta() * setup.timing().step();
        return Arrays.stream(s)
                .mapToLong(at -> Math.min(setup.timing().steps(), Math.round((at - start) / perStep)))
                .toArray();
    }

    /** The first step of a schedule from a step on. */
    public LongUnaryOperator next(Schedule when, GridFields.Setup setup) {
        return goesByPosition(when) ? next(steps(when.positions(beam.beamline()), setup)) : TimeSeries.of(when, setup);
    }

    private boolean goesByPosition(Schedule when) {
        return !(when instanceof Schedule.Every) && !beam.beamline().elements().isEmpty();
    }

    private static LongUnaryOperator next(long[] steps) {
        return step -> {
            int found = Arrays.binarySearch(steps, step);
            return found >= 0 ? step : -found - 1 < steps.length ? steps[-found - 1] : Long.MAX_VALUE;
        };
    }

    @Override
    public void observe(Schedule when, Consumer<Look> observer) {
        add(new Observer(when, glance -> observer.accept(glance.particles(true)), true));
    }

    @Override
    public Ranks observeShares(Schedule when, Consumer<Look> observer) {
        add(new Observer(when, glance -> observer.accept(glance.particles(false)), false));
        return beam.context().ranks();
    }

    @Override
    public Optional<ParticleSums> sums() {
        return beam.context().device().map(any -> this::observeSums);
    }

    private void observeSums(
            Schedule when, List<List<Particles.Coordinate>> products, Consumer<ParticleSums.Look> observer) {
        add(new Observer(when, glance -> observer.accept(glance.sums(products)), false));
    }

    private void add(Observer observer) {
        if (beam.isRigid()) {
            throw BadInputException.inCase(
                    "source",
                    "A rigid bunch has no particles to look at.",
                    "Give the source particles, as in particles: 200000.");
        }
        observers.add(observer);
    }

    /** What the first of several ranks needs for an observer that sees all particles at once. */
    public double gatheredBytes() {
        return beam.context().ranks().count() > 1 && observers.stream().anyMatch(Observer::gathered)
                ? 64.0 * beam.bunch().particleCount().orElseThrow()
                : 0;
    }

    /** The watches that show one run's particles. */
    public List<TimeSeries> observers(GridFields.Setup setup, boolean check) {
        return observers.stream().map(observer -> watch(observer, setup, check)).toList();
    }

    private TimeSeries watch(Observer observer, GridFields.Setup setup, boolean check) {
        LongToDoubleFunction position = positions(setup);
        double[] wanted = goesByPosition(observer.when()) ? observer.when().positions(beam.beamline()) : new double[0];
        long[] steps = steps(wanted, setup);
        return new TimeSeries(setup, next(observer.when(), setup), (step, view) -> {
            double now = position.applyAsDouble(step);
            // All ranks must measure the energy, whether or not their observer asks.
            double shared = beam.context().ranks().count() > 1 ? view.energy() : Double.NaN;
            DoubleSupplier energy = Double.isNaN(shared) ? view::energy : () -> shared;
            IntStream due = IntStream.range(0, steps.length).filter(n -> steps[n] == step);
            DoubleStream planes = wanted.length > 0 ? due.mapToDouble(n -> wanted[n]) : DoubleStream.of(now);
            planes.forEach(s -> observer.consumer().accept(new Glance((PicCycle.View) view, s, now, energy, check)));
            return new double[0];
        });
    }

    @Override
    public Supplier<Fields> requestFields(double s, double[] along, double[] across) {
        IntStream.range(0, along.length).forEach(i -> scenario.cover(along[i], across[i]));
        int count = along.length;
        Supplier<GridFields.Outcome<TimeSeries>> request = grid.request(
                setup -> new TimeSeries(
                        setup,
                        next(steps(new double[] {s}, setup)),
                        (step, view) ->
                                electric((PicCycle.View) view, positions(setup).applyAsDouble(step), along, across)),
                (first, second) -> Math.max(
                        estimate(first.row(0), second.row(0), 1, 0, count).share(),
                        estimate(first.row(0), second.row(0), 1, count, count).share()));
        return () -> {
            GridFields.Outcome<TimeSeries> outcome = request.get();
            double[] row = outcome.result().row(0);
            double[] other = outcome.other().map(series -> series.row(0)).orElse(null);
            return new Fields(
                    estimate(row, other, outcome.factor(), 0, count),
                    estimate(row, other, outcome.factor(), count, count),
                    List.of());
        };
    }

    /** Es and then Ex, at points around the centroid while it is at s. */
    private double[] electric(PicCycle.View view, double s, double[] along, double[] across) {
        PlanePoint centre = beam.survey().toGlobal(s, 0);
        double cos = Math.cos(beam.survey().heading(s));
        double sin = Math.sin(beam.survey().heading(s));
        List<PlanePoint> fields = view.electric(IntStream.range(0, along.length)
                .mapToObj(i -> new PlanePoint(
                        centre.along() + along[i] * cos - across[i] * sin,
                        centre.across() + along[i] * sin + across[i] * cos))
                .toList());
        return DoubleStream.concat(
                        fields.stream().mapToDouble(e -> e.along() * cos + e.across() * sin),
                        fields.stream().mapToDouble(e -> e.across() * cos - e.along() * sin))
                .toArray();
    }

    /** A part of a row. It is judged against at least a thousandth of the whole row's peak, since symmetry may make it zero. */
    private static Estimate estimate(double[] row, double @Nullable [] other, double factor, int from, int count) {
        double[] values = Arrays.copyOfRange(row, from, from + count);
        double[] errors = new double[count];
        Arrays.setAll(errors, i -> other == null ? Double.NaN : factor * Math.abs(other[from + i] - values[i]));
        double share = peak(errors) == 0 ? 0 : peak(errors) / Math.max(peak(values), 1e-3 * peak(row));
        return new Estimate(values, errors, other == null ? Double.NaN : share);
    }

    private static double peak(double[] values) {
        return Arrays.stream(values)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    @Override
    public OptionalDouble tolerance() {
        return tolerance;
    }

    @Override
    public double lead() {
        return beam.beamline().finiteLength() / beam.beta()
                - beam.survey().toGlobal(beam.beamline().finiteLength(), 0).along();
    }

    @Override
    public Supplier<Estimate> requestWake(double[] z) {
        return requestTransform(beam.bunch().lineDensity(), z, UnaryOperator.identity());
    }

    @Override
    public Supplier<Estimate> requestTransform(LineDensity probe, double[] z, UnaryOperator<double[]> transform) {

        if (beam.beamline().elements().isEmpty()) {
            throw BadInputException.inCase(
                    "diagnostics",
                    "A wake needs a beamline to integrate along.",
                    "Use probe or statistics in a closed chamber.");
        }
        if (beam.space() == Space.TWO_D) {
            beam.context().notice("In two dimensions, the wake is per pC/m.");
        }
        for (double position : z) {
            scenario.cover(position, 0);
            scenario.await(position);
        }
        Supplier<GridFields.Outcome<double[]>> request = grid.request(
                setup -> new WakeIntegral(
                        beam, z, transform, positions(setup), setup.timing().step()),
                (first, second) -> estimate(first, second, 1, 0, first.length).share());
        return () -> {
            GridFields.Outcome<double[]> outcome = request.get();
            return estimate(
                    outcome.result(), outcome.other().orElse(null), outcome.factor(), 0, outcome.result().length);
        };
    }
}
