package org.bendlight.io.beam;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bendlight.io.text.NumberTable;
import org.bendlight.io.text.Separator;

/**
 * The position and the current in a table that has other columns too, such as errors or remarks. Those may hold anything.
 *
 * @param header has the places of the two among all columns
 * @param first the cells of the first row
 */
record NamedColumns(ProfileHeader header, Separator separator, List<String> first) {
    private static final int MOST_HEADER_LINES = 5;

    /** Empty unless the last title heads more than two columns, and the line is a row of them. */
    static Optional<NamedColumns> of(List<String> above, String line) {
        List<String> titles = above.subList(Math.max(0, above.size() - MOST_HEADER_LINES), above.size());
        return ProfileHeader.widths(titles).stream()
                .filter(width -> width > 2 && line.length() <= ProfileHeader.LONGEST)
                .flatMap(width -> ProfileHeader.of(titles, width).stream()
                        .flatMap(header -> Stream.of(Separator.values())
                                .map(separator -> new NamedColumns(header, separator, separator.split(line)))
                                .filter(named -> numbers(named.first.stream().skip(width)) == 0)))
                .filter(named -> named.pair(line).isPresent())
                .findFirst();
    }

    private static long numbers(Stream<String> cells) {
        return cells.filter(cell -> !Double.isNaN(NumberTable.number(cell))).count();
    }

    /** The cells of the position and the current. Empty if either is no number, or its cells may have shifted. */
    Optional<List<String>> pair(String line) {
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
        return aligned && numbers(two.stream()) == 2 ? Optional.of(two) : Optional.empty();
    }

    /** The header of such rows. */
    ProfileHeader pairHeader() {
        return new ProfileHeader(header.place().inColumn(0), header.current().inColumn(1));
    }
}
