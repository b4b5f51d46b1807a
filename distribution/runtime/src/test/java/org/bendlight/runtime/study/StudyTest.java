package org.bendlight.runtime.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.variant.Decay;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Studies of a plugin whose results are known. */
class StudyTest {
    private static final String SERIES = "{warm-up: 0 s, vary: [{key: solver.steps, values: [100, 200, 400]}]}";

    @TempDir
    Path folder;

    private Study.Outcome study(String... changes) {
        return Decay.study(folder, 1, SERIES, changes);
    }

    @Test
    void eulersMethodShowsFirstOrderAndExtrapolatesToTheExponential() {
        Study.Outcome study = study("study.headline=y_end");
        assertEquals(Math.pow(1 - 1 / 400.0, 400) - Math.pow(0.99, 100), Decay.column(study, "error")[0], 1e-15);
        assertEquals(1, Decay.column(study, "order")[2], 0.01);
        assertEquals(Math.exp(-1), Decay.column(study, "extrapolated")[2], 5e-6);
        assertArrayEquals(new double[] {100, 200, 400}, Decay.column(study, "steps_taken"));
        assertArrayEquals(new double[] {1, 1, 1}, Decay.column(study, "unknowns"));
        assertEquals(Map.of("steps 400", "It is the reference."), study.whyNoError());
    }

    /** A cubic through points h apart errs by less than h⁴/24 of the fourth derivative, which is about 1. */
    @Test
    void tablesOnOtherPointsAreComparedByCubics() {
        double error = Decay.column(
                study(
                        "study.vary={key: diagnostics.0.at.points, values: [7, 41]}",
                        "study.reference=41",
                        "diagnostics.0.at.to=4 s",
                        "solver.steps=1000"),
                "error")[0];
        assertTrue(error > 0 && error < 1e-4 / 24, String.valueOf(error));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solver.steps         | 0, 10        | steps 10    | It was refused. decay.yaml
            source.rate          | 11 Hz, 1 Hz  | rate 1 Hz   | It is unstable. The step is too long.
            solver.fails         | true, false  | fails false | It failed. It was told to.
            solver.fails         | false, true  | fails true  | Its reference, fails true, has no result.
            diagnostics.0.at     | 2 s, 1 s     | at 1 s      | Its reference, at 1 s, shares no point in time_s with it.
            solver.steps         | 20, 0        |             | No other variant with its physics has a result
            """)
    void firstVariantIsToldWhyItHasNoError(String key, String values, @Nullable String reference, String why) {
        String named = reference == null ? "" : ", reference: " + reference;
        Study.Outcome study = Decay.study(
                folder, 1, "{warm-up: 0 s, vary: {key: " + key + ", values: [" + values + "]}" + named + "}");
        String said = String.valueOf(study.whyNoError()
                .get(String.valueOf(study.results().rows().get(0).get("variant"))));
        assertTrue(said.startsWith(why), said);
        assertEquals(Double.NaN, Decay.column(study, "error")[0]);
    }

    @Test
    void variantWithoutTheComparedColumnIsToldSo() {
        assertEquals(
                "It has no values of y in a table 'curve'.",
                study("study.vary={key: diagnostics.0.column, values: [y, u]}")
                        .whyNoError()
                        .get("u"));
    }

    /** Each variant's own tasks count, on whichever thread. Its sleep and its neighbours do not. */
    @ParameterizedTest
    @CsvSource({"1, false", "3, false", "2, true", "4, true"})
    void processorSecondsAreThoseOfTheVariantsOwnWork(int threads, boolean sideBySide) {
        String vary = "vary: {key: [source.rate, solver.busy], values: [[1 Hz, 0.01], [2 Hz, 0.04]]}";
        Study.Outcome study =
                Decay.study(folder, threads, "{" + vary + (sideBySide ? "}" : ", warm-up: 0 s}"), "solver.idle=0.1");
        double[] cpu = Decay.column(study, "cpu_seconds");
        assertArrayEquals(new double[] {0.01 * Decay.TASKS + 0.02, 0.04 * Decay.TASKS + 0.02}, cpu, 0.025);
    }

    @Test
    void variantThatAnOlderReleaseStoredResumesWithoutItsCosts() throws IOException {
        Study.Outcome first = study();
        Path file = folder.resolve(first.results().rows().get(0).get("folder") + "/variant.json");
        Files.writeString(file, Files.readString(file).replaceAll("\"(cpuSeconds|unknowns|steps)\":[^,]*,", ""));
        Study.Outcome resumed = study();
        assertArrayEquals(new double[] {Double.NaN, 200, 400}, Decay.column(resumed, "steps_taken"));
        assertEquals(Double.NaN, Decay.column(resumed, "cpu_seconds")[0]);
        assertEquals(Decay.column(first, "cpu_seconds")[1], Decay.column(resumed, "cpu_seconds")[1]);
        assertArrayEquals(Decay.column(first, "seconds"), Decay.column(resumed, "seconds"));
        assertArrayEquals(Decay.column(first, "error"), Decay.column(resumed, "error"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            study=                            | no section 'study'
            study.vary=[]                     | Nothing varies
            study.vary.0.vals=1               | Did you mean 'values'
            study.vary.0.key=solver.stpes     | Did you mean 'steps'
            study.vary.0.key=study.vary       | no key that can vary
            study.vary.0.names=[a]            | one name for each
            study.vary.0.values=[1, 1]        | stands twice
            study.reference=finest            | no varied value
            study.reference={file: absent.csv} | missing
            study.table=wake                  | The tables are: curve
            study.columns=[time]              | Did you mean 'time_s'
            study.headline=loss               | no headline
            study.series=steps                | does not vary
            """)
    void badStudyIsRefusedWithItsCure(String change, String cure) {
        String message =
                assertThrows(RefusedException.class, () -> study(change)).getMessage();
        assertTrue(message.contains(cure), message);
    }
}
