package org.bendlight.io.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.capability.LinearOptics;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Element;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Samples;

/**
 * Tabulates the linear optics. The Twiss functions are those of the bunch without its dispersion: its second moments are carried
 * through the matrix, and projected on each plane. So they also hold behind cavities and in coupled lines.
 */
record OpticsDiagnostic(Settings settings, Beamline beamline, Optional<Source> source, RunContext context)
        implements Diagnostic<LinearOptics> {
    private static final int MOST_DEFAULT_ROWS = 20_000;

    record Settings(
            @Key(
                    value = "positions along the beamline; by default 101, and the ends of all elements",
                    unit = Dimension.LENGTH)
            Optional<Samples> at,

            @Key("the horizontal Twiss values at s = 0; by default the bunch's")
            Optional<Twiss> twissX,

            @Key("the vertical ones") Optional<Twiss> twissY) {}

    record Twiss(
            @Key(value = "beta function", unit = Dimension.LENGTH, positive = true)
            double beta,

            @Key(value = "minus half the slope of beta", byDefault = "0")
            double alpha,

            @Key(value = "the dispersion; by default the bunch's", unit = Dimension.LENGTH)
            Optional<Double> dispersion,

            @Key("its slope; by default the bunch's") Optional<Double> dispersionSlope) {}

    @Override
    public Class<LinearOptics> needs() {
        return LinearOptics.class;
    }

    @Override
    public Measurement attach(LinearOptics solver) {
        double[] s = positions();
        return results -> {
            InitialOptics start = InitialOptics.of(BunchPositions.bunch(source).share(context.ranks()), context);
            start.replace(0, settings.twissX());
            start.replace(2, settings.twissY());
            results.add(table(s, solver.optics(s, start.dispersion()), start.moments()));
        };
    }

    private double[] positions() {
        double[] given = BunchPositions.along(beamline, settings.at(), 101);
        if (settings.at().isPresent() || beamline.elements().size() > MOST_DEFAULT_ROWS) {
            return given;
        }
        double[] ends = beamline.elements().stream()
                .mapToDouble(Element::length)
                .filter(Double::isFinite)
                .toArray();
        IntStream.range(1, ends.length).forEach(i -> ends[i] += ends[i - 1]);
        return BunchPositions.joined(given, ends);
    }

    /** An entry of R·σ·Rᵀ. */
    private static double carried(double[][] matrix, double[][] sigma, int row, int column) {
        return IntStream.range(0, 16)
                .mapToDouble(n -> matrix[row][n / 4] * sigma[n / 4][n % 4] * matrix[column][n % 4])
                .sum();
    }

    /** β for the first coordinate of a plane, and −α for the second. */
    private static double twiss(LinearOptics.Point point, double[][] sigma, int first, int column) {
        double[][] matrix = point.matrix();
        double squared = carried(matrix, sigma, first, first) * carried(matrix, sigma, first + 1, first + 1)
                - Math.pow(carried(matrix, sigma, first, first + 1), 2);
        return sigma[first][first] > 0 ? carried(matrix, sigma, first, column) / Math.sqrt(squared) : Double.NaN;
    }

    /** The functions of the plane whose position has the index q. */
    private static List<Column> plane(String name, int q, List<LinearOptics.Point> points, double[][] sigma) {
        return List.of(
                Column.of("beta_" + name + "_m", "beta in " + name, "m", points, at -> twiss(at, sigma, q, q)),
                Column.of("alpha_" + name, "alpha in " + name, "", points, at -> -twiss(at, sigma, q, q + 1)),
                Column.of("dispersion_" + name + "_m", "dispersion in " + name, "m", points, at -> at.dispersion()[q]),
                Column.of("dispersion_p" + name, "its slope in " + name, "", points, at -> at.dispersion()[q + 1]));
    }

    private static Column matrixEntry(int row, int column, List<LinearOptics.Point> points) {
        String indices = "" + (row + 1) + (column + 1);
        int metres = column % 2 - row % 2;
        String name = "r" + indices + List.of("_per_m", "", "_m").get(metres + 1);
        String unit = List.of("1/m", "", "m").get(metres + 1);
        return Column.of(name, "R" + indices, unit, points, at -> at.matrix()[row][column]);
    }

    private static Table table(double[] s, List<LinearOptics.Point> points, double[][] sigma) {
        List<Column> columns = new ArrayList<>(List.of(new Column("s_m", "s", "m", s)));
        columns.add(Column.of("energy_ev", "design energy", "eV", points, LinearOptics.Point::energy));
        columns.addAll(plane("x", 0, points, sigma));
        columns.addAll(plane("y", 2, points, sigma));
        IntStream.range(0, 36).forEach(n -> columns.add(matrixEntry(n / 6, n % 6, points)));
        List<Table.Plot> plots = new ArrayList<>(List.of(
                new Table.Plot("Dispersion", "s_m", List.of("dispersion_x_m", "dispersion_y_m"), Optional.empty()),
                new Table.Plot("R56", "s_m", List.of("r56_m"), Optional.empty())));
        if (sigma[0][0] > 0 || sigma[2][2] > 0) {
            plots.add(0, new Table.Plot("Beta functions", "s_m", List.of("beta_x_m", "beta_y_m"), Optional.empty()));
        }
        return new Table("optics", "Linear optics without effects and wakes; z > 0 is the head", columns, plots);
    }
}
