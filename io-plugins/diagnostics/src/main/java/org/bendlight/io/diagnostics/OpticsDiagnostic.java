package org.bendlight.io.diagnostics;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.capability.LinearOptics;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Samples;

/**
 * Tabulates the linear optics. The Twiss functions are those of a beam without energy spread: its second moments are carried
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
            double alpha) {}

    @Inject
    OpticsDiagnostic {}

    @Override
    public Class<LinearOptics> needs() {
        return LinearOptics.class;
    }

    @Override
    public Measurement attach(LinearOptics solver) {
        double[] s = positions();
        return results -> results.add(table(s, solver.optics(s)));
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
        double[] all = DoubleStream.concat(Arrays.stream(given), Arrays.stream(ends))
                .sorted()
                .toArray();
        return IntStream.range(0, all.length)
                .filter(i -> i == 0 || all[i] - all[i - 1] > 1e-9)
                .mapToDouble(i -> all[i])
                .toArray();
    }

    /** The 4×4 matrix of second moments at s = 0. A plane without emittance has no Twiss values, and gets zeros. */
    private double[][] startMoments() {
        BunchShare particles = BunchPositions.bunch(source).share(context.ranks());
        double[][] sigma = new double[4][4];
        for (int plane = 0; plane < 2; plane++) {
            double qq = covariance(particles, 2 * plane, 2 * plane);
            double qp = covariance(particles, 2 * plane, 2 * plane + 1);
            double pp = covariance(particles, 2 * plane + 1, 2 * plane + 1);
            double emittance = qq * pp - qp * qp > 1e-12 * qq * pp ? Math.sqrt(qq * pp - qp * qp) : 0;
            Optional<Twiss> twiss = (plane == 0 ? settings.twissX() : settings.twissY())
                    .or(() ->
                            emittance > 0 ? Optional.of(new Twiss(qq / emittance, -qp / emittance)) : Optional.empty());
            if (twiss.isPresent()) {
                // Only the ratio of the two emittances matters, and only where the planes are coupled.
                double size = emittance > 0 ? emittance : 1e-9;
                sigma[2 * plane][2 * plane] = size * twiss.get().beta();
                sigma[2 * plane][2 * plane + 1] = -size * twiss.get().alpha();
                sigma[2 * plane + 1][2 * plane] = -size * twiss.get().alpha();
                sigma[2 * plane + 1][2 * plane + 1] = size
                        * (1 + Math.pow(twiss.get().alpha(), 2))
                        / twiss.get().beta();
            }
        }
        return sigma;
    }

    private static double covariance(BunchShare particles, int first, int second) {
        List<Particles.Coordinate> order = List.of(
                Particles.Coordinate.X, Particles.Coordinate.PX, Particles.Coordinate.Y, Particles.Coordinate.PY);
        double[] a = particles.own().get(order.get(first));
        double[] b = particles.own().get(order.get(second));
        double meanA = particles.mean(order.get(first));
        double meanB = particles.mean(order.get(second));
        double own = IntStream.range(0, particles.own().count())
                .mapToDouble(i -> particles.own().weight(i) * (a[i] - meanA) * (b[i] - meanB))
                .sum();
        return particles.ranks().sum(own)[0] / particles.totalWeight();
    }

    /** An entry of R·σ·Rᵀ. */
    private static double carried(double[][] matrix, double[][] sigma, int row, int column) {
        return IntStream.range(0, 16)
                .mapToDouble(n -> matrix[row][n / 4] * sigma[n / 4][n % 4] * matrix[column][n % 4])
                .sum();
    }

    /** β for the first coordinate of a plane, and −α for the second. */
    private static double twiss(double[][] matrix, double[][] sigma, int first, int column) {
        double squared = carried(matrix, sigma, first, first) * carried(matrix, sigma, first + 1, first + 1)
                - Math.pow(carried(matrix, sigma, first, first + 1), 2);
        return sigma[first][first] > 0 ? carried(matrix, sigma, first, column) / Math.sqrt(squared) : Double.NaN;
    }

    private static Column column(
            String name,
            String label,
            String unit,
            List<LinearOptics.Point> points,
            ToDoubleFunction<LinearOptics.Point> value) {
        return new Column(name, label, unit, points.stream().mapToDouble(value).toArray());
    }

    private Table table(double[] s, List<LinearOptics.Point> points) {
        double[][] sigma = startMoments();
        List<Column> columns = new ArrayList<>(List.of(
                new Column("s_m", "s", "m", s),
                column("energy_ev", "design energy", "eV", points, LinearOptics.Point::energy)));
        for (String plane : List.of("x", "y")) {
            int first = plane.equals("x") ? 0 : 2;
            columns.add(column(
                    "beta_" + plane + "_m",
                    "beta in " + plane,
                    "m",
                    points,
                    point -> twiss(point.matrix(), sigma, first, first)));
            columns.add(column(
                    "alpha_" + plane,
                    "alpha in " + plane,
                    "",
                    points,
                    point -> -twiss(point.matrix(), sigma, first, first + 1)));
            columns.add(column(
                    "dispersion_" + plane + "_m",
                    "dispersion in " + plane,
                    "m",
                    points,
                    point -> point.dispersion()[first]));
            columns.add(column(
                    "dispersion_p" + plane,
                    "its slope in " + plane,
                    "",
                    points,
                    point -> point.dispersion()[first + 1]));
        }
        for (int n = 0; n < 36; n++) {
            int row = n / 6;
            int column = n % 6;
            String name = "r" + (row + 1) + (column + 1);
            int metres = column % 2 - row % 2;
            columns.add(column(
                    name + List.of("_per_m", "", "_m").get(metres + 1),
                    name.toUpperCase(Locale.ROOT),
                    List.of("1/m", "", "m").get(metres + 1),
                    points,
                    point -> point.matrix()[row][column]));
        }
        List<Table.Plot> plots = new ArrayList<>(List.of(
                new Table.Plot("Dispersion", "s_m", List.of("dispersion_x_m", "dispersion_y_m"), Optional.empty()),
                new Table.Plot("R56", "s_m", List.of("r56_m"), Optional.empty())));
        if (sigma[0][0] > 0 || sigma[2][2] > 0) {
            plots.add(0, new Table.Plot("Beta functions", "s_m", List.of("beta_x_m", "beta_y_m"), Optional.empty()));
        }
        return new Table("optics", "Linear optics without effects and wakes; z > 0 is the head", columns, plots);
    }
}
