package org.bendlight.fdtd.grid;

import org.bendlight.api.grid.FieldComponent;

/** What flows on a grid's edges. */
@FunctionalInterface
public interface Currents {
    /** None. */
    Currents NONE = (field, plane, fromRow, toRow, time, factor, target) -> {};

    /** Adds factor·Z0·J, times the share of each edge, to some rows of one plane. Calls for different rows may overlap in time. */
    void add(FieldComponent field, int plane, int fromRow, int toRow, double time, double factor, double[] target);
}
