package org.bendlight.io.lattice.madx;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.io.lattice.line.Definition;
import org.bendlight.io.lattice.line.ElementType;
import org.bendlight.io.lattice.line.Reading;
import org.bendlight.io.lattice.line.Remark;
import org.bendlight.io.lattice.line.Syntax;
import org.bendlight.io.lattice.madx.Command.Attribute;
import org.bendlight.io.text.TextFile;
import org.jspecify.annotations.Nullable;

/** The elements of a MAD-X file. One that is faulty is refused only when a line uses it. */
final class Elements {
    private static final Set<String> WORDS =
            OtherCommands.words("type comments apertype from lfile tfile rbend_length f3string");
    private static final Set<String> SWITCHES = OtherCommands.words("""
            kill_ent_fringe kill_exi_fringe thick true_rbend exact fringe time_var entrance no_cavity_totalpath
            slice_straight spacecharge bb_sc long_coup_off
            """);
    private static final Pattern LISTS = Pattern.compile("k[ns]l|aperture|aper_offset");
    private static final Pattern MULTIPOLE_TERM = Pattern.compile("k(\\d{1,2})(s?)l");

    /** In MAD8 a bare TILT turns a magnet by a quarter of the angle after which its field repeats. */
    private static final Map<String, Integer> POLES =
            Map.of("SBEND", 2, "RBEND", 2, "QUADRUPOLE", 4, "SEXTUPOLE", 6, "OCTUPOLE", 8);

    /** It starts as a copy of its parent, and does not follow that one's later changes. */
    private record Element(String name, @Nullable Element parent, Definition definition) {}

    private final Map<String, Element> elements = new HashMap<>();

    private final Map<String, BadInputException> faults = new HashMap<>();
    private final Values values;
    private final Reading reading;

    /** Whether the L of a rectangular bend is its chord, as under the option RBARC. */
    boolean chords = true;

    Elements(Values values, Reading reading) {

        this.values = values;
        this.reading = reading;
    }

    /** Along the orbit. */
    double length(Definition element) {
        return element.length(chords && element.is("RBEND"));
    }

    boolean has(String name) {
        return elements.containsKey(name);
    }

    private Element get(String name) {
        return Objects.requireNonNull(elements.get(name));
    }

    /** The command's name is the class. */
    void define(String name, Command command) {
        Path folder = reading.includes().folder();
        Element parent = elements.get(command.name());
        Optional<ElementType> type = Madx.type(command.title());
        Definition definition = parent == null
                ? new Definition(type.orElse(Madx.TABLE.common()), command.title(), command.place(), folder)
                : parent.definition.copy(command.place(), folder);
        Element element = new Element(name, parent, definition);
        values.spend(element.definition.values().size(), command.place());
        BadInputException fault = values.undecided().orElse(faults.get(command.name()));
        if (parent == null && type.isEmpty()) {
            fault = reading.remarks()
                    .undefined(
                            command.place(),
                            TextFile.quote(name) + " is of the class " + TextFile.quote(command.name())
                                    + ", which is not defined.",
                            "Define that class before it, or CALL the file that does.");
        }
        elements.put(name, element);
        faults.remove(name);
        Optional.ofNullable(fault).ifPresent(found -> faults.put(name, found));
        update(element, command);
    }

    /** Whether a second definition would change an element in what matters. */
    boolean differs(String name, Command command) {
        Element element = get(name);
        String ownClass = element.parent == null ? element.definition.spelling() : element.parent.name;
        return !command.name().equalsIgnoreCase(ownClass)
                || command.attributes().entrySet().stream()
                        .anyMatch(entry -> !Madx.isHarmless(entry.getKey())
                                && !Syntax.unquoted(entry.getValue().text())
                                        .equals(element.definition.texts().get(entry.getKey())));
    }

    /** The command's name is the element. */
    void update(Command command, boolean withChildren) {
        values.spend(withChildren ? elements.size() : 0, command.place());
        update(get(command.name()), command);
        for (Element child : withChildren ? elements.values() : List.<Element>of()) {
            if (child.parent != null && child.parent.name.equals(command.name())) {
                update(child, command);
            }
        }
    }

    private void update(Element element, Command command) {
        try {
            command.attributes().forEach((key, value) -> set(element.definition, key, value, command.place()));
        } catch (BadInputException fault) {
            faults.put(element.name, fault);
        }
    }

    private void set(Definition definition, String key, Attribute attribute, String place) {
        String text = attribute.text();
        boolean list = text.startsWith("{") && text.endsWith("}");
        definition.texts().put(key, Syntax.unquoted(text));
        if (WORDS.contains(key)) {
            return;
        }
        if (attribute.bare() && !SWITCHES.contains(key)) {
            definition.values().put(key, withoutValue(definition, key, place));
        } else if (list || LISTS.matcher(key).matches()) {
            List<DoubleSupplier> terms =
                    Syntax.split(list ? text.substring(1, text.length() - 1) : text, ',', place).stream()
                            .map(term -> values.of(term.isEmpty() ? "0" : term, attribute.deferred(), place))
                            .toList();
            // The terms go under KEY.0, KEY.1 and so on. KEY itself tells whether any is set.
            definition.values().keySet().removeIf(old -> old.startsWith(key + "."));
            IntStream.range(0, terms.size()).forEach(n -> definition.values().put(key + "." + n, terms.get(n)));
            definition.values().put(key, terms.size() == 1 ? terms.get(0) : () -> sumOfSizes(terms));
        } else {
            String number = text.equals("true") ? "1" : text.equals("false") ? "0" : text;
            definition.values().put(key, values.of(number, attribute.deferred(), place));
        }
    }

    private static double sumOfSizes(List<DoubleSupplier> terms) {
        double sum = 0;
        for (DoubleSupplier term : terms) {
            sum += Math.abs(term.getAsDouble());
        }
        return sum;
    }

    private DoubleSupplier withoutValue(Definition definition, String key, String place) {
        Integer poles = POLES.get(definition.type().name());
        if (key.equals("fint")) {
            return values.of("0.5", false, place);
        } else if (key.equals("tilt") && poles != null) {
            return values.remarked(
                    values.of("pi/" + poles, false, place),
                    new Remark(
                                    "A TILT without a value makes the magnet skew, as in MAD8, though MAD-X takes it for 0: %s.",
                                    place)
                            .unlessIgnored("bare_tilt"));
        }
        return Syntax.failing(TextFile.fault(
                place, TextFile.quote(key.toUpperCase(Locale.ROOT)) + " has no value.", "Write key=value."));
    }

    /** Sets {@code name->key}. */
    void set(String name, String key, DoubleSupplier value, String text) {
        get(name).definition.values().put(key, value);
        get(name).definition.texts().put(key, text);
    }

    /** Makes {@code name->key} warn whoever reads it. */
    void remark(String name, String key, Remark remark) {
        Element element = get(name);
        String term = term(element, key);
        DoubleSupplier old = element.definition.values().getOrDefault(term, () -> 0);
        set(name, term, values.remarked(values.frozen(old), remark), "...");
        element.definition.values().putIfAbsent(term.replaceFirst("\\..*", ""), () -> 0);
    }

    /** K2L of a multipole is the third term of its KNL. */
    private static String term(Element element, String key) {
        Matcher match = MULTIPOLE_TERM.matcher(key);
        return element.definition.is("MULTIPOLE") && match.matches()
                ? (match.group(2).isEmpty() ? "knl." : "ksl.") + match.group(1)
                : key;
    }

    /** Reads {@code name->key}. As in MAD-X, L is the length along the orbit, also of a rectangular bend. */
    Optional<DoubleSupplier> attribute(String name, String key) {
        return Optional.ofNullable(elements.get(name)).map(element -> () -> read(element, key));
    }

    private double read(Element element, String key) {
        Definition definition = sound(element);
        if (key.equals("l")) {
            return length(definition);
        }
        if (definition.values().containsKey(key)) {
            return definition.get(key);
        }
        // A kicker for one plane has two names for its kick.
        String plane = definition.is("HKICKER") ? "hkick" : "vkick";
        if (definition.is("HKICKER", "VKICKER") && (key.equals("kick") || key.equals(plane))) {
            return definition.get("kick") + definition.get(plane);
        }
        return key.equals("fintx") ? -1 : definition.get(term(element, key));
    }

    /** Whether an element is a class, or descends from it. */
    boolean belongsTo(String name, String ancestor, String place) {
        for (Element link = elements.get(name); link != null; link = link.parent) {
            values.spend(1, place);
            if (link.name.equals(ancestor) || link.definition.spelling().equalsIgnoreCase(ancestor)) {
                return true;
            }
        }
        return false;
    }

    /** An element that a line or sequence uses at a place. */
    Definition used(String name, String place) {
        if (!has(name)) {
            throw reading.remarks().undefined(place, name);
        }
        return sound(get(name));
    }

    private Definition sound(Element element) {
        if (faults.containsKey(element.name)) {
            throw faults.get(element.name);
        }
        Definition definition = element.definition;
        if (!definition.is(definition.spelling())) {
            values.remark(new Remark(
                    "These classes are not defined, and are taken for abbreviations, as in MAD8: %s.",
                    definition.spelling() + " for " + definition.type().name()));
        }
        if (element.definition.is("MULTIPOLE") && definition.get("l") != 0) {
            values.remark(new Remark(
                    "A MULTIPOLE is thin whatever its L, as in MAD-X: %s.", element.name, definition.place()));
            return definition.with(Map.of("l", () -> 0));
        }
        return definition;
    }
}
