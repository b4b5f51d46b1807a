package org.bendlight.lw.csr1d;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Orbit;
import org.bendlight.lw.lienardwiechert.Speed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The orbit as a witness sees it, against the orbit in global coordinates. */
class OrbitSegmentTest {
    private record Tilted(double length, double curvature, double tilt, double rotation) implements Element {}

    private static final Orbit ORBIT = new Orbit(new Beamline(List.of(
            new Tilted(0.7, 0.5, 0.3, 0),
            new Element.Drift(0.4),
            new Tilted(0, 0, 0, 0.9),
            new Tilted(0.5, -0.8, Math.PI / 2, 0),
            new Tilted(0.6, 0.4, -1, 0.2),
            new Element.Drift(1))));

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    private static double[] between(double from, double to, double scale) {
        return IntStream.range(0, 3)
                .mapToDouble(c -> (ORBIT.toGlobal(to, 0, 0)[c] - ORBIT.toGlobal(from, 0, 0)[c]) * scale)
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.9, 1.3, 2, 2.9})
    void chordsAndTangentsAreThoseOfTheOrbitInSpace(double s) {
        Speed speed = Speed.of(5);
        double[] tangent = between(s - 1e-5, s + 1e-5, 5e4);
        for (int direction : new int[] {-1, 1}) {
            for (OrbitSegment leg : OrbitSegment.from(ORBIT, s, direction, (bend, nearer) -> true)) {
                double distance = leg.start() + 0.6 * Math.min(1, leg.end() - leg.start());
                double source = s + direction * distance;
                double[] chord = between(source, s, 1);
                double length = Math.sqrt(dot(chord, chord));
                double ahead = dot(chord, tangent) / length;
                OrbitSegment.Pull pull = leg.pull(distance, 0, speed);
                assertEquals(s - source - speed.beta() * length, pull.slip(), 1e-12);
                assertEquals(ahead, pull.onDensity() * length * length, 1e-8);
                assertEquals(
                        speed.beta()
                                * (speed.beta() * dot(tangent, between(source - 1e-5, source + 1e-5, 5e4)) - ahead),
                        pull.onSlope() * length,
                        1e-8);
            }
        }
    }

    @Test
    void positiveBendTiltedByARightAngleGoesDown() {
        double[] end =
                new Orbit(new Beamline(List.of(new Tilted(Math.PI, 0.5, Math.PI / 2, 0)))).toGlobal(Math.PI, 0.1, 0);
        assertArrayEquals(new double[] {0.1, -2, 2}, end, 1e-12);
    }
}
