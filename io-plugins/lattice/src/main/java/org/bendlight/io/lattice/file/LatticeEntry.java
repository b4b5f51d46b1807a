package org.bendlight.io.lattice.file;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.BeamlineEntry;
import org.bendlight.api.BeamlineEntry.SwitchedEffect;
import org.bendlight.api.Registry;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Element;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Quantity;
import org.bendlight.api.tracking.Effect;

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
            Optional<String> to,

            @Key(value = "whether the wake tables that the file names act", byDefault = "true")
            boolean wakes,

            @Key(
                    value =
                            "whether tracking gives pole faces their terms of second order, even where elegant's EDGE_ORDER leaves them out",
                    byDefault = "false")
            boolean exactFaces,

            @Key(
                    value =
                            "whether every element is set for the bunch's mean energy, as under always_change_p0 in elegant's command file",
                    byDefault = "false")
            boolean alwaysChangeP0,

            @Key("names or types of elements to take for drifts; * stands for any letters")
            Optional<List<String>> drifts,

            @Key(
                    "attributes to leave out of every element, such as ETILT, and statements to go on without, such as MATCH")
            Optional<List<String>> ignore,

            @Key(
                    "other values for the file's variables, and for attributes as ELEMENT.ATTRIBUTE; a plain number has the file's unit")
            Optional<Map<String, Quantity>> set) {}

    private final Settings settings;
    private final Optional<Bunch> bunch;
    private final Registry registry;
    private final RunContext context;
    private Map<String, Set<Boolean>> forces = Map.of();
    private Optional<List<SwitchedEffect>> switched = Optional.empty();

    LatticeEntry(Settings settings, Optional<Source> source, Registry registry, RunContext context) {
        this.settings = settings;
        this.registry = registry;
        bunch = Bunch.of(source);
        this.context = context;
    }

    abstract Lattice read(Path file, Changes changes);

    @Override
    public final List<Element> elements() {
        return NamedFiles.reportedTo(context, this::convert);
    }

    private List<Element> convert() {
        Set<String> ignored = settings.ignore().orElse(List.of()).stream()
                .map(key -> key.toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        Changes changes = new Changes(settings.set().orElse(Map.of()), ignored);
        Lattice lattice = read(settings.file(), changes);
        String chosen = lattice.choose(settings.line());
        if (settings.line().isEmpty()) {
            context.notice(choice(lattice, chosen));
        }
        List<Lattice.Placed> line = lattice.expand(chosen);
        int first = settings.from().map(name -> find(line, name, 0, "from")).orElse(0);
        int last = settings.to().map(name -> find(line, name, first, "to")).orElse(line.size() - 1);
        changes.apply(lattice, line, first, last, context);
        if (ignored.contains("l")) {
            throw BadInputException.atKey(
                    "ignore", "The length L cannot be left out.", "Pick a range with the keys from and to.");
        }
        double beta = bunch.filter(found -> found.energy().isPresent())
                .map(found -> found.species().beta(found.energy().orElseThrow()))
                .orElse(1.0);
        Conversion conversion = new Conversion(
                lattice,
                line,
                new Translation.Options(
                        lattice.chords,
                        settings.wakes(),
                        settings.exactFaces(),
                        ignored,
                        settings.file().resolveSibling(""),
                        beta * Constants.SPEED_OF_LIGHT / lattice.length(line)),
                settings.alwaysChangeP0(),
                registry);
        List<Element> elements = conversion.of(first, last, drifts(line), context);
        forces = conversion.forces();
        switched = lattice.elegant ? Optional.of(conversion.switchedEffects()) : Optional.empty();
        double charge = bunch.map(found -> found.charge().orElse(0)).orElse(0.0);
        double stated = conversion.charge(
                bunch.map(found -> found.particleCount().orElse(0)).orElse(0));
        if (charge > 0 && stated > 0 && Math.abs(stated / charge - 1) > 1e-3) {
            context.notice("The lattice gives a charge of " + Dimension.CHARGE.format(stated) + ", but the source's "
                    + Dimension.CHARGE.format(charge) + " counts.");
        }
        return elements;
    }

    private String choice(Lattice lattice, String chosen) {
        int count = lattice.lines.size();
        String taken = "The line '" + chosen + "' of " + settings.file().getFileName() + " is taken";
        return count == 1
                ? taken + "."
                : taken + (lattice.used.isPresent() ? ", which the file uses among its " : ", as the last of its ")
                        + count + " lines. The key line picks another, and 'bendlight inspect' lists them.";
    }

    /** A name in any letter case, in which * stands for any letters. */
    static Predicate<String> wildcard(String name) {
        return Pattern.compile(Pattern.quote(name).replace("*", "\\E.*\\Q"), Pattern.CASE_INSENSITIVE)
                .asMatchPredicate();
    }

    private Predicate<Lattice.Placed> drifts(List<Lattice.Placed> line) {
        Predicate<Lattice.Placed> any = placed -> false;
        for (String name : settings.drifts().orElse(List.of())) {
            Predicate<String> fits = wildcard(name);
            Predicate<Lattice.Placed> named = placed ->
                    fits.test(placed.name()) || fits.test(placed.definition().type());
            if (line.stream().noneMatch(named)) {
                throw BadInputException.atKey(
                        "drifts", "The line has no element of the name or type '" + name + "'.", "Check its spelling.");
            }
            any = any.or(named);
        }
        return any;
    }

    @Override
    public final Optional<List<SwitchedEffect>> switchedEffects() {
        return switched;
    }

    @Override
    public final List<String> remarksOn(Set<String> acting) {
        Map<String, String> flags = Map.of(
                Effect.COHERENT_RADIATION,
                "CSR",
                Effect.SPACE_CHARGE,
                "LSC",
                Effect.INCOHERENT_RADIATION,
                "ISR or SYNCH_RAD");
        return forces.entrySet().stream()
                .filter(force -> force.getValue().contains(!acting.contains(force.getKey())))
                .map(force -> "The lattice has elements with " + flags.get(force.getKey())
                        + (acting.contains(force.getKey())
                                ? " off, but the case's effects decide: " + force.getKey() + " acts there too."
                                : " on, but the case's effects decide: " + force.getKey() + " is left out.")
                        + " To follow the file, give the solver effects: lattice.")
                .toList();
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
        Elegant(Settings settings, Optional<Source> source, Registry registry, RunContext context) {
            super(settings, source, registry, context);
        }

        @Override
        Lattice read(Path file, Changes changes) {
            return ElegantReader.read(file, changes);
        }
    }

    /** A lattice of MAD-X. */
    public static final class Madx extends LatticeEntry {
        @Inject
        Madx(Settings settings, Optional<Source> source, Registry registry, RunContext context) {
            super(settings, source, registry, context);
        }

        @Override
        Lattice read(Path file, Changes changes) {
            return MadxReader.read(file, MadxValues.MOST_STEPS, changes);
        }
    }
}
