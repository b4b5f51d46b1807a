package org.bendlight.lw.spacecharge;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Section;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;

/**
 * The radius of the round pipe in which a long, centred line charge has the potential that it has at a point of a chamber. For plates
 * that is (2·gap/π)·cos(πy/gap). For a pipe it follows from the charge that the line induces on the wall, found at evenly spaced points.
 */
final class ConformalRadius {
    private static final int POINTS = 192;

    private final double gap;
    private final List<Section.Point> wall;

    /** For the induced charges and the wall's potential. Empty without a pipe. */
    private final Optional<DecompositionSolver> induction;

    ConformalRadius(Chamber chamber) {
        gap = chamber.height();
        wall = chamber.crossSection().map(ConformalRadius::evenlySpaced).orElse(List.of());
        induction = chamber.crossSection().map(any -> induction(wall));
    }

    private static List<Section.Point> evenlySpaced(Section section) {
        List<Section.Side> chords = Section.polygon(section.trace()).sides();
        double spacing = chords.stream()
                        .mapToDouble(chord -> chord.from().distance(chord.to()))
                        .sum()
                / POINTS;
        List<Section.Point> points = new ArrayList<>();
        double next = spacing / 2;
        for (Section.Side chord : chords) {
            double length = chord.from().distance(chord.to());
            for (; next < length; next += spacing) {
                points.add(chord.at(next / length));
            }
            next -= length;
        }
        return points;
    }

    /** A charge's distance from itself is the spacing over 2π, which makes the sum exact for a smooth wall. The last row sums the charges. */
    private static DecompositionSolver induction(List<Section.Point> wall) {
        int count = wall.size();
        double[][] matrix = new double[count + 1][count + 1];
        for (int i = 0; i < count; i++) {
            double spacing = wall.get(i).distance(wall.get((i + 1) % count));
            for (int j = 0; j < count; j++) {
                matrix[i][j] =
                        Math.log(i == j ? spacing / (2 * Math.PI) : wall.get(i).distance(wall.get(j)));
            }
            matrix[i][count] = 1;
            matrix[count][i] = 1;
        }
        return new LUDecomposition(MatrixUtils.createRealMatrix(matrix)).getSolver();
    }

    /** Infinite in free space. */
    double at(double x, double y) {
        if (induction.isEmpty()) {
            return 2 * gap / Math.PI * Math.cos(Math.PI * y / gap);
        }
        Section.Point line = new Section.Point(x, y);
        RealVector logarithms = new ArrayRealVector(DoubleStream.concat(
                        wall.stream().mapToDouble(point -> Math.log(point.distance(line))), DoubleStream.of(1))
                .toArray());
        return Math.exp(induction.get().solve(logarithms).dotProduct(logarithms));
    }
}
