package org.bendlight.io.lattice.elegant;

import java.util.List;
import java.util.Optional;
import org.bendlight.io.lattice.line.ElementType;
import org.bendlight.io.lattice.line.Needed;
import org.bendlight.io.lattice.line.Translation;
import org.bendlight.io.lattice.line.TypeTable;

/** Hands an element of elegant to the rule that the table names for its type. */
final class Rules {
    static final TypeTable TABLE = TypeTable.of(Elegant.class);

    private Rules() {}

    /** The type with this name, or else the only one that begins like it: DRIFT is DRIF, and CSBEN is CSBEND. */
    static Optional<ElementType> type(String written) {
        return Optional.ofNullable(TABLE.types().get(written)).or(() -> {
            List<ElementType> alike = TABLE.types().values().stream()
                    .filter(type ->
                            written.startsWith(type.name()) || type.name().startsWith(written))
                    .toList();
            return alike.stream().filter(any -> alike.size() == 1).findFirst();
        });
    }

    static void apply(Translation element) {
        switch (element.definition.type().rule()) {
            case "" -> {}
            case "bend" -> BendRule.bend(element);
            case "multipole" -> MagnetRules.multipole(element);
            case "thin-multipole" -> MagnetRules.thinMultipole(element);
            case "kicker" -> MagnetRules.kicker(element);
            case "solenoid" -> MagnetRules.solenoid(element);
            case "wiggler" -> WigglerRule.wiggler(element);
            case "cavity" -> RfRules.cavity(element);
            case "travelling-wave" -> RfRules.travellingWave(element);
            case "wake" -> RfRules.wake(element);
            case "rotation" -> BeamRules.rotation(element);
            case "rematch" -> BeamRules.rematch(element);
            case "centre" -> BeamRules.centre(element);
            case "scatter" -> BeamRules.scatter(element);
            case "filter" -> BeamRules.filter(element);
            case "aperture" -> BeamRules.aperture(element);
            case "scraper" -> BeamRules.scraper(element);
            case "energy" -> BeamRules.energy(element);
            case "matrix" -> BeamRules.matrix(element);
            default ->
                throw new IllegalStateException(
                        "No rule for " + element.definition.type().name());
        }
        keepMapsExact(element);
    }

    /** A request for a cruder map earns a warning, unless elegant would drop the magnet's strength for it. */
    private static void keepMapsExact(Translation element) {
        boolean byMatrix = element.is("SBEN", "RBEN", "QUAD", "SOLE", "SEXT", "OCTU") && !element.entries.isEmpty();
        double order = byMatrix ? element.number("order") : 0;
        if ((order == 1 && element.is("SEXT", "OCTU")) || (order == 2 && element.is("OCTU"))) {
            element.refuseKey("order", Needed.BY_PARTICLES, ", with which elegant leaves its strength out");
        } else if (order == 1) {
            element.leftOut.add("the request for linear magnets");
        }
        if (element.definition.type().knows("expand_hamiltonian") && element.isOn("expand_hamiltonian")) {
            element.differences.add("EXPAND_HAMILTONIAN is not followed. The map stays exact, where elegant's holds"
                    + " only for small angles.");
        }
    }

    static boolean isDisplaced(Translation element) {
        return element.isOn("dx") || element.isOn("dy") || element.isOn("dz");
    }
}
