package org.bendlight.fdtd.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import org.bendlight.api.grid.GridFields;

/** What diagnostics have asked of a grid, and what its runs have given them. */
final class DiagnosticRequests {
    private static final class Request<T> {
        final Function<GridFields.Setup, GridFields.Watch<T>> start;
        final ToDoubleBiFunction<T, T> distance;
        final List<GridFields.Watch<T>> runs = new ArrayList<>();

        Request(Function<GridFields.Setup, GridFields.Watch<T>> start, ToDoubleBiFunction<T, T> distance) {
            this.start = start;
            this.distance = distance;
        }

        GridFields.Watch<T> begin(GridFields.Setup setup) {
            runs.add(start.apply(setup));
            return runs.get(runs.size() - 1);
        }

        double lastDistance() {
            return distance.applyAsDouble(
                    runs.get(runs.size() - 1).result(),
                    runs.get(runs.size() - 2).result());
        }
    }

    private final List<Request<?>> requests = new ArrayList<>();
    private boolean reportsFirst = true;
    private double factor = 1;
    private int arrays;

    void reserve(int count) {
        arrays += count;
    }

    int arrays() {
        return arrays;
    }

    <T> Supplier<GridFields.Outcome<T>> add(
            Function<GridFields.Setup, GridFields.Watch<T>> start, ToDoubleBiFunction<T, T> distance) {
        Request<T> request = new Request<>(start, distance);
        requests.add(request);
        return () -> {
            int last = request.runs.size() - 1;
            return new GridFields.Outcome<>(
                    request.runs.get(reportsFirst ? 0 : last).result(),
                    last == 0
                            ? Optional.empty()
                            : Optional.of(request.runs
                                    .get(reportsFirst ? last : last - 1)
                                    .result()),
                    factor);
        };
    }

    /** Lets each diagnostic refuse a run. */
    void check(GridFields.Setup setup) {
        requests.forEach(request -> Objects.requireNonNull(request.start.apply(setup)));
    }

    List<GridFields.Watch<?>> begin(GridFields.Setup setup) {
        return requests.stream()
                .<GridFields.Watch<?>>map(request -> request.begin(setup))
                .toList();
    }

    /** Says which run is to be reported, and how the difference from the other becomes its error. */
    void report(boolean first, double errorFactor) {
        reportsFirst = first;
        factor = errorFactor;
    }

    /** The largest error from the last two runs. */
    double error() {
        return factor
                * requests.stream().mapToDouble(Request::lastDistance).max().orElse(0);
    }
}
