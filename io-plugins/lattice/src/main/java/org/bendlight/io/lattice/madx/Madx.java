package org.bendlight.io.lattice.madx;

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

/** The language of MAD-X. */
public final class Madx extends Language {
    private static final Pattern OWN_WORDS = Pattern.compile(
            "(?im):=|:[ \\t]*(?:sequence|macro)\\b|^[ \\t]*(?:call|use)[ \\t,]+(?:file|sequence|period)[ \\t]*=");

    /** Its entry under {@code beamline}. */
    static final class Entry extends LatticeEntry {
        @Inject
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

    @Override
    protected int likeness(String code, long statements) {
        return OWN_WORDS.matcher(code).find() ? 4 : 1;
    }
}
