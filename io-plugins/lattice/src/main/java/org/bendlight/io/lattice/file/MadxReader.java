package org.bendlight.io.lattice.file;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bendlight.api.io.TextFile;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Species;
import org.bendlight.api.settings.Dimension;
import org.jspecify.annotations.Nullable;

/** Reads the lattice language of MAD-X. Commands that leave the lattice as it is are passed over. */
final class MadxReader {
    private static final int MOST_EVALUATIONS = 20_000_000;
    private static final int DEEPEST = 40;
    private static final double OVERLAP = 1e-6;
    private static final Pattern PREFIX = Pattern.compile("^(?:(?:real|const|int|shared)\\s+){1,3}");
    private static final Pattern ASSIGNMENT = Pattern.compile("([a-z_][\\w.$]*)(?:->(\\w+))?(:?=)(.*)", Pattern.DOTALL);
    private static final Pattern LABEL = Pattern.compile("([a-z_][\\w.$]*):(?!=)(.*)", Pattern.DOTALL);
    private static final Pattern PROGRAM =
            Pattern.compile("(?:(?:if|while)\\(|(?:exec|seqedit|makethin)\\b|[^,]{0,200}:macro=).*", Pattern.DOTALL);

    /** These attributes hold words. */
    private static final Set<String> WORDS =
            Set.of("type", "comments", "apertype", "from", "refer", "refpos", "next_sequ", "particle");

    /** An element of a sequence. */
    private record Slot(String name, DoubleSupplier at, Optional<String> from, String place) {}

    private final Lattice lattice = new Lattice();
    private final Includes includes = new Includes();
    private final Map<String, DoubleSupplier> variables = new HashMap<>();
    private final Map<String, DoubleSupplier> sequenceLengths = new HashMap<>();
    private @Nullable List<Slot> sequence;
    private boolean stopped;
    private int evaluations;
    private int depth;

    static Lattice read(Path file) {
        MadxReader reader = new MadxReader();
        Map.of(
                        "pi",
                        Math.PI,
                        "twopi",
                        2 * Math.PI,
                        "degrad",
                        180 / Math.PI,
                        "raddeg",
                        Math.PI / 180,
                        "e",
                        Math.E,
                        "clight",
                        Constants.SPEED_OF_LIGHT,
                        "emass",
                        Species.ELECTRON.restEnergy() / 1e9,
                        "pmass",
                        Species.PROTON.restEnergy() / 1e9)
                .forEach((name, value) -> reader.variables.put(name, () -> value));
        reader.includes.read(file, reader::read);
        if (reader.sequence != null) {
            throw TextFile.fault(
                    String.valueOf(file.getFileName()), "A sequence has no ENDSEQUENCE.", "The file may be cut short.");
        }
        return reader.lattice;
    }

    private void read(TextFile file) {
        StringBuilder statement = new StringBuilder();
        boolean commented = false;
        for (String line = file.next(); line != null; line = file.next()) {
            char quote = 0;
            for (int i = 0; i < line.length(); i++) {
                char c = line.charAt(i);
                if (commented || (quote == 0 && line.startsWith("/*", i))) {
                    boolean turns = line.startsWith(commented ? "*/" : "/*", i);
                    commented ^= turns;
                    i += turns ? 1 : 0;
                } else if (quote != 0 || c == '"' || c == '\'') {
                    quote = quote == 0 ? c : c == quote ? 0 : quote;
                    statement.append(c == ' ' ? '\0' : c);
                } else if (c == '!' || line.startsWith("//", i)) {
                    break;
                } else if (c != ';') {
                    statement.append(c == '&' ? ' ' : c);
                } else if (take(statement.toString().strip(), file.place())) {
                    statement.setLength(0);
                } else {
                    return;
                }
            }
            statement.append(' ');
        }
        if (!statement.toString().isBlank()) {
            throw file.fault(
                    "The last statement has no semicolon.",
                    "The file may be cut short, or be in the format of MAD8 or elegant.");
        }
    }

    /** Returns false if the statement ends the file. Blanks inside quotes are zeros until they are needed. */
    private boolean take(String raw, String place) {
        String text = PREFIX.matcher(raw.toLowerCase(Locale.ROOT))
                .replaceFirst("")
                .replaceFirst("^(use|call|option)\\s+(?=\\w)", "$1,")
                .replaceAll("\\s+", "");
        Matcher assignment = ASSIGNMENT.matcher(text);
        Matcher label = LABEL.matcher(text);
        if (PROGRAM.matcher(text).matches()) {
            throw TextFile.fault(
                    place,
                    TextFile.quote(raw) + " could change the lattice in a way that only MAD-X can follow.",
                    "Let MAD-X write the result with SAVE, and read that.");
        }
        if (assignment.matches()) {
            DoubleSupplier value = value(assignment.group(3), assignment.group(4), place);
            Lattice.Definition element = lattice.elements.get(assignment.group(1));
            if (assignment.group(2) == null) {
                variables.put(assignment.group(1), value);
            } else if (element != null) {
                element.values().put(assignment.group(2), value);
                element.texts().put(assignment.group(2), assignment.group(4));
            }
        } else if (label.matches()) {
            define(label.group(1), label.group(2), place);
        } else {
            command(Syntax.split(text, ',', place), raw, place);
        }
        stopped |= Set.of("stop", "exit", "quit").contains(text);
        return !stopped && !text.equals("return");
    }

    private void command(List<String> parts, String raw, String place) {
        String name = parts.get(0);
        Lattice.Definition element = lattice.elements.get(name);
        if (name.equals("endsequence")) {
            sequence = null;
        } else if (sequence != null && !name.isEmpty()) {
            sequence.add(slot(name, parts, place));
        } else if (name.equals("call")) {
            includes.include(
                    Syntax.unquoted(raw.substring(raw.indexOf('=') + 1).strip()).replace('\0', ' '), place, this::read);
        } else if (name.equals("use") && parts.size() > 1) {
            lattice.used =
                    word(parts, "sequence").or(() -> word(parts, "period")).or(() -> Optional.of(parts.get(1)));
        } else if (name.equals("option") && parts.stream().anyMatch(part -> part.contains("rbarc"))) {
            lattice.chords = !parts.contains("-rbarc") && !parts.contains("rbarc=false");
        } else if (name.equals("ealign") || name.equals("efcomp")) {
            lattice.remarks.add("In " + place + ": the errors of " + name.toUpperCase(Locale.ROOT)
                    + " are left out. Give an element its own DX, DY, DS or strength.");
        } else if (element != null) {
            attributes(parts, element.values(), element.texts(), place);
        }
    }

    private static Optional<String> word(List<String> parts, String key) {
        return parts.stream()
                .filter(part -> part.startsWith(key + "="))
                .findFirst()
                .map(part -> Syntax.unquoted(part.substring(key.length() + 1)));
    }

    private void define(String name, String body, String place) {
        if (body.startsWith("line=")) {
            List<Lattice.Member> members = Syntax.members(body.substring(5), place, 0);
            lattice.lines.put(name, new Lattice.Line(() -> members, place));
            return;
        }
        List<String> parts = Syntax.split(body, ',', place);
        Lattice.Definition parent = lattice.elements.get(parts.get(0));
        if (!parts.get(0).matches("[a-z_][\\w.$]*")) {
            throw TextFile.fault(
                    place, TextFile.quote(parts.get(0)) + " is no type of element.", "Write name: type, key=value;");
        }
        Lattice.Definition definition = new Lattice.Definition(
                parent == null ? parts.get(0).toUpperCase(Locale.ROOT) : parent.type(),
                new HashMap<>(parent == null ? Map.of() : parent.values()),
                new HashMap<>(parent == null ? Map.of() : parent.texts()),
                place,
                includes.folder());
        attributes(parts, definition.values(), definition.texts(), place);
        if (parts.get(0).equals("sequence")) {
            List<Slot> slots = new ArrayList<>();
            double before = switch (word(parts, "refer").orElse("centre")) {
                case "entry" -> 0;
                case "exit" -> 1;
                default -> 0.5;
            };
            sequence = slots;
            sequenceLengths.put(name, () -> definition.get("l"));
            lattice.lines.put(name, new Lattice.Line(() -> withGaps(name, slots, before, place), place));
        } else {
            lattice.elements.put(name, definition);
            if (sequence != null) {
                sequence.add(slot(name, parts, place));
            }
        }
    }

    private void attributes(
            List<String> parts, Map<String, DoubleSupplier> values, Map<String, String> texts, String place) {
        for (String part : parts.subList(1, parts.size())) {
            Matcher match = ASSIGNMENT.matcher(part);
            if (match.matches()) {
                String key = match.group(1);
                texts.put(key, Syntax.unquoted(match.group(4)));
                if (!WORDS.contains(key)) {
                    attribute(key, match.group(3), match.group(4), values, place);
                }
            } else if (part.matches("-?[a-z_]\\w*")) {
                // A bare name is a switch, and a bare TILT the one that turns a bend upright.
                double value = part.equals("tilt") ? Math.PI / 2 : part.startsWith("-") ? 0 : 1;
                values.put(part.replace("-", ""), () -> value);
                texts.put(part.replace("-", ""), Double.toString(value));
            }
        }
    }

    /** The terms of a list go under KEY.0, KEY.1 and so on, and under KEY itself the sum of their sizes. */
    private void attribute(String key, String operator, String text, Map<String, DoubleSupplier> values, String place) {
        boolean list = text.startsWith("{") && text.endsWith("}");
        List<DoubleSupplier> terms = (list
                        ? Syntax.split(text.substring(1, text.length() - 1), ',', place)
                        : List.of(text))
                .stream()
                        .map(term -> term.equals("true")
                                ? "1"
                                : term.equals("false") || (list && term.isEmpty()) ? "0" : term)
                        .map(term -> operator.equals(":=")
                                ? value(operator, term, place)
                                : Lattice.evaluated(value(":=", term, place)))
                        .toList();
        values.keySet().removeIf(old -> old.startsWith(key + "."));
        if (list || key.matches("k[ns]l|aperture")) {
            IntStream.range(0, terms.size()).forEach(n -> values.put(key + "." + n, terms.get(n)));
        }
        values.put(
                key,
                list
                        ? () -> terms.stream()
                                .mapToDouble(term -> Math.abs(term.getAsDouble()))
                                .sum()
                        : terms.get(0));
    }

    private Slot slot(String name, List<String> parts, String place) {
        Map<String, DoubleSupplier> values = new HashMap<>();
        attributes(parts, values, new HashMap<>(), place);
        return new Slot(
                name,
                Optional.ofNullable(values.get("at"))
                        .orElseThrow(() -> TextFile.fault(
                                place, TextFile.quote(name) + " has no position in its sequence.", "Add AT.")),
                word(parts, "from"),
                place);
    }

    private List<Lattice.Member> withGaps(String name, List<Slot> slots, double before, String place) {
        Map<String, Slot> byName =
                slots.stream().collect(Collectors.toMap(Slot::name, slot -> slot, (first, second) -> first));
        List<Lattice.Member> members = new ArrayList<>();
        double end = 0;
        for (Slot slot : slots) {
            Lattice.Definition element = lattice.elements.get(slot.name());
            double length = element != null
                    ? Parts.length(element, lattice.chords)
                    : sequenceLengths.getOrDefault(slot.name(), () -> 0).getAsDouble();
            double start = -before * length;
            int hops = 0;
            for (Slot link = slot;
                    link != null;
                    link = link.from().map(byName::get).orElse(null)) {
                if (++hops > DEEPEST
                        || link.from().filter(from -> !byName.containsKey(from)).isPresent()) {
                    throw TextFile.fault(
                            link.place(),
                            "FROM names no element of the sequence, or leads in a circle.",
                            "Correct it.");
                }
                start += link.at().getAsDouble();
            }
            gap(start - end, slot.place(), members);
            members.add(new Lattice.Member(1, false, slot.name(), List.of()));
            end = start + length;
        }
        gap(sequenceLengths.getOrDefault(name, () -> 0).getAsDouble() - end, place, members);
        return members;
    }

    private void gap(double length, String place, List<Lattice.Member> members) {
        if (!(length >= -OVERLAP)) {
            throw TextFile.fault(
                    place,
                    "Elements overlap by " + Dimension.LENGTH.format(-length) + ", or pass the end of their sequence.",
                    "Correct AT or L.");
        }
        if (length > OVERLAP) {
            String name = "gap " + length;
            lattice.elements.put(
                    name, new Lattice.Definition("DRIFT", Map.of("l", () -> length), Map.of(), place, Path.of("")));
            members.add(new Lattice.Member(1, false, name, List.of()));
        }
    }

    private DoubleSupplier value(String operator, String text, String place) {
        DoubleSupplier deferred = () -> {
            evaluations += 1 + text.length() / 16;
            if (depth >= DEEPEST || evaluations > MOST_EVALUATIONS) {
                throw TextFile.fault(
                        place,
                        TextFile.quote(text) + " depends on itself, or takes more than " + MOST_EVALUATIONS
                                + " steps or " + DEEPEST + " levels.",
                        "Break the chain of deferred values.");
            }
            depth++;
            try {
                return Infix.evaluate(text, place, this::lookUp);
            } finally {
                depth--;
            }
        };
        if (operator.equals(":=")) {
            return deferred;
        }
        double value = deferred.getAsDouble();
        return () -> value;
    }

    private double lookUp(String name) {
        int arrow = name.indexOf("->");
        Lattice.Definition element = arrow < 0 ? null : lattice.elements.get(name.substring(0, arrow));
        DoubleSupplier variable = variables.get(name);
        if (element == null && variable == null && lattice.remarks.size() < 20) {
            lattice.remarks.add("'" + name + "' is not set, and counts as 0, as in MAD-X.");
        }
        return element != null ? element.get(name.substring(arrow + 2)) : variable != null ? variable.getAsDouble() : 0;
    }
}
