package org.bendlight.io.lattice.madx;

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

/** The language of MAD-X: its classes of element, and the rule for each. */
public final class Madx extends Language {
    static final TypeTable TABLE = TypeTable.of(Madx.class);
    private static final Pattern OWN_WORDS = Pattern.compile(
            "(?im):=|:[ \\t]*(?:sequence|macro)\\b|^[ \\t]*(?:call|use)[ \\t,]+(?:file|sequence|period)[ \\t]*=");

    /** Its entry under {@code beamline}. */
    static final class Entry extends LatticeEntry {
        Entry(Settings settings, Optional<Source> source, Registry registry, RunContext context) {
            super(new Madx(), settings, source, registry, context);
        }
    }

    public Madx() {
        super("madx|seq|str");
    }

    public static List<Component> components() {
        return List.of(
                Component.of(
                        "madx", "A line or sequence from a lattice file of MAD-X", Entry.Settings.class, Entry.class),
                Component.of("madx", "A lattice of MAD-X", Madx.class));
    }

    @Override
    protected Lattice read(Reading reading) {
        return new MadxReader(reading, Values.MOST_STEPS).read();
    }

    /** Older files shorten a class to its first four letters or more. */
    static Optional<ElementType> type(String written) {
        return Optional.ofNullable(TABLE.types().get(written))
                .or(() -> TABLE.types().values().stream()
                        .filter(type -> written.length() >= 4 && type.name().startsWith(written))
                        .findFirst());
    }

    /** Whether an attribute is placement, bookkeeping, or an option of another module of MAD-X. */
    static boolean isHarmless(String key) {
        return TABLE.common().uses(key, ElementType.Use.HARMLESS);
    }

    @Override
    protected void applyRules(Translation element) {
        switch (element.definition.type().rule()) {
            case "" -> {}
            case "bend" -> BendRule.bend(element);
            case "edge" -> BendRule.edge(element);
            case "multipole" -> Rules.multipole(element);
            case "solenoid" -> Rules.solenoid(element);
            case "cavity" -> Rules.cavity(element);
            case "matrix" -> Rules.matrix(element);
            default ->
                throw new IllegalStateException(
                        "No rule for " + element.definition.type().name());
        }
        Rules.addApertures(element);
        if (element.entries.isEmpty() && !element.is("DIPEDGE")) {
            // Without a field or an aperture, it does not matter how the element is aligned.
            element.passOver("tilt", "dx", "dy", "ds", "dtheta", "dphi", "dpsi", "aper_tilt");
        }
        // These displace only an aperture.
        element.passOver("arex", "arey");
    }

    @Override
    protected int likeness(String code, long statements) {
        return OWN_WORDS.matcher(code).find() ? 4 : 1;
    }
}
