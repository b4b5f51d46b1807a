package org.bendlight.io.lattice;

import jakarta.inject.Inject;
import org.bendlight.api.ChamberShape;
import org.bendlight.api.model.Chamber;

/** A rectangular pipe that follows the orbit. */
record RectangularPipe(PipeSize size) implements ChamberShape {
    @Inject
    RectangularPipe {}

    @Override
    public Chamber chamber() {
        return new Chamber.Rectangular(size.width(), size.height());
    }
}
