package org.bendlight.io.lattice.chamber;

import java.util.List;
import org.bendlight.api.BadInputException;
import org.bendlight.api.ChamberShape;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Wall;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.mesh.plane.WallCheck;

/** A flat chamber whose side walls are given in the beam frame, as straight lines between points. */
record ProfileChamber(Settings settings) implements ChamberShape {
    record Point(
            @Key(value = "position along the orbit", unit = Dimension.LENGTH)
            double s,

            @Key(value = "distance from the orbit", unit = Dimension.LENGTH)
            double x) {}

    record Settings(
            @Key(value = "full size in y", unit = Dimension.LENGTH, positive = true)
            double height,

            @Key(
                    "the wall at x < 0, from upstream on; two points at one s make a step, and x is constant beyond the ends")
            List<Point> lower,

            @Key("the wall at x > 0") List<Point> upper) {}

    @Override
    public Chamber chamber() {
        Wall lower = wall(settings.lower(), "lower");
        Wall upper = wall(settings.upper(), "upper");
        WallCheck.require(lower, "lower", upper, "upper");
        return new Chamber.Walled(settings.height(), lower, upper);
    }

    private static Wall wall(List<Point> points, String key) {
        if (points.isEmpty()) {
            throw BadInputException.atKey(key, "The wall has no points.", "Give at least one, as {s: 0 m, x: 20 mm}.");
        }
        if (points.get(0).s() > points.get(points.size() - 1).s()) {
            throw BadInputException.atKey(
                    key, "The wall ends upstream of its start.", "List its points from upstream to downstream.");
        }
        return Wall.through(points.stream()
                .map(point -> new PlanePoint(point.s(), point.x()))
                .toList());
    }
}
