package org.bendlight.dg.paraxial;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.SectionDiscretization;

/**
 * The resolutions that a run may use, with cutoffs in a geometric series. Wavenumbers on one level share its operators.
 * On a fixed mesh only the cutoff rises, and with it the steps or the modes.
 */
final class ResolutionLevels {
    /** How much finer a fixed mesh is made to judge its error. */
    static final double CHECK_REFINEMENT = Math.sqrt(2);

    /** The cost of eigenmodes rises as the sixth power of the cutoff, so their levels are closer. */
    private static final double EXACT_GROWTH = 1.2;

    private static final double STEPPED_GROWTH = 1.26;

    /** Cell counts are whole numbers. A level whose mesh is not finer than the last by this much is left out. */
    private static final double LEAST_MESH_GROWTH = 1.08;

    private static final int MAX_SKIPS = 10;

    /** A mesh whose operators are built when first needed, and the transverse wavenumber up to which the stepper follows the waves on it. */
    record Level(SectionDiscretization.Layout layout, Supplier<List<SectionDiscretization.Part>> built, double cutoff) {
        Level(SectionDiscretization.Layout layout, double cutoff) {
            this(layout, Suppliers.memoize(layout::build), cutoff);
        }

        List<SectionDiscretization.Part> parts() {
            return built.get();
        }

        Level upTo(double newCutoff) {
            return new Level(layout, built, newCutoff);
        }
    }

    private final SectionDiscretization discretization;
    private final Pipe pipe;
    private final TimeStepper<?> stepper;
    private final List<Level> all = new ArrayList<>();
    private final Level finer;

    /** A series with a level at {@code anchor}, the first guess for the costliest wavenumber. */
    ResolutionLevels(
            SectionDiscretization discretization,
            Pipe pipe,
            BendSequence orbit,
            TimeStepper<?> stepper,
            double anchor) {
        this.discretization = discretization;
        this.stepper = stepper;
        this.pipe = pipe;
        double top = Math.max(anchor, orbit.lowestCutoff());
        double lowest = top / Math.pow(growth(), Math.floor(Math.log(top / orbit.lowestCutoff()) / Math.log(growth())));
        all.add(new Level(discretization.layout(pipe, lowest, 1), lowest));
        finer = new Level(discretization.layout(pipe, lowest, CHECK_REFINEMENT), lowest);
    }

    boolean isFixed() {
        return discretization.isFixed();
    }

    /** The ratio of two neighbouring cutoffs. */
    double growth() {
        return stepper.order() == TimeStepper.EXACT ? EXACT_GROWTH : STEPPED_GROWTH;
    }

    /** The power of the cell size with which the error falls. */
    int order() {
        return discretization.order();
    }

    synchronized Level level(int index) {
        while (all.size() <= index) {
            Level last = all.get(all.size() - 1);
            all.add(isFixed() ? last.upTo(growth() * last.cutoff()) : refined(last));
        }
        return all.get(index);
    }

    private Level refined(Level last) {
        double cutoff = last.cutoff();
        for (int skips = 0; ; skips++) {
            cutoff *= growth();
            SectionDiscretization.Layout layout = discretization.layout(pipe, cutoff, 1);
            if (layout.wavenumber() >= LEAST_MESH_GROWTH * last.layout().wavenumber() || skips == MAX_SKIPS) {
                return new Level(layout, cutoff);
            }
        }
    }

    /** How much finer a level's mesh is than the one below. */
    double meshGrowth(int index) {
        return Math.max(
                LEAST_MESH_GROWTH,
                level(index).layout().wavenumber() / level(index - 1).layout().wavenumber());
    }

    /** The next level's cutoff on a refinement of the fixed mesh. */
    Level check(int index) {
        return finer.upTo(level(index + 1).cutoff());
    }

    /** The lowest level that reaches a cutoff. */
    int indexFor(double cutoff) {
        int index = 0;
        while (level(index).cutoff() * (1 + 1e-9) < cutoff) {
            index++;
        }
        return index;
    }

    /** The memory for work on a level, while those below it stay built. */
    double bytes(int index, int fields) {
        Level top = level(index);
        double bytes = top.layout().bytes(stepper, top.cutoff(), fields);
        for (int below = 0; below < index; below++) {
            SectionDiscretization.Layout layout = level(below).layout();
            bytes += layout.bytes(stepper, level(below).cutoff(), 0) - (isFixed() ? layout.bytes(stepper, 0, 0) : 0);
        }
        return bytes;
    }
}
