package org.bendlight.io.lattice;

import jakarta.inject.Inject;
import java.util.List;
import org.bendlight.api.BeamlineEntry;
import org.bendlight.api.model.Element;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;

/** A straight without field. */
record DriftEntry(Settings settings) implements BeamlineEntry {
    record Settings(
            @Key(
                    value = "length; only the last drift may be infinite",
                    unit = Dimension.LENGTH,
                    min = 0,
                    mayBeInfinite = true)
            double length) {}

    @Inject
    DriftEntry {}

    @Override
    public List<Element> elements() {
        return List.of(new Element.Drift(settings.length()));
    }
}
