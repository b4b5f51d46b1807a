package org.bendlight.lw.element;

import java.util.List;
import java.util.Optional;
import org.bendlight.api.BeamlineEntry;
import org.bendlight.api.model.Element;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.ParticleBlock;

/** An element that is its own entry under {@code beamline} and its own map, so that one file holds its keys and its formula. */
interface BuiltInElement extends BeamlineEntry, Element, ElementMap {
    /** What the settings of all elements share. */
    interface Keys {
        String NAME = "what messages call it";

        Optional<String> name();

        /** Zero for a thin element, and for a bend, which finds its own. */
        default double length() {
            return 0;
        }

        default Misalignment.Keys misalignment() {
            return Misalignment.Keys.NONE;
        }
    }

    /** One whose map is found anew for each bunch that reaches it. */
    interface Tuned extends BuiltInElement {
        @Override
        default boolean dependsOnBunch() {
            return true;
        }
    }

    Keys settings();

    @Override
    default List<Element> elements() {
        return List.of(settings().misalignment().appliedTo(this));
    }

    @Override
    default String name() {
        return settings().name().orElse("");
    }

    @Override
    default double length() {
        return settings().length();
    }

    @Override
    default Optional<ElementMap> map() {
        return Optional.of(this);
    }

    /** One without a formula leaves the particles as they are. */
    @Override
    default void advance(ParticleBlock particles, double from, double to) {}

    /** A drift of this length as the substitute. */
    default Optional<Substitute> asDrift(String leftOut, boolean rigidOnly) {
        return Optional.of(new Substitute(new Element.Drift(name(), length()), leftOut, rigidOnly));
    }
}
