package org.bendlight.fdtd.pic.monitor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.capability.Estimate;
import org.bendlight.api.capability.ParticleHistory;
import org.bendlight.api.capability.PointFields;
import org.bendlight.api.capability.Schedule;
import org.bendlight.api.capability.Wakes;
import org.bendlight.api.grid.GridFields;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Space;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.fdtd.pic.BeamCase;
import org.bendlight.fdtd.pic.PicCycle;
import org.bendlight.fdtd.pic.plan.BeamScenario;
import org.bendlight.fdtd.view.TimeSeries;

/** Serves the diagnostics of a bunch from the runs of a grid. Fields are those of the nearest step, and particles are carried from there to their plane. */
public final class BeamMonitor implements PointFields, Wakes, ParticleHistory {
    private record Observer(Schedule when, Consumer<Look> consumer, boolean gathered) {}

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
    public DoubleUnaryOperator positions(GridFields.Setup setup) {
        double start = scenario.start();
        return steps -> start + beam.beta() * setup.timing().step() * steps;
    }

    /** The steps of a schedule, with repeats where positions share one. */
    private long[] steps(double[] s, GridFields.Setup setup) {
        double start = scenario.start();
        return Arrays.stream(s)
                .mapToLong(position -> Math.min(
                        setup.timing().steps(),
                        Math.round((position - start)
                                / (beam.beta() * setup.timing().step()))))
                .toArray();
    }

    /** Empty if the schedule counts steps. */
    public Optional<LongUnaryOperator> next(Schedule when, GridFields.Setup setup) {
        return goesByPosition(when)
                ? Optional.of(next(steps(when.positions(beam.beamline()), setup)))
                : Optional.empty();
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
        add(new Observer(when, observer, true));
    }

    @Override
    public Ranks observeShares(Schedule when, Consumer<Look> observer) {
        add(new Observer(when, observer, false));
        return beam.context().ranks();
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
    public List<GridFields.Watch<?>> observers(GridFields.Setup setup, boolean check) {
        DoubleUnaryOperator position = positions(setup);
        return observers.stream()
                .<GridFields.Watch<?>>map(observer -> {
                    double[] wanted = goesByPosition(observer.when())
                            ? observer.when().positions(beam.beamline())
                            : new double[0];
                    long[] steps = steps(wanted, setup);
                    return new TimeSeries(
                            setup,
                            wanted.length > 0 ? next(steps) : TimeSeries.of(observer.when(), setup),
                            (step, view) -> {
                                double now = position.applyAsDouble((double) step);
                                // All ranks must measure the energy, whether or not their observer asks.
                                double shared = beam.context().ranks().count() > 1 ? view.energy() : Double.NaN;
                                DoubleSupplier energy = Double.isNaN(shared) ? view::energy : () -> shared;
                                (wanted.length > 0
                                                ? IntStream.range(0, steps.length)
                                                        .filter(n -> steps[n] == step)
                                                        .mapToDouble(n -> wanted[n])
                                                : DoubleStream.of(now))
                                        .forEach(s -> observer.consumer()
                                                .accept(new Look(
                                                        s,
                                                        ((PicCycle.View) view).particles(s, now, observer.gathered()),
                                                        energy,
                                                        check)));
                                return new double[0];
                            });
                })
                .toList();
    }

    @Override
    public Supplier<Fields> requestFields(double s, double[] along, double[] across) {
        IntStream.range(0, along.length).forEach(i -> scenario.cover(along[i], across[i]));
        int count = along.length;
        Supplier<GridFields.Outcome<TimeSeries>> request = grid.request(
                setup -> new TimeSeries(setup, next(steps(new double[] {s}, setup)), (step, view) -> {
                    double now = positions(setup).applyAsDouble((double) step);
                    PlanePoint centre = beam.survey().toGlobal(now, 0);
                    double cos = Math.cos(beam.survey().heading(now));
                    double sin = Math.sin(beam.survey().heading(now));
                    List<PlanePoint> fields = ((PicCycle.View) view)
                            .electric(IntStream.range(0, count)
                                    .mapToObj(i -> new PlanePoint(
                                            centre.along() + along[i] * cos - across[i] * sin,
                                            centre.across() + along[i] * sin + across[i] * cos))
                                    .toList());
                    return DoubleStream.concat(
                                    fields.stream().mapToDouble(e -> e.along() * cos + e.across() * sin),
                                    fields.stream().mapToDouble(e -> e.across() * cos - e.along() * sin))
                            .toArray();
                }),
                (first, second) -> Math.max(
                        estimate(first.row(0), Optional.of(second.row(0)), 1, 0, count)
                                .share(),
                        estimate(first.row(0), Optional.of(second.row(0)), 1, count, count)
                                .share()));
        return () -> {
            GridFields.Outcome<TimeSeries> outcome = request.get();
            IntFunction<Estimate> part = from -> estimate(
                    outcome.result().row(0), outcome.other().map(other -> other.row(0)), outcome.factor(), from, count);
            return new Fields(part.apply(0), part.apply(count), List.of());
        };
    }

    /** A part of a row. It is judged against at least a thousandth of the whole row's peak, since symmetry may make it zero. */
    private static Estimate estimate(double[] row, Optional<double[]> other, double factor, int from, int count) {
        double[] values = Arrays.copyOfRange(row, from, from + count);
        double[] errors = IntStream.range(0, count)
                .mapToDouble(i -> other.map(second -> factor * Math.abs(second[from + i] - values[i]))
                        .orElse(Double.NaN))
                .toArray();
        return new Estimate(
                values,
                errors,
                other.isEmpty()
                        ? Double.NaN
                        : peak(errors) == 0 ? 0 : peak(errors) / Math.max(peak(values), 1e-3 * peak(row)));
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
        return transformed(z, UnaryOperator.identity());
    }

    @Override
    public Supplier<Estimate> requestTransform(LineDensity probe, double[] z, UnaryOperator<double[]> transform) {
        return transformed(z, transform);
    }

    private Supplier<Estimate> transformed(double[] z, UnaryOperator<double[]> transform) {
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
                (first, second) ->
                        estimate(first, Optional.of(second), 1, 0, first.length).share());
        return () -> estimate(
                request.get().result(),
                request.get().other(),
                request.get().factor(),
                0,
                request.get().result().length);
    }
}
