package org.bendlight.io.lattice.elegant;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bendlight.api.Component;
import org.bendlight.api.Registry;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.io.lattice.line.ElementType;
import org.bendlight.io.lattice.line.Language;
import org.bendlight.io.lattice.line.Lattice;
import org.bendlight.io.lattice.line.LatticeEntry;
import org.bendlight.io.lattice.line.Reading;
import org.bendlight.io.lattice.line.Translation;
import org.bendlight.io.lattice.line.TypeTable;

/** The lattice language of elegant: its types of element, and the rule for each. */
public final class Elegant extends Language {
    private static final TypeTable TABLE = TypeTable.of(Elegant.class);
    private static final Pattern OWN_WORDS = Pattern.compile(
            "(?im)^[ \\t]*(?:%|#include)|:[ \\t]*(?:drif|edrift|csrdrift?|lscdrift|csbend?|csrcsbend?|kquad|ksext|rfcw|watch|charge|malign)\\b");

    /** Its entry under {@code beamline}. */
    static final class Entry extends LatticeEntry {
        Entry(Settings settings, Optional<Source> source, Registry registry, RunContext context) {
            super(new Elegant(), settings, source, registry, context);
        }
    }

    public Elegant() {
        super("lte");
    }

    public static List<Component> components() {
        return List.of(
                Component.of("elegant", "A line from a lattice file of elegant", Entry.Settings.class, Entry.class),
                Component.of("elegant", "A lattice of elegant", Elegant.class));
    }

    @Override
    protected Lattice read(Reading reading) {
        return new ElegantReader(reading).read();
    }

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

    @Override
    protected void applyRules(Translation element) {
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
        MagnetRules.keepMapsExact(element);
    }

    /** Most of its statements end without a semicolon. */
    @Override
    protected int likeness(String code, long statements) {
        return OWN_WORDS.matcher(code).find()
                ? 3
                : 2 * code.chars().filter(c -> c == ';').count() < statements ? 2 : 0;
    }
}
