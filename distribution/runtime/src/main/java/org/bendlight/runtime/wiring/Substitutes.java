package org.bendlight.runtime.wiring;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Element;

/** Reduces a beamline to what a solver for a planar orbit and one energy can take, and says what that leaves out. */
final class Substitutes {
    private Substitutes() {}

    /** {@code tracked} says whether the bunch is made of particles. Each element keeps its index. */
    static Beamline of(Beamline line, String solver, boolean tracked, IntFunction<String> entryOf, RunContext context) {
        List<Element> plain = new ArrayList<>();
        Set<String> leftOut = new TreeSet<>();
        for (Element element : line.elements()) {
            Element.Substitute substitute = element.substitute()
                    .filter(found -> !(tracked && found.rigidOnly()))
                    .orElseThrow(() -> BadInputException.unsupported(
                            entryOf.apply(plain.size()),
                            "Solver '" + solver + "' cannot represent " + element.label()
                                    + (element.substitute().isPresent() ? " for a bunch of particles." : "."),
                            "Leave it out; in a lattice file, with the keys from and to, or drifts."));
            plain.add(substitute.element());
            leftOut.add(substitute.leftOut());
            if (!(substitute.element() instanceof Element.Drift
                    || substitute.element() instanceof Element.Bend
                    || substitute.element() instanceof Element.Quadrupole)) {
                context.warn("Unless solver '" + solver + "' is made for " + element.label()
                        + ", it takes only its length and curvature.");
            }
        }
        leftOut.remove("");
        if (!leftOut.isEmpty()) {
            context.notice("Solver '" + solver + "' leaves out the beamline's " + String.join(", ", leftOut) + ".");
        }
        return new Beamline(plain);
    }
}
