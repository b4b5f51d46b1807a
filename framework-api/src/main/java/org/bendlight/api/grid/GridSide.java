package org.bendlight.api.grid;

import org.bendlight.api.BoundaryCondition;

/** What lies beyond one side of a box, in place of its wall. Later versions may add kinds. */
public interface GridSide extends BoundaryCondition {
    /** The opposite side. */
    interface Periodic extends GridSide {}

    /** Further cells, in which the coordinate is stretched by 1 + σ/(α + ∂τ). A wall closes them. */
    interface Layer extends GridSide {
        int cells();

        /** σ times the cell size, at a depth from 0 to 1. */
        double damping(double depth);

        /** α times the cell size. */
        double shift(double depth);
    }
}
