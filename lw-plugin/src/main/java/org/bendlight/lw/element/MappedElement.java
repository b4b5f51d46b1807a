package org.bendlight.lw.element;

import java.util.Optional;
import org.bendlight.api.model.Element;
import org.bendlight.api.tracking.ElementMap;

/** An element that is its own map. */
interface MappedElement extends Element, ElementMap {
    @Override
    default double length() {
        return 0;
    }

    @Override
    default Optional<ElementMap> map() {
        return Optional.of(this);
    }

    /** A drift of this length as the substitute. */
    default Optional<Substitute> asDrift(String leftOut, boolean rigidOnly) {
        return Optional.of(new Substitute(new Element.Drift(length()), leftOut, rigidOnly));
    }
}
