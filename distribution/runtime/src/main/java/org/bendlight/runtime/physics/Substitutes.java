package org.bendlight.runtime.physics;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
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
        boolean vertical = VerticalPlane.holds(line);
        for (Element element : line.elements()) {
            if (!vertical && VerticalPlane.isVertical(element)) {
                throw BadInputException.unsupported(
                        entryOf.apply(plain.size()),
                        "Solver '" + solver + "' needs all bends in one plane, but " + element.label()
                                + " is vertical and others are not.",
                        "Keep the bends of one plane; in a lattice file, with the keys from and to, or drifts.");
            }
            Element.Substitute substitute = element.substitute()
                    .filter(found -> !(tracked && found.rigidOnly()))
                    .filter(found -> !VerticalPlane.isVertical(found.element()))
                    .orElseThrow(() -> BadInputException.unsupported(
                            entryOf.apply(plain.size()),
                            "Solver '" + solver + "' cannot represent " + element.label()
                                    + (element.substitute().isPresent() ? " for a bunch of particles." : "."),
                            "Leave it out; in a lattice file, with the keys from and to, or drifts."));
            plain.add(vertical ? VerticalPlane.exchanged(substitute.element()) : substitute.element());
            leftOut.addAll(List.of(substitute.leftOut().split(", ", -1)));
            if (!substitute.element().isIdeal()) {
                context.warn("Unless solver '" + solver + "' is made for " + element.label()
                        + ", it takes only its length and curvature.");
            }
        }
        leftOut.remove("");
        if (!leftOut.isEmpty()) {
            // A rigid bunch keeps to the orbit anyway, but particles would feel what is left out.
            Consumer<String> tell = tracked ? context::warn : context::notice;
            tell.accept("Solver '" + solver + "' leaves out the beamline's " + String.join(", ", leftOut) + ".");
        }
        if (vertical) {
            context.notice(
                    "The bends are vertical, so solver '" + solver + "' gets the beamline, the chamber and the bunch"
                            + " with x and y exchanged. In its own keys and messages, x is therefore vertical. Results have the case's axes.");
        }
        return new Beamline(plain);
    }
}
