package org.bendlight.fdtd.setup;

import java.util.List;
import org.bendlight.api.grid.Stage;
import org.bendlight.api.grid.Stencil;
import org.bendlight.api.parallel.DeviceLoad;
import org.bendlight.fdtd.grid.Layout;

/** Estimates what the stages of any explicit scheme ask of a device, without making the grid's arrays. */
final class StageLoad {
    /** A stage loads and stores its target, and on average loads one array that no other stage of its launch does. */
    private static final int BYTES = 3 * Double.BYTES;

    /** For a stage at a cell. It is fitted to measured times. */
    private static final double OPERATIONS = 38;

    private StageLoad() {}

    /** The stages for the components of a field share a launch. A wide stencil makes several of each, which run one by one. */
    static DeviceLoad of(List<Stage> stages, Stencil stencil, Layout layout) {
        double sums = (double) stages.stream()
                .filter(stage -> !(stage instanceof Stage.Drive)
                        && stage.target().place().existsIn(layout.space()))
                .count();
        int widening = stencil.isWide() ? 2 * (2 * stencil.weights().size() - 1) : 1;
        double perLaunch = stencil.isWide() ? 1 : layout.fields().size() / 2.0;
        return DeviceLoad.of(widening * sums / perLaunch, perLaunch * layout.cells(), BYTES, OPERATIONS);
    }
}
