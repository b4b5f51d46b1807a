package org.bendlight.mesh.density;

import static org.bendlight.harness.Positions.SIGMA;
import static org.bendlight.harness.Positions.gaussian;
import static org.bendlight.harness.Positions.quantiles;
import static org.bendlight.harness.Positions.random;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.density.ChargeProfile;
import org.bendlight.api.model.GaussianDensity;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.parallel.Ranks;
import org.junit.jupiter.api.Test;

class WeightedDensityTest {
    private static final GaussianDensity BELL = new GaussianDensity(SIGMA);

    private static double[] spread(double[] shares) {
        return Arrays.stream(shares).map(u -> 10 * SIGMA * (u - 0.5)).toArray();
    }

    private static double[] bell(double[] z) {
        return Arrays.stream(z).map(BELL::at).toArray();
    }

    @Test
    void evenParticlesWithGaussianWeightsGiveAGaussian() {
        double[] z = spread(quantiles(20_000));
        ChargeProfile tracked = Bunches.estimate(Bunches.of(z, bell(z)));
        LineDensity rigid = RigidDensity.ofParticles(z, bell(z), z.length, RunContext.QUIET, Ranks.ALONE)
                .shape();
        for (double at = -3 * SIGMA; at < 3 * SIGMA; at += SIGMA / 3) {
            assertEquals(BELL.at(at), tracked.at(at), 5e-3 * BELL.at(0));
            assertEquals(BELL.at(at), rigid.at(at), 5e-3 * BELL.at(0));
        }
    }

    /** The few heavy particles are ten times as noisy as the count of all suggests. */
    @Test
    void noiseOfAFewHeavyParticlesIsNoStructure() {
        double[] z = gaussian(random(50_000, 1));
        double[] weights = IntStream.range(0, z.length)
                .mapToDouble(i -> i % 100 == 0 ? 1e4 : 1)
                .toArray();
        double width = Bunches.estimate(Bunches.of(z, weights)).core().width();
        assertTrue(width > SIGMA / 10, "filtered over " + width);
    }

    @Test
    void lightParticlesResolveAWitnessThatOneHeavyOneOutweighs() {
        double[] driver = gaussian(random(500, 2));
        double[] witness =
                Arrays.stream(gaussian(quantiles(5000))).map(z -> z / 100 - 0.1).toArray();
        double[] z = DoubleStream.concat(Arrays.stream(driver), Arrays.stream(witness))
                .toArray();
        double[] weights = IntStream.range(0, z.length)
                .mapToDouble(i -> i < driver.length ? 0.9 / driver.length : 0.1 / witness.length)
                .toArray();
        assertEquals(1, Bunches.estimate(Bunches.of(z, weights)).at(-0.1) / (10 * BELL.at(0)), 0.01);
    }

    /** Then it cannot depend on how threads or ranks share them. */
    @Test
    void orderOfTheParticlesChangesNoBit() {
        double[] z = spread(random(10_000, 3));
        double[] sorted = Arrays.stream(z).sorted().toArray();
        assertArrayEquals(
                Bunches.estimate(Bunches.of(z, bell(z))).core().density(),
                Bunches.estimate(Bunches.of(sorted, bell(sorted))).core().density());
    }
}
