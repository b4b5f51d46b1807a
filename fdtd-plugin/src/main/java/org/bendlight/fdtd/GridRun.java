package org.bendlight.fdtd;

import java.util.List;
import java.util.Map;
import org.bendlight.api.grid.GridFields;

/** One run on one grid. */
public interface GridRun {
    Method method();

    GridFields.Setup setup();

    /** Values to show before the run, by label. */
    Map<String, String> facts();

    /** The memory besides the grid's. */
    default double bytes() {
        return 0;
    }

    /** Runs to the end, and shows the fields to the watches whenever they want. */
    void run(List<GridFields.Watch<?>> watches);
}
