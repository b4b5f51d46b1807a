package org.bendlight.mesh.density;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.bendlight.api.capability.CentralSlice;
import org.bendlight.api.parallel.Ranks;
import org.junit.jupiter.api.Test;

class SliceFitTest {
    @Test
    void neitherTheCurvedChirpNorAStrayCountsAsSpread() {
        SplittableRandom random = new SplittableRandom(3);
        double[][] particles = new double[100_000][6];
        for (double[] point : particles) {
            Arrays.setAll(point, any -> random.nextGaussian());
            point[0] = 2 * point[0] + 3 * point[4];
            point[5] += 500 * point[4] - 200 * point[4] * point[4];
        }
        particles[7] = new double[] {0, 0, 0, 0, 0.1, 3e3};
        SliceFit.Reader reader = (i, into) -> {
            System.arraycopy(particles[i], 0, into, 0, 6);
            return 1.0 / particles.length;
        };
        CentralSlice slice =
                SliceFit.of(particles.length, reader, 1, Ranks.ALONE).orElseThrow();
        assertEquals(1 / Math.sqrt(2 * Math.PI), slice.lineDensity(), 0.008);
        assertEquals(1, slice.energySpread(), 0.015);
        assertEquals(4, slice.covariance()[0][0], 0.12);
        assertEquals(500, slice.slope()[5], 0.2);
        assertEquals(3, slice.slope()[0], 0.4);
    }
}
