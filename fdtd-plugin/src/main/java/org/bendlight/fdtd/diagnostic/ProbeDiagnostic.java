package org.bendlight.fdtd.diagnostic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.GridFields;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Constants;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Results;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Key;
import org.bendlight.fdtd.setup.Position;
import org.bendlight.fdtd.view.FieldView;
import org.bendlight.fdtd.view.TimeSeries;

/** The fields at a point. Those that lag by half a step are averaged over two steps, so all columns belong to one time. */
public record ProbeDiagnostic(Settings settings) implements SeriesDiagnostic {
    private static final List<FieldComponent> FIELDS = List.of(FieldComponent.values());

    /** The keys of this diagnostic. */
    public record Settings(
            @Key("the point") Position at,

            @Key(value = "the number of steps from one row to the next", byDefault = "1", min = 1)
            int every) {}

    @Override
    public TimeSeries watch(GridFields.Setup setup) {
        Triple at = settings.at().inside(setup, "probe");
        LongUnaryOperator rows = TimeSeries.every(settings.every(), setup);
        return new TimeSeries(
                setup, step -> step % settings.every() == 1 ? step : rows.applyAsLong(step), (step, view) -> {
                    DoubleStream fields = FIELDS.stream().mapToDouble(field -> view.at(field, at));
                    return DoubleStream.concat(fields, DoubleStream.of((double) step))
                            .toArray();
                });
    }

    @Override
    public double distance(TimeSeries first, TimeSeries second) {
        double peak = FIELDS.stream()
                .mapToDouble(field -> Convergence.peak(values(first, field)))
                .reduce(Double.MIN_NORMAL, Math::max);
        return difference(first, second) / peak;
    }

    @Override
    public void report(GridFields.Outcome<TimeSeries> outcome, Results results) {
        TimeSeries series = outcome.result();
        List<Column> columns = new ArrayList<>(List.of(new Column("time_s", "time", "s", times(series))));
        FIELDS.stream()
                .filter(field -> field.existsIn(series.setup().space()))
                .forEach(field -> columns.add(FieldView.column(field, values(series, field))));
        List<String> electric = columns.stream()
                .map(Column::name)
                .filter(name -> name.endsWith("_v_per_m"))
                .toList();
        double[] errors = new double[columns.get(0).values().length];
        Optional<Double> difference = outcome.other().map(other -> difference(series, other));
        Arrays.fill(errors, outcome.factor() * difference.orElse(Double.NaN));
        columns.add(new Column("error", "error", "V/m", errors));
        results.add(new Table(
                "probe",
                "The fields at a point; the error is that of E and of Z0 H",
                columns,
                List.of(new Table.Plot("The electric field at the probe", "time_s", electric, Optional.of("error")))));
    }

    /** The samples that start a row, and have the next step after them. */
    private IntStream rows(TimeSeries series) {
        double[] steps = series.column(FIELDS.size());
        return IntStream.range(0, steps.length - 1)
                .filter(n -> steps[n] % settings.every() == 0 && steps[n + 1] == steps[n] + 1);
    }

    private double[] times(TimeSeries series) {
        double[] seconds = series.seconds();
        return rows(series).mapToDouble(n -> seconds[n]).toArray();
    }

    private double[] values(TimeSeries series, FieldComponent field) {
        double[] raw = series.column(FIELDS.indexOf(field));
        double lag = series.setup().scheme().lag(field);
        return rows(series)
                .mapToDouble(n -> raw[n] + lag * (raw[n + 1] - raw[n]))
                .toArray();
    }

    /** The largest difference in any field, with the second run interpolated to the times of the first. */
    private double difference(TimeSeries first, TimeSeries second) {
        double[] times = times(first);
        double interval = settings.every() * second.setup().timing().step() / Constants.SPEED_OF_LIGHT;
        double largest = 0;
        for (FieldComponent field : FIELDS) {
            double[] own = values(first, field);
            double[] other = values(second, field);
            for (int n = 0; n < times.length && times[n] / interval < other.length - 1; n++) {
                int below = (int) (times[n] / interval);
                double rise = (times[n] / interval - below) * (other[below + 1] - other[below]);
                largest = Math.max(largest, Math.abs(own[n] - other[below] - rise));
            }
        }
        return largest;
    }
}
