package org.bendlight.api.capability;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Discretization;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Complex;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.parallel.DeviceLoad;

/**
 * Discretizes the paraxial equation on a chamber's cross-section:
 *
 * <pre>
 * ∂u/∂s = (i/2k) ∇²u + (ik/ρ)(x·u + f),   u(0) = 0,   f = x·E⁰,
 * </pre>
 *
 * with tangential u = 0 and div u = 0 on the wall. E⁰ is the beam's field in a straight pipe, (x, y)/r² near the beam,
 * and u is the change of the transverse field. ⟨p, q⟩ means ∬ p·q dA over the whole section, without conjugation.
 *
 * <p>A scheme takes one or more of three ways:
 *
 * <ul>
 *   <li>A {@link MatrixDiscretization} gives only matrices, in three methods. Start there.
 *   <li>One with a {@link Layout} holds the field itself, and {@link #offers} it to any stepper. It serves impedances, wakes and
 *       cross-sections within a perfect conductor.
 *   <li>One with a {@link #waveguide} knows the pipe's modes, as {@code modal} does. It serves impedances, wakes and their rates
 *       with any wall.
 * </ul>
 *
 * Each refuses a pipe that it does not support with {@link BadInputException#unsupported}. The user then learns which schemes do.
 */
public interface SectionDiscretization extends Discretization {
    /** The power of the cell size with which the error falls, at least. */
    int order();

    /** The capabilities through which steppers can advance the field of a {@link Layout}. */
    default Set<Class<? extends Evolution>> offers() {
        return Set.of();
    }

    /** Whether this pipe, whose wall is perfect, is left to a {@link Layout} rather than to the {@link #waveguide}. */
    default boolean hasLayout(StraightPipe pipe) {
        return !offers().isEmpty();
    }

    /** Whether its fields implement {@link Field#sample}. If not, a case with a cross-section is refused before the run. */
    default boolean hasCrossSection() {
        return true;
    }

    /**
     * Chooses a resolution for any section with a perfect wall, without heavy work. By default it takes only a centred rectangle or
     * ellipse, and leaves that to the other form.
     *
     * @param wavenumber the largest transverse wavenumber to carry, in 1/m; a fixed resolution ignores it
     * @param refinement a factor on the number of points in each direction
     * @throws BadInputException if the pipe or a setting does not suit this scheme
     */
    default Layout layout(StraightPipe pipe, double wavenumber, double refinement) {
        return layout(
                pipe.uniform()
                        .orElseThrow(() -> BadInputException.unsupported(
                                "chamber",
                                "It needs a rectangular or elliptical chamber, with the beam at its centre.",
                                "Remove discretization and stepper, and set the accuracy with tolerance.")),
                wavenumber,
                refinement);
    }

    /** The same for a scheme that needs no more than the chamber's size. */
    default Layout layout(Chamber.Uniform chamber, double wavenumber, double refinement) {
        throw new UnsupportedOperationException(
                "A discretization that offers capabilities needs one of the two layout methods");
    }

    /** The pipe's modes, without heavy work; empty if it has none to give. */
    default Optional<Waveguide> waveguide(StraightPipe pipe) {
        return Optional.empty();
    }

    /** A resolution that is chosen but not yet built. */
    interface Layout {
        /** A few words on the resolution, for the user. */
        String description();

        /** The largest transverse wavenumber that it carries, in the sense of {@link #layout(StraightPipe, double, double)}. */
        double wavenumber();

        /** The memory that building it and marching {@code fields} fields at once takes, in bytes; infinite if too large. */
        double bytes(TimeStepper<?> stepper, double cutoff, int fields);

        /**
         * What one wavenumber adds to {@link org.bendlight.api.Solver#work}.
         *
         * @param steps as many as the stepper's accuracy asks for
         * @param diffusion the length of the beamline over 2k, which sets the steps that stability asks for
         * @param sharers how many wavenumbers share what is built
         */
        default double work(TimeStepper<?> stepper, double cutoff, double steps, double diffusion, double sharers) {
            return Double.NaN;
        }

        /** The same for {@link org.bendlight.api.Solver#deviceLoad}. */
        default DeviceLoad deviceLoad(TimeStepper<?> stepper, double steps, double diffusion, double sharers) {
            return DeviceLoad.UNKNOWN;
        }

        /** Builds the parts of the field that do not couple. Their sum is u. */
        List<Part> build();

        /**
         * The capability that gets the work done soonest. One that is not offered is passed over.
         *
         * @param cutoff the largest transverse wavenumber to be followed
         * @param wavenumbers how many values of k are wanted
         * @param phase the radians that the fastest wave to be followed turns through along the beamline
         */
        default Class<? extends Evolution> fastest(double cutoff, int wavenumbers, double phase) {
            return Eigenmodes.class;
        }
    }

    /** A part of the field that evolves on its own, such as u_x in a rectangle. Thread-safe. */
    interface Part {
        /** Does ahead of time whatever all wavenumbers share. */
        default void prepare(Class<? extends Evolution> capability, double cutoff) {}

        /**
         * Starts from u = 0.
         *
         * @param cutoff for {@link Eigenmodes}: modes above this transverse wavenumber may follow the source
         *     adiabatically
         */
        Field start(Class<? extends Evolution> capability, double k, double cutoff);

        /** Starts from u = 0 with a {@link RightHandSide} on a device, if the discretization {@link #runsOnDevice}. */
        default Field startOn(Device device, double k) {
            throw new UnsupportedOperationException("This discretization has no kernels");
        }

        /**
         * The same for many wavenumbers. One thread steps the fields in short turns, and reads none before all have crossed an arc, so
         * they can share their launches.
         */
        default List<Field> startTogether(Device device, double[] k) {
            return Arrays.stream(k).mapToObj(each -> startOn(device, each)).toList();
        }
    }

    /** One part of u at one wavenumber, on its way along the beamline. */
    interface Field extends AutoCloseable {
        /** The equation from here on, acting on this field. It implements the capability asked for at the start. */
        Evolution enter(double curvature);

        /** The sum over the way so far of (1/ρ) ∫ ⟨f, u⟩ ds. */
        Complex work();

        /** ⟨E⁰, u⟩ here. */
        Complex overlap();

        /** This part's share of Eʳ = u + E⁰ − (x, y)/r² at points in the chamber, if the scheme {@link #hasCrossSection}. */
        default TransverseField sample(double[] x, double[] y) {
            throw new UnsupportedOperationException("A discretization without sample has to say so in hasCrossSection");
        }

        /** Frees what it holds on a device. */
        @Override
        default void close() {}
    }
}
