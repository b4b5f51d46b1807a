package org.bendlight.lw.lienardwiechert;

import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Survey;
import org.bendlight.lw.quadrature.GaussPanels;

/** The field of one Gaussian at points around it, when its centroid is at s. */
record StationField(GaussianSource gaussian, Survey survey, double s, RunContext context) {
    /** The number of levels of resolution. */
    static final int LEVELS = 6;

    private static final int[] GAUSS_POINTS = {4, 5, 7, 9, 11, 14};
    private static final double[] CELLS_PER_SIGMA = {3, 4, 6, 9, 13, 18};

    /** Points share a grid if they lie in one square of this many rms widths. */
    private static final double TILE = 32;

    /** The most that the grids of one station take. */
    static final double BYTES = 8.0 * 8 * ConvolutionGrid.FIELDS * Math.pow(18 * (TILE + 16), 2);

    private record Tile(long row, long column) {}

    /** 4πε0·E of a unit charge at points in the Gaussian's axes, in the order of {@link ConvolutionGrid#FIELDS} for each point. */
    double[][] fields(List<PlanePoint> points, int level) {
        // The uniform field belongs to a bunch that has gone straight on, and the centroid lies this far from that.
        PlanePoint offset = survey.toGlobal(s, 0).minus(new PlanePoint(s, 0));
        PlanePoint origin = new PlanePoint(0, 0);
        double farthest = origin.distance(offset)
                + points.stream().mapToDouble(origin::distance).max().orElse(0);
        UniformField uniform = new UniformField(gaussian, farthest, 3.2 / (GAUSS_POINTS[level] + 1));
        IntFunction<double[]> atPoint = i -> {
            PlanePoint global = points.get(i).turned(gaussian.axis()).plus(offset);
            PlanePoint field = uniform.at(global).turned(-gaussian.axis());
            return new double[] {field.along(), field.across(), 0, 0};
        };
        double[][] fields = context.amongRanks(points.size(), atPoint).toArray(double[][]::new);
        if (Arrays.stream(survey.magnetEnds()).anyMatch(end -> end < s)) {
            tiles(points).forEach(tile -> addBends(points, tile, level, fields));
        }
        return fields;
    }

    private Collection<List<Integer>> tiles(List<PlanePoint> points) {
        return IntStream.range(0, points.size())
                .boxed()
                .collect(Collectors.groupingBy(i -> new Tile(
                        Math.round(points.get(i).along() / (TILE * gaussian.sigmaZ())),
                        Math.round(points.get(i).across() / (TILE * gaussian.sigmaX())))))
                .values();
    }

    private void addBends(List<PlanePoint> points, List<Integer> tile, int level, double[][] fields) {
        DoubleSummaryStatistics z =
                tile.stream().mapToDouble(i -> points.get(i).along()).summaryStatistics();
        DoubleSummaryStatistics x =
                tile.stream().mapToDouble(i -> points.get(i).across()).summaryStatistics();
        double rimZ = GaussianSource.REACH * gaussian.sigmaZ();
        double rimX = GaussianSource.REACH * gaussian.sigmaX();
        Window window = new Window(z.getMin() - rimZ, z.getMax() + rimZ, x.getMin() - rimX, x.getMax() + rimX);
        ConvolutionGrid convolution = new BendField(gaussian, survey, s, window, new GaussPanels(GAUSS_POINTS[level]))
                .paint(CELLS_PER_SIGMA[level], context);
        for (int i : tile) {
            double[] added =
                    convolution.read(points.get(i).along(), points.get(i).across());
            Arrays.setAll(fields[i], f -> fields[i][f] + added[f]);
        }
    }
}
