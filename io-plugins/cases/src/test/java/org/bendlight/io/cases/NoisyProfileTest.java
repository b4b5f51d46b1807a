package org.bendlight.io.cases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A Gaussian of 2 kA and 400 fs has 2.005 nC and 119.9 µm, whatever noise lies about its baseline. */
class NoisyProfileTest {
    private static final double CHARGE = 2000 * 400e-15 * Math.sqrt(2 * Math.PI);
    private static final double LENGTH = 400e-15 * 299_792_458;
    private static final DoubleUnaryOperator GAUSSIAN = u -> Math.exp(-u * u / 2);

    @TempDir
    Path scratch;

    /** The shape is over the time in rms lengths, and the noise a share of the peak. The table spans 15 rms lengths each way. */
    private Run run(DoubleUnaryOperator shape, int rowsPerLength, double noise, int seed, String keys)
            throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        String table = IntStream.rangeClosed(-15 * rowsPerLength, 15 * rowsPerLength)
                .mapToDouble(n -> (double) n / rowsPerLength)
                .mapToObj(u -> 400 * u + "," + 2000 * (shape.applyAsDouble(u) + random.nextGaussian(0, noise)))
                .collect(Collectors.joining("\n", "t (fs),I (A)\n", "\n"));
        Path file = Files.writeString(Files.createTempFile(scratch, "profile", ".csv"), table);
        return Run.of(
                scratch,
                """
            solver: tracking
            effects: []
            beamline: [{type: drift, length: 1 mm}]
            chamber: free-space
            diagnostics: [{type: statistics, at: 0 m}]
            """,
                "source={type: current-profile, file: '" + file + "', energy: 1 GeV, particles: 2000" + keys + "}");
    }

    private static void assertBunch(double charge, double length, double share, Run run) {
        assertEquals(1, run.done().headline("initial_charge_c") / charge, share);
        assertEquals(1, run.headline("initial_rms_z_m") / length, share);
    }

    /** The noise within ±3σ leaves the length open by 1.7·noise/√(rows in σ). The bound is three times that, and 1% for the lost tails. */
    @ParameterizedTest
    @CsvSource({"8, 0.01, 1, 1", "8, 0.02, 2, 1", "8, 0.02, 3, -1", "30, 0.05, 4, 1", "100, 0.02, 5, 1"})
    void noiseAddsNeitherChargeNorLength(int rowsPerLength, double noise, int seed, int sign) throws IOException {
        assertBunch(
                CHARGE,
                LENGTH,
                0.01 + 5 * noise / Math.sqrt(rowsPerLength),
                run(u -> sign * GAUSSIAN.applyAsDouble(u), rowsPerLength, noise, seed, ""));
    }

    /** It has a tenth of the main bunch's charge, 10σ behind it, and is no higher than 2.5 times the noise. */
    @Test
    void weakSatelliteIsKept() throws IOException {
        DoubleUnaryOperator pair = u -> GAUSSIAN.applyAsDouble(u) + 0.1 * GAUSSIAN.applyAsDouble(u - 10);
        assertBunch(1.1 * CHARGE, LENGTH * Math.sqrt(1 + 100 * 0.1 / (1.1 * 1.1)), 0.06, run(pair, 50, 0.04, 1, ""));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.05, -0.01})
    void offsetIsRefusedUnlessItIsGiven(double offset) throws IOException {
        DoubleUnaryOperator shifted = u -> GAUSSIAN.applyAsDouble(u) + offset;
        Run refused = run(shifted, 8, 0.01, 1, "");
        assertEquals(2, refused.code(), refused.err());
        assertTrue(refused.err().contains("baseline"), refused.err());
        assertBunch(CHARGE, LENGTH, 0.03, run(shifted, 8, 0.01, 1, ", baseline: " + 2000 * offset));
    }
}
