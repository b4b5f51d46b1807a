package org.bendlight.io.lattice.chamber;

import org.bendlight.api.ChamberShape;
import org.bendlight.api.model.Chamber;

/** An elliptical pipe that follows the orbit. */
record EllipticalPipe(PipeSize size) implements ChamberShape {
    @Override
    public Chamber chamber() {
        return size.pipe().around(new Chamber.Elliptical(size.width(), size.height()));
    }
}
