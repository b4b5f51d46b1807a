package org.bendlight.io.beam;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The position and the current in a table that has other columns too, such as errors or remarks. Those may hold anything.
 *
 * @param header has the places of the two among all columns
 * @param first the cells of the first row
 */
record NamedColumns(ProfileHeader header, Separator separator, List<String> first) {
    private static final int MOST_HEADER_LINES = 5;

    /** What stands between cells, outside quotes. */
    enum Separator {
        SEMICOLON(";", ";"),
        TAB("\t", "\t"),
        COMMA(",", ","),
        BLANK(" ", "(?<=\\S)\\s++");

        private final String text;
        private final Pattern pattern;

        Separator(String text, String pattern) {
            this.text = text;
            this.pattern = Pattern.compile(pattern + "(?=[^\"]*+(?:\"[^\"]*+\"[^\"]*+)*+$)");
        }

        private List<String> split(String line) {
            return line.length() > ProfileHeader.LONGEST ? List.of() : List.of(pattern.split(line, -1));
        }
    }

    /** Empty unless the last title heads more than two columns, and the line is a row of them. */
    static Optional<NamedColumns> of(List<String> above, String line) {
        List<String> titles = above.subList(Math.max(0, above.size() - MOST_HEADER_LINES), above.size());
        return ProfileHeader.widths(titles).stream()
                .filter(width -> width > 2)
                .flatMap(width -> ProfileHeader.of(titles, width).stream()
                        .flatMap(header -> Stream.of(Separator.values())
                                .map(separator -> new NamedColumns(header, separator, separator.split(line)))
                                .filter(named -> numbers(named.first.stream().skip(width)) == 0)))
                .filter(named -> named.pair(line).isPresent())
                .findFirst();
    }

    private static long numbers(Stream<String> cells) {
        return cells.filter(cell -> !Double.isNaN(ProfileRows.number(cell))).count();
    }

    /** A row with only the position and the current. Empty if either is no number, or its cells may have shifted. */
    Optional<String> pair(String line) {
        List<String> cells = separator.split(line);
        List<String> two = Stream.of(header.place().column(), header.current().column())
                .filter(column -> column < cells.size())
                .map(cells::get)
                .toList();
        // A comma may also set off thousands, and blanks do not show an empty cell.
        boolean aligned = switch (separator) {
            case SEMICOLON, TAB -> true;
            case COMMA -> cells.size() == first.size() || numbers(cells.stream()) == numbers(first.stream());
            case BLANK -> numbers(cells.stream()) == numbers(first.stream());
        };
        return aligned && numbers(two.stream()) == 2 ? Optional.of(String.join(separator.text, two)) : Optional.empty();
    }

    /** The header of such rows. */
    ProfileHeader pairHeader() {
        return new ProfileHeader(header.place().inColumn(0), header.current().inColumn(1));
    }
}
