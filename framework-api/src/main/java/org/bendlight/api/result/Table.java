package org.bendlight.api.result;

import java.util.List;
import java.util.Optional;

/**
 * Columns of one length.
 *
 * @param name the stem of its file names
 */
public record Table(String name, String description, List<Column> columns, List<Plot> plots) {
    public Table {
        columns = List.copyOf(columns);
        plots = List.copyOf(plots);
        if (columns.stream().map(column -> column.values().length).distinct().count() != 1) {
            throw new IllegalArgumentException("Table " + name + " needs columns of one length");
        }
    }

    public int rows() {
        return columns.get(0).values().length;
    }

    public Column column(String columnName) {
        return columns.stream()
                .filter(column -> column.name().equals(columnName))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("Table " + name + " has no column " + columnName));
    }

    /**
     * A way to draw a table: the columns {@code y}, which share a unit, against the column {@code x}. The report puts the magnets
     * above a plot against {@code s_m}, and shades a column {@code line_density_per_m} or {@code current_a} behind one against {@code z_m}. An axis whose name ends in {@code wavelength_m} is logarithmic.
     *
     * @param error the column that holds their error, if one does
     * @param family a column for each of whose values there is a separate curve
     * @param ceiling where the frame ends, if higher values would hide what matters
     * @param coloured whether it is a {@link #map}
     */
    public record Plot(
            String title,
            String x,
            List<String> y,
            Optional<String> error,
            Optional<String> family,
            double ceiling,
            boolean coloured) {
        /** A plot of curves. */
        public Plot(
                String title,
                String x,
                List<String> y,
                Optional<String> error,
                Optional<String> family,
                double ceiling) {
            this(title, x, y, error, family, ceiling, false);
        }

        /** A column in colours over two others, whose rows form a grid and run fastest along {@code x}. The colours are logarithmic, from 1 up. */
        public static Plot map(String title, String x, String up, String colour) {
            return new Plot(
                    title, x, List.of(colour), Optional.empty(), Optional.of(up), Double.POSITIVE_INFINITY, true);
        }

        /** A plot whose frame holds all values. */
        public Plot(String title, String x, List<String> y, Optional<String> error, Optional<String> family) {
            this(title, x, y, error, family, Double.POSITIVE_INFINITY);
        }

        /** A plot with one curve for each of the columns {@code y}. */
        public Plot(String title, String x, List<String> y, Optional<String> error) {
            this(title, x, y, error, Optional.empty());
        }
    }
}
