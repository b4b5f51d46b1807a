package org.bendlight.lw.element;

import jakarta.inject.Inject;
import java.util.List;
import org.bendlight.api.BeamlineEntry;
import org.bendlight.api.model.Element;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;

/** A corrector: the {@link Multipole} with Δpx = hkick and Δpy = vkick, spread over its length. The reference orbit stays straight. */
record Kicker(Settings settings) implements BeamlineEntry {
    record Settings(
            @Key(value = "length", unit = Dimension.LENGTH, byDefault = "0 m", min = 0)
            double length,

            @Key(value = "deflection towards +x at the reference momentum", unit = Dimension.ANGLE, byDefault = "0 rad")
            double hkick,

            @Key(value = "the same towards +y", unit = Dimension.ANGLE, byDefault = "0 rad")
            double vkick,

            @Key(inline = true) Placed.Keys placement) {}

    @Inject
    Kicker {}

    @Override
    public List<Element> elements() {
        return settings.placement()
                .place(new Multipole(
                        "a kicker", settings.length(), new double[] {-settings.hkick()}, new double[] {settings.vkick()
                        }));
    }
}
