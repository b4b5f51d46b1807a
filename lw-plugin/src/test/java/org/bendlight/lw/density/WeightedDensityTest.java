package org.bendlight.lw.density;

import static org.bendlight.lw.density.Bunches.SIGMA;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bendlight.api.density.ChargeProfile;
import org.bendlight.api.model.GaussianDensity;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.mesh.density.RigidDensity;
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
        double[] z = spread(Bunches.quantiles(20_000));
        ChargeProfile tracked = Bunches.estimate(Bunches.of(z, bell(z)));
        LineDensity rigid = Bunches.with(context -> RigidDensity.ofParticles(z, bell(z), z.length, context, Ranks.ALONE)
                .shape());
        for (double at = -3 * SIGMA; at < 3 * SIGMA; at += SIGMA / 3) {
            assertEquals(BELL.at(at), tracked.at(at), 5e-3 * BELL.at(0));
            assertEquals(BELL.at(at), rigid.at(at), 5e-3 * BELL.at(0));
        }
    }

    /** The few heavy particles are ten times as noisy as the count of all suggests. */
    @Test
    void noiseOfAFewHeavyParticlesIsNoStructure() {
        double[] z = Bunches.gaussian(Bunches.random(50_000, 1));
        double[] weights = IntStream.range(0, z.length)
                .mapToDouble(i -> i % 100 == 0 ? 1e4 : 1)
                .toArray();
        double width = Bunches.estimate(Bunches.of(z, weights)).core().width();
        assertTrue(width > SIGMA / 10, "filtered over " + width);
    }

    @Test
    void lightParticlesResolveAWitnessThatOneHeavyOneOutweighs() {
        double[] driver = Bunches.gaussian(Bunches.random(500, 2));
        double[] witness = Arrays.stream(Bunches.gaussian(Bunches.quantiles(5000)))
                .map(z -> z / 100 - 0.1)
                .toArray();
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
        double[] z = spread(Bunches.random(10_000, 3));
        double[] sorted = Arrays.stream(z).sorted().toArray();
        assertArrayEquals(
                Bunches.estimate(Bunches.of(z, bell(z))).core().density(),
                Bunches.estimate(Bunches.of(sorted, bell(sorted))).core().density());
    }
}
