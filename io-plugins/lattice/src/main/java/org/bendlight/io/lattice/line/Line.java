package org.bendlight.io.lattice.line;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.io.text.TextFile;

/** The line of a lattice that a case asks for, expanded into its elements. */
final class Line {
    private static final Pattern NUMBERED = Pattern.compile("(.+)#(\\d{1,9})");

    final Language language;
    final Lattice lattice;
    final Reading reading;
    final String name;
    final List<Occurrence> elements;

    /** Which occurrence of its name each element is, from 1. */
    private final int[] occurrences;

    /** Reads the file. */
    Line(Language language, LatticeEntry.Settings settings, RunContext context) {
        this.language = language;
        reading = new Reading(settings, context);
        lattice = language.read(reading);
        name = choose(settings.line());
        if (settings.line().isEmpty()) {
            context.notice(choice());
        }
        elements = new ArrayList<>(
                Objects.requireNonNull(lattice.lines().get(name)).get());
        Map<String, Integer> counts = new HashMap<>();
        occurrences = elements.stream()
                .mapToInt(element -> counts.merge(element.name(), 1, Integer::sum))
                .toArray();
    }

    /** The line that is asked for, or that the file uses, or its last. */
    private String choose(Optional<String> wanted) {
        List<String> names = List.copyOf(lattice.lines().keySet());
        if (names.isEmpty()) {
            throw BadInputException.atKey(
                    "file",
                    "The file defines no line.",
                    reading.remarks().sentences().stream()
                            .findFirst()
                            .orElse("Check that it is a lattice in this format."));
        }
        String chosen = wanted.or(lattice::used).orElse(names.get(names.size() - 1));
        String latest = String.join(", ", names.subList(Math.max(0, names.size() - 12), names.size()));
        return names.stream()
                .filter(names.contains(chosen) ? chosen::equals : chosen::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> BadInputException.atKey(
                        wanted.isPresent() ? "line" : "file",
                        "The file has no line " + TextFile.quote(chosen) + ".",
                        "Its last lines are: " + latest + "."));
    }

    private String choice() {
        int count = lattice.lines().size();
        String taken = "The line '" + name + "' of " + reading.settings().file().getFileName() + " is taken";
        return count == 1
                ? taken + "."
                : taken + (lattice.used().isPresent() ? ", which the file uses among its " : ", as the last of its ")
                        + count + " lines. The key line picks another, and 'bendlight inspect' lists them.";
    }

    double length() {
        return elements.stream()
                .map(Occurrence::definition)
                .mapToDouble(lattice::length)
                .sum();
    }

    /** NAME#n for the nth occurrence. */
    String numbered(int index) {
        return elements.get(index).name() + "#" + occurrences[index];
    }

    /** What messages call an element: the first occurrence goes by its name alone. */
    String label(int index) {
        return occurrences[index] == 1 ? elements.get(index).name() : numbered(index);
    }

    /** The index of NAME#n, or of the next NAME, at or behind {@code first}. A fault belongs to the key. */
    int find(String label, int first, String key) {
        Matcher numbered = NUMBERED.matcher(label);
        IntStream found = numbered.matches() && named(label).findAny().isEmpty()
                ? named(numbered.group(1))
                        .skip(Math.max(0, Integer.parseInt(numbered.group(2)) - 1))
                        .limit(1)
                : named(label);
        String problem = "The line has no element '" + label + (first > 0 ? "' after the start of the range." : "'.");
        return found.filter(i -> i >= first)
                .findFirst()
                .orElseThrow(() -> BadInputException.atKey(key, problem, "Check its name and occurrence."));
    }

    private IntStream named(String wanted) {
        return IntStream.range(0, elements.size())
                .filter(i -> elements.get(i).name().equalsIgnoreCase(wanted));
    }
}
