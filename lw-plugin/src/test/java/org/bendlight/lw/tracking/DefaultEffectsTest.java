package org.bendlight.lw.tracking;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a run chooses where the case names no effects. */
class DefaultEffectsTest {
    private static final String CASE = """
        solver: tracking
        beamline: [{type: bend, length: 0.3 m, radius: 3 m}, {type: drift, length: 1 m}]
        chamber: free-space
        source: {type: gaussian, particles: 4096, charge: 1 nC, energy: 400 MeV, sigma-z: 0.3 mm, sigma-x: 0.2 mm, sigma-y: 0.2 mm}
        diagnostics: [statistics]
        """;
    private static final String NARROW = "chamber={type: rectangular, width: 10 mm, height: 40 mm}";

    @TempDir
    Path scratch;

    private Run check(String... options) throws IOException {
        Path file = Files.writeString(scratch.resolve("case.yaml"), CASE);
        return Run.command(Stream.concat(
                        Stream.of("check", file.toString()), Stream.of(options).map(option -> "--set=" + option))
                .toArray(String[]::new));
    }

    /** The rows of the table of stretches. */
    private List<String> chosen(String... options) throws IOException {
        return check(options)
                .done()
                .out()
                .lines()
                .filter(line -> line.startsWith("effects"))
                .map(line -> line.substring("effects".length()).strip().replaceAll(" {2,}", ": "))
                .toList();
    }

    /** The refusal has these words, and the list that it shows does run. */
    private void assertRefused(String words, String... options) throws IOException {
        Run run = check(options);
        assertTrue(run.code() == 2 && run.err().contains(words), run.err());
        String list = run.err()
                .substring(run.err().indexOf("add effects: ") + "add effects: ".length())
                .strip();
        check(Stream.concat(Stream.of(options), Stream.of("effects=" + list)).toArray(String[]::new))
                .done();
    }

    @Test
    void aStraightLineHasItsSpaceCharge() {
        String line = "beamline=[{type: drift, length: 1 m}]";
        Run chosen = Run.of(scratch, CASE, line).done();
        assertTrue(chosen.headline("final_rms_energy_ev") > 100);
        assertEquals(
                Run.of(scratch, CASE, line, "effects=[space-charge]").text("statistics.csv"),
                chosen.text("statistics.csv"));
    }

    @Test
    void eachStretchGetsTheForcesThatMatterThere() throws IOException {
        assertEquals(
                List.of(
                        "0 m to 2 m: space-charge",
                        "2 m to 2.5 m: csr-1d, incoherent-radiation, space-charge",
                        "2.5 m to 3.5 m: csr-1d, space-charge"),
                chosen(
                        "beamline=[{type: drift, length: 2 m}, {type: bend, length: 0.5 m, radius: 3 m}, {type: drift, length: 1 m}]",
                        "source.energy=1 GeV"));
    }

    @Test
    void spaceChargeIsLeftOutFarBelowTheRadiation() throws IOException {
        assertTrue(chosen("source.energy=20 GeV").stream().noneMatch(row -> row.contains("space-charge")));
    }

    /** The rigid solver's modes give 4.967 V/pC, and plates seven times that. */
    @Test
    void aNarrowPipeGetsItsOwnWakeAndRunsAgainFromItsFilledInCase() {
        Run run = Run.of(scratch, CASE, NARROW).done();
        assertEquals(-4967, run.headline("final_mean_energy_change_ev"), 100);
        assertEquals(
                run.text("statistics.csv"),
                Run.of(scratch, run.text("case-filled.yaml")).done().text("statistics.csv"));
    }

    @Test
    void aWideOrCompressedOrDeflectedBunchGetsItsWholeField() throws IOException {
        for (String cause : List.of(
                "source.sigma-x=8 mm", "source.chirp=-700 /m", "source.twiss-x={emittance: 1 um, beta: 100 m}")) {
            String[] options = cause.contains("twiss") ? new String[] {cause, "source.sigma-x="} : new String[] {cause};
            assertTrue(chosen(options).get(0).contains("csr-3d"), cause);
        }
    }

    @Test
    void theWholeFieldActsOnlyAboutTheBendsThatNeedIt() throws IOException {
        assertEquals(
                List.of(
                        "0 m to 2 m: space-charge",
                        "2 m to 2.3 m: csr-3d, incoherent-radiation",
                        "2.3 m to 3.3 m: csr-3d",
                        "3.3 m to 12.3 m: csr-1d, space-charge"),
                chosen(
                        "beamline=[{type: drift, length: 2 m}, {type: bend, length: 0.3 m, radius: 3 m}, {type: drift, length: 10 m}]",
                        "source.sigma-x=8 mm",
                        "source.energy=200 MeV"));
    }

    /** It would lose the wake behind the first bend. */
    @Test
    void theWholeFieldDoesNotStartJustBehindABendOfAnotherPlane() throws IOException {
        List<String> rows =
                chosen("beamline.1={type: bend, length: 0.3 m, radius: 3 m, tilt: 90 deg}", "source.sigma-y=8 mm");
        assertTrue(rows.stream().allMatch(row -> row.contains("csr-1d")), rows.toString());
    }

    @Test
    void strongSpaceChargeAndASlowBunchInAPipeGetItToo() throws IOException {
        assertEquals(List.of("csr-3d"), chosen("source.energy=20 MeV"));
        assertEquals(List.of("csr-3d"), chosen(NARROW, "source.energy=30 MeV", "source.charge=1 pC"));
    }

    @Test
    void aWidePipeGetsPlates() throws IOException {
        assertTrue(chosen("chamber={type: rectangular, width: 300 mm, height: 20 mm}").stream()
                .allMatch(row -> row.contains("csr-1d")));
    }

    @Test
    void aResistiveWallActsWithoutABend() throws IOException {
        assertEquals(
                List.of("chamber-wake, space-charge"),
                chosen(
                        "beamline=[{type: drift, length: 1 m}]",
                        "chamber={type: rectangular, width: 10 mm, height: 10 mm, material: copper}"));
    }

    @Test
    void bendsOfBothPlanesGetAStretchEachOnceTheirEchoesHavePassed() throws IOException {
        String line =
                "beamline=[{type: bend, length: 0.3 m, radius: 3 m}, {type: drift, length: %s m}, {type: bend, length: 0.3 m, radius: 3 m, tilt: 90 deg}]";
        String pipe = "chamber={type: rectangular, width: 10 mm, height: 10 mm}";
        assertEquals(
                List.of("0 m to 10.3 m", "10.3 m to 10.6 m"),
                chosen(line.formatted(10), pipe).stream()
                        .filter(row -> row.contains("chamber-wake"))
                        .map(row -> row.split(":", -1)[0])
                        .toList());
        assertRefused("all horizontal or all vertical", line.formatted(0.2), pipe);
    }

    @Test
    void aCaseWithoutAModelIsRefusedWithAListThatRuns() throws IOException {
        assertRefused(
                "v = c",
                "chamber={type: elliptical, width: 10 mm, height: 40 mm}",
                "source.energy=30 MeV",
                "source.charge=1 pC");
        assertRefused(
                "of memory",
                "chamber={type: elliptical, width: 30 mm, height: 10 mm, material: copper}",
                "source.sigma-z=1 um",
                "source.energy=10 GeV");
        assertRefused("back to the bunch", "chamber={type: plates, gap: 10 mm}", "beamline.0.tilt=90 deg");
        assertRefused("wigglers", "beamline=[{type: wiggler, length: 4 m, period: 0.4 m, k: 30}]");
        assertRefused(
                "transverse force",
                "source.energy=20 MeV",
                "beamline.1={type: bend, length: 1 m, radius: 30 m, tilt: 90 deg}");
        assertRefused(
                "width and height",
                "source={type: gaussian, particles: 4096, charge: 1 nC, energy: 20 MeV, sigma-z: 0.3 mm}");
    }

    @Test
    void thePresetRefusesAMissingWakeTableAsTrackingDoes() throws IOException {
        Path file = Files.writeString(
                scratch.resolve("wake.lte"),
                "W: WAKE, INPUTFILE=absent.sdds, TCOLUMN=t, WCOLUMN=W\nD: DRIF, L=1\nALL: LINE=(W, D)\n");
        String line = "beamline=[{type: elegant, file: '" + file + "'}]";
        Run run = check("solver=csr-1d", line);
        assertTrue(run.code() == 2 && run.err().contains("wakes: false"), run.err());
        check("solver=csr-1d", line, "beamline.0.wakes=false").done();
    }

    @Test
    void aSectionThatWasLeftBlankIsNotTakenForNone() {
        Run run = Run.of(scratch, CASE + "effects:\n  # - csr-1d\n");
        assertTrue(run.code() == 2 && run.err().contains("effects: [] for none"), run.err());
        Run.of(scratch, CASE + "effects: []\n").done();
    }

    @Test
    void theWordLatticeFollowsTheSwitchesOfAFile() throws IOException {
        Files.writeString(scratch.resolve("line.lte"), """
        A: LSCDRIFT, L=1, BINS=100
        D: DRIF, L=1
        B: CSRCSBEND, L=0.5, ANGLE=0.1, BINS=100, ISR=1
        C: CSRDRIFT, L=2, USE_STUPAKOV=1, N_KICKS=4
        OFF: CSRCSBEND, L=0.5, ANGLE=0.1, BINS=100, CSR=0
        ALL: LINE=(A, D, B, C, OFF)
        """);
        assertEquals(
                List.of(
                        "0 m to 3 m: none",
                        "3 m to 4 m: space-charge",
                        "4 m to 5 m: none",
                        "5 m to 5.5 m: csr-1d, incoherent-radiation",
                        "5.5 m to 7.5 m: csr-1d",
                        "7.5 m to 8 m: none"),
                chosen(
                        "effects=lattice",
                        "beamline=[{type: drift, length: 3 m}, {type: elegant, file: '" + scratch.resolve("line.lte")
                                + "'}]"));
        assertTrue(check("effects=lattice").err().contains("no lattice file with switches"));
    }
}
