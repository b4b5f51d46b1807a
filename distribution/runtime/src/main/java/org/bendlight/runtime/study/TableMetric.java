package org.bendlight.runtime.study;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Table;
import org.bendlight.runtime.settings.Spelling;
import org.hipparchus.analysis.polynomials.PolynomialFunctionLagrangeForm;
import org.hipparchus.util.MathArrays;

/**
 * How tables of one kind are compared.
 *
 * @param along the coordinate in which one table may be interpolated; empty for a list such as resonances
 * @param stations further coordinates, which must agree
 * @param groups the compared columns: one real column, or the two parts of a complex one
 */
record TableMetric(
        String table,
        Optional<String> along,
        List<String> stations,
        List<List<String>> groups,
        Optional<String> error) {
    private static final List<String> PLACES = List.of("x_m", "y_m", "z_m", "s_m", "k_per_m", "time_s");
    private static final String ERROR = "error";

    /** Stations agree within this share of the farthest one, since a grid solver meets them at its nearest step. */
    private static final double NEAR = 5e-3;

    /**
     * How far apart two tables are.
     *
     * @param largest in the columns' unit
     * @param relative the same over the peak of the second table
     * @param rms the root of the summed squares, over that of the second table
     */
    record Distance(double largest, double relative, double rms) {
        /** From the sizes of the difference and of the second table in each row. Empty if no row has both tables. */
        static Optional<Distance> of(double[] apart, double[] size) {
            int[] shared = IntStream.range(0, apart.length)
                    .filter(i -> !Double.isNaN(apart[i]))
                    .toArray();
            double[] d = Arrays.stream(shared).mapToDouble(i -> apart[i]).toArray();
            double[] y = Arrays.stream(shared).mapToDouble(i -> size[i]).toArray();
            if (shared.length == 0) {
                return Optional.empty();
            }
            double peak = Doubles.max(y) > 0 ? Doubles.max(y) : Double.NaN;
            double rms = Double.isNaN(peak) ? Double.NaN : MathArrays.safeNorm(d) / MathArrays.safeNorm(y);
            return Optional.of(new Distance(Doubles.max(d), Doubles.max(d) / peak, rms));
        }
    }

    static TableMetric of(Table table, Optional<List<String>> wanted) {
        List<String> names = names(table);
        wanted.orElse(List.of()).stream()
                .filter(name -> !names.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw BadInputException.inCase(
                            "study.columns",
                            "The table '" + table.name() + "' has no column '" + name + "'.",
                            Spelling.remedy(name, "columns", names));
                });
        Optional<Table.Plot> plot = table.plots().stream()
                .filter(found -> wanted.stream().flatMap(List::stream).anyMatch(found.y()::contains))
                .findFirst()
                .or(() -> table.plots().stream().findFirst());
        List<String> coordinates = plot.map(found -> Stream.concat(Stream.of(found.x()), found.family().stream())
                        .toList())
                .orElse(names.stream().takeWhile(PLACES::contains).toList());
        List<String> firstResult =
                names.size() > coordinates.size() ? parts(names.get(coordinates.size()), names) : List.of();
        List<String> columns = wanted.filter(list -> !list.isEmpty())
                .or(() -> plot.map(found -> drawsItsResultAlongX(table, found) ? List.of(found.x()) : found.y()))
                .orElse(firstResult);
        List<String> places = columns.stream().anyMatch(coordinates::contains) ? List.of() : coordinates;
        List<List<String>> groups = columns.stream()
                .filter(name -> !(name.startsWith("im_") && columns.contains("re_" + name.substring(3))))
                .map(name -> parts(name, columns))
                .toList();
        Optional<String> error = plot.flatMap(Table.Plot::error)
                .or(() -> Optional.of(ERROR).filter(names::contains))
                .filter(name -> !columns.isEmpty() && haveOneUnit(table, name, columns.get(0)));
        return new TableMetric(
                table.name(),
                places.stream().findFirst(),
                places.stream().skip(1).toList(),
                groups,
                error);
    }

    /** The error has the unit of a table's result. */
    private static boolean drawsItsResultAlongX(Table table, Table.Plot plot) {
        return plot.error().isEmpty() && names(table).contains(ERROR) && haveOneUnit(table, ERROR, plot.x());
    }

    private static boolean haveOneUnit(Table table, String first, String second) {
        return table.column(first).unit().equals(table.column(second).unit());
    }

    /** A column, and its imaginary part if that is among some others. */
    private static List<String> parts(String name, List<String> among) {
        String imaginary = name.replaceFirst("^re_", "im_");
        return !imaginary.equals(name) && among.contains(imaginary) ? List.of(name, imaginary) : List.of(name);
    }

    static List<String> names(Table table) {
        return table.columns().stream().map(Column::name).toList();
    }

    List<String> columns() {
        return groups.stream().flatMap(List::stream).toList();
    }

    List<String> coordinates() {
        return Stream.concat(along.stream(), stations.stream()).toList();
    }

    /** The columns that a table lacks for this comparison. */
    List<String> missingIn(Table other) {
        return Stream.concat(coordinates().stream(), columns().stream())
                .filter(name -> !names(other).contains(name))
                .toList();
    }

    /** The coordinates of {@code rows}, with the compared columns of {@code source} there. They are NaN where it has none. */
    Table sample(Table source, Table rows) {
        Map<List<Double>, NavigableMap<Double, Integer>> curves = curves(source);
        Map<List<Double>, NavigableMap<Double, Integer>> nearest = new HashMap<>();
        double[] wanted = rows.column(along.orElse(columns().get(0))).values();
        List<Map<Double, Integer>> stencils = IntStream.range(0, rows.rows())
                .mapToObj(i -> stencil(
                        nearest.computeIfAbsent(station(rows, i), key -> nearest(source, curves, key)), wanted[i]))
                .toList();
        return with(rows, name -> {
            double[] values = source.column(name).values();
            return IntStream.range(0, wanted.length)
                    .mapToDouble(i -> interpolate(stencils.get(i), values, wanted[i]))
                    .toArray();
        });
    }

    private static double interpolate(Map<Double, Integer> stencil, double[] values, double x) {
        double[] y = stencil.values().stream().mapToDouble(row -> values[row]).toArray();
        return y.length == 0
                ? Double.NaN
                : y.length == 1
                        ? y[0]
                        : PolynomialFunctionLagrangeForm.evaluate(Doubles.toArray(stencil.keySet()), y, x);
    }

    /** The coordinates of {@code rows}, with other values in the compared columns. */
    Table with(Table rows, Function<String, double[]> values) {
        Stream<Column> results =
                columns().stream().map(name -> rows.column(name).with(values.apply(name)));
        return new Table(
                table,
                "",
                Stream.concat(coordinates().stream().map(rows::column), results).toList(),
                List.of());
    }

    List<Double> station(Table source, int row) {
        return stations.stream()
                .map(name -> source.column(name).values()[row] + 0.0)
                .toList();
    }

    /** For each station, its rows by their place along it. */
    private Map<List<Double>, NavigableMap<Double, Integer>> curves(Table source) {
        Map<List<Double>, NavigableMap<Double, Integer>> curves = new HashMap<>();
        double[] x = source.column(along.orElse(columns().get(0))).values();
        IntStream.range(0, source.rows())
                .filter(i -> Double.isFinite(x[i]))
                .forEach(i -> curves.computeIfAbsent(station(source, i), key -> new TreeMap<>())
                        .put(x[i], i));
        return curves;
    }

    /** The rows of a table at a station. */
    int[] rowsNear(Table source, List<Double> station) {
        return nearest(source, curves(source), station).values().stream()
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private NavigableMap<Double, Integer> nearest(
            Table source, Map<List<Double>, NavigableMap<Double, Integer>> curves, List<Double> station) {
        double[] reach = stations.stream()
                .mapToDouble(name -> NEAR * source.column(name).peak())
                .toArray();
        ToDoubleFunction<List<Double>> distance = other -> IntStream.range(0, reach.length)
                .mapToDouble(i -> Math.abs(other.get(i) - station.get(i)) / (reach[i] + Double.MIN_NORMAL))
                .max()
                .orElse(0);
        return curves.entrySet().stream()
                .filter(curve -> distance.applyAsDouble(curve.getKey()) <= 1)
                .min(Comparator.comparingDouble(curve -> distance.applyAsDouble(curve.getKey())))
                .map(Map.Entry::getValue)
                .orElse(Collections.emptyNavigableMap());
    }

    /** The rows that give the value at x: two on each side for a cubic, or one that is there, or for a list the nearest. */
    private Map<Double, Integer> stencil(NavigableMap<Double, Integer> curve, double x) {
        if (curve.isEmpty() || !Double.isFinite(x)) {
            return Map.of();
        }
        List<Double> near = Stream.concat(
                        curve.headMap(x, true).descendingKeySet().stream().limit(2),
                        curve.tailMap(x, false).keySet().stream().limit(2))
                .toList();
        double closest = Collections.min(near, Comparator.comparingDouble(place -> Math.abs(place - x)));
        double size = Math.max(Math.abs(curve.firstKey()), Math.abs(curve.lastKey()));
        if (along.isEmpty() || Math.abs(closest - x) <= 1e-9 * size) {
            return curve.subMap(closest, true, closest, true);
        }
        return x < curve.firstKey() || x > curve.lastKey()
                ? Map.of()
                : curve.subMap(Collections.min(near), true, Collections.max(near), true);
    }

    /** On the rows of the shorter table, so that the denser one is interpolated. Empty if they share no point. */
    Optional<Distance> between(Table first, Table second) {
        Table rows = along.isPresent() && first.rows() < second.rows() ? first : second;
        Table a = sample(first, rows);
        Table b = sample(second, rows);
        Table difference = with(
                rows,
                name -> MathArrays.ebeSubtract(
                        a.column(name).values(), b.column(name).values()));
        return groups.stream()
                .flatMap(group -> Distance.of(sizes(difference, group), sizes(b, group)).stream())
                .max(Comparator.<Distance>comparingDouble(
                                found -> Double.isNaN(found.relative()) ? 0 : found.relative())
                        .thenComparingDouble(Distance::largest));
    }

    private static double[] sizes(Table source, List<String> group) {
        List<double[]> parts =
                group.stream().map(name -> source.column(name).values()).toList();
        return IntStream.range(0, parts.get(0).length)
                .mapToDouble(i -> Math.sqrt(
                        parts.stream().mapToDouble(part -> part[i] * part[i]).sum()))
                .toArray();
    }

    /** The largest size of the first compared result; NaN if there is none. */
    double peak(Table source) {
        return Arrays.stream(sizes(source, groups.get(0)))
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
    }

    /** The solver's own largest estimate; NaN if it made none. */
    double ownError(Table source) {
        return error.filter(names(source)::contains).stream()
                .flatMapToDouble(name -> Arrays.stream(source.column(name).values()))
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
    }
}
