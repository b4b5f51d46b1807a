package org.example.schemes;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.capability.MatrixDiscretization;
import org.bendlight.api.capability.StraightPipe;
import org.bendlight.api.model.Section;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Finer;
import org.bendlight.api.settings.Key;

/**
 * Finite differences on Yee's grid, for the paraxial equation in any pipe whose walls are level or upright. The field lies on the edges,
 * its curl in the cells and its divergence on the nodes, so K = curlᵀ·curl + divᵀ·div. Lines of the grid pass through the beam and
 * every corner. The order is 2, but a re-entrant corner adds a small error of the order 4/3.
 */
public record StaggeredDifferences(Settings settings) implements MatrixDiscretization {
    /** The keys of this discretization. */
    public record Settings(
            @Key(
                    value = "the largest cell; by default as fine as the tolerance needs",
                    unit = Dimension.LENGTH,
                    positive = true,
                    finer = Finer.WHEN_SMALLER)
            Optional<Double> cell) {}

    /** The cell or node with these indices along x and y. */
    private record Place(boolean isCell, int i, int j) {}

    /** The lines along x and along y, or along y and x if it is {@code turned}. */
    private record Grid(Section section, double[] u, double[] v, boolean turned) {
        boolean holdsCell(int i, int j) {
            if (i < 0 || j < 0 || i + 1 >= u.length || j + 1 >= v.length) {
                return false;
            }
            double a = (u[i] + u[i + 1]) / 2;
            double b = (v[j] + v[j + 1]) / 2;
            return turned ? section.contains(b, a) : section.contains(a, b);
        }

        /** Whether the edge from this node along u is clear of the wall. */
        boolean holdsEdge(int i, int j) {
            return holdsCell(i, j) && holdsCell(i, j - 1);
        }

        Place place(boolean isCell, int i, int j) {
            return turned ? new Place(isCell, j, i) : new Place(isCell, i, j);
        }
    }

    @Override
    public boolean isFixed() {
        return settings.cell().isPresent();
    }

    @Override
    public int order() {
        return 2;
    }

    private double cell(double wavenumber) {
        return settings.cell().orElse(1 / wavenumber);
    }

    @Override
    public double unknowns(StraightPipe pipe, double wavenumber) {
        if (pipe.section().sides().stream()
                .anyMatch(side -> side.from().x() != side.to().x()
                        && side.from().y() != side.to().y())) {
            throw BadInputException.unsupported("chamber", "It needs level and upright walls.", "");
        }
        return 2 * pipe.section().area() / Math.pow(cell(wavenumber), 2);
    }

    private static double[] lines(Section section, ToDoubleFunction<Section.Point> axis, double cell) {
        double[] ends = DoubleStream.concat(section.trace().stream().mapToDouble(axis), DoubleStream.of(0))
                .sorted()
                .toArray();
        DoubleStream.Builder lines = DoubleStream.builder().add(ends[0]);
        for (int n = 1; n < ends.length; n++) {
            int count = (int) Math.ceil((ends[n] - ends[n - 1]) / cell - 1e-9);
            for (int i = 1; i <= count; i++) {
                lines.add(ends[n - 1] + (ends[n] - ends[n - 1]) * i / count);
            }
        }
        return lines.build().toArray();
    }

    @Override
    public void assemble(StraightPipe pipe, double wavenumber, Matrices matrices) {
        double[] x = lines(pipe.section(), Section.Point::x, cell(wavenumber));
        double[] y = lines(pipe.section(), Section.Point::y, cell(wavenumber));
        Map<Place, Map<Integer, Double>> rows = new LinkedHashMap<>();
        int unknown = 0;
        for (Grid grid : List.of(new Grid(pipe.section(), x, y, false), new Grid(pipe.section(), y, x, true))) {
            for (int i = 0; i < grid.u().length; i++) {
                for (int j = 0; j < grid.v().length; j++) {
                    if (grid.holdsEdge(i, j)) {
                        addEdge(pipe, grid, i, j, unknown++, rows, matrices);
                    }
                }
            }
        }
        rows.values().forEach(row -> row.forEach((m, a) -> row.forEach((n, b) -> matrices.addStiffness(m, n, a * b))));
    }

    /** Adds the edge from node (i, j) along u. {@code rows} has the curl or divergence at each place, times the root of its area. */
    private static void addEdge(
            StraightPipe pipe,
            Grid grid,
            int i,
            int j,
            int unknown,
            Map<Place, Map<Integer, Double>> rows,
            Matrices matrices) {
        double[] u = grid.u();
        double[] v = grid.v();
        double length = u[i + 1] - u[i];
        double width = (v[j + 1] - v[j - 1]) / 2;
        double root = Math.sqrt(length * width);
        double x = grid.turned() ? v[j] : u[i] + length / 2;
        double field = grid.turned() ? pipe.beamField(x, u[i] + length / 2)[1] : pipe.beamField(x, v[j])[0];
        matrices.addPosition(unknown, unknown, x);
        matrices.addBeam(unknown, root * field, root * x * field);
        for (int side = 0; side <= 1; side++) {
            int sign = 1 - 2 * side;
            double cellArea = length * (v[j - side + 1] - v[j - side]);
            rows.computeIfAbsent(grid.place(true, i, j - side), place -> new HashMap<>())
                    .put(unknown, (grid.turned() ? -sign : sign) * length / (root * Math.sqrt(cellArea)));
            if (grid.holdsEdge(i - sign, j)) {
                double nodeArea = width * (u[i + side + 1] - u[i + side - 1]) / 2;
                rows.computeIfAbsent(grid.place(false, i + side, j), place -> new HashMap<>())
                        .put(unknown, sign * width / (root * Math.sqrt(nodeArea)));
            } else {
                matrices.addWallPoint(width, field, n -> n == unknown ? 1 / root : 0);
            }
        }
    }
}
