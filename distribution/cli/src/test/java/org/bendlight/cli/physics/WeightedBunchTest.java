package org.bendlight.cli.physics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.bendlight.cli.support.Miniature;
import org.bendlight.cli.support.ThreadRanks;
import org.bendlight.harness.Bunches;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A particle of weight n is n particles at one place. The weights here are periodic, and go with the energy, z and x. */
class WeightedBunchTest {
    private static final String LINE = """
        solver: tracking
        effects: []
        beamline: [{type: bend, length: 0.5 m, angle: 0.05 rad}, {type: drift, length: 0.5 m}]
        chamber: free-space
        diagnostics: [statistics, optics, {type: slices, z: {from: -100 um, to: 100 um, points: 5}}]
        """;
    private static final int COUNT = 2400;
    private static final double REST = 510_998.95069;
    private static final IntUnaryOperator WEIGHT = n -> 1 + n % 3;

    /** The βγ of the three kinds are 1000, 1010 and 1020. */
    private static final double MEAN_ENERGY =
            REST * (Math.hypot(1000, 1) + 2 * Math.hypot(1010, 1) + 3 * Math.hypot(1020, 1)) / 6;

    @TempDir
    Path scratch;

    private String source(boolean repeated, IntUnaryOperator weight) throws IOException {
        SplittableRandom random = new SplittableRandom(3);
        List<String> rows = new ArrayList<>();
        for (int n = 0; n < COUNT; n++) {
            int kind = n % 3;
            String row = random.nextGaussian(2e-5 * kind, 1e-4) + " " + random.nextGaussian(0, 1e-5) + " "
                    + random.nextGaussian(0, 1e-4 * (1 + kind)) + " " + random.nextGaussian(0, 1e-5) + " "
                    + random.nextGaussian(2e-13 * kind, 3e-13) + " " + (1000 + 10 * kind);
            for (int copy = repeated ? weight.applyAsInt(n) : 1; copy > 0; copy--) {
                rows.add(row + " " + (repeated ? 1 : weight.applyAsInt(n)));
            }
        }
        return Bunches.weighted(scratch, rows);
    }

    private static void assertSame(Run expected, Run found, double share, String table, String... columns) {
        for (String column : columns) {
            double[] values = expected.column(table, column);
            double peak = Arrays.stream(values).map(Math::abs).max().orElseThrow();
            assertTrue(peak > 0, column);
            assertArrayEquals(values, found.column(table, column), share * peak, column);
        }
    }

    @Test
    void diagnosticsAreThoseOfRepeatedParticles() throws IOException {
        Run weighted = Run.of(scratch, LINE, source(false, WEIGHT)).done();
        Run repeated = Run.of(scratch, LINE, source(true, WEIGHT)).done();
        assertEquals(MEAN_ENERGY, weighted.headline("final_mean_energy_ev"), 1e-3);
        assertEquals(1e-9, weighted.headline("final_charge_c"), 1e-21);
        assertSame(
                repeated,
                weighted,
                1e-8,
                "statistics",
                "rms_z_m",
                "rms_energy_ev",
                "mean_x_m",
                "rms_y_m",
                "emittance_x_m",
                "emittance_x_corrected_m");
        assertSame(
                repeated,
                weighted,
                1e-8,
                "slices",
                "current_a",
                "mean_energy_ev",
                "uncorrelated_spread_ev",
                "emittance_y_m");
        assertSame(repeated, weighted, 1e-8, "optics", "beta_x_m", "beta_y_m", "dispersion_x_m");
        assertEquals(1, weighted.headline("slice_emittance_y_m") / repeated.headline("slice_emittance_y_m"), 1e-8);
    }

    @Test
    @Tag("slow")
    void threeDimensionalFieldIsThatOfRepeatedParticles() throws IOException {
        String[] options = {
            source(false, WEIGHT),
            "effects=[csr-3d]",
            "beamline=[{type: drift, length: 0.2 m}]",
            "diagnostics=[{type: wake-rate, at: 0.2 m, z: {from: -100 um, to: 100 um, points: 5}}]"
        };
        Run weighted = Run.of(scratch, LINE, options).done();
        options[0] = source(true, WEIGHT);
        assertSame(Run.of(scratch, LINE, options).done(), weighted, 0.01, "wake-rate", "de_ds_ev_per_m");
    }

    /** The dipole wake rises evenly, so the kick is in proportion to the weighted sum of x·(z′ − z) over the particles ahead. */
    @Test
    void dipoleWakeIsThatOfRepeatedParticles() throws IOException {
        Path table = Files.writeString(scratch.resolve("dipole.sdds"), """
        SDDS1
        &column name=t, units=s, type=double &end &column name=W, units=V/C/m, type=double &end
        &data mode=ascii &end
        2
        0 0
        1e-11 1e21
        """);
        String line = "beamline=[{type: wake, wake-x: {file: '" + table
                + "', time-column: t, column: W}}, {type: drift, length: 1 mm}]";
        assertSame(
                Run.of(scratch, LINE, source(true, WEIGHT), line).done(),
                Run.of(scratch, LINE, source(false, WEIGHT), line).done(),
                0.01,
                "statistics",
                "mean_px");
    }

    @Test
    void particlesWithoutChargeAreLeftOut() throws IOException {
        Run run = Run.of(scratch, LINE, source(false, n -> n % 3)).done();
        assertTrue(run.err().contains("800 particles of the file have no charge"), run.err());
        assertEquals(
                REST * (Math.hypot(1010, 1) + 2 * Math.hypot(1020, 1)) / 3, run.headline("final_mean_energy_ev"), 1e-3);
        assertEquals(1e-9, run.headline("final_charge_c"), 1e-21);
    }

    /** The heavy particles are the widest, so the plates take more of the charge than of the particles. */
    @Test
    void chargeThatIsLeftCountsTheWeights() throws IOException {
        String plates = "chamber={type: plates, gap: 0.6 mm}";
        double left = Run.of(scratch, LINE, source(true, WEIGHT), plates).done().headline("final_charge_c");
        assertTrue(left < 0.85e-9, "" + left);
        assertEquals(
                left,
                Run.of(scratch, LINE, source(false, WEIGHT), plates).done().headline("final_charge_c"),
                1e-20);
    }

    @ParameterizedTest
    @CsvSource({"sdds, bunch.sdds", "astra, bunch.astra", "h5hut, bunch.opal.h5", "openpmd, bunch.openpmd.h5"})
    void exportKeepsEveryWeight(String format, String name) throws IOException {
        Run run = Run.of(scratch, LINE, source(false, WEIGHT), "diagnostics=[statistics]", "outputs=[" + format + "]")
                .done();
        JsonObject facts = Run.inspect(run.folder().resolve(name));
        assertFalse(facts.get("equal_charges").getAsBoolean());
        assertEquals(COUNT, facts.get("particles").getAsInt());
        assertEquals(1e-9, facts.get("charge_c").getAsDouble(), 1e-20);
        assertEquals(MEAN_ENERGY, facts.get("mean_energy_ev").getAsDouble(), 1);
    }

    /** The bound is three standard errors of a sample. Without the weights, the mean would be 22 of them too low. */
    @ParameterizedTest
    @CsvSource({"sdds, bunch-for-elegant.sdds", "opal, bunch.opal.txt"})
    void codesWithEqualChargesGetAnUnbiasedSample(String format, String name) throws IOException {
        Run run = Run.of(scratch, LINE, source(false, WEIGHT), "diagnostics=[statistics]", "outputs=[" + format + "]")
                .done();
        JsonObject facts = Run.inspect(run.folder().resolve(name));
        assertTrue(facts.get("equal_charges").getAsBoolean());
        assertEquals(COUNT, facts.get("particles").getAsInt());
        assertEquals(
                MEAN_ENERGY,
                facts.get("mean_energy_ev").getAsDouble(),
                3 * run.headline("final_rms_energy_ev") / Math.sqrt(COUNT));
        assertEquals(1, facts.get("rms_z_m").getAsDouble() / run.headline("final_rms_z_m"), 3e-3);
    }

    /** The filter is given, since the noise that repeats add would choose another. */
    @ParameterizedTest
    @ValueSource(strings = {"csr-1d", "space-charge"})
    void forcesAreThoseOfRepeatedParticles(String effect) throws IOException {
        Run[] runs = new Run[2];
        for (int n = 0; n < 2; n++) {
            runs[n] = Run.of(
                            scratch,
                            LINE,
                            source(n == 0, WEIGHT),
                            "effects=[" + effect + "]",
                            "solver={type: tracking, smoothing: 0.2}",
                            "diagnostics=[wake, {type: statistics, at: [1 m]}]")
                    .done();
        }
        assertSame(runs[0], runs[1], 2e-3, "wake", "wake_v_per_pc");
        assertSame(runs[0], runs[1], 1e-4, "statistics", "rms_z_m", "rms_energy_ev", "emittance_x_m");
    }

    @Test
    void rigidShapeFollowsTheCharge() throws IOException {
        String[] rigid = {"solver=csr-1d", "effects=", "source.rigid=true", "diagnostics=[wake]"};
        double[] losses = new double[2];
        for (int n = 0; n < 2; n++) {
            losses[n] = Run.of(
                            scratch,
                            LINE,
                            Stream.concat(Stream.of(source(n == 0, k -> k % 3 == 2 ? 9 : 1)), Stream.of(rigid))
                                    .toArray(String[]::new))
                    .done()
                    .headline("loss_factor_v_per_pc");
        }
        assertEquals(1, losses[1] / losses[0], 0.01);
    }

    @Tag("slow")
    @Test
    void weightsSurviveLossesRanksACheckpointAndTheExport() throws IOException {
        String[] options = {
            source(false, WEIGHT),
            "effects=[{type: csr-1d, step: 10 mm}, space-charge]",
            "beamline=[{type: bend, length: 0.2 m, angle: 0.02 rad}, {type: aperture, half-height: 0.6 mm}, {type: bend, length: 0.5 m, angle: 0.05 rad}]",
            "outputs=[sdds]",
            "checkpoint.every=45"
        };
        Run alone = Run.of(scratch, LINE, options).done();
        assertTrue(alone.headline("lost_particles") > 10);
        Path file = Files.writeString(scratch.resolve("case.yaml"), LINE);
        ThreadRanks.crash(3, file, options);
        Run resumed = ThreadRanks.run(
                        2,
                        "run",
                        file,
                        Stream.concat(Stream.of(options), Stream.of("--resume")).toArray(String[]::new))
                .done();
        assertTrue(resumed.err().contains("goes on from a checkpoint"), resumed.err());
        Miniature.assertSameTables(alone, resumed, 1e-8);
        Run back = Run.of(
                        scratch,
                        LINE,
                        "source={type: sdds, file: '" + resumed.folder().resolve("bunch.sdds") + "'}")
                .done();
        for (String name : List.of("charge_c", "mean_energy_ev", "rms_energy_ev", "rms_z_m")) {
            assertEquals(1, back.headline("initial_" + name) / alone.headline("final_" + name), 1e-8, name);
        }
    }

    /** Every third particle would be of one kind. */
    @Test
    void thinnedDumpDoesNotAliasAndIsTheSameOnAnyRanks() throws IOException {
        Path file = Files.writeString(scratch.resolve("case.yaml"), LINE);
        String[] options = {
            source(false, WEIGHT), "diagnostics=[{type: particles, at: [1 m], thin: 3}]", "outputs=[h5hut]"
        };
        JsonObject alone =
                Run.inspect(Run.of(scratch, LINE, options).done().folder().resolve("particles_0000.opal.h5"));
        assertEquals(COUNT / 3, alone.get("particles").getAsInt());
        assertEquals(1e-9, alone.get("charge_c").getAsDouble(), 1e-20);
        assertEquals(MEAN_ENERGY, alone.get("mean_energy_ev").getAsDouble(), 3 * 7.5 * REST / Math.sqrt(COUNT / 3.0));
        JsonObject shared = Run.inspect(
                ThreadRanks.run(2, "run", file, options).done().folder().resolve("particles_0000.opal.h5"));
        assertEquals(
                alone.get("mean_energy_ev").getAsDouble(),
                shared.get("mean_energy_ev").getAsDouble(),
                1e-3);
    }
}
