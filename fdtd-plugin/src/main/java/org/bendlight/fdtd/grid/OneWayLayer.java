package org.bendlight.fdtd.grid;

import org.bendlight.api.grid.GridSide;

/** A one-way side as the grid holds it: with one empty cell beyond it, so that the side's own edges are ordinary ones. */
public record OneWayLayer(GridSide.OneWay side) implements GridSide.Layer {
    @Override
    public int cells() {
        return 1;
    }

    @Override
    public double damping(double depth) {
        return 0;
    }

    @Override
    public double shift(double depth) {
        return 0;
    }
}
