package org.bendlight.runtime.settings;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Constants;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Quantity;
import org.bendlight.api.settings.Samples;
import org.bendlight.runtime.casefile.CaseNode;

/** Builds a settings record from a section of the case, checking every key against the record. */
public final class Binder {
    static final int MAX_SAMPLES = 1_000_000;

    /**
     * A record and what it was made from.
     *
     * @param filled the section with its defaults filled in, as strings, lists and maps
     * @param files those that its keys name, nested ones included
     */
    public record Bound(Record settings, Map<String, Object> filled, List<Path> files) {}

    private record Value(Object value, Object filled, List<Path> files) {
        Value(Object value, Object filled) {
            this(value, filled, List.of());
        }
    }

    /** The canonical constructor of each record. */
    private static final ClassValue<Constructor<?>> CONSTRUCTORS = new ClassValue<>() {
        @Override
        protected Constructor<?> computeValue(Class<?> type) {
            try {
                Constructor<?> constructor = type.getDeclaredConstructor(Arrays.stream(type.getRecordComponents())
                        .map(RecordComponent::getType)
                        .toArray(Class<?>[]::new));
                constructor.setAccessible(true);
                return constructor;
            } catch (NoSuchMethodException e) {
                throw new IllegalStateException("Cannot build " + type.getName(), e);
            }
        }
    };

    private Binder() {}

    /**
     * Reads a section.
     *
     * @param others keys that the section may also hold, for the caller to read
     */
    public static Bound bind(Class<?> type, CaseNode section, List<String> others) {
        List<String> names = Stream.concat(
                        others.stream(), KeyDescription.of(type).stream().map(KeyDescription::name))
                .toList();
        requireKnown(section, names);
        Map<String, Object> filled = new LinkedHashMap<>();
        List<Object> arguments = new ArrayList<>();
        List<Path> files = new ArrayList<>();
        for (KeyDescription key : KeyDescription.declared(type)) {
            if (key.key().inline()) {
                Bound inner = bind(key.type(), section, names);
                filled.putAll(inner.filled());
                arguments.add(inner.settings());
                files.addAll(inner.files());
                continue;
            }
            Optional<CaseNode> node = section.child(key.name()).or(() -> defaultOf(key, section));
            if (node.isEmpty() && key.required()) {
                throw section.fault(
                        "The key '" + key.name() + "' is missing.",
                        "Add " + key.name() + " (" + key.key().value() + "): " + key.form() + ".");
            }
            Optional<Value> value = node.map(found -> key.list() ? list(key, found) : single(key, found));
            value.ifPresent(found -> filled.put(key.name(), found.filled()));
            value.ifPresent(found -> files.addAll(found.files()));
            arguments.add(
                    key.optional()
                            ? value.map(Value::value)
                            : value.orElseThrow().value());
        }
        return new Bound(construct(type, arguments, section), filled, files);
    }

    /** Refuses anything but a section whose keys are among {@code names}. */
    public static void requireKnown(CaseNode section, List<String> names) {
        if (section.kind() != CaseNode.Kind.MAP) {
            throw section.fault(
                    "A section with keys belongs here, not " + section.shape() + ".",
                    names.stream().map(name -> name + ": ...").collect(Collectors.joining(", ", "Write {", "}.")));
        }
        for (CaseNode child : section.children()) {
            if (!names.contains(CaseNode.fold(child.name()))) {
                throw child.fault(
                        "The key '" + child.name() + "' is unknown here.", unknownKeyRemedy(child.name(), names));
            }
        }
    }

    private static String unknownKeyRemedy(String typed, List<String> names) {
        if (typed.matches("\\d.*")) {
            return "If this is the rest of a number, write it with a decimal point, not a comma.";
        }
        return typed.contains(":") ? "Put a space after the colon." : Spelling.remedy(typed, "keys", names);
    }

    private static Optional<CaseNode> defaultOf(KeyDescription key, CaseNode section) {
        return Optional.of(key.key().byDefault())
                .filter(text -> !text.isEmpty())
                .map(text -> CaseNode.parse(text, section.path() + "." + key.name(), section.origin()));
    }

    private static Record construct(Class<?> type, List<Object> arguments, CaseNode section) {
        try {
            return (Record) CONSTRUCTORS.get(type).newInstance(arguments.toArray());
        } catch (ReflectiveOperationException e) {
            if (e.getCause() instanceof BadInputException fault) {
                throw fault.within(section.path());
            }
            throw new IllegalStateException("Cannot build " + type.getName(), e);
        }
    }

    private static Value list(KeyDescription key, CaseNode node) {
        List<Value> items = node.items().stream().map(item -> single(key, item)).toList();
        return new Value(
                items.stream().map(Value::value).toList(),
                items.stream().map(Value::filled).toList(),
                items.stream().flatMap(item -> item.files().stream()).toList());
    }

    private static Value single(KeyDescription key, CaseNode node) {
        if (key.type().isRecord()) {
            Bound bound = bind(
                    key.type(),
                    key.shorthand().map(inner -> node.asSection(inner.name())).orElse(node),
                    List.of());
            return new Value(bound.settings(), bound.filled(), bound.files());
        }
        if (key.type() == Samples.class) {
            return new Value(samples(key, node), node.plain());
        }
        if (key.type() == Map.class) {
            if (node.kind() != CaseNode.Kind.MAP) {
                throw node.fault("This key holds " + node.shape() + ".", "Write {NAME: VALUE, ...}.");
            }
            Map<String, Quantity> values = new LinkedHashMap<>();
            node.children().forEach(child -> collect(CaseNode.fold(child.name()), child, values));
            return new Value(values, node.plain());
        }
        if (node.kind() != CaseNode.Kind.VALUE) {
            throw node.fault("This key holds " + node.shape() + ".", "Write " + key.form() + ".");
        }
        if (key.type() == String.class) {
            return new Value(node.text(), node.text());
        }
        if (key.type() == Path.class) {
            Path path = node.file();
            return new Value(path, path.toString(), List.of(path));
        }
        if (key.type() == Integer.class) {
            return new Value(whole(node, number(key, node)), node.text());
        }
        if (key.type() == Quantity.class) {
            Dimension unit = Units.is(node.text(), key.key().orUnit())
                    ? key.key().orUnit()
                    : key.key().unit();
            return new Value(new Quantity(number(key, node, unit), unit), node.text());
        }
        if (key.type() == Double.class) {
            return new Value(number(key, node), node.text());
        }
        String word = CaseNode.fold(node.text());
        Object constant = key.words().get(word);
        if (constant == null) {
            throw node.fault(
                    "'" + node.text() + "' is not a choice here.",
                    Spelling.remedy(word, "choices", key.words().keySet()));
        }
        return new Value(constant, word);
    }

    /** A later value of a name replaces an earlier one, as one from --set does the file's. */
    private static void collect(String name, CaseNode node, Map<String, Quantity> values) {
        if (node.kind() == CaseNode.Kind.MAP) {
            node.children().forEach(child -> collect(name + "." + CaseNode.fold(child.name()), child, values));
        } else {
            Dimension unit = Units.dimension(node.text());
            values.remove(name);
            values.put(name, new Quantity(quantity(node, unit), unit));
        }
    }

    private static double number(KeyDescription description, CaseNode node) {
        Key key = description.key();
        return key.unit() == Dimension.INVERSE_LENGTH
                        && key.orUnit() == Dimension.FREQUENCY
                        && Units.is(node.text(), key.orUnit())
                ? inRange(description, node, 2 * Math.PI * quantity(node, key.orUnit()) / Constants.SPEED_OF_LIGHT)
                : number(description, node, key.unit());
    }

    private static double number(KeyDescription description, CaseNode node, Dimension unit) {
        Key key = description.key();
        if (key.mayBeInfinite() && CaseNode.fold(node.text()).matches("\\.?inf(inite|inity)?")) {
            return Double.POSITIVE_INFINITY;
        }
        return inRange(description, node, quantity(node, unit));
    }

    private static double inRange(KeyDescription description, CaseNode node, double value) {
        Key key = description.key();
        if ((key.positive() && value <= 0) || value < key.min() || value > key.max()) {
            throw node.fault("'" + node.text() + "' is out of range.", "It must be " + description.bounds() + ".");
        }
        return value;
    }

    private static double quantity(CaseNode node, Dimension unit) {
        try {
            return node.number().isPresent()
                    ? Units.sized(node.number().getAsDouble(), node.text())
                    : Units.parse(node.text(), unit);
        } catch (BadInputException fault) {
            throw fault.within(node.path());
        }
    }

    private static int whole(CaseNode node, double value) {
        if (value != Math.rint(value) || Math.abs(value) > Integer.MAX_VALUE) {
            throw node.fault(
                    "'" + node.text() + "' does not fit here.",
                    "Write a whole number, at most " + Integer.MAX_VALUE + ".");
        }
        return (int) value;
    }

    private static Samples samples(KeyDescription key, CaseNode node) {
        if (node.kind() != CaseNode.Kind.MAP) {
            if (node.items().isEmpty()) {
                throw node.fault("There are no values.", "Write " + key.form() + ".");
            }
            return Samples.of(
                    node.items().stream().mapToDouble(item -> number(key, item)).toArray());
        }
        List<String> names = List.of("from", "to", "points");
        requireKnown(node, names);
        List<CaseNode> range = names.stream()
                .map(name -> node.child(name)
                        .orElseThrow(
                                () -> node.fault("The key '" + name + "' is missing.", "Write {from, to, points}.")))
                .toList();
        double from = number(key, range.get(0));
        double to = number(key, range.get(1));
        int points = whole(range.get(2), quantity(range.get(2), Dimension.NONE));
        if (points < (from == to ? 1 : 2) || points > MAX_SAMPLES) {
            throw range.get(2)
                    .fault("'" + points + "' is out of range.", "A range has 2 to " + MAX_SAMPLES + " points.");
        }
        return Samples.between(from, to, points);
    }
}
