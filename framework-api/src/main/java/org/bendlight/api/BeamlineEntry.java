package org.bendlight.api;

import java.util.List;
import java.util.Set;
import org.bendlight.api.model.Element;

/** One entry under {@code beamline}, which stands for one element or many. */
public interface BeamlineEntry {
    List<Element> elements();

    /** The same behind the elements that come before it, for an entry that depends on the energy there. The runtime calls this one. */
    default List<Element> elements(List<Element> upstream) {
        return elements();
    }

    /** Sentences for the user on where a file asks for other forces than those of the case's effects. */
    default List<String> remarksOn(Set<String> forces) {
        return List.of();
    }
}
