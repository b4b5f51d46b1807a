package org.bendlight.io.beam;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.io.text.NumberTable;
import org.bendlight.io.text.TextFile;
import org.jspecify.annotations.Nullable;

/** The rows of a current profile, and the lines of text above them. */
final class ProfileRows {

    private static final int MOST_TITLES = 100;

    private static final Pattern DATE = Pattern.compile(
            "(?s)\\s*+\"?(\\d{4}([-/.])\\d\\d?\\2\\d\\d?|\\d\\d?([-/.])\\d\\d?\\3\\d{2,4}|\\d\\d?:\\d\\d)(?![\\d.]).*");

    /** Not a title: a line without words, or one whose second and last cell is a number. */
    private static final Pattern DAMAGED_ROW = Pattern.compile("(?s)\\s*+\"?[+-]?\\.?\\d[^A-CF-Za-cf-z]*+"
            + "|[^;,\\t]*+[;,\\t]\\s*+\"?[+-]?\\.?\\d[\\d.,eEdD+\"\\s-]*+"
            + "|\\s*+\"?[+-]?\\.?\\d[\\d.eEdD+-]*+\"?([;,\\t]|\\s++(#|(?i:nan|inf|n/a|err:))).*");

    /** Words or a comment behind the numbers. The second group is the first word. */
    private static final Pattern REMARK = Pattern.compile(
            "(?s)([^\\p{L}#!%]*+(?:(?<=[\\d.])[eEdD][^\\p{L}#!%]*+)*+)(?<=[;,\\s\"(])([#!%]|\\p{L}++).*");

    private final NumberTable file;
    private final List<String> titles = new ArrayList<>();
    private Optional<NamedColumns> named = Optional.empty();
    private int width;
    private String firstRow = "";

    ProfileRows(NumberTable file) {
        this.file = file;
    }

    /** Whether the first lines of a file have three rows of numbers, or one under a header that names its columns. */
    static boolean startsTable(List<String> lines) {
        Stream<String> rows = lines.stream().filter(line -> NumberTable.width(withoutRemark(line)) > 0);
        IntPredicate isHeaded =
                n -> NamedColumns.of(lines.subList(0, n), lines.get(n)).isPresent();
        return rows.limit(3).count() == 3
                || IntStream.range(1, Math.min(lines.size(), MOST_TITLES)).anyMatch(isHeaded);
    }

    /** The numbers of a line that count; none if it is no row. */
    private double[] numbers(String line) {
        if (width == 0) {
            named = NamedColumns.of(titles, line);
        }
        if (named.isEmpty()) {
            return file.numbers(withoutRemark(line));
        }
        NamedColumns columns = named.get();
        return columns.pair(line)
                .map(cells -> file.numbers(columns.separator(), cells))
                .orElse(new double[0]);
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
        BadInputException damage = null;
        for (String line = file.nextLine(); line != null; line = file.nextLine()) {
            boolean comment = NumberTable.isComment(line);
            double[] row = comment ? new double[0] : numbers(line);
            if (row.length > 0 && (width == 0 || row.length == width)) {
                if (damage != null) {
                    throw damage;
                }
                firstRow = width == 0 ? line : firstRow;
                width = row.length;
                return row;
            }
            if (NumberTable.startsWithError(line) || (width > 0 && !comment)) {
                throw fault(line);
            }
            if (width == 0) {
                // A line such as "Charge,400" is a title if a header follows, and else a first row that has lost a
                // cell.
                boolean damaged = !comment
                        && !DATE.matcher(line).matches()
                        && DAMAGED_ROW.matcher(line).matches();
                damage = damaged && damage == null ? fault(line) : damaged || comment ? damage : null;
                titles.add(line);
                if (titles.size() > MOST_TITLES) {
                    titles.remove(0);
                }
            }
        }
        if (damage != null) {
            throw damage;
        }
        return null;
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
