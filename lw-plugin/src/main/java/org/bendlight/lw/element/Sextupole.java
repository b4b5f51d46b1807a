package org.bendlight.lw.element;

import java.util.List;
import java.util.Optional;
import org.bendlight.api.BeamlineEntry;
import org.bendlight.api.model.Element;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;

/** A hard-edge sextupole: the {@link Multipole} with Δpx = −k2·L·(x² − y²)/2 and Δpy = k2·L·xy. */
record Sextupole(Settings settings) implements BeamlineEntry {
    record Settings(
            @Key(value = "length", unit = Dimension.LENGTH, positive = true)
            double length,

            @Key(value = "strength; a positive one focuses in x where x > 0", unit = Dimension.INVERSE_VOLUME)
            double k2,

            @Key(inline = true) Misalignment.Keys misalignment,

            @Key(BuiltInElement.Keys.NAME) Optional<String> name)
            implements BuiltInElement.Keys {}

    @Override
    public List<Element> elements() {
        double[] normal = {0, 0, settings.k2() * settings.length()};
        return new Multipole(settings, "a sextupole", settings.length(), normal, new double[0]).elements();
    }
}
