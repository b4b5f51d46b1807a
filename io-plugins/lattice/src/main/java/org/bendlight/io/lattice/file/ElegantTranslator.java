package org.bendlight.io.lattice.file;

import java.util.List;
import java.util.Locale;
import org.bendlight.io.text.TextFile;

/** Hands an element of elegant to the code for its type, and then accounts for every attribute that this has not read. */
final class ElegantTranslator {
    private ElegantTranslator() {}

    /** The element stands at an index of a line. */
    static void translate(Translation element, List<Lattice.Placed> line, int index) {
        ElegantType type = ElegantType.of(element.definition().type()).orElseThrow();
        switch (type.treatment()) {
            case MODELLED -> model(element, type.name(), line, index);
            case PASSIVE -> {}
            case ALL -> refuseUnlessOff(element, type, Translation.Needed.BY_ALL);
            case PARTICLES -> refuseUnlessOff(element, type, Translation.Needed.BY_PARTICLES);
            case TRACKING -> refuseUnlessOff(element, type, Translation.Needed.BY_TRACKING);
        }
        if (type.acting().containsKey("expand_hamiltonian") && element.number("expand_hamiltonian") != 0) {
            element.differences.add("EXPAND_HAMILTONIAN is not followed. The map stays exact, where elegant's holds"
                    + " only for small angles.");
        }
        if (type.listsKeys()) {
            element.unread().forEach(key -> account(element, type, key));
        }
    }

    private static void model(Translation element, String kind, List<Lattice.Placed> line, int index) {
        switch (kind) {
            case "SBEN", "RBEN", "CSBEND", "CSRCSBEND", "KSBEND", "NIBEND", "CCBEND" ->
                ElegantBends.bend(element, kind, line, index);
            case "QUAD", "KQUAD", "SEXT", "KSEXT", "KQUSE", "OCTU", "KOCT", "DQCOR" ->
                ElegantMagnets.multipole(element, kind);
            case "HKICK", "VKICK", "KICKER", "EHKICK", "EVKICK", "EKICKER" -> ElegantMagnets.kicker(element, kind);
            case "MULT" -> ElegantMagnets.thinMultipole(element);
            case "SOLE" -> ElegantMagnets.solenoid(element);
            case "WIGGLER", "CWIGGLER", "LSRMDLTR" -> ElegantWigglers.translate(element, kind);
            case "RFCA", "RFCW" -> ElegantRf.cavity(element, kind.equals("RFCW"));
            case "TWLA" -> ElegantRf.travellingWave(element);
            case "WAKE" -> ElegantRf.wake(element);
            case "TRWAKE" -> ElegantRf.dipoleWake(element);
            case "CWAKE" -> ElegantRf.combinedWake(element);
            default -> ElegantOperators.translate(element, kind);
        }
        double order =
                kind.matches("[SR]BEN|QUAD|SOLE|SEXT|OCTU") && !element.entries.isEmpty() ? element.number("order") : 0;
        if ((order == 1 && kind.matches("SEXT|OCTU")) || (order == 2 && kind.equals("OCTU"))) {
            element.refuseKey("order", Translation.Needed.BY_PARTICLES, ", with which elegant leaves its strength out");
        } else if (order == 1) {
            element.leftOut.add("the request for linear magnets");
        }
    }

    private static void refuseUnlessOff(Translation element, ElegantType type, Translation.Needed needed) {
        // A key that the user wants left out is named as such when the unread ones are accounted for.
        boolean off = type.listsKeys()
                && type.acting().entrySet().stream()
                        .noneMatch(key -> element.has(key.getKey()) && element.differs(key.getKey(), key.getValue()));
        if (!off) {
            element.refuse(needed, "is of a type that Bendlight has no model for");
        }
    }

    /** A key that elegant does not have may be a misspelt strength or length, so no solver can do without it. */
    private static void account(Translation element, ElegantType type, String key) {
        if (type.knows(key)) {
            if (!type.isHarmless(key) && element.differs(key, type.acting().getOrDefault(key, ""))) {
                element.refuseKey(key);
            }
        } else if (element.differs(key, "") && !type.isMarker()) {
            element.refuseKey(key, Translation.Needed.BY_ALL, ", which is no attribute of that type");
        } else {
            element.leftOut.add(
                    "the unknown attribute " + TextFile.quote(key.toUpperCase(Locale.ROOT)) + " of " + type.name());
        }
    }
}
