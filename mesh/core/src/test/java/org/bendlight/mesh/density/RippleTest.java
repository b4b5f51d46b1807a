package org.bendlight.mesh.density;

import static org.bendlight.harness.Positions.SIGMA;
import static org.bendlight.harness.Positions.gaussian;
import static org.bendlight.harness.Positions.halton;
import static org.bendlight.harness.Positions.quantiles;
import static org.bendlight.harness.Positions.random;
import static org.bendlight.harness.Positions.rippled;
import static org.bendlight.mesh.density.Bunches.bunching;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.density.ChargeProfile;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.parallel.Ranks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A ripple of the amplitude a has the bunching a/2. The shot noise of these bunches has 0.006. */
class RippleTest {
    private static final int COUNT = 30_000;
    private static final double K = 40 / SIGMA;
    private static final double[] QUIET = gaussian(quantiles(COUNT));

    /** The base 0 stands for quantiles, and 1 for chance. */
    private static double[] shares(int base) {
        return base == 0 ? quantiles(COUNT) : base == 1 ? random(COUNT, 1) : halton(COUNT, base);
    }

    /** As R56 does to a slice's energy spread. */
    private static double[] compressed(double[] z, double factor, double smear) {
        double[] spread = gaussian(random(z.length, 7));
        return IntStream.range(0, z.length)
                .mapToDouble(i -> (z[i] + smear * spread[i] / SIGMA) / factor)
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"0, 8, 0.002", "0, 40, 0.002", "0, 600, 0.03", "2, 20, 0.004", "11, 100, 0.03"})
    void rippleBelowTheShotNoiseOfAQuietStartIsKept(int base, double periods, double amplitude) {
        double k = periods / SIGMA;
        double[] z = rippled(gaussian(shares(base)), k, amplitude);
        assertEquals(1, bunching(Bunches.followed(Bunches.of(z, null), z), k) / (amplitude / 2), 0.1);
    }

    @Test
    void rigidBunchKeepsItToo() {
        LineDensity density = RigidDensity.ofParticles(rippled(QUIET, K, 0.002), COUNT, RunContext.QUIET, Ranks.ALONE)
                .shape();
        assertEquals(0.001, density.spectrum(K).abs(), 5e-5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, 0.5, -4})
    void rippleIsFollowedWhileTheOrderOfItsStartIsMixedAway(double factor) {
        double[] start = rippled(QUIET, K, 0.02);
        double[] later = compressed(start, factor, 0.5 / K);
        double own = bunching(later, factor * K);
        assertEquals(own, bunching(Bunches.followed(Bunches.of(start, null), later), factor * K), 1e-5);
        assertEquals(0, bunching(Bunches.estimate(Bunches.of(later, null)), factor * K), 0.1 * own);
    }

    @Test
    void rippleWhoseWavelengthChangesAlongTheBunchIsKept() {
        double[] z = Arrays.stream(QUIET)
                .map(at -> at - 0.01 / K * Math.sin(K * at * (1 + 0.15 * at / SIGMA)))
                .toArray();
        ChargeProfile found = Bunches.followed(Bunches.of(z, null), z);
        for (double k : new double[] {0.7 * K, K, 1.3 * K}) {
            assertEquals(bunching(z, k), bunching(found, k), 2e-5);
        }
    }

    @Test
    void rippleOfTheEnergyIsKeptOnceItIsOneOfTheCurrent() {
        BunchShare start = Bunches.of(QUIET, null);
        double[] spread = gaussian(halton(COUNT, 3));
        Arrays.setAll(
                start.own().get(Particles.Coordinate.ENERGY),
                i -> (1e6 * QUIET[i] + 3e3 * spread[i]) / SIGMA + 1e3 * Math.sin(K * QUIET[i]));
        double[] later = compressed(rippled(QUIET, K, 0.01), 2, 0);
        assertEquals(0.005, bunching(Bunches.followed(start, later), 2 * K), 1e-4);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 11})
    void smoothBunchHasNoRipple(int base) {
        assertEquals(
                Optional.empty(),
                Bunches.started(Bunches.of(gaussian(shares(base)), null)).ripples());
    }

    @Test
    void particlesThatAQuietStartHasLostByChanceAreNoRipple() {
        double[] chance = random(COUNT, 2);
        double[] z = IntStream.range(0, COUNT)
                .filter(i -> chance[i] > 0.003)
                .mapToDouble(i -> QUIET[i])
                .toArray();
        assertEquals(Optional.empty(), Bunches.started(Bunches.of(z, null)).ripples());
    }

    /** Where this set ceases to be quiet, one octave has about three times the power of shot noise. */
    @Test
    void resonanceOfAShearedHammersleySetIsNoStructure() {
        int count = 1 << 16;
        double[] z = gaussian(quantiles(count));
        double[] energies = gaussian(halton(count, 2));
        for (double shear : new double[] {0.03, 0.1, 0.25, 0.5}) {
            double[] sheared = IntStream.range(0, count)
                    .mapToDouble(i -> z[i] + shear * energies[i])
                    .toArray();
            double width = Bunches.estimate(Bunches.of(sheared, null)).core().width();
            assertTrue(width > SIGMA / 10, "filtered over " + width + " under " + shear);
        }
    }

    @Test
    void shortestWavelengthPassesEvenNoiseAndFollowsTheCompression() {
        double k = 2e4 / SIGMA;
        double[] start = gaussian(shares(1));
        double[] later = compressed(start, 10, 0);

        DensityEstimator estimator = new DensityEstimator(OptionalDouble.empty(), 3, false, RunContext.QUIET);
        estimator.start(Bunches.of(start, null), OptionalDouble.of(2 * Math.PI / k), OptionalDouble.empty());
        ChargeProfile found = estimator.estimate(Bunches.of(later, null));
        assertEquals(bunching(later, 9.9 * k), bunching(found, 9.9 * k), 2e-4);
        assertEquals(bunching(later, k), bunching(found, k), 1e-5);
        assertEquals(0, bunching(found, 16 * k), 1e-5);
    }

    @Test
    void secondRunPassesTheHarmonicThatTheFirstLeavesOpen() {
        BunchShare start = Bunches.of(rippled(QUIET, K, 0.002), null);
        double[] later = rippled(QUIET, 2.2 * K, 0.01);

        DensityEstimator estimator = new DensityEstimator(OptionalDouble.empty(), 3, true, RunContext.QUIET);
        estimator.start(start, OptionalDouble.empty(), OptionalDouble.empty());
        ChargeProfile second = estimator.estimate(Bunches.of(later, null));
        assertEquals(0.005, bunching(second, 2.2 * K), 1e-4);
        assertEquals(0, bunching(Bunches.followed(start, later), 2.2 * K), 1e-4);
    }
}
