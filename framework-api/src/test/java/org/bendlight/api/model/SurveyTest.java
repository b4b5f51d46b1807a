package org.bendlight.api.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The planar view against the geometry of circles, and against the orbit in space. */
class SurveyTest {
    private static final Beamline DOGLEG = new Beamline(List.of(
            new Element.Drift(1),
            IdealMagnet.bend(0.3, 2),
            IdealMagnet.bend(0.2, 2),
            new Element.Drift(0),
            new Element.Drift(2),
            IdealMagnet.bend(0.5, -2)));

    @Test
    void splitElementsMakeOneArc() {
        assertEquals(
                List.of(
                        new Survey.Arc(0, 1, 0),
                        new Survey.Arc(1, 0.5, 2),
                        new Survey.Arc(1.5, 2, 0),
                        new Survey.Arc(3.5, 0.5, -2)),
                DOGLEG.arcs());
        assertArrayEquals(new double[] {1, 1.5, 3.5, 4}, new Survey(DOGLEG).magnetEnds());
    }

    @Test
    void doglegEndsParallelAndShifted() {
        Survey.Pose end = new Survey(DOGLEG).pose(4);
        assertEquals(0, end.heading(), 1e-15);
        assertEquals(1 + Math.sin(1) + 2 * Math.cos(1), end.place().along(), 1e-14);
        assertEquals(-(1 - Math.cos(1)) - 2 * Math.sin(1), end.place().across(), 1e-14);
    }

    @Test
    void pointsLieWhereTheOrbitPutsThemAndComeBack() {
        Survey survey = new Survey(DOGLEG);
        Orbit orbit = new Orbit(DOGLEG);
        for (double s = -1; s < 5; s += 0.125) {
            PlanePoint global = survey.toGlobal(s, 0.05);
            assertArrayEquals(orbit.toGlobal(s, 0.05, 0), new double[] {global.across(), 0, global.along()}, 1e-14);
            assertEquals(0, survey.toBeam(global).distance(new PlanePoint(s, 0.05)), 1e-14);
        }
    }

    @Test
    void arcStartsAtItsJoint() {
        Survey survey = new Survey(List.of(new Survey.Arc(0, 1, 3), new Survey.Arc(1, 1, 0)));
        assertEquals(3, survey.curvature(0));
        assertEquals(3, survey.curvature(-0.0));
        assertEquals(0, survey.curvature(1));
    }
}
