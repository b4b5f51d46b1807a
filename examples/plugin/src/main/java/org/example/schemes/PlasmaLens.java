package org.example.schemes;

import java.util.List;
import java.util.Optional;
import org.bendlight.api.BeamlineEntry;
import org.bendlight.api.model.Element;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.ParticleBlock;

/** A thin lens that focuses in both planes: Δpx = −x/f and Δpy = −y/f. */
record PlasmaLens(Settings settings) implements BeamlineEntry, Element, ElementMap {
    record Settings(
            @Key(value = "focal length at the reference momentum", unit = Dimension.LENGTH, positive = true)
            double focalLength) {}

    @Override
    public List<Element> elements() {
        return List.of(this);
    }

    @Override
    public double length() {
        return 0;
    }

    @Override
    public Optional<ElementMap> map() {
        return Optional.of(this);
    }

    @Override
    public void advance(ParticleBlock particles, double from, double to) {
        for (int i = particles.from(); i < particles.to(); i++) {
            particles.px()[i] -= particles.x()[i] / settings.focalLength();
            particles.py()[i] -= particles.y()[i] / settings.focalLength();
        }
    }

    /** A solver of a rigid bunch may leave the lens out, and then says so. */
    @Override
    public Optional<Substitute> substitute() {
        return Optional.of(new Substitute(new Element.Drift(0), "plasma lenses", true));
    }
}
