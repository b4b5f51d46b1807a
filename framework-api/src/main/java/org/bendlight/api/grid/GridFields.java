package org.bendlight.api.grid;

import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Resumable;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Space;

/** A solver that steps fields on a Yee grid. It may run more than once, on different grids, to judge its error. */
public interface GridFields {
    /**
     * Asks for a result from each run.
     *
     * @param start prepares for one run, without heavy work; it throws {@link BadInputException} if the run does not suit
     * @param distance how far apart the results of two runs are, as a share of their size
     */
    <T> Supplier<Outcome<T>> request(Function<Setup, Watch<T>> start, ToDoubleBiFunction<T, T> distance);

    /** Announces, for the estimate of memory, that a watch causes this many arrays of the grid's size. */
    void reserve(int arrays);

    /**
     * One run's grid and steps.
     *
     * @param low the corner of the chamber's bounding box, without absorbing layers
     */
    record Setup(
            Space space,
            Triple low,
            Triple high,
            Triple cell,
            Set<Axis> periodic,
            Predicate<Triple> isInside,
            FieldScheme scheme,
            Timing timing) {}

    /**
     * The length c·Δt and the number of the steps.
     *
     * @param quiet the time from which no current flows
     */
    record Timing(double step, long steps, double quiet) {}

    /** Follows one run. What it has seen goes into checkpoints. */
    interface Watch<T> extends Resumable {
        /** The first step, from this one on, after which it wants to see the fields. */
        long next(long step);

        void see(long step, View view);

        T result();
    }

    /** The fields between two steps. Some may lag, as {@link FieldScheme#lag} says. */
    interface View {
        /** How many arrays of the grid's size {@link #gaussResidual} takes. */
        int GAUSS_ARRAYS = 5;

        /** Interpolated linearly, in V/m. */
        double at(FieldComponent field, Triple position);

        /** The sum over the grid of the field times exp(−ik·r). */
        Complex amplitude(FieldComponent field, Triple wavenumber);

        /** The energy in J, or in two dimensions in J/m. */
        double energy();

        /** The largest change of div E − ρ/ε0 since this was first called, in V/m², away from walls and absorbing layers. */
        double gaussResidual();

        /** The largest |E|, in V/m. */
        double peak();
    }

    /**
     * The result to report, and that of the run beside it, if there was one.
     *
     * @param factor turns a difference between the two into an error
     */
    record Outcome<T>(T result, Optional<T> other, double factor) {}
}
