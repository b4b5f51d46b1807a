package org.bendlight.fdtd.pic.plan;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Space;
import org.bendlight.api.model.Survey;
import org.bendlight.fdtd.grid.Extent;
import org.bendlight.fdtd.grid.Layout;
import org.bendlight.fdtd.pic.BeamCase;
import org.bendlight.fdtd.setup.Domain;
import org.bendlight.mesh.cut.Outline;

/** A chamber along a beamline, as a grid has it. Without side walls, or a floor, it gets them too far out for an echo to come back. */
record ChamberOnGrid(BeamCase beam, Chamber chamber, double far) {
    /** A wall of any shape is drawn as chords of at most this many cells, which miss it by a small share of one. */
    private static final double CHORD = 8;

    double lower() {
        return chamber.flat().map(flat -> flat.lower().trace().get(0).across()).orElseGet(() -> orbit().getMin() - far);
    }

    double upper() {
        return chamber.flat().map(flat -> flat.upper().trace().get(0).across()).orElseGet(() -> orbit().getMax() + far);
    }

    double height() {
        return beam.space() == Space.TWO_D
                ? Double.POSITIVE_INFINITY
                : chamber.isFreeSpace() ? 2 * far : chamber.height();
    }

    /** The largest distance from the orbit to a side wall. */
    double reach() {
        double end = beam.beamline().finiteLength() + 1;

        return chamber.hasSideWalls() ? Math.max(chamber.reach(-1, 0, end), chamber.reach(1, 0, end)) : far;
    }

    private DoubleSummaryStatistics orbit() {
        return IntStream.rangeClosed(0, 1000)
                .mapToDouble(i -> beam.survey()
                        .toGlobal(beam.beamline().finiteLength() * i / 1000, 0)
                        .across())
                .summaryStatistics();
    }

    /** The s at which a wall first leaves the incoming pipe, or 0. */
    double firstFeature() {
        return chamber.flat().stream()
                .flatMap(flat -> Stream.of(flat.lower(), flat.upper()))
                .flatMap(wall -> wall.trace().stream())
                .mapToDouble(PlanePoint::along)
                .reduce(0, Math::min);
    }

    Outline outline(double from, double to, Triple cell) {
        Survey survey = beam.survey();
        if (chamber.flat().isEmpty()) {
            return Outline.rectangle(from, to, lower(), upper());
        }
        if (!chamber.isRectangular()) {
            Chamber.Flat flat = chamber.flat().get();
            List<PlanePoint> points = new ArrayList<>(chords(flat.lower().trace(from, to), cell));
            points.addAll(Lists.reverse(chords(flat.upper().trace(from, to), cell)));
            Outline outline = new Outline(points.get(points.size() - 1));
            points.forEach(outline::lineTo);
            return outline;
        }
        double[] ends = DoubleStream.concat(Arrays.stream(survey.magnetEnds()), DoubleStream.of(from, to))
                .sorted()
                .toArray();
        Outline outline = new Outline(survey.toGlobal(from, upper()));
        for (int side = -1; side <= 1; side += 2) {
            double x = side < 0 ? lower() : upper();
            outline.lineTo(survey.toGlobal(side < 0 ? from : to, x));
            for (int n = 1; n < ends.length; n++) {
                int k = side < 0 ? n : ends.length - n;
                double curvature = survey.curvature(ends[k - 1]);
                if (curvature != 0) {
                    outline.arc(
                            survey.toGlobal(ends[k - 1], -1 / curvature), side * curvature * (ends[k] - ends[k - 1]));
                }
                outline.lineTo(survey.toGlobal(ends[side < 0 ? k : k - 1], x));
            }
        }
        return outline;
    }

    private List<PlanePoint> chords(List<PlanePoint> corners, Triple cell) {
        double length = Math.max(
                CHORD * cell.z(), Math.sqrt(0.01 * cell.x() / beam.beamline().largestCurvature()));
        List<PlanePoint> points = new ArrayList<>();
        for (int i = 1; i < corners.size(); i++) {
            int count = 1 + (int) (corners.get(i - 1).distance(corners.get(i)) / length);
            for (int j = i == 1 ? 0 : 1; j <= count; j++) {
                PlanePoint point = corners.get(i - 1).towards(corners.get(i), (double) j / count);
                points.add(beam.survey().toGlobal(point.along(), point.across()));
            }
        }
        return points;
    }

    /** The incoming pipe's walls lie on the grid, so that the sine transform fits them. */
    Domain domain(Extent z, Outline outline, Triple cell) {
        double size = (upper() - lower()) / Domain.cellsIn(upper() - lower(), cell.x());
        double below = Math.ceil((lower() - outline.across().getMin()) / size - 1e-6);
        double cells = below + Math.ceil((outline.across().getMax() - lower()) / size - 1e-6);
        double rows = Domain.cellsIn(height(), cell.y());
        Extent x = Extent.closed(Domain.count(cells), lower() - below * size, size);
        Extent y = beam.space() == Space.TWO_D
                ? Extent.FLAT
                : Extent.closed(Domain.count(rows), -height() / 2, height() / rows);
        boolean cuts = chamber.hasSideWalls() && (beam.steepest() > 0 || !chamber.isRectangular());
        return new Domain(new Layout(z, x, y), outline, cuts);
    }
}
