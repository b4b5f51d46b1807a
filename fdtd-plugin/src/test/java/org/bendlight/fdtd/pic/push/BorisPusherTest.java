package org.bendlight.fdtd.pic.push;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.bendlight.api.grid.Columns;
import org.bendlight.api.grid.Deposition;
import org.bendlight.api.grid.Pusher;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One particle in uniform fields. */
class BorisPusherTest {
    private final Pusher pusher = new BorisPusher();

    private static Columns vector(Space space, double x, double y, double z) {
        Columns columns = Columns.of(Deposition.BATCH, space);
        columns.axes().forEach(axis -> columns.get(axis)[0] = new Triple(x, y, z).get(axis));
        return columns;
    }

    /** A step of 1 in a field that gives u = 3 the radius 300. The leapfrog's polygon has that radius, up to the square of its angle. */
    @ParameterizedTest
    @EnumSource(Space.class)
    void gyratesWithTheRightRadiusSenseAndSpeed(Space space) {
        Columns u = vector(space, 0, 0, 3);
        double x = 0;
        double farthest = 0;
        for (int n = 0; n < 2000; n++) {
            pusher.push(u, vector(Space.THREE_D, 0, 0, 0), vector(Space.THREE_D, 0, 0.01, 0), 1, 1);
            x += u.x()[0] / Math.sqrt(10);
            farthest = Math.min(farthest, x);
        }
        assertEquals(-600, farthest, 600 * 1e-5);
        assertEquals(3, Math.hypot(u.x()[0], u.z()[0]), 1e-12);
    }

    @Test
    void runsBackwardsExactly() {
        Columns u = vector(Space.THREE_D, 0.4, -2, 5);
        for (int n = 0; n < 1000; n++) {
            pusher.push(
                    u, vector(Space.THREE_D, 0.1, 0.3, -0.2), vector(Space.THREE_D, 2, -1, 3), n < 500 ? 0.1 : -0.1, 1);
        }
        assertArrayEquals(new double[] {0.4, -2, 5}, new double[] {u.x()[0], u.y()[0], u.z()[0]}, 1e-11);
    }
}
