package org.bendlight.fdtd.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import org.bendlight.api.grid.GridFields;
import org.bendlight.api.grid.GridFields.Setup;
import org.bendlight.api.grid.GridFields.Watch;

/** What diagnostics have asked of a grid, and what its runs have given them. */
final class DiagnosticRequests {
    private record Request<T>(Function<Setup, Watch<T>> start, ToDoubleBiFunction<T, T> distance, List<Watch<T>> runs) {

        Watch<T> begin(Setup setup) {
            runs.add(start.apply(setup));
            return runs.get(runs.size() - 1);
        }

        double lastDistance() {
            return distance.applyAsDouble(fromEnd(0), fromEnd(1));
        }

        T fromEnd(int back) {
            return runs.get(runs.size() - 1 - back).result();
        }
    }

    private final List<Request<?>> requests = new ArrayList<>();
    private boolean reportsFirst = true;
    private double factor = 1;

    <T> Supplier<GridFields.Outcome<T>> add(Function<Setup, Watch<T>> start, ToDoubleBiFunction<T, T> distance) {
        Request<T> request = new Request<>(start, distance, new ArrayList<>());
        requests.add(request);
        return () -> {
            int last = request.runs.size() - 1;
            T result = request.fromEnd(reportsFirst ? last : 0);
            Optional<T> other = last == 0 ? Optional.empty() : Optional.of(request.fromEnd(reportsFirst ? 0 : 1));
            return new GridFields.Outcome<>(result, other, factor);
        };
    }

    /** Lets each diagnostic refuse a run. */
    void check(Setup setup) {
        requests.forEach(request -> Objects.requireNonNull(request.start.apply(setup)));
    }

    List<Watch<?>> begin(Setup setup) {
        return requests.stream().<Watch<?>>map(request -> request.begin(setup)).toList();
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
