package org.bendlight.lw.element;

import java.util.List;
import java.util.Optional;
import org.bendlight.api.BeamlineEntry;
import org.bendlight.api.model.Element;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.ParticleBlock;

/** The entry for an {@link Element.Drift}, whose map is the exact drift of {@link ParticleBlock#drift}. */
record Drift(Settings settings) implements BeamlineEntry {
    record Settings(
            @Key(
                    value = "length; only the last drift may be infinite",
                    unit = Dimension.LENGTH,
                    min = 0,
                    mayBeInfinite = true)
            double length,

            @Key(BuiltInElement.Keys.NAME) Optional<String> name)
            implements BuiltInElement.Keys {}

    @Override
    public List<Element> elements() {
        return List.of(new Element.Drift(settings.name().orElse(""), settings.length()));
    }
}
