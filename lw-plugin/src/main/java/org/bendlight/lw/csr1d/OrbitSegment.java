package org.bendlight.lw.csr1d;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.bendlight.api.model.Frame;
import org.bendlight.api.model.Frame.Vector;
import org.bendlight.api.model.Orbit;
import org.bendlight.lw.lienardwiechert.Speed;

/**
 * A stretch of orbit of one curvature, seen from a witness at the origin that heads along the first axis. Working from the
 * witness outwards keeps the digits of the tiny differences between arcs and chords.
 *
 * @param direction −1 for sources behind the witness, +1 for those before it
 * @param start the distance along the orbit from the witness to the nearer end
 * @param end the same to the farther one; infinite for the last leg
 * @param frame at the nearer end
 * @param outwards the direction there that points away from the centre
 */
record OrbitSegment(int direction, double start, double end, double curvature, Frame frame, Vector outwards) {

    /**
     * A source point.
     *
     * @param slip ζ = s − s′ − βL: the witness at z feels the charge at z − ζ
     * @param onDensity (u·n)/L²
     * @param onSlope β(β·u·u′ − u·n)/L
     */
    record Pull(double slip, double onDensity, double onSlope) {}

    /** The legs from a witness at s outwards. The orbit goes on straight in place of the first bend that is not wanted, given how many are nearer. */
    static List<OrbitSegment> from(Orbit orbit, double s, int direction, BiPredicate<OrbitSegment, Integer> wanted) {
        List<OrbitSegment> legs = new ArrayList<>();
        Frame frame = Frame.START;
        double reached = 0;
        int bends = 0;
        for (int n = orbit.arcAt(s); n >= 0 && n < orbit.arcs().size(); n += direction) {
            Orbit.Arc arc = orbit.arcs().get(n);
            double near = Math.max(0, direction < 0 ? s - arc.end() : arc.start() - s);
            double far = direction < 0 ? s - arc.start() : arc.end() - s;
            if (arc.curvature() == 0 || far <= LineModel.SAME_PLACE) {
                continue;
            }
            OrbitSegment gap = new OrbitSegment(
                    direction, reached, near > reached + LineModel.SAME_PLACE ? near : reached, 0, frame, frame.x());
            Frame entry = gap.farEnd();
            double plane = arc.tilt() + arc.roll();
            OrbitSegment bend = new OrbitSegment(direction, gap.end, far, arc.curvature(), entry, entry.across(plane));
            if (!wanted.test(bend, bends++)) {
                break;
            }
            if (gap.end > gap.start) {
                legs.add(gap);
            }
            legs.add(bend);
            frame = bend.farEnd();
            reached = far;
        }
        legs.add(new OrbitSegment(direction, reached, Double.POSITIVE_INFINITY, 0, frame, frame.x()));
        return legs;
    }

    /** The witness's own straight line. */
    static OrbitSegment straight(int direction, double length) {
        return new OrbitSegment(direction, 0, length, 0, Frame.START, Frame.START.x());
    }

    private Frame farEnd() {
        return frame.after(direction * (end - start), curvature, outwards);
    }

    /** The source at a distance along the orbit, and at a height above the plane of the orbit. */
    Pull pull(double distance, double height, Speed speed) {
        double forwards = direction * (distance - start);
        double inwards = 0;
        double cos = frame.tangent().along();
        if (curvature != 0) {
            double halfSin = Math.sin(curvature * forwards / 2);
            double sin = 2 * halfSin * Math.cos(curvature * forwards / 2);
            forwards = sin / curvature;
            inwards = 2 * halfSin * halfSin / curvature;
            cos = cos * (1 - 2 * halfSin * halfSin) - outwards.along() * sin;
        }
        Vector source = frame.place().plus(forwards, frame.tangent()).plus(-inwards, outwards);
        double chord = Math.sqrt(source.dot(source) + height * height);
        double excess = distance - chord;
        if (curvature == 0) {
            double foot = direction * frame.place().dot(frame.tangent());
            double miss = Math.pow(frame.place().dot(frame.x()), 2)
                    + Math.pow(frame.place().dot(frame.y()), 2);
            if (foot + distance - start > 0) {
                excess = start - foot - (miss + height * height) / (chord + foot + distance - start);
            }
        }
        double ahead = -source.along() / chord;
        return new Pull(
                direction < 0 ? excess + speed.lag() * chord : -distance - speed.beta() * chord,
                ahead / (chord * chord),
                speed.beta() * (cos - ahead - speed.lag() * cos) / chord);
    }
}
