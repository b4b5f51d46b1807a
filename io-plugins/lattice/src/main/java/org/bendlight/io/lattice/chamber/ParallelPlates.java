package org.bendlight.io.lattice.chamber;

import org.bendlight.api.ChamberShape;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;

/** Endless plates above and below the orbit. */
record ParallelPlates(Settings settings) implements ChamberShape {
    record Settings(
            @Key(value = "full distance between the plates", unit = Dimension.LENGTH, positive = true)
            double gap) {}

    @Override
    public Chamber chamber() {
        return new Chamber.Plates(settings.gap());
    }
}
