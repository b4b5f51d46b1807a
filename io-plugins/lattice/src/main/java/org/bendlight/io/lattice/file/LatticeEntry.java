package org.bendlight.io.lattice.file;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.BeamlineEntry;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.model.Element;
import org.bendlight.api.settings.Key;

/** A line of a lattice file, or a range of it. */
public abstract class LatticeEntry implements BeamlineEntry {
    /** The keys of a lattice file. */
    public record Settings(
            @Key("the lattice") Path file,

            @Key("the line or sequence; by default the one that the file uses, or its last")
            Optional<String> line,

            @Key("the first element to take; NAME#2 is its second occurrence")
            Optional<String> from,

            @Key("the last element to take; by default its first occurrence from the start of the range")
            Optional<String> to) {}

    private final Settings settings;
    private final boolean tracked;
    private final RunContext context;

    LatticeEntry(Settings settings, Optional<Source> source, RunContext context) {
        this.settings = settings;
        this.context = context;
        tracked = Bunch.of(source)
                .filter(bunch -> bunch.particleCount().isPresent())
                .isPresent();
    }

    abstract Lattice read(Path file);

    @Override
    public final List<Element> elements() {
        Lattice lattice = read(settings.file());
        List<Lattice.Placed> line = lattice.expand(lattice.choose(settings.line()));
        int first = settings.from().map(name -> find(line, name, 0, "from")).orElse(0);
        return new Conversion(lattice, tracked)
                .of(
                        line,
                        first,
                        settings.to().map(name -> find(line, name, first, "to")).orElse(line.size() - 1),
                        context);
    }

    private static int find(List<Lattice.Placed> line, String label, int first, String key) {
        Matcher numbered = Pattern.compile("(.+)#(\\d{1,9})").matcher(label);
        boolean counted = numbered.matches()
                && line.stream().noneMatch(placed -> placed.name().equalsIgnoreCase(label));
        String name = counted ? numbered.group(1) : label;
        return IntStream.range(counted ? 0 : first, line.size())
                .filter(i -> line.get(i).name().equalsIgnoreCase(name))
                .skip(counted ? Math.max(0, Integer.parseInt(numbered.group(2)) - 1) : 0)
                .findFirst()
                .stream()
                .filter(i -> i >= first)
                .findFirst()
                .orElseThrow(() -> BadInputException.atKey(
                        key,
                        "The line has no element '" + label + "'"
                                + (first > 0 ? " after the start of the range." : "."),
                        "Check its name and occurrence."));
    }

    /** A lattice of elegant. */
    public static final class Elegant extends LatticeEntry {
        @Inject
        Elegant(Settings settings, Optional<Source> source, RunContext context) {
            super(settings, source, context);
        }

        @Override
        Lattice read(Path file) {
            return ElegantReader.read(file);
        }
    }

    /** A lattice of MAD-X. */
    public static final class Madx extends LatticeEntry {
        @Inject
        Madx(Settings settings, Optional<Source> source, RunContext context) {
            super(settings, source, context);
        }

        @Override
        Lattice read(Path file) {
            return MadxReader.read(file);
        }
    }
}
