package org.bendlight.fdtd.setup;

import java.util.Map;
import org.bendlight.api.Resumable;
import org.bendlight.api.grid.FieldScheme;
import org.bendlight.api.grid.GridFields;
import org.bendlight.api.parallel.DeviceLoad;
import org.bendlight.api.result.Results;
import org.bendlight.fdtd.view.FieldView;

/** One run on one grid, as planned. */
public interface GridRun {
    GridMethod method();

    GridFields.Timing timing();

    /** The run as diagnostics see it. */
    default GridFields.Setup setup() {
        return method().setup(timing());
    }

    /** Values to show before the run, by label. */
    default Map<String, String> facts() {
        return Map.of();
    }

    /** The values of the fields, and the coordinates of any particles that respond to them. */
    default long unknowns() {
        return method().unknowns();
    }

    /** The memory besides the grid's. */
    default double bytes() {
        return 0;
    }

    /** About the seconds for one step on one core, besides the grid's. */
    default double workPerStep() {
        return 0;
    }

    /** What the whole run asks of a device. The host sets up the fields, at a measured rate. */
    default DeviceLoad deviceLoad() {
        FieldScheme scheme = method().scheme;
        DeviceLoad fields = StageLoad.of(
                scheme.stages(method().cell(), timing().step()),
                scheme.stencil(),
                method().domain.layout());
        return fields.times((double) timing().steps()).plus(DeviceLoad.onHost(1e-7 * (double) method().unknowns()));
    }

    /** Makes the arrays and the state at the start, unless that is going to be loaded. */
    Session start(boolean loading);

    /** The run under way. */
    interface Session extends Resumable {
        FieldView view();

        void advance(long from, long to);

        /** The most steps between two reports of progress and checks of the fields. */
        long leg();

        /** Gives what it has to say at the end. Only one run is {@code reported}. */
        default void finish(Results results, boolean reported) {}
    }
}
