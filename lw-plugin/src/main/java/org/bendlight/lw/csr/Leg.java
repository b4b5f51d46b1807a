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
 * @param cos the cosine of the orbit's angle there, and {@code sin} its sine
 */
record Leg(int direction, double start, double end, double curvature, PlanePoint place, double cos, double sin) {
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
            Point joint = last.at(last.end);
            last = new Leg(
                    direction,
                    last.end,
                    end,
                    curvature,
                    new PlanePoint(joint.along(), joint.across()),
                    joint.cos(),
                    joint.sin());
            legs.add(last);
        }
        return legs;
    }

    /** The witness's own straight line. */
    static Leg straight(int direction, double length) {
        return new Leg(direction, 0, length, 0, new PlanePoint(0, 0), 1, 0);
    }

    /** A place on the orbit, with its direction. */
    private record Point(double along, double across, double cos, double sin) {}

    /** The chord points half-way between the two directions. */
    private Point at(double distance) {
        double half = curvature * (distance - start) / 2;
        double halfCos = curvature == 0 ? 1 : Math.cos(half);
        double halfSin = curvature == 0 ? 0 : -direction * Math.sin(half);
        double chord = curvature == 0 ? direction * (distance - start) : -2 * halfSin / curvature;
        double meanCos = cos * halfCos - sin * halfSin;
        double meanSin = sin * halfCos + cos * halfSin;
        return new Point(
                place.along() + chord * meanCos,
                place.across() + chord * meanSin,
                meanCos * halfCos - meanSin * halfSin,
                meanSin * halfCos + meanCos * halfSin);
    }

    /** The source at a distance along the orbit and at a height. */
    Pull pull(double distance, double height, Speed speed) {
        Point source = at(distance);
        double chord = Math.sqrt(source.along() * source.along() + source.across() * source.across() + height * height);

        double excess = distance - chord;
        if (curvature == 0) {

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
                speed.beta() * (source.cos() - ahead - speed.lag() * source.cos()) / chord);
    }
}
