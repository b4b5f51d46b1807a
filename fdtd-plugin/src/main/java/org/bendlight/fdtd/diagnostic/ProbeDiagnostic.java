package org.bendlight.fdtd.diagnostic;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.GridFields;
import org.bendlight.api.model.Constants;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Key;
import org.bendlight.fdtd.setup.Position;
import org.bendlight.fdtd.view.FieldColumns;
import org.bendlight.fdtd.view.TimeSeries;

/** The fields at a point. Those that lag by half a step are averaged over two steps, so all columns belong to one time. */
public record ProbeDiagnostic(Settings settings) implements Diagnostic<GridFields> {
    private static final List<FieldComponent> FIELDS = List.of(FieldComponent.values());

    /** The keys of this diagnostic. */
    public record Settings(
            @Key("the point") Position at,

            @Key(value = "the number of steps from one row to the next", byDefault = "1", min = 1)
            int every) {}

    @Inject
    public ProbeDiagnostic {}

    @Override
    public Class<GridFields> needs() {
        return GridFields.class;
    }

    @Override
    public Measurement attach(GridFields solver) {
        Supplier<GridFields.Outcome<TimeSeries>> request = solver.request(
                setup -> {
                    ProbePoint.requireInside(settings.at(), setup, "probe");
                    LongUnaryOperator rows = TimeSeries.every(settings.every(), setup);
                    return new TimeSeries(
                            setup,
                            step -> step % settings.every() == 1 ? step : rows.applyAsLong(step),
                            (step, view) -> DoubleStream.concat(
                                            FIELDS.stream()
                                                    .mapToDouble(field -> view.at(
                                                            field, settings.at().triple())),
                                            DoubleStream.of((double) step))
                                    .toArray());
                },
                (first, second) -> difference(first, second)
                        / Math.max(
                                Double.MIN_NORMAL,
                                FIELDS.stream()
                                        .mapToDouble(field -> Convergence.peak(values(first, field)))
                                        .max()
                                        .orElseThrow()));
        return results -> {
            GridFields.Outcome<TimeSeries> outcome = request.get();
            TimeSeries series = outcome.result();
            List<Column> columns = new ArrayList<>(List.of(new Column("time_s", "time", "s", times(series))));
            FIELDS.stream()
                    .filter(field -> field.existsIn(series.setup().space()))
                    .forEach(field -> columns.add(FieldColumns.column(field, values(series, field))));
            double[] errors = new double[columns.get(0).values().length];
            Arrays.fill(
                    errors,
                    outcome.other()
                            .map(other -> outcome.factor() * difference(series, other))
                            .orElse(Double.NaN));
            columns.add(new Column("error", "error", "V/m", errors));
            results.add(new Table(
                    "probe",
                    "The fields at a point; the error is that of E and of Z0 H",
                    columns,
                    List.of(new Table.Plot(
                            "The electric field at the probe",
                            "time_s",
                            columns.stream()
                                    .map(Column::name)
                                    .filter(name -> name.endsWith("_v_per_m"))
                                    .toList(),
                            Optional.of("error")))));
        };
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
                largest = Math.max(
                        largest,
                        Math.abs(own[n]
                                - other[below]
                                - (times[n] / interval - below) * (other[below + 1] - other[below])));
            }
        }
        return largest;
    }
}
