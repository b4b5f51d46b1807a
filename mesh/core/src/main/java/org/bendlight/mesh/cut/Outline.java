package org.bendlight.mesh.cut;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.bendlight.api.model.PlanePoint;

/** A closed curve of lines and arcs in the global plane (z, x). It runs towards +z along the side of lower x. */
public final class Outline {
    final List<Stroke> strokes = new ArrayList<>();
    private PlanePoint pen;

    /** Starts to draw. The last stroke must return to this point. */
    public Outline(PlanePoint start) {
        pen = start;
    }

    public static Outline rectangle(double lowZ, double highZ, double lowX, double highX) {
        return new Outline(new PlanePoint(lowZ, lowX))
                .lineTo(new PlanePoint(highZ, lowX))
                .lineTo(new PlanePoint(highZ, highX))
                .lineTo(new PlanePoint(lowZ, highX))
                .lineTo(new PlanePoint(lowZ, lowX));
    }

    public static Outline circle(double radius) {
        return new Outline(new PlanePoint(radius, 0)).arc(new PlanePoint(0, 0), 2 * Math.PI);
    }

    public Outline lineTo(PlanePoint point) {
        return stroke(point, point, Double.POSITIVE_INFINITY);
    }

    /** Goes round a centre by an angle, which is positive from z towards x. */
    public Outline arc(PlanePoint centre, double angle) {
        double radius = pen.distance(centre);
        double first = Math.atan2(pen.across() - centre.across(), pen.along() - centre.along());
        double direction = Math.signum(angle);
        double quarter = Math.PI / 2;
        for (double done = 0; done < Math.abs(angle); ) {
            done = Math.min(
                    Math.abs(angle),
                    (Math.floor((direction * first + done) / quarter + 1e-12) + 1) * quarter - direction * first);
            stroke(
                    new PlanePoint(
                            centre.along() + radius * Math.cos(first + direction * done),
                            centre.across() + radius * Math.sin(first + direction * done)),
                    centre,
                    radius);
        }
        return this;
    }

    private Outline stroke(PlanePoint to, PlanePoint centre, double radius) {
        if (to.along() != pen.along()) {
            strokes.add(
                    to.along() > pen.along()
                            ? new Stroke(pen, to, -1, centre, radius)
                            : new Stroke(to, pen, 1, centre, radius));
        }
        pen = to;
        return this;
    }

    public boolean contains(double z, double x) {
        int winding = 0;
        for (Stroke stroke : strokes) {
            winding += stroke.start().along() <= z && z < stroke.end().along() && stroke.x(z) > x ? stroke.sign() : 0;
        }
        return winding > 0;
    }

    /** The least and greatest x. */
    public DoubleSummaryStatistics across() {
        return across(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** The least and greatest x between two values of z. */
    public DoubleSummaryStatistics across(double from, double to) {
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        for (Stroke stroke : strokes) {
            if (stroke.start().along() <= to && stroke.end().along() >= from) {
                range.accept(from <= stroke.start().along() ? stroke.start().across() : stroke.x(from));
                range.accept(to >= stroke.end().along() ? stroke.end().across() : stroke.x(to));
            }
        }
        return range;
    }
}
