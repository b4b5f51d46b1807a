package org.bendlight.lw.csr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.model.Survey;
import org.bendlight.lw.Speed;

/**
 * A stretch of orbit of one curvature, seen from a witness at the origin that heads along the first axis. Working from the
 * witness outwards keeps the digits of the tiny differences between arcs and chords.
 *
 * @param direction −1 for sources behind the witness, +1 for those before it
 * @param start the distance along the orbit from the witness to the nearer end
 * @param end the same to the farther one; infinite for the last leg
 * @param place where the nearer end lies
 * @param heading the orbit's angle there
 */
record Leg(int direction, double start, double end, double curvature, PlanePoint place, double heading) {
    /** Shorter legs come from rounding. */
    private static final double LEAST = 1e-10;

    /**
     * A source point.
     *
     * @param slip ζ = s − s′ − βL: the witness at z feels the charge at z − ζ
     * @param onDensity (u·n)/L²
     * @param onSlope β(β·u·u′ − u·n)/L
     */
    record Pull(double slip, double onDensity, double onSlope) {}

    /** The legs from a witness at s outwards. */
    static List<Leg> from(Survey survey, double[] magnetEnds, double s, int direction) {
        double[] ends = DoubleStream.concat(
                        Arrays.stream(magnetEnds)
                                .map(end -> direction * (end - s))
                                .filter(distance -> distance > LEAST),
                        DoubleStream.of(Double.POSITIVE_INFINITY))
                .sorted()
                .toArray();
        List<Leg> legs = new ArrayList<>();
        Leg last = straight(direction, 0);
        for (double end : ends) {
            double curvature = Double.isInfinite(end) ? 0 : survey.curvature(s + direction * (last.end + end) / 2);
            last = new Leg(direction, last.end, end, curvature, last.placeAt(last.end), last.headingAt(last.end));
            legs.add(last);
        }
        return legs;
    }

    /** The witness's own straight line. */
    static Leg straight(int direction, double length) {
        return new Leg(direction, 0, length, 0, new PlanePoint(0, 0), 0);
    }

    private double headingAt(double distance) {
        return heading - direction * curvature * (distance - start);
    }

    private PlanePoint placeAt(double distance) {
        double chord = curvature == 0 ? distance - start : 2 * Math.sin(curvature * (distance - start) / 2) / curvature;
        double mean = (heading + headingAt(distance)) / 2;
        return new PlanePoint(
                place.along() + direction * chord * Math.cos(mean),
                place.across() + direction * chord * Math.sin(mean));
    }

    /** The source at a distance along the orbit and at a height. */
    Pull pull(double distance, double height, Speed speed) {
        PlanePoint source = placeAt(distance);
        double chord = Math.sqrt(source.along() * source.along() + source.across() * source.across() + height * height);
        double cos = Math.cos(headingAt(distance));
        double excess = distance - chord;
        if (curvature == 0) {
            double sin = Math.sin(heading);
            double foot = direction * (place.along() * cos + place.across() * sin);
            double miss = place.across() * cos - place.along() * sin;
            if (foot + distance - start > 0) {
                excess = start - foot - (miss * miss + height * height) / (chord + foot + distance - start);
            }
        }
        double ahead = -source.along() / chord;
        return new Pull(
                direction < 0 ? excess + speed.lag() * chord : -distance - speed.beta() * chord,
                ahead / (chord * chord),
                speed.beta() * (cos - ahead - speed.lag() * cos) / chord);
    }
}
