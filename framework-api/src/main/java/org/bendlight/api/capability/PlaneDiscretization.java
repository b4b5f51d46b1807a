package org.bendlight.api.capability;

import java.util.List;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Discretization;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.Survey;
import org.bendlight.api.parallel.DeviceLoad;
import org.bendlight.api.result.Snapshot;

/**
 * Discretizes Maxwell's equations in the plane (s, x) for one vertical mode between a flat floor and ceiling. Time is τ
 * = ct, H stands for Z0·H, and η = 1 + x/ρ:
 *
 * <pre>
 * ∂τEs = ∂xHy + αHx − λ(s − τ)·δ(x)      ∂τHs = αEx − ∂xEy
 * ∂τEx = −αHs − ∂sHy/η                   ∂τHx = ∂sEy/η − αEs
 * ∂τEy = (∂sHx − ∂x(ηHs))/η              ∂τHy = (∂x(ηEs) − ∂sEx)/η
 * </pre>
 */
public interface PlaneDiscretization extends Discretization {
    /**
     * Chooses a resolution, without heavy work.
     *
     * @param refinement a factor on the number of points in each direction
     * @throws BadInputException if the problem or a setting does not suit this scheme
     */
    Layout layout(Problem problem, double refinement);

    /**
     * Starts a field for each of some of its own layouts. All take a leg of their way before any has to {@link Field#catchUp}, so on a
     * device they can share their launches. Different fields may be used by different threads.
     */
    default List<Field> startTogether(List<Layout> layouts, RunContext context) {
        return layouts.stream().map(layout -> layout.start(context)).toList();
    }

    /**
     * What is to be solved.
     *
     * @param reflection that of the walls, as {@link ReflectingWall} defines it
     * @param alpha the vertical wavenumber
     * @param from the least s that the mesh must reach
     * @param to the greatest
     * @param window the length of s that is active at any time; infinite for all
     * @param angle about the largest angle to the orbit of the waves that matter
     * @param tolerance the error to aim for at a refinement of 1
     */
    record Problem(
            Survey survey,
            Chamber.Flat chamber,
            LineDensity density,
            double reflection,
            double alpha,
            double from,
            double to,
            double window,
            double angle,
            double tolerance) {}

    /** A resolution that is chosen but not yet built. Thread-safe. */
    interface Layout {
        /** A few words on the resolution, for the user. */
        String description();

        /** The memory that one field and its mesh take, in bytes. */
        double bytes(TimeStepper<?> stepper);

        /** What one mode adds to {@link org.bendlight.api.Solver#work}, if its window has to move this far. */
        default double work(TimeStepper<?> stepper, double distance) {
            return Double.NaN;
        }

        /** The same for {@link org.bendlight.api.Solver#deviceLoad}. */
        default DeviceLoad deviceLoad(TimeStepper<?> stepper, double distance) {
            return DeviceLoad.UNKNOWN;
        }

        /** The power of the refinement with which the wake converges, at least. */
        double order();

        /** The largest mean distance between the points that carry the field along the orbit; zero if it is not known. */
        default double spacing() {
            return 0;
        }

        /** Triangles fine enough to draw the field between two positions. */
        Snapshot.Triangles canvas(double from, double to);

        /** A field of zeros, with an empty window. It is on the context's device if there is one. */
        Field start(RunContext context);
    }

    /** The fields at a point, in the order Es, Ex, Ey, Hs, Hx, Hy. On the orbit, {@code side} (±1) tells which limit. Thread-safe. */
    @FunctionalInterface
    interface Values {
        double[] at(double s, double x, int side);
    }

    /** One mode's field, with its equation. Outside the window the field is zero. It is loaded with the window where it was saved. */
    interface Field extends RightHandSide, Resumable, AutoCloseable {
        /** Moves the window, never backwards. This may change the stable step. */
        void moveWindow(double from, double to);

        /** Sets the field in the window, at a time that places the beam. */
        void load(double time, Values values);

        /** Sets the field to that of the beam in a straight pipe, by the scheme's own solve of (α² − ∂x²)φ = λ·δ(x). */
        void solveForBeam(double time);

        /** The rising positions s between which Es on the orbit is smooth. */
        double[] orbitVertices();

        /** Writes Es on the orbit at {@code s[from]} to {@code s[to − 1]} into the same places of {@code es}. */
        void readOrbit(double[] s, int from, int to, double[] es);

        /**
         * As {@link #readOrbit}, and then runs a task. The values are those of the present state, but a field on a device may put off
         * writing them, and the task, until {@link #catchUp}. It serves such readings one by one, in their order.
         */
        default void readOrbitLater(double[] s, int from, int to, double[] es, Runnable then) {
            readOrbit(s, from, to, es);
            then.run();
        }

        /** Finishes the steps and readings that it has put off. */
        default void catchUp() {}

        /** ∬ (E² + H²)·η ds dx over the window, which has reached this time. */
        double energy(double time);

        /** The largest size of any unknown; NaN if one is. */
        double peak();

        /** The six components, in the order of {@link Values}, at points of the chamber. */
        double[][] sample(double time, double[] s, double[] x);

        /** Frees what it holds on a device. */
        @Override
        default void close() {}
    }
}
