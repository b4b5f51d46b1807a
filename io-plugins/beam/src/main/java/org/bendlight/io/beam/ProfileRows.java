package org.bendlight.io.beam;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.io.TextFile;
import org.jspecify.annotations.Nullable;

/** The rows of numbers in a table as a spreadsheet saves it, and the lines of text above them. */
final class ProfileRows {
    private static final int MOST_CELLS = 50;
    private static final int MOST_TITLES = 100;

    private static final List<Pattern> SEPARATORS =
            Stream.of(";", "\t", ",", "\\s+").map(Pattern::compile).toList();

    private static final Pattern QUOTED_COMMA = Pattern.compile("\"([+-]?\\d++),(\\d[\\dEeDd+-]*+)\"");
    private static final Pattern BLANK = Pattern.compile("[\\s;,\"]*+");
    private static final Pattern COMMENT = Pattern.compile("(?s)\\s*+[#!%].*");
    private static final Pattern DATE = Pattern.compile(
            "(?s)\\s*+\"?(\\d{4}([-/.])\\d\\d?\\2\\d\\d?|\\d\\d?([-/.])\\d\\d?\\3\\d{2,4}|\\d\\d?:\\d\\d)(?![\\d.]).*");

    /** A first cell that a spreadsheet or a program fills when it has no number, such as #DIV/0!, #N/A or NaN. */
    private static final Pattern ERROR_CELL = Pattern.compile("(?s)[\\s\"]*+"
            + "(#[\u00a1\u00bf]?[\\p{Lu}/0.]++[!?]|#\\p{Lu}/\\p{Lu}|#NV|#{3,}+|Err:\\d++|(?i:nan|[+-]?inf|n/a))"
            + "\"?([;,\\t]|\\s++[+-]?\\.?[\\d#]|\\s++(?i:nan)).*");

    /** Not a title: a line without words, or one whose second and last cell is a number. */
    private static final Pattern DAMAGED_ROW = Pattern.compile("(?s)\\s*+\"?[+-]?\\.?\\d[^A-CF-Za-cf-z]*+"
            + "|[^;,\\t]*+[;,\\t]\\s*+\"?[+-]?\\.?\\d[\\d.,eEdD+\"\\s-]*+"
            + "|\\s*+\"?[+-]?\\.?\\d[\\d.eEdD+-]*+\"?([;,\\t]|\\s++(#|(?i:nan|inf|n/a|err:))).*");

    /** A number with a comma or a point in it, and the shape in which that mark could also set off thousands. */
    private static final Pattern MARKED = Pattern.compile("(?<![\\d.,])\\d*+([.,])\\d++");

    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");

    /** Words or a comment behind the numbers. The second group is the first word. */
    private static final Pattern REMARK = Pattern.compile(
            "(?s)([^\\p{L}#!%]*+(?:(?<=[\\d.])[eEdD][^\\p{L}#!%]*+)*+)(?<=[;,\\s\"(])([#!%]|\\p{L}++).*");

    private final TextFile file;
    private final Map<String, BadInputException> groupedMarks = new TreeMap<>();
    private final Set<String> decimalMarks = new HashSet<>();
    private final List<String> titles = new ArrayList<>();
    private Optional<NamedColumns> named = Optional.empty();
    private int width;
    private String firstRow = "";

    ProfileRows(TextFile file) {
        this.file = file;
    }

    /** The numbers of a line, if it has two or more and nothing else. A comma is a decimal one in quotes, or if something else separates. */
    static Optional<double[]> numbers(String line) {
        String text =
                QUOTED_COMMA.matcher(line).replaceAll("$1.$2").replace("\"", "").strip();
        return SEPARATORS.stream()
                .map(separator -> separator
                        .splitAsStream(text)
                        .limit(MOST_CELLS)
                        .filter(field -> !field.isBlank())
                        .mapToDouble(ProfileRows::number)
                        .toArray())
                .filter(numbers -> numbers.length >= 2 && Arrays.stream(numbers).noneMatch(Double::isNaN))
                .findFirst();
    }

    /** Whether the first lines of a file have three rows of numbers, or one under a header that names its columns. */
    static boolean startsTable(List<String> lines) {
        return lines.stream()
                                .filter(line -> numbers(withoutRemark(line)).isPresent())
                                .limit(3)
                                .count()
                        == 3
                || IntStream.range(1, Math.min(lines.size(), MOST_TITLES))
                        .anyMatch(n -> NamedColumns.of(lines.subList(0, n), lines.get(n))
                                .isPresent());
    }

    /** NaN if the cell is no number. */
    static double number(String cell) {
        return TextFile.number(cell.replace("\"", "").strip().replace(',', '.'));
    }

    /** A line without the cells that do not count.  */
    private String essence(String line) {
        if (COMMENT.matcher(line).matches()) {
            return line;
        }
        if (width == 0) {
            named = NamedColumns.of(titles, line);
        }
        if (named.isPresent()) {
            return named.get().pair(line).orElse("");
        }
        return withoutRemark(line);
    }

    /** A unit behind a number is no remark. */
    private static String withoutRemark(String line) {
        Matcher remark = REMARK.matcher(line);
        return line.length() <= ProfileHeader.LONGEST && remark.matches() && !ProfileHeader.isUnit(remark.group(2))
                ? remark.group(1).replaceFirst("\\($", "")
                : line;
    }

    /** The next row, which is as wide as the first; null at the end. */
    double @Nullable [] next() {
        BadInputException doubt = null;
        for (String line = file.next(); line != null; line = file.next()) {
            String cells = essence(line);
            Optional<double[]> row = numbers(cells);
            if (row.isPresent() && (width == 0 || row.get().length == width)) {
                if (doubt != null) {
                    throw doubt;
                }
                firstRow = width == 0 ? line : firstRow;
                width = row.get().length;
                noteMarks(cells);
                return row.get();
            }
            boolean comment = COMMENT.matcher(line).matches();
            if (BLANK.matcher(line).matches()) {
                continue;
            }
            if (ERROR_CELL.matcher(line).matches() || (width > 0 && !comment)) {
                throw fault(line);
            }
            if (width == 0) {
                // A line such as "Charge,400" is a title if a header follows, and else a first row that has lost a
                // cell.
                boolean damaged = !comment
                        && !DATE.matcher(line).matches()
                        && DAMAGED_ROW.matcher(line).matches();
                doubt = damaged && doubt == null ? fault(line) : damaged || comment ? doubt : null;
                titles.add(line);
                if (titles.size() > MOST_TITLES) {
                    titles.remove(0);
                }
            }
        }
        groupedMarks.keySet().removeAll(decimalMarks);
        if (doubt != null || !groupedMarks.isEmpty()) {
            throw doubt != null ? doubt : groupedMarks.values().iterator().next();
        }
        return null;
    }

    /** 1,000 may be one or a thousand, and so may 1.000 among semicolons. Any other number with that mark settles it. */
    private void noteMarks(String line) {
        boolean commasSeparate =
                !line.contains(";") && !line.contains("\t") && !line.contains("\"") && line.split(",").length == width;
        for (MatchResult number : MARKED.matcher(
                        commasSeparate ? "" : line.replace("\",", "\" ").replace(",\"", " \""))
                .results()
                .toList()) {
            String mark = number.group(1);
            if (!GROUPED.matcher(number.group()).matches() || (mark.equals(".") && !line.contains(";"))) {
                decimalMarks.add(mark);
            } else if (!line.contains("\"") || line.contains(number.group() + "\"")) {
                groupedMarks.computeIfAbsent(
                        mark,
                        key -> file.fault(
                                "In " + TextFile.quote(number.group())
                                        + ", the mark may be a decimal one or set off thousands.",
                                "Save the table with decimal points, commas between the cells, and no thousands separators."));
            }
        }
    }

    /** What the lines above the first row say of the columns. */
    ProfileHeader header() {
        return named.map(NamedColumns::pairHeader)
                .or(() -> ProfileHeader.of(titles, width))
                .orElseThrow(
                        () -> file.fault(
                                TextFile.quote(firstRow)
                                        + " is not two numbers, and no header says which are the position and the current.",
                                "Keep those two on each line, without thousands separators, or head them as in 't (fs)' and 'I (A)'."));
    }

    private BadInputException fault(String line) {
        return file.fault(
                TextFile.quote(line)
                        + (named.isPresent()
                                ? " has no position or no current in its column."
                                : " is not " + (width > 2 ? Integer.toString(width) : "two") + " numbers."),
                "Keep one position and one current on each line, without thousands separators. Start a comment with '# '.");
    }
}
