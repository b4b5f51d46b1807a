package org.bendlight.io.lattice.line;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Quantity;

/**
 * One name under the key {@code set}, with its value. The name is a variable of the file, which the {@link Reading} has given that
 * value, or else ELEMENT.ATTRIBUTE, which is changed here.
 */
record Assignment(Line line, String name, Quantity given) {
    /** Changes the attribute in a range of the line, and tells the user what it was. */
    void apply(int first, int last, RunContext context) {
        if (!line.reading.variables().contains(name)) {
            context.notice(change(reached(first, last)));
        } else if (given.dimension() != Dimension.NONE) {
            throw fault(
                    "The file does not say what unit the variable '" + name + "' has.",
                    "Give a plain number, as the file would.");
        }
    }

    private String attribute() {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    private String change(int[] indices) {
        Occurrence head = line.elements.get(indices[0]);
        String key = actingKey(head);
        double before = line.reading.remarks().aside(() -> head.definition().get(key));
        for (int i : indices) {
            line.elements.set(i, changed(line.elements.get(i)));
        }
        return "As asked, " + key.toUpperCase(Locale.ROOT) + " of '" + head.name() + "'"
                + Remarks.andMore(indices.length - 1) + " is " + Dimension.NONE.format(inFileUnit(head, key))
                + " in place of the file's " + Dimension.NONE.format(before) + ".";
    }

    /** The indices of the elements whose names fit. A wildcard passes over those that lack the attribute. */
    private int[] reached(int first, int last) {
        int dot = name.lastIndexOf('.');
        Predicate<String> fits = Syntax.wildcard(name.substring(0, Math.max(0, dot)));
        int[] named = IntStream.rangeClosed(first, last)
                .filter(i -> fits.test(line.numbered(i))
                        || fits.test(line.elements.get(i).name()))
                .toArray();
        if (dot < 0 || named.length == 0) {
            throw fault(
                    "'" + name + "' is neither a variable of the file nor an attribute of an element in the range.",
                    "Write VARIABLE, ELEMENT.ATTRIBUTE, or ELEMENT#2.ATTRIBUTE for the second occurrence alone.");
        }
        int[] indices = name.contains("*")
                ? IntStream.of(named).filter(this::hasAttribute).toArray()
                : named;
        if (indices.length == 0) {
            throw fault("No element whose name fits has an attribute " + acting(), "Check its spelling.");
        }
        return indices;
    }

    private boolean hasAttribute(int index) {
        Definition element = line.elements.get(index).definition();
        String key = element.type().key(attribute());
        return element.type().acts(key)
                && (element.type().declares(key) || element.texts().containsKey(key));
    }

    private Occurrence changed(Occurrence element) {
        String key = actingKey(element);
        double value = inFileUnit(element, key);
        Definition changed = element.definition().with(Map.of(key, () -> value));
        changed.texts().put(key, Double.toString(value));
        if (line.lattice.fixesPositions()
                && line.lattice.length(changed) != line.lattice.length(element.definition())) {
            throw fault(
                    "This would change the length of '" + element.name()
                            + "' along the orbit, and so move what follows it.",
                    "Give the value a variable in the file, and set that.");
        }
        return new Occurrence(element.name(), changed, element.reversed());
    }

    /** The attribute as the table spells it. One that would change nothing is refused. */
    private String actingKey(Occurrence element) {
        Definition definition = element.definition();
        String key = definition.type().key(attribute());
        if (!definition.type().acts(key) && !key.equals("l")) {
            Set<String> keys = new TreeSet<>(definition.texts().keySet());
            throw fault(
                    "The " + definition.spelling() + " '" + element.name() + "' has no attribute " + acting(),
                    "The file gives it " + String.join(", ", keys) + ".");
        }
        return key;
    }

    private String acting() {
        return attribute().toUpperCase(Locale.ROOT) + " that acts on the beam.";
    }

    private double inFileUnit(Occurrence element, String key) {
        Quantity unit = element.definition().type().units.get(key);
        if (given.dimension() == Dimension.NONE) {
            return given.value();
        } else if (unit != null && unit.dimension() == given.dimension()) {
            return given.value() / unit.value();
        }
        throw fault(
                key.toUpperCase(Locale.ROOT) + " is not known to be "
                        + given.dimension().phrase() + ".",
                "Check the unit, or give a plain number, as the file would.");
    }

    private BadInputException fault(String problem, String remedy) {
        return BadInputException.atKey("set." + name, problem, remedy);
    }
}
