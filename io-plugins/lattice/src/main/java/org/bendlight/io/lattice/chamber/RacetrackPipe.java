package org.bendlight.io.lattice.chamber;

import org.bendlight.api.ChamberShape;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Section;

/** A pipe of two flat walls and two half circles that follows the orbit. */
record RacetrackPipe(PipeSize size) implements ChamberShape {
    @Override
    public Chamber chamber() {
        double radius = Math.min(size.width(), size.height()) / 2;
        return size.pipe().around(Section.rounded(size.width(), size.height(), radius, radius), "");
    }
}
