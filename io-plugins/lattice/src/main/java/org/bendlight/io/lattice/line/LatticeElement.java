package org.bendlight.io.lattice.line;

import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.ForwardingElement;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.io.lattice.line.Translation.Refusal;
import org.bendlight.io.text.TextFile;

/**
 * An element that knows its place in a lattice file, for messages.
 *
 * @param occurrence its name, or NAME#2 for the second of that name
 * @param refusal what the file has beyond that element, and no map can honour
 */
record LatticeElement(Element element, String type, String occurrence, String place, Optional<Refusal> refusal)
        implements ForwardingElement {
    @Override
    public String label() {
        return "the " + type + " '" + occurrence + "' (" + place + ")";
    }

    /** {@code phrase} follows the element's name. */
    BadInputException fault(String phrase, String remedy) {
        return TextFile.fault(place, "The " + type + " '" + occurrence + "' " + phrase, remedy);
    }

    BadInputException fault(Refusal found) {
        return fault(found.reason() + ", so Bendlight cannot represent it.", found.remedy());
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
            throw fault(
                    "has wakes. " + fault.problem(),
                    "Tables are SDDS files, and are looked for beside the lattice. Correct that one, or leave all out with wakes: false.");
        }
        return map;
    }

    @Override
    public Optional<Substitute> substitute() {
        return element.substitute()
                .map(plain -> refusal.map(found -> lacking(plain, found)).orElse(plain));
    }

    private Substitute lacking(Substitute plain, Refusal found) {
        String refused =
                found.keys().isEmpty() ? type + " elements" : String.join(" and ", found.keys()) + " of " + type;
        return new Substitute(
                plain.element(),
                plain.leftOut().isEmpty() ? refused : plain.leftOut() + ", " + refused,
                plain.rigidOnly() || found.needed() == Needed.BY_PARTICLES);
    }
}
