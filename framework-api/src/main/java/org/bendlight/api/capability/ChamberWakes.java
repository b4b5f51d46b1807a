package org.bendlight.api.capability;

import org.bendlight.api.BadInputException;
import org.bendlight.api.density.LineCharge;

/**
 * A solver that gives the longitudinal field of any rigid line charge anywhere on its beamline. An effect gets it from the
 * {@link org.bendlight.api.Registry}, and uses it without the solver's plan and run.
 */
public interface ChamberWakes {
    /**
     * Lays out a table, without heavy work.
     *
     * @param s rising positions from 0 to the end of the beamline, between which the field is interpolated
     * @param reach how far behind its source the field is wanted
     * @param tolerance the error to aim for
     * @param finer whether this table is to judge another, and so should be finer in all that the solver chooses
     */
    Table tabulate(double[] s, double reach, double tolerance, boolean finer);

    /** The field along a beamline. It computes what it lacks when it is asked, on all ranks. */
    interface Table {
        /**
         * dE/ds in eV/m for each coulomb of the bunch, as a mean from one position on the beamline to another, or at one if they are equal.
         *
         * @param band the wavenumber up to which the source's spectrum matters
         * @param z positions in the bunch. Those beyond the reach of the whole source get zero
         */
        double[] meanRate(LineCharge source, double band, double from, double to, double[] z);

        /**
         * Warns if a band strains the model, without heavy work.
         *
         * @throws BadInputException if it is beyond the model, or does not fit in memory
         */
        void require(double band);

        /** What computing a band adds to {@link org.bendlight.api.Solver#work}. */
        default double work(double band) {
            return Double.NaN;
        }
    }
}
