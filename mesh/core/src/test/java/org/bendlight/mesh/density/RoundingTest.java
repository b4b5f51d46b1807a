package org.bendlight.mesh.density;

import static org.bendlight.harness.Positions.SIGMA;
import static org.bendlight.harness.Positions.changed;
import static org.bendlight.harness.Positions.gaussian;
import static org.bendlight.harness.Positions.piled;
import static org.bendlight.harness.Positions.quantiles;
import static org.bendlight.harness.Positions.random;
import static org.bendlight.harness.Positions.rippled;
import static org.bendlight.harness.Positions.rounded;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.bendlight.api.Archive;
import org.bendlight.api.RunContext;
import org.bendlight.api.density.ChargeProfile;
import org.bendlight.api.model.GaussianDensity;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.parallel.Ranks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Particles that have the same z by an accident of their file. */
class RoundingTest {
    private static final double[] EXACT = gaussian(quantiles(20_000));
    private static final double[] FEW = gaussian(quantiles(4000));
    private static final GaussianDensity BELL = new GaussianDensity(SIGMA);

    private static double[] smeared(double[] z, double rms) {
        double[] noise = gaussian(random(z.length, 1));
        return IntStream.range(0, z.length)
                .mapToDouble(i -> z[i] + rms * noise[i] / SIGMA)
                .toArray();
    }

    private static void assertBell(DoubleUnaryOperator density) {
        for (double z = -3 * SIGMA; z < 3 * SIGMA; z += SIGMA / 37) {
            assertEquals(BELL.at(z), density.applyAsDouble(z), 0.02 * BELL.at(0));
        }
    }

    private static void assertBell(double[] z) {
        assertBell(Bunches.followed(Bunches.of(z, null), z)::at);
        LineDensity rigid = RigidDensity.ofParticles(z, z.length, RunContext.QUIET, Ranks.ALONE)
                .shape();
        assertBell(rigid::at);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.6, 0.06, 0.006})
    void roundedPositionsGiveTheDensityOfExactOnes(double step) {
        assertBell(rounded(EXACT, step * SIGMA));
    }

    @Test
    void soDoSinglePrecisionAndFewDigitsAboutZero() {
        assertBell(changed(EXACT, z -> (float) (z + 100) - 100.0));
        assertBell(changed(
                EXACT,
                z -> BigDecimal.valueOf(0.7 * z).round(new MathContext(2)).doubleValue() / 0.7));
    }

    @Test
    void soDoThoseThatWereTrackedALittleAfterTheyWereRounded() {
        assertBell(smeared(rounded(EXACT, 0.06 * SIGMA), 5e-4 * SIGMA));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 10})
    void roundingIsFollowedAsTheBunchChangesItsLength(double factor) {
        double[] start = rounded(EXACT, 0.06 * SIGMA);
        ChargeProfile later = Bunches.followed(Bunches.of(start, null), changed(start, z -> z / factor));
        assertBell(z -> later.at(z / factor) / factor);
    }

    @Test
    void microbunchesWithALengthOfTheirOwnAreNoRounding() {
        double period = 0.1 * SIGMA;
        double[] z = smeared(rounded(EXACT, period), 0.07 * period);
        assertEquals(
                Math.exp(-Math.pow(2 * Math.PI * 0.07, 2) / 2),
                Bunches.bunching(Bunches.followed(Bunches.of(z, null), z), 2 * Math.PI / period),
                0.01);
    }

    /** The cost of a solver rises with the bandwidth, which a point charge would leave without a bound. */
    @Test
    void pileAtOneZMakesNoSpike() {
        double[] z = piled(EXACT, 500);
        LineDensity rigid = RigidDensity.ofParticles(z, z.length, RunContext.QUIET, Ranks.ALONE)
                .shape();
        assertTrue(rigid.bandwidth(1e-6) < 400 / SIGMA, "up to " + rigid.bandwidth(1e-6));
        assertEquals(1, Bunches.followed(Bunches.of(z, null), z).peak() / BELL.at(0), 0.2);
    }

    @Test
    void coarseRoundingCountsInTheErrorOfARigidBunch() {
        double[] z = rounded(EXACT, 0.9 * SIGMA);
        LineDensity rigid = RigidDensity.ofParticles(z, z.length, RunContext.QUIET, Ranks.ALONE)
                .adaptive(RunContext.QUIET);
        assertTrue(rigid.uncertainty() > Math.abs(rigid.at(0) / BELL.at(0) - 1), "only " + rigid.uncertainty());
    }

    @Test
    void resumedEstimateHasTheSameBits() {
        BunchShare start = Bunches.of(rounded(rippled(EXACT, 10 / SIGMA, 0.01), 0.06 * SIGMA), null);
        double[] z = start.own().get(Particles.Coordinate.Z);
        Deque<double[]> saved = new ArrayDeque<>();
        double[][] densities = new double[2][];
        for (int run = 0; run < 2; run++) {
            boolean resumes = run == 1;

            DensityEstimator estimator = Bunches.started(start);
            if (!resumes) {
                estimator.estimate(Bunches.of(changed(z, at -> at / 3), null));
            }
            estimator.transfer(new Memory(saved, resumes));
            densities[run] = estimator
                    .estimate(Bunches.of(changed(z, at -> at / 3.2), null))
                    .core()
                    .density();
        }
        assertArrayEquals(densities[0], densities[1]);
    }

    private record Memory(Deque<double[]> arrays, boolean isLoading) implements Archive {
        @Override
        public double[] array(double[] values) {
            if (isLoading) {
                return arrays.remove();
            }
            arrays.add(values);
            return values;
        }
    }

    @Test
    void hardEdgeDoesNoSuchHarm() {
        double[] flat = changed(quantiles(300_000), u -> u * SIGMA);
        assertEquals(0, Bunches.estimate(Bunches.of(flat, null)).removed(), 0.05);
    }
}
