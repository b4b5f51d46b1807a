package org.bendlight.io.lattice.elegant;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bendlight.api.Component;
import org.bendlight.api.Registry;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.io.lattice.line.Language;
import org.bendlight.io.lattice.line.Lattice;
import org.bendlight.io.lattice.line.LatticeEntry;
import org.bendlight.io.lattice.line.Reading;

/** The lattice language of elegant. */
public final class Elegant extends Language {
    private static final Pattern OWN_WORDS = Pattern.compile(
            "(?im)^[ \\t]*(?:%|#include)|:[ \\t]*(?:drif|edrift|csrdrift?|lscdrift|csbend?|csrcsbend?|kquad|ksext|rfcw|watch|charge|malign)\\b");

    /** Its entry under {@code beamline}. */
    static final class Entry extends LatticeEntry {
        @Inject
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

    /** Most of its statements end without a semicolon. */
    @Override
    protected int likeness(String code, long statements) {
        return OWN_WORDS.matcher(code).find()
                ? 3
                : 2 * code.chars().filter(c -> c == ';').count() < statements ? 2 : 0;
    }
}
