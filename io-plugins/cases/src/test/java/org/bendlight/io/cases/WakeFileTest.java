package org.bendlight.io.cases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bendlight.harness.Curves;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The direction and the sign of wake tables. */
class WakeFileTest {
    private static final String CASE = """
        solver: tracking
        effects: []
        chamber: free-space
        source: {type: gaussian, particles: 5000, charge: 1 nC, energy: 1 GeV, sigma-z: 100 um}
        diagnostics: [statistics]
        """;

    @TempDir
    Path scratch;

    /** The wake is a function of millimetres. */
    private Path table(String unit, DoubleUnaryOperator wake) throws IOException {
        return Files.writeString(
                Files.createTempFile(scratch, "wake", ".sdds"),
                IntStream.rangeClosed(0, 200)
                        .mapToObj(n -> n * 1e-5 + " " + wake.applyAsDouble(n * 1e-2))
                        .collect(Collectors.joining(
                                "\n",
                                "SDDS1\n&column name=t, units=m, type=double &end\n&column name=W, units=" + unit
                                        + ", type=double &end\n&data mode=ascii &end\n201\n",
                                "\n")));
    }

    private Run track(String key, Path table, String keys) {
        return Run.of(scratch, CASE, "beamline=[{type: wake, " + key + ": {file: '" + table + "'" + keys + "}}]");
    }

    private static void assertRefused(Run run) {
        assertEquals(2, run.code(), run.err());
        assertTrue(run.err().contains("has the other sign"), run.err());
    }

    /** A constant wake takes half of its value from the mean particle. */
    @Test
    void gainingTableNeedsAFactor() throws IOException {
        Path table = table("V/pC", z -> -2);
        assertRefused(track("wake-z", table, ""));
        assertEquals(-1000, track("wake-z", table, ", factor: -1").done().headline("final_mean_energy_change_ev"), 5);
        assertEquals(1000, track("wake-z", table, ", factor: 1").done().headline("final_mean_energy_change_ev"), 5);
        String element =
                "W: WAKE, INPUTFILE=\"" + table.getFileName() + "\", TCOLUMN=\"t\", WCOLUMN=\"W\"%s\nL: LINE=(W)\n";
        String line = "beamline=[{type: elegant, file: '" + scratch.resolve("line.lte") + "'}]";
        Files.writeString(scratch.resolve("line.lte"), element.formatted(""));
        assertRefused(Run.of(scratch, CASE, line));
        Files.writeString(scratch.resolve("line.lte"), element.formatted(", FACTOR=1"));
        Run.of(scratch, CASE, line).done();
    }

    /** A resonator's wake has both signs, and its integral over the table may have either. */
    @ParameterizedTest
    @ValueSource(doubles = {2.4, 5, 30})
    void ringingTableIsJudgedByHowItStarts(double wavenumber) throws IOException {
        track("wake-z", table("V/pC", z -> Math.cos(wavenumber * z)), "").done();
        assertRefused(track("wake-z", table("V/pC", z -> -Math.cos(wavenumber * z)), ""));
        track("wake-x", table("V/pC/mm", z -> Math.sin(wavenumber * z)), "").done();
        assertRefused(track("wake-x", table("V/pC/mm", z -> -Math.sin(wavenumber * z)), ""));
    }

    /** The wake of a Gaussian of 60 µm, acting in one of 80 µm, is that of one of 100 µm. CSR acts ahead, so the head gains. */
    @Test
    void ownWakeComesBackTheRightWayRound() {
        String bend = """
            solver: csr-1d
            beamline: [{type: bend, length: 0.5 m, radius: 2 m}]
            chamber: free-space
            source: {type: gaussian, charge: 1 nC, energy: 1 GeV, sigma-z: 100 um}
            diagnostics: [{type: wake, z: {from: -0.3 mm, to: 0.3 mm, points: 31}}]
            """;
        Path table = Run.of(
                        scratch,
                        bend,
                        "source.sigma-z=60 um",
                        "diagnostics.0.z={from: -1 mm, to: 1 mm, points: 201}",
                        "outputs=[sdds]")
                .done()
                .folder()
                .resolve("wake.sdds");
        Run tracked = Run.of(
                        scratch,
                        CASE,
                        "source.sigma-z=80 um",
                        "diagnostics=[{type: wake, z: {from: -0.3 mm, to: 0.3 mm, points: 31}}]",
                        "beamline=[{type: wake, wake-z: {file: '" + table
                                + "', time-column: z_m, column: wake_v_per_pc}}]")
                .done();
        Curves.assertClose(
                Run.of(scratch, bend).done().column("wake", "wake_v_per_pc"),
                tracked.column("wake", "wake_v_per_pc"),
                0.01);
    }
}
