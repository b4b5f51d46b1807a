package org.example.schemes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.api.Test;

class MurTest {
    /** A field that rises evenly and leaves at c is E = x + ct at the lower side, which the scheme has exactly. */
    @Test
    void passesAnOutgoingRamp() {
        double courant = 0.6;
        double[] side = {0};
        new Mur().update(courant, side, new double[] {1}, new double[] {1 + courant});
        assertArrayEquals(new double[] {courant}, side, 1e-15);
    }
}
