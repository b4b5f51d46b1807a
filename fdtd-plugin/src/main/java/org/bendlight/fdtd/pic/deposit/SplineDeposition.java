package org.bendlight.fdtd.pic.deposit;

import org.bendlight.api.grid.Deposition;

/** A deposition with the usual keys. */
abstract class SplineDeposition implements Deposition {
    private final ShapeKeys keys;

    SplineDeposition(ShapeKeys keys) {
        this.keys = keys;
    }

    @Override
    public final int order() {
        return keys.order();
    }

    @Override
    public final int filterPasses() {
        return keys.filter();
    }
}
