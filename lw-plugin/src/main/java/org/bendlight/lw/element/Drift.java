package org.bendlight.lw.element;

import jakarta.inject.Inject;
import java.util.List;
import org.bendlight.api.BeamlineEntry;
import org.bendlight.api.model.Element;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.ParticleBlock;
import org.bendlight.lw.kernel.DriftKernel;

/** A straight without field. The map is exact: with ps = √(p² − px² − py²), Δx = L·px/ps and Δz = L·(1 − E/E₀ps). */
record Drift() implements ElementMap {
    record Settings(
            @Key(
                    value = "length; only the last drift may be infinite",
                    unit = Dimension.LENGTH,
                    min = 0,
                    mayBeInfinite = true)
            double length) {}

    record Entry(Settings settings) implements BeamlineEntry {
        @Inject
        Entry {}

        @Override
        public List<Element> elements() {
            return List.of(new Element.Drift(settings.length()));
        }
    }

    @Override
    public void advance(ParticleBlock particles, double from, double to) {
        if (to > from) {
            DriftKernel.apply(particles, to - from);
        }
    }
}
