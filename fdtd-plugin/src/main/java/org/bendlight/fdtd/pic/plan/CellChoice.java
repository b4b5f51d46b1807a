package org.bendlight.fdtd.pic.plan;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.bendlight.api.BadInputException;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Space;
import org.bendlight.api.settings.Dimension;
import org.bendlight.fdtd.pic.BeamCase;
import org.bendlight.fdtd.setup.GridRun;

/** Chooses the cells for a bunch, and judges those that a case gives. */
record CellChoice(BeamCase beam) {
    /** The share of the wake to which a fitted cell holds each of the {@link GridErrors}. */
    private static final double AIM = 0.03;

    /** A cell that the case gives earns a warning from this share on. */
    private static final double STRAINED = 0.1;

    private static final double SHRINK = 0.9;

    /** Fitting may make a run so many times dearer. */
    private static final double MOST_WORK = 20;

    /** Ten cells in the bunch's finest structure, and about three in its width. */
    Triple first() {
        double z = beam.detail() / 10;
        double x = Math.max(1.5 * z, Math.min(beam.sigmaX() / 3, 0.6 * z / Math.max(0.1, beam.steepest())));
        return new Triple(
                x, beam.space() == Space.TWO_D ? Double.POSITIVE_INFINITY : Math.max(1.5 * z, beam.sigmaY() / 2), z);
    }

    /** Shorter cells give the wall more slack. Narrower ones must shorten too, or the step would fall below a cell along z. */
    Triple fitted(Function<Triple, GridRun> plan) {
        Triple first = first();
        double across = 1;
        double up = 1;
        double along = 1;
        while (true) {
            Triple cell = new Triple(across * first.x(), up * first.y(), along * first.z());
            GridErrors errors = new GridErrors(beam, plan.apply(cell));
            boolean widened = errors.widening() > AIM;
            boolean dispersed = errors.dispersion() > AIM;
            if (!widened && !dispersed && errors.wall() <= AIM) {
                return cell;
            }
            up *= widened ? SHRINK : 1;
            across *= widened || dispersed ? SHRINK : 1;
            along *= SHRINK;
            if (across * up * along * along < 1 / MOST_WORK) {
                throw BadInputException.inCase(
                        "discretization.cell",
                        (widened
                                        ? "The bunch is narrower than a cell, and its space charge depends on its width."
                                        : falseWake(errors))
                                + " The solver has tried cells down to " + Dimension.LENGTH.format(cell.z())
                                + " in z and " + Dimension.LENGTH.format(cell.x()) + " in x.",
                        "Give discretization.cell, with a tolerance to have its error estimated, or use the solver 'tracking'. With solver.fit-cell: false, the run goes on regardless.");
            }
        }
    }

    private static String falseWake(GridErrors errors) {
        return "The grid's own wake, from "
                + (errors.wall() > errors.dispersion() ? "its cut cells at the wall" : "its dispersion at an angle")
                + ", is about " + Math.round(100 * Math.max(errors.wall(), errors.dispersion())) + "% of the true one.";
    }

    /** A cell that is {@code fitted} needs no advice on its width. */
    void advise(GridRun run, boolean fitted) {
        Triple cell = run.method().cell();
        double detail = beam.detail();
        String shorter = "Keep cell.z below " + Dimension.LENGTH.format(detail / 3) + ".";
        if (detail < cell.z()) {
            throw BadInputException.inCase("discretization.cell", "The bunch is shorter than a cell.", shorter);
        }
        if (detail < 3 * cell.z()) {
            beam.context().warn("The grid hardly resolves the bunch's length. " + shorter);
        }
        for (Axis axis : beam.space() == Space.TWO_D ? List.of(Axis.X) : List.of(Axis.X, Axis.Y)) {
            double sigma = axis == Axis.X ? beam.sigmaX() : beam.sigmaY();
            String name = axis.name().toLowerCase(Locale.ROOT);
            if (!fitted && sigma < cell.get(axis)) {
                beam.context()
                        .warn("The bunch is narrower than a cell in " + name
                                + ", so the grid makes it wider. Keep cell." + name + " below sigma-" + name + ".");
            }
        }
        GridErrors errors = new GridErrors(beam, run);
        double lag = Math.max(errors.lagPerStep(0, beam.beta()), errors.lagPerStep(beam.steepest(), beam.beta()))
                * (double) run.timing().steps();
        if (lag > 0.5) {
            beam.context()
                    .warn("The bunch outruns the grid's light, and its waves fall " + Dimension.ANGLE.format(lag)
                            + " behind over the run: numerical Cherenkov radiation."
                            + " Use a TE/TM stepper with c dt = cell.z, or smaller cells.");
        } else if (Math.max(errors.wall(), errors.dispersion()) > STRAINED) {
            beam.context()
                    .warn(falseWake(errors) + " Use smaller cells, or give a tolerance to have the error estimated.");
        }
    }
}
