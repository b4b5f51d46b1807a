package org.bendlight.io.lattice.chamber;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.ChamberShape;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Survey;
import org.bendlight.api.model.Wall;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.mesh.plane.WallCheck;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * A flat chamber whose side walls are given in global coordinates, as a drawing has them. Where the orbit bends, a
 * straight wall is curved in the beam frame.
 */
record OutlineChamber(Settings settings, Beamline beamline) implements ChamberShape {
    private static final int SAMPLES = 256;

    /** As a share of the path between two points. */
    private static final double SHORTEST_PIECE = 1e-6;

    record Point(
            @Key(value = "position along the incoming beam", unit = Dimension.LENGTH)
            double z,

            @Key(value = "horizontal position", unit = Dimension.LENGTH)
            double x,

            @Key(
                    value =
                            "makes the wall an arc from the point before; a positive radius turns towards -x, as a bend does",
                    unit = Dimension.LENGTH)
            Optional<Double> radius) {
        PlanePoint place() {
            return new PlanePoint(z, x);
        }
    }

    record Settings(
            @Key(value = "full size in y", unit = Dimension.LENGTH, positive = true)
            double height,

            @Key("the wall on the -x side of the orbit, from upstream on; beyond its ends it follows the orbit")
            List<Point> lower,

            @Key("the wall on the +x side") List<Point> upper) {}

    @Override
    public Chamber chamber() {
        Survey survey = new Survey(beamline);
        Wall lower = wall(settings.lower(), "lower", survey);
        Wall upper = wall(settings.upper(), "upper", survey);
        WallCheck.require(lower, "lower", upper, "upper");
        return new Chamber.Walled(settings.height(), lower, upper);
    }

    private static Wall wall(List<Point> points, String key, Survey survey) {
        if (points.isEmpty() || points.get(0).radius().isPresent()) {
            throw BadInputException.atKey(
                    key,
                    "The wall has no point to start from.",
                    "Start it with a point without a radius, as {z: 0 m, x: 20 mm}.");
        }
        PlanePoint start = survey.toBeam(points.get(0).place());
        if (start.along() > survey.toBeam(points.get(points.size() - 1).place()).along()) {
            throw BadInputException.atKey(
                    key, "The wall ends upstream of its start.", "List its points from upstream to downstream.");
        }
        List<Wall.Piece> pieces = new ArrayList<>();
        for (int i = 1; i < points.size(); i++) {
            Wall.Piece drawn = path(points.get(i - 1).place(), points.get(i), key + "." + i);
            requireOneImage(drawn, survey, key + "." + i);
            pieces.addAll(inBeamFrame(drawn, survey));
        }
        return new Wall(start, pieces);
    }

    /** The image of a path in the beam frame. It is cut where it passes from one arc of the orbit to the next, since it has a kink there. */
    private static List<Wall.Piece> inBeamFrame(Wall.Piece drawn, Survey survey) {
        Wall.Piece image = t -> survey.toBeam(drawn.at(t));
        NavigableSet<Double> cuts = new TreeSet<>(List.of(0.0, 1.0));
        for (double t = 0; t < 1; t += 1.0 / SAMPLES) {
            int first = survey.arcAt(image.at(t).along());
            int last = survey.arcAt(image.at(t + 1.0 / SAMPLES).along());
            for (Survey.Arc arc : survey.arcs().subList(Math.min(first, last), Math.max(first, last))) {
                double cut =
                        new BrentSolver(1e-14).solve(1000, u -> image.at(u).along() - arc.end(), t, t + 1.0 / SAMPLES);
                if (cuts.subSet(cut - SHORTEST_PIECE, cut + SHORTEST_PIECE).isEmpty()) {
                    cuts.add(cut);
                }
            }
        }
        List<Double> ends = List.copyOf(cuts);
        return IntStream.range(1, ends.size())
                .<Wall.Piece>mapToObj(i ->
                        t -> image.at(t == 1 ? ends.get(i) : ends.get(i - 1) + t * (ends.get(i) - ends.get(i - 1))))
                .toList();
    }

    private static Wall.Piece path(PlanePoint from, Point end, String key) {
        PlanePoint to = end.place();
        double chord = from.distance(to);
        if (end.radius().isEmpty() || chord == 0) {
            return Wall.Piece.line(from, to);
        }
        double radius = end.radius().get();
        if (chord > 2 * Math.abs(radius) * (1 + 1e-9)) {
            throw BadInputException.atKey(
                    key + ".radius",
                    "No arc of this radius joins two points " + Dimension.LENGTH.format(chord) + " apart.",
                    "Give at least half that distance.");
        }
        double half = Math.asin(Math.max(-1, Math.min(1, chord / (2 * radius))));
        double direction = Math.atan2(to.across() - from.across(), to.along() - from.along());
        return t -> {
            double reach = 2 * radius * Math.sin(t * half);
            double heading = direction + (1 - t) * half;
            return t == 1
                    ? to
                    : new PlanePoint(
                            from.along() + reach * Math.cos(heading), from.across() + reach * Math.sin(heading));
        };
    }

    /** Past the centre of a bend, the nearest point of the orbit jumps, and the beam frame no longer covers the wall. */
    private static void requireOneImage(Wall.Piece drawn, Survey survey, String key) {
        for (int i = 0; i < SAMPLES; i++) {
            PlanePoint here = drawn.at((double) i / SAMPLES);
            PlanePoint next = drawn.at((i + 1.0) / SAMPLES);
            if (survey.toBeam(here).distance(survey.toBeam(next)) > 10 * here.distance(next) + 1e-9) {
                throw BadInputException.atKey(
                        key,
                        "The wall reaches the centre of a bend near z = " + Dimension.LENGTH.format(here.along())
                                + ", x = " + Dimension.LENGTH.format(here.across()) + ".",
                        "Keep it nearer to the orbit than the radius of the bend.");
            }
        }
    }
}
