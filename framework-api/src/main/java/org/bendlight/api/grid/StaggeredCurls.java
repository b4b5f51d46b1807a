package org.bendlight.api.grid;

import java.util.List;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.Evolution;

/** Maxwell's equations on a Yee grid. A stepper says what a step is, and the grid fuses, blocks and threads its stages. */
public interface StaggeredCurls extends Evolution {
    /** The size of a cell. It is infinite along y in two dimensions. */
    Triple cell();

    /** The size for stability: no difference along an axis has a larger norm than in a plain grid of such cells. */
    Triple stableCell();

    /** Prepares steps of one length, each made of these stages. */
    TimeStepper.Stepping compile(List<Stage> stages, double step);
}
