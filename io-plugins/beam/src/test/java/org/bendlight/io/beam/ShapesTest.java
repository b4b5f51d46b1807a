package org.bendlight.io.beam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.bendlight.api.BadInputException;
import org.bendlight.api.model.LineDensity;
import org.junit.jupiter.api.Test;

/** The shapes along z, against formulas. */
class ShapesTest {
    /** One has error functions and a sinc, and the other sums Gaussians numerically. */
    @Test
    void smoothedBoxIsTheFlatTop() {
        LineDensity exact = new FlatTopDensity(2, 0.1);
        LineDensity summed = LineDensity.of(z -> 7, 3, 5, 0.1);
        assertEquals(exact.rms(), summed.rms(), 1e-9);
        for (double z = -2; z < 2; z += 0.013) {
            assertEquals(exact.at(z), summed.at(z), 1e-8);
            assertEquals(exact.slope(z), summed.slope(z), 1e-7);
            assertEquals(
                    0, exact.spectrum(30 * z).minus(summed.spectrum(30 * z)).abs(), 1e-8);
        }
    }

    /** A ramp from 0 to 1 has its centroid at 2/3, and the variance 1/18. */
    @Test
    void rampKeepsItsHeadInFrontOfItsCentroid() {
        LineDensity ramp = LineDensity.of(z -> z, 0, 1, 0.02);
        assertEquals(Math.sqrt(1.0 / 18 + 0.02 * 0.02), ramp.rms(), 1e-9);
        assertEquals(2 * (2.0 / 3 + 0.1), ramp.at(0.1), 1e-7);
        assertEquals(2, ramp.slope(-0.3), 1e-5);
    }

    @Test
    void profileWithoutChargeOrWithSharpEdgesIsRefused() {
        assertThrows(BadInputException.class, () -> LineDensity.of(z -> 0, 0, 1, 0.1));
        assertThrows(BadInputException.class, () -> LineDensity.of(Math::sqrt, -1, 1, 0.1));
        assertThrows(BadInputException.class, () -> LineDensity.of(z -> 1, 0, 1, 0));
    }

    @Test
    void splineOfTheNormalQuantileFollowsTheInverseErrorFunction() {
        for (double share = 1e-4; share < 1; share += 1.37e-3) {
            assertEquals(NormalQuantile.exact(share), NormalQuantile.of(share), 1e-10);
        }
    }
}
