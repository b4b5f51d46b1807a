package org.bendlight.io.lattice.file;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.bendlight.api.BadInputException;
import org.bendlight.io.text.TextFile;

/**
 * One element of a lattice on its way to case entries. It notes each attribute that is read, so that one which is set, and was
 * neither read nor declared harmless, cannot vanish.
 */
final class Translation {
    /** Who cannot do without what is missing. */
    enum Needed {
        /** It changes the orbit or the energy. */
        BY_ALL,
        /** It would lead particles astray. */
        BY_PARTICLES,
        /** A field solver can say that it leaves it out. */
        BY_TRACKING
    }

    /**
     * Why an element cannot be used as it is.
     *
     * @param reason a phrase that follows the element's name
     * @param keys all attributes that are refused; none if the element as a whole is
     */
    record Refusal(Needed needed, String reason, String remedy, List<String> keys) {}

    /**
     * What a translation depends on besides the element.
     *
     * @param ignored lower-case attributes that the user wants left out
     * @param revolution the frequency in Hz with which the beam would go round the whole line, if that were a ring
     */
    record Options(
            boolean chords, boolean wakes, boolean exactFaces, Set<String> ignored, Path folder, double revolution) {}

    /** In metres. A longer one is a slip, and would take without end to integrate. */
    private static final double LONGEST_MAGNET = 1e4;

    /** The entries; none for a drift. Together they have the element's length, or none if they are thin and it is not. */
    final List<Entry> entries = new ArrayList<>();

    /** What is left out although it has some effect, as phrases. */
    final Set<String> leftOut = new TreeSet<>();

    /** Where the result differs from that of the file's own code, as sentences that follow the element's name and start with a key. */
    final Set<String> differences = new TreeSet<>();

    final Options options;
    private final Lattice.Placed placed;
    private final Set<String> seen = new HashSet<>(Set.of("l"));
    private final Set<String> refusedKeys = new TreeSet<>();
    private Optional<Refusal> refusal = Optional.empty();

    Translation(Lattice.Placed placed, Options options) {
        this.placed = placed;
        this.options = options;
    }

    Lattice.Definition definition() {
        return placed.definition();
    }

    /** Along the orbit. */
    double length() {
        return Parts.length(definition(), options.chords());
    }

    /** The key of one end, as 1 for the entrance and 2 for the exit, where a reversed line has exchanged them. */
    String at(int end, String pattern) {
        return pattern.replace("#", Integer.toString(placed.reversed() ? 3 - end : end));
    }

    boolean has(String key) {
        return (definition().values().containsKey(key) || definition().texts().containsKey(key))
                && !options.ignored().contains(key);
    }

    double number(String key) {
        return number(key, 0);
    }

    double number(String key, double byDefault) {
        read(key, byDefault == 0 ? "" : Double.toString(byDefault));
        return has(key) ? Parts.finite(definition(), key) : byDefault;
    }

    /** An attribute that says what the element is, and so holds even if the user ignores its namesakes in other types. */
    double defining(String key, double byDefault) {
        seen.add(key);
        return definition().values().containsKey(key) ? Parts.finite(definition(), key) : byDefault;
    }

    /** Empty if it is not given. */
    String text(String key) {
        read(key, "");
        return has(key) ? definition().texts().getOrDefault(key, "") : "";
    }

    private void read(String key, String byDefault) {
        seen.add(key);
        if (options.ignored().contains(key) && differs(key, byDefault)) {
            leftOut.add(key.toUpperCase(Locale.ROOT));
        }
    }

    /** A file beside the one that defines the element, or else beside the first. */
    Path file(String key) {
        try {
            Path near = definition().folder().resolve(text(key));
            return (Files.exists(near) ? near : options.folder().resolve(text(key)))
                    .toAbsolutePath()
                    .normalize();
        } catch (InvalidPathException e) {
            throw TextFile.fault(
                    definition().place(), TextFile.quote(text(key)) + " is not a file name.", "Correct it.");
        }
    }

    Entry add(String type) {
        Entry entry = new Entry(type);
        entries.add(entry);
        return entry;
    }

    /** Adds a magnet with this element's length, which has to be positive. */
    Entry addThick(String type) {
        if (!(length() > 0)) {
            refuse(Needed.BY_ALL, "has no length, or a negative one");
        }
        if (length() > LONGEST_MAGNET) {
            refuse(Needed.BY_ALL, "is longer than 10 km");
        }
        return add(type).number("length", length(), "m");
    }

    /** Adds the displacement. {@code along} is the key of its third component. */
    Entry displaced(Entry entry, String along) {
        return entry.unlessZero("dx", number("dx"), "m")
                .unlessZero("dy", number("dy"), "m")
                .unlessZero("dz", number(along), "m");
    }

    boolean isDisplaced() {
        return number("dx") != 0 || number("dy") != 0 || number("dz") != 0;
    }

    void refuse(Needed needed, String reason) {
        refuse(new Refusal(
                needed,
                reason,
                "Pick a range without it with the keys from and to, or take it for a drift with drifts: ['"
                        + placed.name() + "'].",
                List.of()));
    }

    private void refuse(Refusal found) {
        if (refusal.isEmpty() || found.needed().compareTo(refusal.get().needed()) < 0) {
            refusal = Optional.of(found);
        }
    }

    void refuseKey(String key) {
        refuseKey(key, Needed.BY_TRACKING, "");
    }

    /** {@code why} is a phrase that follows the attribute. One that the user wants left out gets a warning instead. */
    void refuseKey(String key, Needed needed, String why) {
        String name = key.toUpperCase(Locale.ROOT).replaceAll("\\p{Cntrl}", "?");
        if (options.ignored().contains(key)) {
            leftOut.add(name);
            return;
        }
        refusedKeys.add(name);
        String value = definition().texts().getOrDefault(key, "...").replaceAll("\\p{Cntrl}", "?");
        refuse(new Refusal(
                needed,
                "has " + name + "=" + value + why,
                "Correct or remove that, or go on without it with ignore: [" + name + "].",
                List.of(name)));
    }

    /** Refuses each attribute that is set, and has been neither read nor matches a pattern of harmless ones. */
    void requireRestHarmless(Pattern harmless) {
        unread().stream()
                .filter(key -> !harmless.matcher(key).matches() && differs(key, ""))
                .forEach(this::refuseKey);
    }

    /** The attributes that the file gives, and that nothing has asked for. */
    List<String> unread() {
        return definition().texts().keySet().stream()
                .filter(key -> !seen.contains(key))
                .sorted()
                .toList();
    }

    /** Whether the file gives an attribute another value than this one, of which an empty one is zero or no text. */
    boolean differs(String key, String byDefault) {
        try {
            return definition().values().containsKey(key)
                    ? definition().get(key) != (byDefault.isEmpty() ? 0 : TextFile.number(byDefault))
                    : !definition().texts().getOrDefault(key, byDefault).equalsIgnoreCase(byDefault);
        } catch (BadInputException noNumber) {
            return true;
        }
    }

    Optional<Refusal> refusal() {
        return refusal.map(found -> found.keys().isEmpty()
                ? found
                : new Refusal(found.needed(), found.reason(), found.remedy(), List.copyOf(refusedKeys)));
    }
}
