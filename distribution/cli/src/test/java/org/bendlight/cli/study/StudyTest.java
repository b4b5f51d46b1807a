package org.bendlight.cli.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Studies as a user runs them. */
class StudyTest {
    /** The cavity's lowest frequency on a Yee grid converges at second order to c/2a. */
    private static final String CAVITY = """
            solver: fdtd
            dimensions: 2
            duration: 6 ns
            chamber: {type: box, length: 48 mm, width: 24 mm}
            stepper: yee
            source: {type: pulse, at: {z: 7 mm, x: 3 mm}, direction: {x: 1}, frequency: 3 GHz, bandwidth: 4 GHz}
            diagnostics: [{type: resonances, at: {z: -9 mm, x: 2 mm}, from: 2 GHz, to: 4 GHz}]
            study:
              warm-up: 0 s
              vary:
                - {key: discretization.cell, values: [{z: 3 mm, x: 3 mm}, {z: 0.6 cm, x: 6 mm}, {z: 2 mm, x: 2 mm}]}
            """;

    private static final double EXACT = 299_792_458 / 0.096;

    private static final String BEND = """
            solver: paraxial
            beamline: [{type: bend, length: 200 mm, radius: 1 m}]
            chamber: {type: rectangular, width: 200 mm, height: 20 mm}
            source: {type: gaussian, sigma-z: 0.5 mm, energy: 5 GeV}
            diagnostics: [{type: wake, z: {from: -1.5 mm, to: 1.5 mm, points: 31}}]
            study:
              warm-up: 0 s
              vary: [{key: solver, values: [paraxial, lienard-wiechert, csr-1d]}]
              reference: csr-1d
              headline: loss_factor_v_per_pc
            """;

    @TempDir
    Path scratch;

    private Run study(String yaml, String... options) throws IOException {
        return Run.study(Files.writeString(scratch.resolve("case.yaml"), yaml), options);
    }

    @Test
    @Tag("slow")
    void seriesGivesItsOrderAndTheExactValue() throws IOException {
        Run run = study(CAVITY, "study.warm-up=0.2 s").done();
        double[] value = run.column("study", "value");
        assertArrayEquals(
                new double[] {value[2] - value[0], value[2] - value[1], 0}, run.column("study", "error"), 1e-3);
        assertEquals(2, run.column("study", "order")[2], 0.02);
        assertEquals(EXACT, run.column("study", "extrapolated")[2], 0.01 * (EXACT - value[2]));
        assertTrue(Arrays.stream(run.column("study", "seconds")).allMatch(seconds -> seconds > 0));
        assertTrue(run.text("figure-error-by-resolution.svg").contains("<polyline")
                && run.text("figure-error-by-cost.svg").matches("(?s).*time \\(m?s\\).*"));
        assertEquals(value[1], run.column(run.cells("study", "folder").get(1) + "/resonances", "frequency_hz")[0]);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "frequency_hz\n3122838104.17\n",
                "\ufeffMy modes\r\nMode;Frequency_Hz\r\n1;3,12283810417E9\r\n;\r\n",
                ""
            })
    void independentReferenceGivesTheTrueError(String table) throws IOException {
        Files.writeString(scratch.resolve("exact.csv"), table);
        Run run = study(CAVITY + "  reference: " + (table.isEmpty() ? "{value: " + EXACT + "}" : "{file: exact.csv}"))
                .done();
        assertArrayEquals(
                Arrays.stream(run.column("study", "value"))
                        .map(value -> EXACT - value)
                        .toArray(),
                run.column("study", "error"),
                0.01);
        assertEquals(2, run.column("study", "order")[0], 0.02);
    }

    /** Three components on 8 by 4 cells. */
    @Test
    void gridCountsItsFieldValuesAndSteps() throws IOException {
        Run run = study(CAVITY, "study.vary.0.values=[{z: 6 mm, x: 6 mm}]", "stepper={type: yee, step: 3 mm}")
                .done();
        assertEquals(3 * 8 * 4, run.column("study", "unknowns")[0]);
        assertEquals(Math.ceil(6e-9 * 299_792_458 / 3e-3), run.column("study", "steps_taken")[0]);
        assertTrue(run.out().contains("cpu_seconds") && run.text("report.html").contains("processor (s)"), run.out());
    }

    @Test
    @Tag("slow")
    void solversVaryAndARefusedOneIsARow() throws IOException {
        Run run = study(BEND).done();
        assertTrue(
                run.out().contains("lienard-wiechert: It was refused.")
                        && run.out().contains("csr-1d: It is the reference."),
                run.out());
        assertEquals(List.of("done", "refused", "done"), run.cells("study", "status"));
        assertTrue(run.cells("study", "reason").get(1).contains("lienard-wiechert"));
        assertTrue(run.column("study", "unknowns")[0] > 0 && run.column("study", "steps_taken")[2] > 0);
        assertEquals(0, run.column("study", "relative_error")[0], 2e-2);
        assertEquals(1, run.column("study", "value")[0] / run.column("study", "value")[2], 2e-2);
    }

    @Tag("slow")
    @Test
    void variantsOfOtherPhysicsAreNoReference() throws IOException {
        Run run = study(CAVITY, "study.vary.1={key: chamber.length, values: [48 mm, 42 mm]}")
                .done();
        assertEquals(0, run.column("study", "error")[5]);
        assertTrue(Arrays.stream(run.column("study", "relative_error")).allMatch(error -> error < 1e-2));
    }

    @Tag("slow")
    @Test
    void resumeSkipsFinishedVariantsAndRefusesAnotherCase() throws IOException {
        Run first = study(CAVITY).done();
        String table = first.text("study.csv");
        double[] seconds = first.column("study", "seconds");
        assertEquals(2, study(CAVITY).code());
        assertEquals(table, study(CAVITY, "--resume").done().text("study.csv"));

        Files.writeString(
                first.folder().resolve(first.cells("study", "folder").get(1)).resolve("variant.json"),
                "{\"format\": 1, \"tab");
        Run longer = study(CAVITY, "--resume", "study.vary.0.values.3={z: 1 mm, x: 1 mm}")
                .done();
        assertEquals(
                2,
                longer.err()
                        .lines()
                        .filter(line -> line.contains("already finished"))
                        .count());
        assertEquals(seconds[2], longer.column("study", "seconds")[2]);
        assertEquals(0, longer.column("study", "error")[3]);

        Run changed = study(CAVITY, "--resume", "duration=7 ns");
        assertTrue(changed.code() == 2 && changed.err().contains("has changed"), changed.err());
        study(CAVITY, "--force", "duration=7 ns").done();
    }
}
