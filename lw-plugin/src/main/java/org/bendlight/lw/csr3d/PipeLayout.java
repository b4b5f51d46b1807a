package org.bendlight.lw.csr3d;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.bendlight.api.Archive;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.capability.ChamberPotentials.FarPast;
import org.bendlight.api.capability.ChamberPotentials.Layout;
import org.bendlight.lw.csr3d.EchoWindow.Stage;
import org.jspecify.annotations.Nullable;

/** The modes and wavenumbers of a pipe's field during one pass. They start from the {@link PipePlan}, and grow if the real bunch asks for more. */
final class PipeLayout implements Resumable {
    /** The bunch may ask for this many times what the layout holds. */
    private static final double SLACK = 1.25;

    /** The band follows fine structure until the field takes this many seconds, or so many times those for a Gaussian. */
    private static final double PATIENCE = 40;

    private static final double TIMES_A_GAUSSIAN = 4;

    private final PipePlan plan;
    private final double refinement;
    private final RunContext context;

    /** The stages for which the layout was made anew, each as the numbers of a {@link Stage}. */
    private final List<double[]> seen = new ArrayList<>();

    /** By how much the structure was finer than a Gaussian's at the start. */
    private double detail;

    /** The upper ends of the ranges of wavenumbers. */
    private double[] tops = {};

    private @Nullable Layout layout;

    PipeLayout(PipePlan plan, double refinement, RunContext context) {
        this.plan = plan;
        this.refinement = refinement;
        this.context = context;
    }

    private Layout layout() {
        if (layout == null) {
            layout = plan.layout(
                    seen.stream()
                            .map(n -> new Stage(n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7]))
                            .toList(),
                    detail,
                    refinement);
        }
        return layout;
    }

    double clearance() {
        return layout().clearance();
    }

    double band() {
        return tops[tops.length - 1];
    }

    int ranges() {
        return tops.length;
    }

    /**
     * Makes room for the bunch on its next leg, and returns whether the fields so far still serve.
     *
     * @param rms its length at the end of that leg
     * @param present by how much its structure is finer than a Gaussian's
     */
    boolean fit(Stage bunch, double rms, double present) {
        if (tops.length == 0) {
            detail = present;
        }
        Layout held = layout();
        double window = held.window() * Math.max(1, PipePlan.BAND * detail / bunch.length() / held.knee());
        boolean holds = PipePlan.EXTENT * bunch.length() < SLACK * held.reach()
                && SLACK * SLACK * plan.window().of(bunch) > window
                && SLACK * plan.window().clearance(bunch) > held.clearance()
                && (!held.centred() || plan.window().offCentre(bunch) < 2 * PipePlan.CENTRED);
        if (!holds) {
            seen.add(new double[] {
                bunch.from(),
                bunch.to(),
                bunch.length(),
                bunch.gamma(),
                bunch.x(),
                bunch.width(),
                bunch.y(),
                bunch.height()
            });
            layout = null;
            tops = tops.length == 0 ? tops : new double[] {band()};
        }
        if (tops.length == 0) {
            widen(refinement * PipePlan.BAND / plan.shortest(), present, 0);
        }
        widen(refinement * PipePlan.BAND / rms, present, SLACK * band());
        return holds;
    }

    /** To the band of a Gaussian, and beyond it by as much of a factor as is affordable, if that comes to more than {@code least}. */
    private void widen(double gaussian, double factor, double least) {
        double band = gaussian * factor;
        while (band > Math.max(gaussian, least) && work(band) > Math.max(PATIENCE, TIMES_A_GAUSSIAN * work(gaussian))) {
            band = Math.max(gaussian, band / 1.1);
        }
        if (band > least) {
            tops = Arrays.copyOf(tops, tops.length + 1);
            tops[tops.length - 1] = band;
        }
    }

    private double work(double band) {
        try {
            return plan.work(plan.solver().farPast(layout(), 0, band));
        } catch (BadInputException beyondTheModel) {
            return Double.POSITIVE_INFINITY;
        }
    }

    /** The field of one range, before its first leg. */
    FarPast field(int range) {
        try {
            double bytes = context.ranks()
                    .max(plan.solver().farPast(layout(), 0, band()).bytes());
            if (bytes > context.memory()) {
                throw BadInputException.atKey(
                        "",
                        String.format(
                                Locale.ROOT, "The pipe's field has come to need %.3g GiB of memory.", bytes / 0x1p30),
                        "");
            }
            return plan.solver().farPast(layout(), range == 0 ? 0 : tops[range - 1], tops[range]);
        } catch (BadInputException fault) {
            throw new RunFailedException(
                    fault.problem()
                            + " Shorten the stretch of 'csr-3d', give it side-walls: false, or use 'chamber-wake'.",
                    fault);
        }
    }

    @Override
    public void transfer(Archive archive) {
        archive.rows(seen);
        detail = archive.number(detail);
        tops = archive.array(tops);
        layout = null;
    }
}
