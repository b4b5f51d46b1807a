package org.bendlight.lw.element;

import jakarta.inject.Inject;
import java.util.List;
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

            @Key(inline = true) Placed.Keys placement) {}

    @Inject
    Sextupole {}

    @Override
    public List<Element> elements() {
        return settings.placement()
                .place(new Multipole(
                        "a sextupole",
                        settings.length(),
                        new double[] {0, 0, settings.k2() * settings.length()},
                        new double[0]));
    }
}
