package org.bendlight.lw.spacecharge;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.hipparchus.special.Erf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpaceChargeTest {
    @ParameterizedTest
    @ValueSource(doubles = {0, 2.9, 3.1, 7.9, 8.1, 20})
    void potentialBetweenSlicesIsTheScaledErrorFunction(double x) {
        assertEquals(1, SpaceCharge.scaledErfc(x) / (Math.exp(x * x) * Erf.erfc(x)), 1e-9);
    }
}
