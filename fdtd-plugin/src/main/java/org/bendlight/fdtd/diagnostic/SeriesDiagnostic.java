package org.bendlight.fdtd.diagnostic;

import java.util.function.Supplier;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.grid.GridFields;
import org.bendlight.api.result.Results;
import org.bendlight.fdtd.view.TimeSeries;

/** A diagnostic that keeps a {@link TimeSeries} of each run on a grid. */
interface SeriesDiagnostic extends Diagnostic<GridFields> {
    /** Says what to keep of a run, or refuses one that does not suit. */
    TimeSeries watch(GridFields.Setup setup);

    /** How far apart two runs are, as a share of their size. With 0, this diagnostic does not judge the cells. */
    default double distance(TimeSeries first, TimeSeries second) {
        return 0;
    }

    void report(GridFields.Outcome<TimeSeries> outcome, Results results);

    @Override
    default Class<GridFields> needs() {
        return GridFields.class;
    }

    @Override
    default Measurement attach(GridFields solver) {
        Supplier<GridFields.Outcome<TimeSeries>> request = solver.request(this::watch, this::distance);
        return results -> report(request.get(), results);
    }
}
