package org.bendlight.io.formats.sdds;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.parallel.Slabs;
import org.bendlight.io.formats.bunch.LabParticles;
import org.bendlight.io.text.TextFile;
import org.jspecify.annotations.Nullable;

/** Reads the pages of any SDDS file, and keeps only the numbers that are asked for. */
final class SddsReader implements AutoCloseable {
    /** A page's numeric parameters by lower-case name, and the columns that were asked for, in that order. Each of the ranks has its own rows of them. */
    record Page(long rows, Map<String, Double> parameters, List<double[]> columns, Ranks ranks) {}

    final SddsHeader header;
    private final SddsInput in;
    private final boolean binary;
    private final Deque<String> words = new ArrayDeque<>();
    private @Nullable String ahead;

    /** The row count of the page before; negative if there is none. */
    private long lastCount = -1;

    SddsReader(Path path) {
        in = new SddsInput(path);
        try {
            header = new SddsHeader(in);
            binary = header.isBinary();
            for (int n = binary ? 0 : header.setting("additional_header_lines"); n > 0; n--) {
                in.line();
            }
        } catch (BadInputException fault) {
            in.close();
            throw fault;
        }
        if (binary) {
            in.startBinary(header.order());
        }
    }

    private boolean hasPage() {
        if (binary) {
            return in.has(1);
        }
        Optional<SddsHeader.Item> first = header.parameters.stream()
                .filter(item -> item.fixed().isEmpty())
                .findFirst();
        boolean stored = !header.columns.isEmpty() || !header.arrays.isEmpty() || first.isPresent();
        // A blank line is a value if the page starts with a string.
        return stored && peek(first.filter(SddsHeader.Item::isText).isEmpty()) != null;
    }

    /** Empty at the end of the file. */
    Optional<Page> next(List<SddsHeader.Item> wanted) {
        return next(wanted, Ranks.ALONE);
    }

    /** Reads on through the next page that has rows, if there is one. That refuses what a row count which is too small has left over. */
    boolean hasMoreRows() {
        return Stream.generate(() -> next(List.of()))
                .takeWhile(Optional::isPresent)
                .anyMatch(page -> page.orElseThrow().rows() > 0);
    }

    /** These ranks share the rows, if the page says how many it has. */
    Optional<Page> next(List<SddsHeader.Item> wanted, Ranks ranks) {
        if (!hasPage()) {
            return Optional.empty();
        }
        try {
            return Optional.of(page(wanted, ranks));
        } catch (BadInputException fault) {
            throw lastCount < 0
                    ? fault
                    : BadInputException.atKey(
                            fault.key(),
                            fault.problem(),
                            fault.remedy() + " Or the page before has more rows than its row count of " + lastCount
                                    + ".");
        }
    }

    private Page page(List<SddsHeader.Item> wanted, Ranks ranks) {
        long rows = binary ? in.take(4).getInt() : 0;
        rows = rows == Integer.MIN_VALUE ? in.take(8).getLong() : rows;
        Map<String, Double> parameters = new HashMap<>();
        for (SddsHeader.Item item : header.parameters) {
            double value = item.fixed()
                    .map(TextFile::number)
                    .orElseGet(() -> binary || !item.isText() ? value(item) : textLine());
            parameters.put(
                    item.name().toLowerCase(Locale.ROOT),
                    item.isText() && item.fixed().isEmpty() ? Double.NaN : value);
            words.clear();
        }
        for (SddsHeader.Item item : header.arrays) {
            double count = 1;
            for (int d = 0; d < item.dimensions(); d++) {
                count *= fitting(binary ? in.take(4).getInt() : whole(), 0);
            }
            for (long n = fitting((long) count, 1); n > 0; n--) {
                value(item);
            }
            words.clear();
        }
        return header.columns.isEmpty()
                ? new Page(0, parameters, List.of(), Ranks.ALONE)
                : table(rows, parameters, wanted, ranks);
    }

    private Page table(long announced, Map<String, Double> parameters, List<SddsHeader.Item> wanted, Ranks ranks) {
        int columns = header.columns.size();
        boolean counted = binary || header.setting("no_row_counts") == 0;
        int rowBytes = binary
                ? header.columns.stream().mapToInt(SddsHeader.Item::bytes).sum()
                : columns;
        long rows = counted ? fitting(binary ? announced : whole(), rowBytes) : Long.MAX_VALUE;
        words.clear();
        int[] slots = header.columns.stream().mapToInt(wanted::indexOf).toArray();
        Slabs kept = LabParticles.rows(wanted.isEmpty() || !counted ? 0 : rows, ranks);
        int first = kept.own().from();
        long past = counted ? kept.own().size() : Long.MAX_VALUE;
        double[][] values = new double[wanted.size()][kept.own().size()];
        boolean byColumn = binary && header.setting("column_major_order") != 0;
        long n = 0;
        for (; counted ? n < rows * columns : n % columns != 0 || !words.isEmpty() || hasRow(); n++) {
            int column = (int) (byColumn ? n / rows : n % columns);
            long row = (byColumn ? n % rows : n / columns) - first;
            double value = value(header.columns.get(column));
            if (slots[column] >= 0 && row >= 0 && row < past) {
                if (row == values[slots[column]].length) {
                    Slabs room = LabParticles.rows(16 + row + row / 2, Ranks.ALONE);
                    values[slots[column]] =
                            Arrays.copyOf(values[slots[column]], room.own().size());
                }
                values[slots[column]][(int) row] = value;
            }
        }
        if (counted && !binary && (!words.isEmpty() || isRow(peek(false)))) {
            lastCount = -1;
            throw in.fault(
                    "The page has more rows or values than its row count of " + rows + " allows.",
                    "Correct that count, or the columns in the header.");
        }
        lastCount = counted ? rows : -1;
        long found = n / columns;
        Arrays.setAll(values, i -> counted ? values[i] : Arrays.copyOf(values[i], (int) found));
        return new Page(found, parameters, List.of(values), kept.ranks());
    }

    /** Whether a line is a row of the table, and cannot be the start of a page. */
    private boolean isRow(@Nullable String line) {
        List<String> cells = line == null ? List.of() : split(line);
        return cells.size() > 1
                && cells.size() == header.columns.size()
                && header.arrays.isEmpty()
                && header.columns.stream().anyMatch(column -> !column.isText())
                && IntStream.range(0, cells.size())
                        .allMatch(c -> header.columns.get(c).isText() == Double.isNaN(TextFile.number(cells.get(c))));
    }

    private long fitting(long count, int bytesEach) {
        if (count < 0
                || (double) count * bytesEach
                        > (double) (in.remaining() + (ahead == null ? 0 : ahead.length()) + words.size())) {
            throw in.fault(
                    "A count of " + count + " is negative, or more than the rest of the file can hold.",
                    "The file may be cut short, or have the other byte order.");
        }
        return count;
    }

    /** The next line that is no comment, which stays to be read. */
    private @Nullable String peek(boolean skipBlank) {
        while (ahead == null || ahead.trim().startsWith("!") || (ahead.trim().isEmpty() && (skipBlank || !in.has(1)))) {
            ahead = in.line();
            if (ahead == null) {
                break;
            }
        }
        return ahead;
    }

    private boolean hasRow() {
        String line = peek(false);
        ahead = line == null || line.isBlank() ? null : line;
        return ahead != null;
    }

    private String takeLine(boolean skipBlank) {
        String line = peek(skipBlank);
        if (line == null) {
            throw in.cutShort();
        }
        ahead = null;
        return line;
    }

    private double textLine() {
        takeLine(false);
        return Double.NaN;
    }

    private String word() {
        while (words.isEmpty()) {
            words.addAll(split(takeLine(true)));
        }
        return words.removeFirst();
    }

    private static List<String> split(String line) {
        List<String> found = new ArrayList<>();
        for (int i = 0; i < line.length() && line.charAt(i) != '!'; i++) {
            int start = i;
            boolean quoted = line.charAt(i) == '"';
            i += quoted ? 1 : 0;
            while (i < line.length() && (quoted ? line.charAt(i) != '"' : line.charAt(i) > ' ')) {
                i += line.charAt(i) == '\\' ? 2 : 1;
            }
            if (i > start) {
                found.add(line.substring(start + (quoted ? 1 : 0), Math.min(i, line.length())));
            }
        }
        return found;
    }

    private long whole() {
        String word = word();
        if (!word.matches("\\+?\\d{1,18}")) {
            throw in.fault(
                    TextFile.quote(word) + " stands where a count belongs.",
                    "Check that the number of rows above it counts all of them.");
        }
        return Long.parseLong(word);
    }

    /** For text, a hash that tells one from another. */
    private double value(SddsHeader.Item item) {
        if (binary) {
            return binaryValue(item);
        }
        String word = word();
        double value = item.isText() ? word.hashCode() : TextFile.number(word);
        if (Double.isNaN(value) && !word.matches("(?i)[+-]?(nan|inf|infinity)")) {
            throw in.fault(
                    TextFile.quote(word) + " is no number, as " + TextFile.quote(item.name()) + " must be.",
                    "Correct it, with a decimal point.");
        }
        return value;
    }

    private double binaryValue(SddsHeader.Item item) {
        ByteBuffer bytes = in.take(item.bytes());
        return switch (item.type()) {
            case "double" -> bytes.getDouble();
            case "float" -> bytes.getFloat();
            case "short" -> bytes.getShort();
            case "ushort" -> bytes.getChar();
            case "long" -> bytes.getInt();
            case "ulong" -> (double) Integer.toUnsignedLong(bytes.getInt());
            case "long64", "ulong64" -> (double) bytes.getLong();
            case "character" -> bytes.get();
            case "longdouble" -> extended(bytes.getLong(), bytes.getLong(), bytes.order());
            default -> {
                int hash = 0;
                for (long n = fitting(bytes.getInt(), 1); n > 0; n--) {
                    hash = 31 * hash + in.take(1).get();
                }
                yield hash;
            }
        };
    }

    /** The 80-bit format of x86, padded to 16 bytes. */
    private static double extended(long first, long second, ByteOrder order) {
        long mantissa = order.equals(ByteOrder.LITTLE_ENDIAN) ? first : second;
        long top = order.equals(ByteOrder.LITTLE_ENDIAN) ? second : first;
        return ((top & 0x8000) == 0 ? 1 : -1) * Math.scalb((double) (mantissa >>> 1), (int) (top & 0x7fff) - 16_445);
    }

    @Override
    public void close() {
        in.close();
    }
}
