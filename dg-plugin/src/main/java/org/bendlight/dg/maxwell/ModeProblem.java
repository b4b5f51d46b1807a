package org.bendlight.dg.maxwell;

import org.bendlight.api.RunContext;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.Evolution;
import org.bendlight.api.capability.PlaneDiscretization;
import org.bendlight.api.model.Constants;
import org.bendlight.api.parallel.DeviceLoad;
import org.bendlight.dg.maxwell.ModeSum.Task;

/**
 * What the runs of all vertical modes share, and what each of them takes.
 *
 * @param reflection that of the walls
 * @param tolerance the error to aim for at level 0
 * @param solveForBeam whether the field at the start comes from the scheme's own solve, or else from its formula
 */
record ModeProblem(
        WindowPath windowPath,
        double sigmaY,
        double reflection,
        double tolerance,
        PlaneDiscretization discretization,
        TimeStepper<?> stepper,
        boolean solveForBeam,
        RunContext context) {
    /** The plan counts the memory of this many runs side by side. More go together where there is room. */
    static final int PLANNED_RUNS = 3;

    /** A frame's points take this many bytes for each byte of the field, for the canvas and a few modes. */
    private static final double FRAME_SHARE = 0.5;

    /** The vertical wavenumber πp/h. */
    double alpha(Task task) {
        return Math.PI * task.p() / windowPath.chamber.height();
    }

    /** Turns the field of a unit source into V/m in the midplane, per coulomb of the bunch. */
    double amplitude(Task task) {
        double formFactor = Math.exp(-Math.pow(alpha(task) * sigmaY, 2) / 2);
        return Constants.SPEED_OF_LIGHT * Constants.VACUUM_IMPEDANCE * 2 / windowPath.chamber.height() * formFactor;
    }

    PlaneDiscretization.Layout layout(Task task) {
        return discretization.layout(
                windowPath.problem(alpha(task), reflection, tolerance, task.level()), task.refinement());
    }

    /** The memory while such a task and two coarser ones run, with this many frames. */
    double bytes(Task task, int frames) {
        return Math.min(context.threads(), PLANNED_RUNS) * layout(task).bytes(stepper) + frameBytes(frames);
    }

    double frameBytes(int frames) {
        PlaneDiscretization.Problem first = windowPath.problem(alpha(Task.FIRST), reflection, tolerance, 0);
        double share = Math.min(1, first.window() / (first.to() - first.from()));
        return frames * FRAME_SHARE * Math.sqrt(share) * layout(Task.FIRST).bytes(stepper);
    }

    /** About the seconds that a task takes. */
    double work(Task task) {
        return layout(task).work(stepper, windowPath.end - windowPath.start) * windowPath.shareInUse(task.level());
    }

    DeviceLoad deviceLoad(Task task) {
        return layout(task)
                .deviceLoad(stepper, windowPath.end - windowPath.start)
                .sideBySide(windowPath.shareInUse(task.level()));
    }

    /** The longest stable step at the start, where the mesh has no corners. */
    <S extends Evolution> double stableStep(TimeStepper<S> typed) {
        try (PlaneDiscretization.Field field = layout(Task.FIRST).start(context)) {
            field.moveWindow(windowPath.start - windowPath.behind(0), windowPath.start + windowPath.ahead(0));
            return typed.stableStep(typed.needs().cast(field));
        }
    }
}
