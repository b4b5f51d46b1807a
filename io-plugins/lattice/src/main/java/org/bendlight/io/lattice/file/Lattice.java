package org.bendlight.io.lattice.file;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.bendlight.api.BadInputException;
import org.bendlight.io.text.TextFile;

/** The elements and lines of a lattice file, by name. */
final class Lattice {
    /** The most elements and lines that expanding one line may visit. */
    static final int MOST_VISITS = 1_000_000;

    static final int DEEPEST = 200;

    /**
     * An element with its base type, and its attributes by lower-case name. Deferred ones are evaluated when they are read.
     *
     * @param texts every attribute as it is written, without quotes
     * @param folder that of the file which defines it
     */
    record Definition(
            String type, Map<String, DoubleSupplier> values, Map<String, String> texts, String place, Path folder) {
        double get(String key) {
            return values.getOrDefault(key, () -> 0).getAsDouble();
        }
    }

    /** A member of a line: a name, or else a list in brackets. */
    record Member(long count, boolean reversed, String name, List<Member> members) {}

    /** A line's members are found when it is used, since a sequence's gaps depend on deferred values. */
    record Line(Supplier<List<Member>> members, String place) {}

    /** One occurrence of an element. */
    record Placed(String name, Definition definition, boolean reversed) {}

    final Map<String, Definition> elements = new HashMap<>();
    final Map<String, Line> lines = new LinkedHashMap<>();
    final Remarks remarks = new Remarks();

    /** What the user calls an element, where one occurrence of it is kept under a name of its own. */
    final Map<String, String> shownNames = new HashMap<>();

    /** The faults of definitions, by name. One is thrown when a line uses that name. */
    final Map<String, BadInputException> broken = new HashMap<>();

    /** What becomes a remark when a line uses a name. */
    final Map<String, Remark> doubts = new HashMap<>();

    Optional<String> used = Optional.empty();

    /** Whether the language is elegant's, in which reversing a line also exchanges the ends of its elements. */
    boolean elegant;

    /** Whether the L of a rectangular bend is its chord. */
    boolean chords = true;

    private int visits;

    /** The line that is asked for, or that the file uses, or its last. */
    String choose(Optional<String> wanted) {
        if (lines.isEmpty()) {
            throw BadInputException.atKey(
                    "file",
                    "The file defines no line.",
                    remarks.sentences().stream().findFirst().orElse("Check that it is a lattice in this format."));
        }
        List<String> names = List.copyOf(lines.keySet());
        String name = wanted.or(() -> used).orElse(names.get(names.size() - 1));
        return lines.containsKey(name)
                ? name
                : names.stream()
                        .filter(name::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> BadInputException.atKey(
                                wanted.isPresent() ? "line" : "file",
                                "The file has no line " + TextFile.quote(name) + ".",
                                "Its last lines are: "
                                        + String.join(", ", names.subList(Math.max(0, names.size() - 12), names.size()))
                                        + "."));
    }

    double length(List<Placed> line) {
        return line.stream()
                .mapToDouble(placed -> Parts.length(placed.definition(), chords))
                .sum();
    }

    /** One element of an expanded line. */
    Translation translate(List<Placed> line, int index, Translation.Options options) {
        Translation element = new Translation(line.get(index), options);
        if (elegant) {
            ElegantTranslator.translate(element, line, index);
        } else {
            MadxEdges.translate(element, line, index);
        }
        return element;
    }

    /** A value that is found now, but is a fault only if it is read as a number. */
    static DoubleSupplier evaluated(DoubleSupplier expression) {
        try {
            double value = expression.getAsDouble();
            return () -> value;
        } catch (BadInputException fault) {
            return () -> {
                throw fault;
            };
        }
    }

    List<Placed> expand(String line) {
        List<Placed> placed = new ArrayList<>();
        visits = 0;
        expand(new Member(1, false, line, List.of()), false, "the file", new ArrayDeque<>(), placed);
        return placed;
    }

    private void expand(Member member, boolean backwards, String place, Deque<String> within, List<Placed> placed) {
        boolean reversed = backwards != member.reversed();
        Line line = member.name().isEmpty() ? new Line(member::members, place) : lines.get(member.name());
        Definition definition = elements.get(member.name());
        BadInputException fault = broken.get(member.name());
        if (fault != null) {
            throw fault;
        }
        Optional.ofNullable(doubts.get(member.name())).ifPresent(remarks::add);
        if (line == null && definition == null) {
            throw TextFile.fault(
                    place, TextFile.quote(member.name()) + " is not defined.", "Define it, or correct its name.");
        }
        if ((!member.name().isEmpty() && within.contains(member.name())) || within.size() > DEEPEST) {
            throw TextFile.fault(
                    place,
                    "The line " + TextFile.quote(member.name()) + " contains itself, or lines are nested more than "
                            + DEEPEST + " deep.",
                    "Break the cycle.");
        }
        List<Member> members = line == null ? List.of() : line.members().get();
        within.push(member.name());
        for (long n = 0; n < Math.max(1, member.count()); n++) {
            if (++visits > MOST_VISITS) {
                throw TextFile.fault(
                        place,
                        "The line expands to more than " + MOST_VISITS + " elements.",
                        "Check its repeat counts, or choose a shorter line.");
            }
            for (int i = 0; line != null && member.count() > 0 && i < members.size(); i++) {
                expand(members.get(reversed ? members.size() - 1 - i : i), reversed, line.place(), within, placed);
            }
            if (line == null && definition != null && member.count() > 0) {
                placed.add(new Placed(
                        shownNames.getOrDefault(member.name(), member.name()), definition, reversed && elegant));
            }
        }
        within.pop();
    }
}
