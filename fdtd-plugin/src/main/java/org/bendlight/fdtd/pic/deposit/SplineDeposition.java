package org.bendlight.fdtd.pic.deposit;

import org.bendlight.api.grid.Deposition;

/** A deposition with the usual keys. */
interface SplineDeposition extends Deposition {
    ShapeKeys keys();

    @Override
    default int order() {
        return keys().order();
    }

    @Override
    default int filterPasses() {
        return keys().filter();
    }
}
