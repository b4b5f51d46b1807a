package org.bendlight.io.lattice.file;

import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.ForwardingElement;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.io.text.TextFile;

/**
 * An element that knows its name and place in a lattice file, for messages.
 *
 * @param refusal what the file has beyond that element, and no map can honour
 */
record LatticeElement(Element element, String type, String name, String place, Optional<Translation.Refusal> refusal)
        implements ForwardingElement {

    @Override
    public String label() {
        return "the " + type + " '" + name + "' (" + place + ")";
    }

    BadInputException fault(Translation.Refusal found) {
        return TextFile.fault(
                place,
                "The " + type + " '" + name + "' " + found.reason() + ", so Bendlight cannot represent it.",
                found.remedy());
    }

    @Override
    public Optional<ElementMap> map() {
        if (refusal.isPresent()) {
            throw fault(refusal.get());
        }
        Optional<ElementMap> map = element.map();
        try {
            map.ifPresent(ElementMap::wakes);
        } catch (BadInputException fault) {
            throw TextFile.fault(
                    place,
                    "The " + type + " '" + name + "' has wakes. " + fault.problem(),
                    "Tables are SDDS files, and are looked for beside the lattice. Correct that one, or leave all out with wakes: false.");
        }
        return map;
    }

    @Override
    public Optional<Substitute> substitute() {
        return element.substitute()
                .map(plain -> refusal.map(found -> new Substitute(
                                plain.element(),
                                (plain.leftOut().isEmpty() ? "" : plain.leftOut() + ", ")
                                        + (found.keys().isEmpty()
                                                ? type + " elements"
                                                : String.join(" and ", found.keys()) + " of " + type),
                                plain.rigidOnly() || found.needed() == Translation.Needed.BY_PARTICLES))
                        .orElse(plain));
    }
}
