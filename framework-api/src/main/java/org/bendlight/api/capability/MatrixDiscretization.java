package org.bendlight.api.capability;

import java.util.function.IntToDoubleFunction;
import org.bendlight.api.BadInputException;

/**
 * The short way to a {@link SectionDiscretization}: it gives real matrices, and the solver does the rest. Implement {@link #order},
 * {@link #unknowns} and {@link #assemble}. The solver finds the lowest modes of the matrices, and follows them with the stepper
 * {@code eigenmodes}. That serves impedances, wakes and their rates, with any wall. It gives no cross-section.
 *
 * <p>The unknowns are the amplitudes of vector functions φ, orthonormal over the section and with no tangential part on the wall. On a
 * grid, an unknown is a field component times the root of its area.
 */
public interface MatrixDiscretization extends SectionDiscretization {
    /**
     * About how many unknowns carry transverse waves up to a wavenumber in 1/m, without heavy work. A {@link #isFixed fixed} resolution ignores
     * the wavenumber.
     *
     * @throws BadInputException from {@link BadInputException#unsupported}, if the pipe does not suit this scheme
     */
    double unknowns(StraightPipe pipe, double wavenumber);

    /** Fills the matrices for those unknowns, numbered from 0. Calls for several wavenumbers may run side by side. */
    void assemble(StraightPipe pipe, double wavenumber, Matrices matrices);

    /** Collects the entries, which start at zero. Both matrices are symmetric, and both of their halves have to be given. */
    interface Matrices {
        /** Adds to K, which stands for −∇²: ∬ (div φi·div φj + curl φi·curl φj) dA. It must be positive definite. */
        void addStiffness(int i, int j, double value);

        /** Adds to X, which is ⟨φi, x·φj⟩. */
        void addPosition(int i, int j, double value);

        /** Adds to ⟨E⁰, φi⟩ and to ⟨x·E⁰, φi⟩, with E⁰ from {@link StraightPipe#beamField}. */
        void addBeam(int i, double field, double source);

        /**
         * Adds a point of a quadrature rule along the wall. Only a pipe with a surface impedance needs these, and the solver applies it.
         *
         * @param length the piece of the wall that the point stands for
         * @param field the normal part of E⁰ there
         * @param normal the part of each φ along the same normal; it is asked after the assembly
         */
        void addWallPoint(double length, double field, IntToDoubleFunction normal);
    }
}
