package org.bendlight.io.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows of a table of numbers, as a program writes it or a spreadsheet saves it. What the other lines mean is left to the format.
 *
 * <p>A comma within a cell is a decimal one. But 1,000 may be one or a thousand, and so may 1.000 in a file with semicolons or decimal
 * commas. Such a number is refused at the end of the file, unless another number, such as 0,25, has shown that its mark is the decimal one.
 */
public final class NumberTable implements AutoCloseable {
    private static final Pattern BLANK = Pattern.compile("[\\s;,\"]*+");
    private static final Pattern COMMENT = Pattern.compile("(?s)\\s*+[#!%].*");
    private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    /** A spreadsheet that has taken each line for one cell saves it in quotes. */
    private static final Pattern QUOTED_LINE = Pattern.compile("^\"([^\".;\\s]*+[.;\\s][^\"]*+)\"$");

    /** A first cell that a spreadsheet or a program fills when it has no number, such as #DIV/0!, #N/A or NaN. */
    private static final Pattern ERROR_CELL = Pattern.compile("(?s)[\\s\"]*+"
            + "(#[\u00a1\u00bf]?[\\p{Lu}/0.]++[!?]|#\\p{Lu}/\\p{Lu}|#NV|#{3,}+|Err:\\d++|(?i:nan|[+-]?inf|n/a))"
            + "\"?([;,\\t]|\\s++[+-]?\\.?[\\d#]|\\s++(?i:nan)).*");

    /** @param isNumeric whether it has two cells or more, and a number in each */
    private record Row(Separator separator, List<String> cells, double[] numbers, boolean isNumeric) {
        static Row of(Separator separator, List<String> cells) {
            double[] numbers = new double[cells.size()];
            boolean numeric = numbers.length >= 2;
            for (int c = 0; c < numbers.length; c++) {
                numbers[c] = number(cells.get(c));
                numeric &= !Double.isNaN(numbers[c]);
            }
            return new Row(separator, cells, numbers, numeric);
        }
    }

    private final TextFile file;
    private final Set<Character> decimalMarks = new HashSet<>();

    /** For each mark, the refusal of the first number in which it could set off thousands. */
    private final Map<Character, BadInputException> ambiguous = new TreeMap<>();

    private boolean hasSemicolons;

    public NumberTable(Path path) {
        file = new TextFile(path);
    }

    /** The next line that holds more than separators; null at the end, where an ambiguous number is refused. */
    public @Nullable String nextLine() {
        for (String line = file.next(); line != null; line = file.next()) {
            if (!BLANK.matcher(line).matches()) {
                return line;
            }
        }
        boolean pointsMayGroup = hasSemicolons || decimalMarks.contains(',');
        ambiguous.forEach((mark, refusal) -> {
            if (!decimalMarks.contains(mark) && (mark == ',' || pointsMayGroup)) {
                throw refusal;
            }
        });
        return null;
    }

    /** The numbers of a line that has two or more, and nothing else but empty cells. For any other line there are none. */
    public double[] numbers(String line) {
        return parse(line).map(this::noteMarks).orElse(new double[0]);
    }

    /** The numbers of cells that the format has split itself, with NaN for each cell that holds none. */
    public double[] numbers(Separator separator, List<String> cells) {
        return noteMarks(Row.of(separator, cells));
    }

    /** How many {@link #numbers(String)} a line has. */
    public static int width(String line) {
        return parse(line).map(row -> row.numbers.length).orElse(0);
    }

    /** The same, but 0 unless blanks alone separate them, as in the files of other codes. */
    public static int plainWidth(String line) {
        return isPlain(line) ? width(line) : 0;
    }

    /** A cell with a decimal point or comma; NaN if it is no number. */
    public static double number(String cell) {
        return TextFile.number(cell.indexOf(',') < 0 ? cell : cell.replace(',', '.'));
    }

    public static boolean isComment(String line) {
        return COMMENT.matcher(line).matches() && !startsWithError(line);
    }

    /** Whether a line is a row that has lost its first number, though it may look like a comment or a title. */
    public static boolean startsWithError(String line) {
        return ERROR_CELL.matcher(line).matches();
    }

    private static boolean isPlain(String line) {
        return line.indexOf(',') < 0 && line.indexOf(';') < 0 && line.indexOf('"') < 0;
    }

    private static Optional<Row> parse(String line) {
        if (isPlain(line)) {
            // Particle files have millions of such lines, which need no search for the separator.
            List<String> words = new ArrayList<>();
            for (StringTokenizer rest = new StringTokenizer(line); rest.hasMoreTokens(); ) {
                words.add(rest.nextToken());
            }
            return Optional.of(Row.of(Separator.BLANK, words)).filter(Row::isNumeric);
        }
        String text = QUOTED_LINE.matcher(line).replaceFirst("$1");
        return Stream.of(Separator.values())
                .map(separator -> Row.of(
                        separator,
                        separator.split(text).stream()
                                .filter(cell -> !cell.isBlank())
                                .map(String::strip)
                                .toList()))
                .filter(Row::isNumeric)
                .findFirst();
    }

    private double[] noteMarks(Row row) {
        hasSemicolons |= row.separator == Separator.SEMICOLON;
        for (String cell : row.cells) {
            char mark = cell.indexOf(',') < 0 ? '.' : ',';
            if (decimalMarks.contains(mark) || cell.indexOf(mark) < 0) {
                continue;
            }
            if (GROUPED.matcher(cell).matches()) {
                ambiguous.computeIfAbsent(
                        mark,
                        key -> fault(
                                "In " + TextFile.quote(cell) + ", the mark may be a decimal one or set off thousands.",
                                "Save the table with decimal points, commas between the cells, and no thousands separators."));
            } else {
                decimalMarks.add(mark);
            }
        }
        return row.numbers;
    }

    /** A fault in the last line read. */
    public BadInputException fault(String problem, String remedy) {
        return file.fault(problem, remedy);
    }

    @Override
    public void close() {
        file.close();
    }
}
