package org.bendlight.io.lattice.chamber;

import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.ChamberShape;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Section;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.mesh.GradedSectionMesher;

/** A pipe whose section is a polygon, and which follows the orbit. */
record PolygonPipe(Settings settings) implements ChamberShape {
    private static final String POINTS = "points";

    /** Points that are nearer than this share of the polygon's size are one. */
    private static final double SAME = 1e-6;

    record Corner(
            @Key(value = "from the orbit", unit = Dimension.LENGTH)
            double x,

            @Key(value = "from the orbit", unit = Dimension.LENGTH)
            double y) {}

    record Settings(
            @Key("the corners, in either sense of rotation") List<Corner> points,
            @Key(inline = true) PipeKeys pipe) {}

    @Override
    public Chamber chamber() {
        List<Section.Point> given = settings.points().stream()
                .map(corner -> new Section.Point(corner.x(), corner.y()))
                .toList();
        double size = given.stream()
                .mapToDouble(point -> point.distance(given.get(0)))
                .max()
                .orElse(0);
        List<Section.Point> corners = IntStream.range(0, given.size())
                .filter(i -> given.get(i).distance(given.get((i + 1) % given.size())) > SAME * size)
                .mapToObj(given::get)
                .toList();
        if (corners.size() < 3) {
            throw BadInputException.atKey(
                    POINTS, "A polygon needs three different points.", "Give each as {x: 20 mm, y: -5 mm}.");
        }
        Section section = Section.polygon(corners);
        GradedSectionMesher.crossing(section).ifPresent(place -> {
            throw BadInputException.atKey(
                    POINTS,
                    "The polygon crosses or touches itself at x = " + Dimension.LENGTH.format(place.x()) + ", y = "
                            + Dimension.LENGTH.format(place.y()) + ".",
                    "List the corners in their order along the wall.");
        });
        return settings.pipe().around(section, POINTS);
    }
}
