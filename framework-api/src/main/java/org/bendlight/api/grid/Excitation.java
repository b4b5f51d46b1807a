package org.bendlight.api.grid;

import org.bendlight.api.Source;

/** A source that starts fields on a grid without a bunch. Times are c·t. */
public interface Excitation extends Source {
    /** The largest wavenumber that matters; infinite if the source fills any grid's spectrum. */
    double bandwidth();

    /** A field that is there at the start. */
    interface Initial extends Excitation {
        /** In V/m. It is asked for at times up to half a step before 0, from many threads. */
        double at(FieldComponent field, Triple position, double time);
    }

    /** A current at a point. */
    interface Dipole extends Excitation {
        Triple position();

        /** A unit vector. */
        Triple direction();

        /** The current times its length in A·m, or in two dimensions in A, for a solver that takes steps of this length. */
        double moment(double time, double step);

        /** The time from which the moment stays zero. */
        double end(double step);
    }
}
