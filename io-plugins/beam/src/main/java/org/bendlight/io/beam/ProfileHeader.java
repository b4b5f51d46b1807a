package org.bendlight.io.beam;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.io.FileUnits;
import org.bendlight.api.io.TextFile;

/** The columns of a current profile that hold the position and the current, as its header names them. */
record ProfileHeader(Label place, Label current) {
    private static final int LONGEST = 2000;
    private static final Pattern BRACKETS = Pattern.compile("[(\\[{]([^(\\[{}\\])]*+)[)\\]}]");
    private static final Pattern LAST_WORD = Pattern.compile("[\\s_/,]([^\\s_/,]++)$");
    private static final Pattern SCALED = Pattern.compile("([\\d.]++(?:[eE][+-]?\\d++)?)\\s*+\\*?\\s*+(.++)");
    private static final Pattern NAMED_UNIT = Pattern.compile("(?:\\bin\\s|[(\\[])\\s*+([^\\s,;.)\\]]++)");

    /** Blanks separate labels only where no unit follows, as one does in "t (fs)", "t / fs" and "t in fs". */
    private static final List<Pattern> SEPARATORS = Stream.of(
                    ";",
                    "\t",
                    ",(?![^(\\[]*[)\\]])",
                    "\\s{2,}+(?![(\\[])",
                    "(?<![\\s/]|\\sin)\\s++(?![(\\[/]|in\\s|[^(\\[]*[)\\]])")
            .map(Pattern::compile)
            .toList();

    /** The heading of a column. The unit is empty if it has none. */
    record Label(int column, String name, String unit) {
        static Label of(int column, String cell) {
            Matcher brackets = BRACKETS.matcher(cell);
            // The last brackets count, and those of "I(t)" or "I(s)" hold an argument.
            Optional<String> enclosed = brackets.results()
                    .filter(found -> !found.group(1).matches("[tz]")
                            && !cell.substring(0, found.end()).equals("I(s)"))
                    .map(found -> found.group(1).strip().replaceFirst("^in\\s+", ""))
                    .reduce((earlier, later) -> later);
            Optional<String> last = LAST_WORD
                    .matcher(cell)
                    .results()
                    .map(found -> found.group(1))
                    .findFirst()
                    // In "dQ_per_m" the word is the denominator.
                    .filter(word -> isUnit(word) && !cell.matches("(?is).*[\\s_]per[\\s_].*"));
            return new Label(
                    column,
                    cell.split("[\\s_/(\\[{]", 2)[0],
                    enclosed.or(() -> last).orElse(""));
        }

        /** The size of the unit in a base unit, also from a label such as "1e-15 s". */
        OptionalDouble size(String base) {
            Matcher scaled = SCALED.matcher(unit);
            double factor = scaled.matches() ? TextFile.number(scaled.group(1)) : 1;
            return FileUnits.size(scaled.matches() ? scaled.group(2) : unit, base).stream()
                    .map(size -> factor * size)
                    .filter(size -> size > 0 && Double.isFinite(size))
                    .findFirst();
        }

        boolean namesTime() {
            return name.matches("(?i)d?t|time");
        }

        private boolean isCurrent() {
            return size("A").isPresent() || name.matches("I|(?i:current)");
        }

        private boolean isPlace() {
            return size("m").isPresent() || size("s").isPresent() || namesTime() || name.matches("(?i)[zs]|position");
        }

        private boolean isIndex() {
            return unit.isEmpty() && name.matches("|i|(?i:#|n|no\\.?|nr\\.?|index|idx|id|row|bin|slice|unnamed:)");
        }
    }

    /** Empty if there are more than two columns, and the lines above them do not say which to take. */
    static Optional<ProfileHeader> of(List<String> titles, int width) {
        List<String> lines = titles.stream()
                .filter(line -> line.length() <= LONGEST && line.chars().anyMatch(Character::isLetter))
                .map(line -> Normalizer.normalize(line, Normalizer.Form.NFKC)
                        .replaceFirst("^\\s*+[#!%]++\\s*+", "")
                        .replace("\"", ""))
                .toList();
        Stream<String> lastLine = lines.stream().skip(Math.max(0, lines.size() - 1));
        return chosen(labels(lines, width))
                .map(header -> new ProfileHeader(
                        withNamedUnit(header.place(), lastLine, "m", "s"),
                        withNamedUnit(header.current(), lines.stream(), "A")));
    }

    /** The two columns that are named as a position and a current, or else the only two beside an index. */
    private static Optional<ProfileHeader> chosen(List<Label> labels) {
        boolean indexed = labels.size() > 2
                && labels.get(0).isIndex()
                && !labels.get(1).name().isEmpty();
        List<Label> data = labels.subList(indexed ? 1 : 0, labels.size());
        return only(data, Label::isCurrent)
                .flatMap(current -> only(data, Label::isPlace)
                        .filter(place -> !place.equals(current))
                        .map(place -> new ProfileHeader(place, current)))
                .or(() ->
                        data.size() == 2 ? Optional.of(new ProfileHeader(data.get(0), data.get(1))) : Optional.empty());
    }

    private static boolean isUnit(String word) {
        return Stream.of("m", "s", "A")
                .anyMatch(base -> FileUnits.size(word, base).isPresent());
    }

    private static Optional<Label> only(List<Label> labels, Predicate<Label> test) {
        List<Label> found = labels.stream().filter(test).toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    /** From the last line that has a cell for each column. If its cells are units, the line before it has the names. */
    private static List<Label> labels(List<String> lines, int width) {
        List<List<String>> rows = new ArrayList<>();
        lines.forEach(line -> cells(line, width).ifPresent(rows::add));
        List<String> last = rows.isEmpty() ? List.of() : rows.get(rows.size() - 1);
        List<String> bare =
                last.stream().map(cell -> cell.replaceAll("[(\\[{}\\])]", "")).toList();
        boolean units = bare.stream().filter(ProfileHeader::isUnit).count() > 1
                || (rows.size() > 1 && bare.stream().anyMatch(cell -> cell.length() > 1 && isUnit(cell)));
        return IntStream.range(0, width)
                .mapToObj(c -> units
                        ? new Label(
                                c,
                                rows.size() > 1
                                        ? Label.of(c, rows.get(rows.size() - 2).get(c))
                                                .name()
                                        : "",
                                bare.get(c))
                        : Label.of(c, last.isEmpty() ? "" : last.get(c)))
                .toList();
    }

    /** Blank cells count only as the heading of an index, since the rows' blank cells are passed over too. */
    private static Optional<List<String>> cells(String line, int width) {
        for (Pattern separator : SEPARATORS) {
            List<String> all =
                    Stream.of(separator.split(line, -1)).map(String::strip).toList();
            List<String> filled = all.stream().filter(cell -> !cell.isEmpty()).toList();
            if (filled.size() == width || all.size() == width) {
                return Optional.of(filled.size() == width ? filled : all);
            }
        }
        return Optional.empty();
    }

    /** A column without a unit takes the one that a sentence such as "current in kA" names. */
    private static Label withNamedUnit(Label label, Stream<String> lines, String... bases) {
        List<String> named = lines.flatMap(line -> NAMED_UNIT.matcher(line).results())
                .map((MatchResult found) -> found.group(1))
                .filter(word -> !word.equals("a")
                        && Stream.of(bases)
                                .anyMatch(base -> FileUnits.size(word, base).isPresent()))
                .distinct()
                .toList();
        return label.unit().isEmpty() && named.size() == 1
                ? new Label(label.column(), label.name(), named.get(0))
                : label;
    }
}
