package org.bendlight.io.lattice.line;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.io.lattice.line.ElementType.Use;
import org.bendlight.io.text.TextFile;

/**
 * One element of a line on its way to the entries that a case would give for it. It notes each parameter that is read, so that one
 * which is set, and was neither read nor declared harmless, cannot vanish.
 */
public final class Translation {
    /**
     * Why an element cannot be used as it is.
     *
     * @param reason a phrase that follows the element's name
     * @param keys all parameters that are refused; none if the element as a whole is
     */
    record Refusal(Needed needed, String reason, String remedy, Set<String> keys) {}

    /** In metres. A longer one is a slip, and would take without end to integrate. */
    private static final double LONGEST_MAGNET = 1e4;

    /** The entries; none for a drift. Together they have the element's length, or none if they are thin and it is not. */
    public final List<CaseEntry> entries = new ArrayList<>();

    /** What is left out although it has some effect, as phrases. */
    public final Set<String> leftOut = new TreeSet<>();

    /** Where the result differs from that of the file's own code, as sentences that start with a parameter. */
    public final Set<String> differences = new TreeSet<>();

    /** The element stands at this index of this line. */
    public final List<Occurrence> line;

    public final int index;
    public final Definition definition;
    public final Reading reading;

    /** The frequency in Hz with which the beam would go round the whole line, if that were a ring. */
    public final double revolution;

    private final Lattice lattice;
    private final ElementType type;
    private final CaseEntry tabled = new CaseEntry("");
    private final Set<String> seen = new HashSet<>(Set.of("l"));
    private final Set<String> refusedKeys = new TreeSet<>();
    private Optional<Refusal> refusal = Optional.empty();

    private Translation(Line whole, int index, Definition definition, double revolution) {
        this.definition = definition;
        this.index = index;
        this.revolution = revolution;
        line = whole.elements;
        reading = whole.reading;
        lattice = whole.lattice;
        type = definition.type();
    }

    /** The drift that the case takes an element for. */
    static Translation asDrift(Line line, int index) {
        Definition element = line.elements.get(index).definition();
        Definition drift = Definition.drift(new ElementType("DRIFT"), line.lattice.length(element), element.place());
        return new Translation(line, index, drift, 0);
    }

    static Translation of(Line line, int index, double revolution) {
        Translation element =
                new Translation(line, index, line.elements.get(index).definition(), revolution);
        element.followTable();
        line.language.applyRules(element);
        if (element.type.unless.map(element::number).orElse(0.0) > 0) {
            element.entries.clear();
        }
        if (!element.type.isAlwaysRefused()) {
            element.accountForUnread();
        }
        return element;
    }

    private void followTable() {
        type.keys.forEach(formula -> tabled.with(formula.key(), formula.value().apply(this)));
        boolean hasStrength = type.strengths.stream().anyMatch(this::isOn);
        if (type.becomes.isEmpty()) {
            if (hasStrength
                    || type.isAlwaysRefused()
                    || definition.texts().keySet().stream().anyMatch(this::isRefused)) {
                refuse(type.needed, "is of a type that Bendlight has no model for");
            }
        } else if (!type.isPassive() && type.rule().isEmpty() && (hasStrength || type.strengths.isEmpty())) {
            add(entry());
        }
    }

    private boolean isRefused(String key) {
        return type.uses(key, Use.REFUSED) && has(key) && isSet(key);
    }

    /** A parameter that the type does not have may be a misspelt strength or length, so no solver can do without it. */
    private void accountForUnread() {
        for (String key : new TreeSet<>(definition.texts().keySet())) {
            if (seen.contains(key) || type.uses(key, Use.HARMLESS) || type.uses(key, Use.SWITCHES)) {
                continue;
            }
            if (type.knows(key)) {
                if (isSet(key)) {
                    refuseKey(key);
                }
            } else if (isSet(key) && !type.isMarker()) {
                refuseKey(key, Needed.BY_ALL, ", which is no attribute of that type");
            } else {
                leftOut.add(
                        "the unknown attribute " + TextFile.quote(key.toUpperCase(Locale.ROOT)) + " of " + type.name());
            }
        }
    }

    public boolean is(String... types) {
        return definition.is(types);
    }

    /** Along the orbit. */
    public double length() {
        return lattice.length(definition);
    }

    /** Whether the file gives a parameter that the type has, and that the case does not ignore. */
    public boolean has(String key) {
        return mayHave(key)
                && (definition.values().containsKey(key) || definition.texts().containsKey(key))
                && !reading.ignored().contains(key);
    }

    /** Any element can be given a length. */
    private boolean mayHave(String key) {
        return type.knows(key) || key.equals("l") || type.isAlwaysRefused();
    }

    /** A parameter, or else its default in the table. */
    public double number(String key) {
        return number(key, byDefault(key));
    }

    /** For a rule that also serves types which lack the parameter, and so have no default for it. */
    public double number(String key, double byDefault) {
        read(key, byDefault == 0 ? "" : Double.toString(byDefault));
        return has(key) ? definition.finite(key) : byDefault;
    }

    public boolean isOn(String key) {
        return number(key) != 0;
    }

    /** A parameter that says what the element is, and so holds even if the user ignores its namesakes in other types. */
    public double defining(String key) {
        seen.add(key);
        return definition.values().containsKey(key) ? definition.finite(key) : byDefault(key);
    }

    private double byDefault(String key) {
        return type.byDefault(key).isEmpty() ? 0 : TextFile.number(type.byDefault(key));
    }

    /** Empty if it is not given. */
    public String text(String key) {
        read(key, "");
        return has(key) ? definition.texts().getOrDefault(key, "") : "";
    }

    /** The same in lower case. */
    public String word(String key) {
        return text(key).toLowerCase(Locale.ROOT);
    }

    /** Declares parameters of no effect in this element. */
    public void passOver(String... keys) {
        Stream.of(keys).forEach(this::text);
    }

    /** A rule may serve several types. To read a parameter that this one lacks does not account for it. */
    private void read(String key, String byDefault) {
        if (mayHave(key)) {
            seen.add(key);
        }
        if (reading.ignored().contains(key) && differs(key, byDefault)) {
            leftOut.add(key.toUpperCase(Locale.ROOT));
        }
    }

    private boolean isSet(String key) {
        return differs(key, type.byDefault(key));
    }

    /** Whether the file gives a parameter another value than this one, of which an empty one is zero or no text. */
    private boolean differs(String key, String byDefault) {
        try {
            return definition.values().containsKey(key)
                    ? definition.get(key) != (byDefault.isEmpty() ? 0 : TextFile.number(byDefault))
                    : !definition.texts().getOrDefault(key, byDefault).equalsIgnoreCase(byDefault);
        } catch (BadInputException noNumber) {
            return true;
        }
    }

    /** A file beside the one that defines the element, or else beside the first. */
    public Path file(String key) {
        Path first = reading.settings().file().resolveSibling("");
        return Includes.find(text(key), definition.folder(), first)
                .or(() -> Includes.resolve(first, text(key)))
                .map(found -> found.toAbsolutePath().normalize())
                .orElseThrow(() -> TextFile.fault(
                        definition.place(), TextFile.quote(text(key)) + " is not a file name.", "Correct it."));
    }

    /** The usual entry of the element's type, with the keys that the table gives it. It counts once it is added. */
    public CaseEntry entry() {
        return entry(type.becomes.get(0));
    }

    /** Another entry with those keys. */
    public CaseEntry entry(String entryType) {
        return new CaseEntry(entryType, new HashMap<>(tabled.keys()));
    }

    public CaseEntry add(CaseEntry entry) {
        entries.add(entry);
        return entry;
    }

    /** Adds an entry with this element's length, which has to be positive. */
    public CaseEntry addThick(CaseEntry entry) {
        if (!(length() > 0)) {
            refuse(Needed.BY_ALL, "has no length, or a negative one");
        }
        if (length() > LONGEST_MAGNET) {
            refuse(Needed.BY_ALL, "is longer than 10 km");
        }
        return add(entry.with("length", length()));
    }

    /** {@code reason} is a phrase that follows the element's name. */
    public void refuse(Needed needed, String reason) {
        String remedy = "Pick a range without it with the keys from and to, or take it for a drift with drifts: ['";
        refuse(new Refusal(needed, reason, remedy + line.get(index).name() + "'].", Set.of()));
    }

    private void refuse(Refusal found) {
        if (refusal.isEmpty() || found.needed().compareTo(refusal.get().needed()) < 0) {
            refusal = Optional.of(found);
        }
    }

    public void refuseKey(String key) {
        refuseKey(key, Needed.BY_TRACKING, "");
    }

    /** {@code why} is a phrase that follows the parameter. One that the user wants left out gets a warning instead. */
    public void refuseKey(String key, Needed needed, String why) {
        String name = key.toUpperCase(Locale.ROOT).replaceAll("\\p{Cntrl}", "?");
        if (reading.ignored().contains(key)) {
            leftOut.add(name);
            return;
        }
        refusedKeys.add(name);
        String value = definition.texts().getOrDefault(key, "...").replaceAll("\\p{Cntrl}", "?");
        String remedy = "Correct or remove that, or go on without it with ignore: [" + name + "].";
        refuse(new Refusal(needed, "has " + name + "=" + value + why, remedy, refusedKeys));
    }

    /** The gravest, and of those the first. */
    Optional<Refusal> refusal() {
        return refusal;
    }
}
