package org.bendlight.api;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bendlight.api.model.Space;
import org.bendlight.api.parallel.DeviceLoad;
import org.bendlight.api.result.Results;

/**
 * A physical model. It puts a discretization, a stepper and boundaries together, and feeds diagnostics through the
 * capabilities that it offers.
 *
 * <p>The runtime builds it, attaches the diagnostics, calls {@link #plan} and {@link #run}, and then lets each
 * diagnostic report. All refusals come before {@code run}.
 */
public interface Solver {
    /** The solver's side of a capability that a diagnostic needs. By default, those that its own class implements. */
    default <C> Optional<C> offer(Class<C> capability) {
        return capability.isInstance(this) ? Optional.of(capability.cast(this)) : Optional.empty();
    }

    /** Whether this solver has a model for such a space. */
    default boolean worksIn(Space space) {
        return space == Space.THREE_D;
    }

    /** Whether it has kernels for {@link RunContext#device}. It must then refuse any of its parts that has none. */
    default boolean runsOnDevice() {
        return false;
    }

    /** Whether it uses the chirp and the energy spread of a bunch that has no particles. Otherwise the user is told that they are left out. */
    default boolean usesSpreadsOfRigidBunch() {
        return false;
    }

    /** Settles the remaining parts and the resolution for what the diagnostics asked, without heavy work. */
    Plan plan();

    /**
     * About how long the planned run would take one core of a recent server, in seconds; NaN if that is not known. It is asked after the
     * plan, takes no heavy work, and should be right within a factor of three.
     */
    default double work() {
        return Double.NaN;
    }

    /** In place of {@link #work}, what the planned run asks of {@link RunContext#device}. */
    default DeviceLoad deviceLoad() {
        return DeviceLoad.UNKNOWN;
    }

    /** Does the work that all diagnostics share. A solver that computes on demand may have little to do here. */
    void run(Results results);

    /**
     * What a run is going to do.
     *
     * @param facts derived values and the chosen resolution, as text by label, in the order to show them
     * @param bytes the memory that the run needs
     * @param tolerance the tolerance in force; empty if no error is estimated
     */
    record Plan(Map<String, String> facts, double bytes, OptionalDouble tolerance) {}
}
