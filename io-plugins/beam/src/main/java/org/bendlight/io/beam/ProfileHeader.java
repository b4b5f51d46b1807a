package org.bendlight.io.beam;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.io.text.FileUnits;
import org.bendlight.io.text.TextFile;

/** The columns of a current profile that hold the position and the current, as its header names them. */
record ProfileHeader(Label place, Label current) {
    /** The most characters in a line that is taken apart. */
    static final int LONGEST = 2000;

    private static final Pattern BRACKETS = Pattern.compile("[(\\[{]([^(\\[{}\\])]*+)[)\\]}]");
    private static final Pattern BETWEEN_WORDS =
            Pattern.compile("[\\s_/,:(\\[{-]++|(?<=^(?i:current|time|position)|^[Itz])(?=[fpnumk](?:A|s|m)$)");
    private static final Pattern ARBITRARY =
            Pattern.compile("(?i)arb\\w*+\\.?|a\\.?u\\.?|norm(ali[sz]ed)?|rel(ative)?|counts");
    /** Amperes behind a letter that may be a misread µ. It counts as an unknown unit, so that the current is not taken in amperes. */
    private static final Pattern GARBLED = Pattern.compile("\\P{ASCII}++A\\b");

    private static final Pattern ERROR = Pattern.compile(
            "(?is)(?:.*[\\W_])?(?:[Itz]?err(?:or)?s?|sig(?:ma)?|std\\w*|sd|rms|unc(?:ertainty)?|d[Itz]|delta|min|max|lower|upper)(?:[\\W_].*)?|.*(?:[\u00b1\u03c3\u0394]|\\+/?-).*");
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

    /**
     * The heading of a column. The unit is empty if it has none.
     *
     * @param error whether it may hold the error or a bound of another column
     */
    record Label(int column, String name, String unit, boolean error) {
        static Label of(int column, String cell) {
            Matcher brackets = BRACKETS.matcher(cell);
            // The last brackets count, and those of "I(t)" or "I(s)" hold an argument.
            Optional<String> enclosed = brackets.results()
                    .filter(found -> !found.group(1).matches("[tz]")
                            && !cell.substring(0, found.end()).equals("I(s)"))
                    .map(found -> found.group(1).strip().replaceFirst("^in\\s+", ""))
                    .reduce((earlier, later) -> later);
            List<String> words = List.of(BETWEEN_WORDS.split(cell, -1));
            // A single letter counts only at the end, and in "dQ_per_m" the word is the denominator.
            Optional<String> word = IntStream.range(1, words.size())
                    .filter(n -> words.get(n).length() > 1 || n == words.size() - 1)
                    .mapToObj(words::get)
                    .filter(found -> (isUnit(found) && !words.contains("per"))
                            || ARBITRARY.matcher(found).matches())
                    .reduce((earlier, later) -> isUnit(later) || !isUnit(earlier) ? later : earlier);
            Matcher garbled = GARBLED.matcher(cell);
            String unit = enclosed.or(() -> word).orElse(garbled.find() ? garbled.group() : "");
            return new Label(column, words.get(0), unit, ERROR.matcher(cell).matches());
        }

        Label inColumn(int other) {
            return new Label(other, name, unit, error);
        }

        Label withUnit(String other) {
            return new Label(column, name, other, error);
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
            return unit.isEmpty() && name.matches("|i|(?i:#|n|no\\.?|nr\\.?|index|idx|id|row|bin|slice|unnamed)");
        }
    }

    /** Empty if there are more than two columns, and the lines above them do not say which to take. */
    static Optional<ProfileHeader> of(List<String> titles, int width) {
        List<String> lines = plain(titles);
        Stream<String> lastLine = lines.stream().skip(Math.max(0, lines.size() - 1));
        return chosen(labels(lines, width))
                .map(header -> new ProfileHeader(
                        withNamedUnit(header.place(), lastLine, "m", "s"),
                        withNamedUnit(header.current(), lines.stream(), "A")));
    }

    /** The numbers of columns that the last title could head. */
    static List<Integer> widths(List<String> titles) {
        List<String> lines = plain(titles);
        return lines.stream()
                .skip(Math.max(0, lines.size() - 1))
                .flatMap(line -> SEPARATORS.stream().map(separator -> separator.split(line.stripTrailing(), -1).length))
                .distinct()
                .toList();
    }

    /** The titles that have words, without quotes or the mark of a comment. */
    private static List<String> plain(List<String> titles) {
        return titles.stream()
                .filter(line -> line.length() <= LONGEST && line.chars().anyMatch(Character::isLetter))
                .map(line -> Normalizer.normalize(line, Normalizer.Form.NFKC)
                        .replaceFirst("^\\s*+[#!%]++\\s*+", "")
                        .replace("\"", ""))
                .toList();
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

    static boolean isUnit(String word) {
        return isMultiple(word, "m", "s", "A");
    }

    private static boolean isMultiple(String word, String... bases) {
        return Stream.of(bases).anyMatch(base -> FileUnits.size(word, base).isPresent());
    }

    /** Of several that pass a test, one may be the value and the rest its errors. */
    private static Optional<Label> only(List<Label> labels, Predicate<Label> test) {
        List<Label> all = labels.stream().filter(test).toList();
        List<Label> found =
                all.size() > 1 ? all.stream().filter(label -> !label.error()).toList() : all;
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
        int named = rows.size() - (units ? 2 : 1);
        return IntStream.range(0, width)
                .mapToObj(c -> Label.of(c, named < 0 ? "" : rows.get(named).get(c)))
                .map(label -> units ? label.withUnit(bare.get(label.column())) : label)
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
                .map(found -> found.group(1))
                .filter(word -> !word.equals("a") && isMultiple(word, bases))
                .distinct()
                .toList();
        return label.unit().isEmpty() && named.size() == 1 ? label.withUnit(named.get(0)) : label;
    }
}
