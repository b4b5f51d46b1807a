package org.bendlight.api.grid;

import org.bendlight.api.BoundaryCondition;

/** What lies beyond one side of a box, in place of its wall. Later versions may add kinds. */
public interface GridSide extends BoundaryCondition {
    /** The opposite side. */
    interface Periodic extends GridSide {}

    /**
     * A one-way wave equation on the side itself, such as Mur's. After each step it sets the tangential E there from the values one cell
     * further in. It works with explicit schemes that update E last, as Yee's does, and on the processor.
     */
    interface OneWay extends GridSide {
        /**
         * Takes one component on all edges of the side to the new time. It is called from one thread.
         *
         * @param courant cΔt over the cell size across the side
         * @param side the old values, to be replaced by the new
         * @param innerBefore the old values one cell further in, and {@code innerAfter} the new ones
         */
        void update(double courant, double[] side, double[] innerBefore, double[] innerAfter);
    }

    /** Further cells, in which the coordinate is stretched by 1 + σ/(α + ∂τ). A wall closes them. */
    interface Layer extends GridSide {
        int cells();

        /** σ times the cell size, at a depth from 0 to 1. */
        double damping(double depth);

        /** α times the cell size. */
        double shift(double depth);
    }
}
