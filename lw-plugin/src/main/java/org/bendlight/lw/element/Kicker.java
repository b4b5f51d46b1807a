package org.bendlight.lw.element;

import java.util.List;
import java.util.Optional;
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

            @Key(inline = true) Misalignment.Keys misalignment,

            @Key(BuiltInElement.Keys.NAME) Optional<String> name)
            implements BuiltInElement.Keys {}

    @Override
    public List<Element> elements() {
        double[] normal = {-settings.hkick()};
        double[] skew = {settings.vkick()};
        return new Multipole(settings, "a kicker", settings.length(), normal, skew).elements();
    }
}
