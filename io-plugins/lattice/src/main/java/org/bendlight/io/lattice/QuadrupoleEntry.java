package org.bendlight.io.lattice;

import jakarta.inject.Inject;
import java.util.List;
import org.bendlight.api.BeamlineEntry;
import org.bendlight.api.model.Element;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;

/** A hard-edge quadrupole. */
record QuadrupoleEntry(Settings settings) implements BeamlineEntry {
    record Settings(
            @Key(value = "length", unit = Dimension.LENGTH, positive = true)
            double length,

            @Key(value = "strength; a positive one focuses in x", unit = Dimension.INVERSE_AREA)
            double k1) {}

    @Inject
    QuadrupoleEntry {}

    @Override
    public List<Element> elements() {
        return List.of(new Element.Quadrupole(settings.length(), settings.k1()));
    }
}
