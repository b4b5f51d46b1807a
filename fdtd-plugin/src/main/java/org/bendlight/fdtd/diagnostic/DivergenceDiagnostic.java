package org.bendlight.fdtd.diagnostic;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.grid.GridFields;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Results;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Key;
import org.bendlight.fdtd.view.TimeSeries;

/** How far the fields have drifted from Gauss's law since the start. */
public record DivergenceDiagnostic(Settings settings) implements SeriesDiagnostic {
    /** The keys of this diagnostic. */
    public record Settings(
            @Key(value = "the number of steps from one row to the next; by default there are 21 rows", min = 1)
            Optional<Integer> every) {}

    @Override
    public Measurement attach(GridFields solver) {
        solver.reserve(GridFields.View.GAUSS_ARRAYS);
        return SeriesDiagnostic.super.attach(solver);
    }

    @Override
    public TimeSeries watch(GridFields.Setup setup) {
        LongUnaryOperator rows = settings.every()
                .map(every -> TimeSeries.every(every, setup))
                .orElseGet(() -> TimeSeries.evenly(21, setup));
        return new TimeSeries(setup, rows, (step, view) -> new double[] {view.gaussResidual(), view.peak()});
    }

    @Override
    public void report(GridFields.Outcome<TimeSeries> outcome, Results results) {
        TimeSeries series = outcome.result();
        Triple cell = series.setup().cell();
        double scale = Math.max(Double.MIN_NORMAL, Convergence.peak(series.column(1)))
                / Math.min(cell.y(), Math.min(cell.z(), cell.x()));
        double[] relative = Arrays.stream(series.column(0))
                .map(residual -> residual / scale)
                .toArray();
        results.add(new Table(
                "divergence",
                "The largest change of div E - rho/eps0 since the start, also over the peak of E per cell",
                List.of(
                        new Column("time_s", "time", "s", series.seconds()),
                        new Column("residual_v_per_m2", "residual", "V/m^2", series.column(0)),
                        new Column("relative", "relative residual", "", relative)),
                List.of(new Table.Plot(
                        "The residual of Gauss's law", "time_s", List.of("relative"), Optional.empty()))));
        results.add(Headline.ofBookkeeping(
                "gauss_residual", "relative residual of Gauss's law", Convergence.peak(relative)));
    }
}
