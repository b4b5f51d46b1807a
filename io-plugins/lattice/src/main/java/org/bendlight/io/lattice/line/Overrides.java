package org.bendlight.io.lattice.line;

import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Quantity;

/**
 * Carries out the key {@code set} for a range of a line. A name there is a variable of the file, which the {@link Reading} has given
 * its value, or else ELEMENT.ATTRIBUTE, which is changed here.
 */
record Overrides(Line line, int first, int last) {
    /** Tells the user what each attribute was. */
    void apply(RunContext context) {
        line.reading.settings().set().orElse(Map.of()).forEach((name, value) -> {
            if (!line.reading.variables().contains(name)) {
                context.notice(change(name, value));
            } else if (value.dimension() != Dimension.NONE) {
                throw fault(
                        name,
                        "The file does not say what unit the variable '" + name + "' has.",
                        "Give a plain number, as the file would.");
            }
        });
    }

    private String change(String name, Quantity given) {
        String attribute = name.substring(name.lastIndexOf('.') + 1);
        int[] indices = reached(name, attribute);
        Occurrence head = line.elements.get(indices[0]);
        String key = actingKey(head, name, attribute);
        double before = line.reading.remarks().aside(() -> head.definition().get(key));
        for (int i : indices) {
            line.elements.set(i, changed(line.elements.get(i), name, attribute, given));
        }
        return "As asked, " + key.toUpperCase(Locale.ROOT) + " of '" + head.name() + "'"
                + (indices.length > 1 ? " and " + (indices.length - 1) + " more" : "") + " is "
                + Dimension.NONE.format(inFileUnit(head, key, name, given))
                + " in place of the file's " + Dimension.NONE.format(before) + ".";
    }

    /** The indices of the elements whose names fit. A wildcard passes over those that lack the attribute. */
    private int[] reached(String name, String attribute) {
        int dot = name.lastIndexOf('.');
        Predicate<String> fits = Syntax.wildcard(name.substring(0, Math.max(0, dot)));
        int[] named = IntStream.rangeClosed(first, last)
                .filter(i -> fits.test(line.numbered(i))
                        || fits.test(line.elements.get(i).name()))
                .toArray();
        if (dot < 0 || named.length == 0) {
            throw fault(
                    name,
                    "'" + name + "' is neither a variable of the file nor an attribute of an element in the range.",
                    "Write VARIABLE, ELEMENT.ATTRIBUTE, or ELEMENT#2.ATTRIBUTE for the second occurrence alone.");
        }
        int[] indices = IntStream.of(named)
                .filter(i -> !name.contains("*") || has(line.elements.get(i).definition(), attribute))
                .toArray();
        if (indices.length == 0) {
            throw fault(
                    name, "No element whose name fits has an attribute " + acting(attribute), "Check its spelling.");
        }
        return indices;
    }

    private static boolean has(Definition element, String attribute) {
        String key = element.type().key(attribute);
        return element.type().acts(key)
                && (element.type().declares(key) || element.texts().containsKey(key));
    }

    private Occurrence changed(Occurrence element, String name, String attribute, Quantity given) {
        String key = actingKey(element, name, attribute);
        double value = inFileUnit(element, key, name, given);
        Definition changed = element.definition().with(Map.of(key, () -> value));
        changed.texts().put(key, Double.toString(value));
        if (line.lattice.fixesPositions()
                && line.lattice.length(changed) != line.lattice.length(element.definition())) {
            throw fault(
                    name,
                    "This would change the length of '" + element.name()
                            + "' along the orbit, and so move what follows it.",
                    "Give the value a variable in the file, and set that.");
        }
        return new Occurrence(element.name(), changed, element.reversed());
    }

    /** The attribute as the table spells it. One that would change nothing is refused. */
    private static String actingKey(Occurrence element, String name, String attribute) {
        Definition definition = element.definition();
        String key = definition.type().key(attribute);
        if (!definition.type().acts(key) && !key.equals("l")) {
            throw fault(
                    name,
                    "The " + definition.spelling() + " '" + element.name() + "' has no attribute " + acting(attribute),
                    "The file gives it "
                            + String.join(", ", new TreeSet<>(definition.texts().keySet())) + ".");
        }
        return key;
    }

    private static String acting(String attribute) {
        return attribute.toUpperCase(Locale.ROOT) + " that acts on the beam.";
    }

    private static double inFileUnit(Occurrence element, String key, String name, Quantity given) {
        Quantity unit = element.definition().type().units.get(key);
        if (given.dimension() == Dimension.NONE) {
            return given.value();
        } else if (unit != null && unit.dimension() == given.dimension()) {
            return given.value() / unit.value();
        }
        throw fault(
                name,
                key.toUpperCase(Locale.ROOT) + " is not known to be "
                        + given.dimension().phrase() + ".",
                "Check the unit, or give a plain number, as the file would.");
    }

    private static BadInputException fault(String name, String problem, String remedy) {
        return BadInputException.atKey("set." + name, problem, remedy);
    }
}
