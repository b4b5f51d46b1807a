package org.bendlight.io.lattice.chamber;

import org.bendlight.api.ChamberShape;
import org.bendlight.api.model.Chamber;

/** No walls. */
final class OpenSpace implements ChamberShape {
    @Override
    public Chamber chamber() {
        return new Chamber.FreeSpace();
    }
}
