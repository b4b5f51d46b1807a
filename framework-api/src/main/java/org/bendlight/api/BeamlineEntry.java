package org.bendlight.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bendlight.api.model.Element;

/** One entry under {@code beamline}, which stands for one element or many. */
public interface BeamlineEntry {
    List<Element> elements();

    /** The same behind the elements that come before it, for an entry that depends on the energy there. The runtime calls this one. */
    default List<Element> elements(List<Element> upstream) {
        return elements();
    }

    /** The effects that a lattice file switches on, for {@code effects: lattice}. Empty if the entry has no such switches. It follows {@link #elements}. */
    default Optional<List<SwitchedEffect>> switchedEffects() {
        return Optional.empty();
    }

    /**
     * An effect over a part of an entry, in metres from the entry's entrance. Neighbouring elements with the same switches share one.
     *
     * @param keys its other keys, as a case would give them
     */
    record SwitchedEffect(String type, Map<String, String> keys, double from, double to) {}

    /** Sentences for the user on where a file asks for other forces than those of the case's effects. */
    default List<String> remarksOn(Set<String> forces) {
        return List.of();
    }
}
