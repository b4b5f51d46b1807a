package org.bendlight.lw.element;

import jakarta.inject.Inject;
import java.util.List;
import org.bendlight.api.BeamlineEntry;
import org.bendlight.api.model.Element;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.ParticleBlock;
import org.bendlight.lw.kernel.QuadrupoleKernel;

/**
 * A hard-edge quadrupole. The map is the exact flow of H = (px² + py²)/2p + k1·(x² − y²)/2 − p: the linear map at each particle's
 * own momentum, with the path that its angles add. It is right to second order in the angles (Brown, SLAC-75, 1982).
 */
record Quadrupole(double strength) implements ElementMap {
    record Settings(
            @Key(value = "length", unit = Dimension.LENGTH, positive = true)
            double length,

            @Key(value = "strength; a positive one focuses in x", unit = Dimension.INVERSE_AREA)
            double k1,

            @Key(inline = true) Placed.Keys placement) {}

    record Entry(Settings settings) implements BeamlineEntry {
        @Inject
        Entry {}

        @Override
        public List<Element> elements() {
            return settings.placement().place(new Element.Quadrupole(settings.length(), settings.k1()));
        }
    }

    @Override
    public void advance(ParticleBlock particles, double from, double to) {
        int parts =
                1 + (int) Math.min(1e4, (to - from) * Math.sqrt(Math.abs(strength) / QuadrupoleKernel.LARGEST_PHASE));
        for (int n = 0; n < parts; n++) {
            new QuadrupoleKernel(strength, (to - from) / parts).apply(particles, particles.x(), particles.px());
            new QuadrupoleKernel(-strength, (to - from) / parts).apply(particles, particles.y(), particles.py());
        }
    }
}
