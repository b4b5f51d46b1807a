package org.bendlight.io.lattice.file;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Quantity;

/**
 * What a case changes in a lattice file under its key {@code set}. A name is a variable of the file, which then keeps this value wherever
 * the file assigns one. Otherwise it is ELEMENT.ATTRIBUTE, which is changed in the line once the file is read.
 */
final class Changes {
    private static final String KEY = "set";

    /** The unit that a language has for some attributes, as its size in SI. */
    private record FileUnit(String attributes, Dimension dimension, double size) {}

    private static final List<FileUnit> SHARED = List.of(
            new FileUnit("angle|e[12]|e?tilt|[hv]?kick", Dimension.ANGLE, 1),
            new FileUnit("l|d[xyzs]|hgap|[xy]_max", Dimension.LENGTH, 1),
            new FileUnit("ks|h[12]", Dimension.INVERSE_LENGTH, 1),
            new FileUnit("k1s?", Dimension.INVERSE_AREA, 1),
            new FileUnit("k2s?", Dimension.INVERSE_VOLUME, 1));
    private static final List<FileUnit> ELEGANT = List.of(
            new FileUnit("phase", Dimension.ANGLE, Math.PI / 180),
            new FileUnit("volt(age)?", Dimension.VOLTAGE, 1),
            new FileUnit("freq(uency)?", Dimension.FREQUENCY, 1),
            new FileUnit("b(_max)?", Dimension.MAGNETIC_FIELD, 1));
    private static final List<FileUnit> MADX = List.of(
            new FileUnit("lag", Dimension.ANGLE, 2 * Math.PI),
            new FileUnit("volt", Dimension.VOLTAGE, 1e6),
            new FileUnit("freq", Dimension.FREQUENCY, 1e6));

    private final Map<String, Quantity> wanted;
    private final Set<String> ignored;
    private final Set<String> variables = new HashSet<>();

    /** The ignored words are in lower case. */
    Changes(Map<String, Quantity> wanted, Set<String> ignored) {
        this.wanted = wanted;
        this.ignored = ignored;
    }

    static Changes none() {
        return new Changes(Map.of(), Set.of());
    }

    /** Whether the case leaves out a command that a reader could carry out. */
    boolean ignores(String command) {
        return ignored.contains(command);
    }

    /** For a reader that meets a variable: the value that the case gives it, if any. */
    OptionalDouble variable(String name) {
        String folded = name.toLowerCase(Locale.ROOT);
        Quantity value = wanted.get(folded);
        if (value == null) {
            return OptionalDouble.empty();
        }
        variables.add(folded);
        return OptionalDouble.of(value.value());
    }

    /** Changes the attributes of the elements in a range of a line, and tells the user what they were. */
    void apply(Lattice lattice, List<Lattice.Placed> line, int first, int last, RunContext context) {
        wanted.forEach((name, value) -> {
            if (!variables.contains(name)) {
                context.notice(change(lattice, line, places(line, first, last, name), name, value));
            } else if (value.dimension() != Dimension.NONE) {
                throw fault(
                        name,
                        "The file does not say what unit the variable '" + name + "' has.",
                        "Give a plain number, as the file would.");
            }
        });
    }

    private static int[] places(List<Lattice.Placed> line, int first, int last, String name) {
        int dot = name.lastIndexOf('.');
        Predicate<String> fits = LatticeEntry.wildcard(name.substring(0, Math.max(0, dot)));
        Map<String, Integer> occurrences = new HashMap<>();
        int[] places = IntStream.rangeClosed(0, last)
                .filter(i -> {
                    String own = line.get(i).name();
                    return fits.test(own + "#" + occurrences.merge(own, 1, Integer::sum)) || fits.test(own);
                })
                .filter(i -> i >= first)
                .toArray();
        if (dot < 0 || places.length == 0) {
            throw fault(
                    name,
                    "'" + name + "' is neither a variable of the file nor an attribute of an element in the range.",
                    "Write VARIABLE, ELEMENT.ATTRIBUTE, or ELEMENT#2.ATTRIBUTE for the second occurrence alone.");
        }
        return places;
    }

    private static String change(Lattice lattice, List<Lattice.Placed> line, int[] named, String name, Quantity given) {
        String written = name.substring(name.lastIndexOf('.') + 1);
        int[] places = IntStream.of(named)
                .filter(i -> !name.contains("*") || has(lattice, line.get(i).definition(), written))
                .toArray();
        if (places.length == 0) {
            throw fault(
                    name,
                    "No element whose name fits has an attribute " + written.toUpperCase(Locale.ROOT)
                            + " that acts on the beam.",
                    "Check its spelling.");
        }
        String key = attribute(lattice, line.get(places[0]), name, written);
        double before =
                lattice.remarks.aside(() -> line.get(places[0]).definition().get(key));
        double value = inFileUnit(lattice.elegant, key, name, given);
        for (int i : places) {
            Lattice.Placed placed = line.get(i);
            Lattice.Definition changed = MadxElements.changed(
                    placed.definition(), Map.of(attribute(lattice, placed, name, written), () -> value));
            changed.texts().put(key, Double.toString(value));
            // The gaps of a sequence were found from the lengths in the file.
            if (!lattice.elegant
                    && Parts.length(changed, lattice.chords) != Parts.length(placed.definition(), lattice.chords)) {
                throw fault(
                        name,
                        "This would change the length of '" + placed.name()
                                + "' along the orbit, and so move what follows it.",
                        "Give the value a variable in the file, and set that.");
            }
            line.set(i, new Lattice.Placed(placed.name(), changed, placed.reversed()));
        }
        return "As asked, " + key.toUpperCase(Locale.ROOT) + " of '"
                + line.get(places[0]).name() + "'"
                + (places.length > 1 ? " and " + (places.length - 1) + " more" : "") + " is "
                + Dimension.NONE.format(value)
                + " in place of the file's " + Dimension.NONE.format(before) + ".";
    }

    private static boolean has(Lattice lattice, Lattice.Definition element, String written) {
        return lattice.elegant
                ? ElegantType.of(element.type())
                        .filter(type -> type.acts(type.key(written)))
                        .isPresent()
                : MadxClasses.has(element, written);
    }

    /** The attribute as the reader spells it. One that would change nothing is refused. */
    private static String attribute(Lattice lattice, Lattice.Placed placed, String name, String written) {
        Optional<ElegantType> type = ElegantType.of(placed.definition().type()).filter(any -> lattice.elegant);
        String key = type.map(found -> found.key(written)).orElse(written);
        boolean acts = type.map(found -> found.acts(key) || key.equals("l"))
                .orElse(!MadxClasses.isHarmless(key) || key.equals("harmon"));
        if (!acts) {
            throw fault(
                    name,
                    "The " + placed.definition().type() + " '" + placed.name() + "' has no attribute "
                            + written.toUpperCase(Locale.ROOT) + " that acts on the beam.",
                    "The file gives it "
                            + String.join(
                                    ", ",
                                    new TreeSet<>(placed.definition().texts().keySet())) + ".");
        }
        return key;
    }

    private static double inFileUnit(boolean elegant, String key, String name, Quantity given) {
        if (given.dimension() == Dimension.NONE) {
            return given.value();
        }
        return Stream.concat(SHARED.stream(), (elegant ? ELEGANT : MADX).stream())
                .filter(unit -> key.matches(unit.attributes()) && unit.dimension() == given.dimension())
                .findFirst()
                .map(unit -> given.value() / unit.size())
                .orElseThrow(() -> fault(
                        name,
                        key.toUpperCase(Locale.ROOT) + " is not known to be "
                                + given.dimension().phrase() + ".",
                        "Check the unit, or give a plain number, as the file would."));
    }

    private static BadInputException fault(String name, String problem, String remedy) {
        return BadInputException.atKey(KEY + "." + name, problem, remedy);
    }
}
