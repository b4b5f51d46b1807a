package org.bendlight.api.capability;

import java.util.List;
import java.util.Set;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Discretization;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Complex;
import org.bendlight.api.parallel.Device;

/**
 * Discretizes the paraxial equation on a chamber's cross-section:
 *
 * <pre>
 * ∂u/∂s = (i/2k) ∇²u + (ik/ρ)(x·u + f),   u(0) = 0,   f = x·E⁰,
 * </pre>
 *
 * with tangential u = 0 and div u = 0 on the wall. E⁰ is the beam's field in a straight pipe, (x, y)/r² near the beam,
 * and u is the change of the transverse field. ⟨p, q⟩ means ∬ p·q dA over the whole section, without conjugation.
 */
public interface SectionDiscretization extends Discretization {
    /** The capabilities through which steppers can advance the field. */
    Set<Class<? extends Evolution>> offers();

    /** The power of the cell size with which the error falls, at least. */
    int order();

    /**
     * Chooses a resolution, without heavy work.
     *
     * @param wavenumber the largest transverse wavenumber to carry, in 1/m; a fixed resolution ignores it
     * @param refinement a factor on the number of points in each direction
     * @throws BadInputException if the chamber or a setting does not suit this scheme
     */
    Layout layout(Chamber.Uniform chamber, double wavenumber, double refinement);

    /** A resolution that is chosen but not yet built. */
    interface Layout {
        /** A few words on the resolution, for the user. */
        String description();

        /** The largest transverse wavenumber that it carries, in the sense of {@link #layout}. */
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

        /** Builds the parts of the field that do not couple. Their sum is u. */
        List<Part> build();

        /**
         * The capability that gets the work done soonest.
         *
         * @param cutoff the largest transverse wavenumber to be followed
         * @param wavenumbers how many values of k are wanted
         * @param phase the radians that the fastest wave to be followed turns through along the beamline
         */
        Class<? extends Evolution> fastest(double cutoff, int wavenumbers, double phase);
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
    }

    /** One part of u at one wavenumber, on its way along the beamline. */
    interface Field extends AutoCloseable {
        /** The equation from here on, acting on this field. It implements the capability asked for at the start. */
        Evolution enter(double curvature);

        /** The sum over the way so far of (1/ρ) ∫ ⟨f, u⟩ ds. */
        Complex work();

        /** ⟨E⁰, u⟩ here. */
        Complex overlap();

        /** This part's share of Eʳ = u + E⁰ − (x, y)/r² at points in the chamber. */
        TransverseField sample(double[] x, double[] y);

        /** Frees what it holds on a device. */
        @Override
        default void close() {}
    }
}
