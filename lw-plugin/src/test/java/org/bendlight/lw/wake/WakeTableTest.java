package org.bendlight.lw.wake;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.density.LineCharge;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.GaussianDensity;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Species;
import org.bendlight.api.result.Column;
import org.bendlight.api.settings.Samples;
import org.bendlight.api.tracking.ParticleBlock;
import org.bendlight.lw.linefield.LineField;
import org.bendlight.lw.linefield.RealFft;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The convolution of a table with a line density. */
class WakeTableTest {
    private static final double SIGMA = 1e-4;

    private static LineCharge gaussian(double centre, double sigma, double share) {
        double spacing = sigma / 8;
        double[] offsets =
                IntStream.rangeClosed(-64, 64).mapToDouble(i -> i * spacing).toArray();
        GaussianDensity shape = new GaussianDensity(sigma);
        return new LineCharge(
                centre + offsets[0],
                spacing,
                Arrays.stream(offsets).map(z -> share * shape.at(z)).toArray(),
                Arrays.stream(offsets).map(z -> share * shape.slope(z)).toArray(),
                centre - 5 * sigma,
                centre + 5 * sigma,
                sigma);
    }

    /** W = exp(−d/reach) on a Gaussian. */
    private static double expected(double z, double sigma, double reach) {
        return Math.exp(sigma * sigma / (2 * reach * reach) + z / reach)
                * Erf.erfc((z / sigma + sigma / reach) / Math.sqrt(2))
                / 2;
    }

    private static WakeTable exponential(double reach) {
        double[] delays = IntStream.rangeClosed(0, 4000)
                .mapToDouble(i -> 30 * reach * Math.pow(i / 4000.0, 2))
                .toArray();
        return new WakeTable(
                "table",
                delays,
                1,
                false,
                Arrays.stream(delays).map(delay -> Math.exp(-delay / reach)).toArray(),
                1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-5, 1e-4, 1e-2})
    void wakeThatIsShorterOrLongerThanTheBunchActsBehindItsSource(double reach) {
        double[] z = Samples.between(4 * SIGMA, -4 * SIGMA, 37).values();
        double[] exact = Arrays.stream(z)
                .map(position -> expected(position, SIGMA, reach))
                .toArray();
        assertArrayEquals(
                exact,
                new LineField(
                                List.of(gaussian(0, SIGMA, 1)),
                                exponential(reach).response(1, 1),
                                new RealFft(RunContext.QUIET))
                        .at(z),
                3e-4 * Convergence.peak(exact));
    }

    @Test
    void witnessBunchAMetreBehindFeelsItsDriver() {
        List<LineCharge> clumps = List.of(gaussian(0, 1e-6, 0.7), gaussian(-1, SIGMA, 0.3));
        Particles particles = new Particles(Species.ELECTRON, 1e9, 0, 2);
        ParticleBlock both = new ParticleBlock(particles, 0, 2, 0);
        both.z()[1] = -1 - SIGMA / 3;
        new LineField(clumps, exponential(2).response(1, 1), new RealFft(RunContext.QUIET))
                .onSources()
                .addTo(both, both.energy(), 1);
        assertArrayEquals(
                new double[] {0.35, 0.7 * expected(both.z()[1], 1e-6, 2) + 0.3 * expected(-SIGMA / 3, SIGMA, 2)},
                both.energy(),
                2e-4);
    }

    @Test
    void unitsAreConvertedOrRefused() {
        Column times = new Column("t", "t", "ps", new double[] {0, 2});
        WakeTable table =
                WakeTable.of("table", List.of(times, new Column("W", "W", "V/pC", new double[] {3, 1})), false, 5);
        assertEquals(0.5 * 2e-12 * Constants.SPEED_OF_LIGHT, table.reach(0.5), 1e-15);
        assertEquals(5e12, table.factor());
        assertThrows(
                BadInputException.class,
                () -> WakeTable.of("table", List.of(times, new Column("W", "W", "V/C", new double[] {3, 1})), true, 1));
        assertThrows(
                BadInputException.class,
                () -> WakeTable.of(
                        "table",
                        List.of(
                                new Column("t", "t", "s", new double[] {1, 2}),
                                new Column("W", "W", "V/C", new double[] {3, 1})),
                        false,
                        1));
    }
}
