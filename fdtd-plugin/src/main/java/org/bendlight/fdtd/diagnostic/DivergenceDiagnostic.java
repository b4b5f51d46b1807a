package org.bendlight.fdtd.diagnostic;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.grid.GridFields;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Key;
import org.bendlight.fdtd.view.TimeSeries;

/** How far the fields have drifted from Gauss's law since the start. */
public record DivergenceDiagnostic(Settings settings) implements Diagnostic<GridFields> {
    /** The keys of this diagnostic. */
    public record Settings(
            @Key(value = "the number of steps from one row to the next; by default there are 21 rows", min = 1)
            Optional<Integer> every) {}

    @Inject
    public DivergenceDiagnostic {}

    @Override
    public Class<GridFields> needs() {
        return GridFields.class;
    }

    @Override
    public Measurement attach(GridFields solver) {
        solver.reserve(GridFields.View.GAUSS_ARRAYS);
        Supplier<GridFields.Outcome<TimeSeries>> request = solver.request(
                setup -> new TimeSeries(
                        setup,
                        settings.every()
                                .map(every -> TimeSeries.every(every, setup))
                                .orElseGet(() -> TimeSeries.evenly(21, setup)),
                        (step, view) -> new double[] {view.gaussResidual(), view.peak()}),
                (first, second) -> 0);
        return results -> {
            TimeSeries series = request.get().result();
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
        };
    }
}
