package org.bendlight.cli.physics;

import static org.bendlight.harness.Curves.assertClose;
import static org.bendlight.harness.Curves.peak;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.model.Complex;
import org.bendlight.harness.Cases;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A case beyond a model's reach gets a warning with a figure and a way out, and one within it gets none. */
class ModelLimitsTest {
    private static final String BEND = """
            solver: csr-1d
            tolerance: 5e-3
            beamline: [{type: bend, length: 0.3 m, radius: 3 m}, {type: drift, length: 1 m}]
            chamber: {type: rectangular, width: 200 mm, height: 20 mm}
            source: {type: gaussian, sigma-z: 0.3 mm, charge: 1 nC, energy: 5 GeV}
            diagnostics: [wake]
            """;

    @TempDir
    Path scratch;

    private static void assertWarns(Run run, String pattern) {
        assertTrue(Pattern.compile("warning: .*" + pattern).matcher(run.err()).find(), run.err());
    }

    private Run check(String yaml, String... sets) throws IOException {
        Path file = Files.writeString(scratch.resolve("case.yaml"), yaml);
        return Run.command(Stream.concat(
                        Stream.of("check", file.toString()), Stream.of(sets).map(set -> "--set=" + set))
                .toArray(String[]::new));
    }

    @Test
    void platesServeForAWidePipe() {
        Run plates = Run.of(scratch, BEND).done();
        assertFalse(plates.err().contains("warning"), plates.err());
        assertClose(
                Run.of(scratch, BEND, "solver=paraxial").done().column("wake", "wake_v_per_pc"),
                plates.column("wake", "wake_v_per_pc"),
                0.01);
    }

    @ParameterizedTest
    @CsvSource({"10 mm, 40 mm", "30 mm, 20 mm"})
    void sideWallsThatChangeTheWakeEarnAWarning(String width, String height) {
        String narrow = BEND.replace("200 mm", width).replace("20 mm}", height + "}");
        Run plates = Run.of(scratch, narrow).done();
        double[] found = plates.column("wake", "wake_v_per_pc");
        double[] truth = Run.of(scratch, narrow, "solver=paraxial").done().column("wake", "wake_v_per_pc");
        assertTrue(IntStream.range(0, truth.length).anyMatch(i -> Math.abs(found[i] - truth[i]) > 0.02 * peak(truth)));
        assertWarns(plates, "side walls.*times as wide.*'paraxial'");
        assertWarns(
                Run.of(scratch, narrow, "source.particles=4000", "tolerance=").done(), "side walls");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"csr-1d", "paraxial", "maxwell"})
    void derbenevHasOneThreshold(String solver) throws IOException {
        // (σz²ρ)^⅓ is 6.46 mm.
        String small = BEND.replace("200 mm", "40 mm").replace("5e-3", "0.1");
        assertWarns(check(small, "solver=" + solver, "source.sigma-x=3.5 mm"), "Derbenev's parameter is 0.54");
        assertFalse(check(small, "solver=" + solver, "source.sigma-x=3 mm")
                .done()
                .err()
                .contains("Derbenev"));
    }

    @Test
    void aBunchNearAPlateEarnsAWarning() {
        String steered = BEND.replace("[{type: bend", "[{type: offset, dy: 6 mm}, {type: bend");
        // cos²(0.325π) is 21% below cos²(0.3π).
        assertWarns(
                Run.of(scratch, steered, "source.particles=4000", "source.sigma-y=0.5 mm", "tolerance=")
                        .done(),
                "couples 21% less.*'fdtd'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csr-1d", "paraxial"})
    void soDoesARigidOneFromAFile(String solver) throws IOException {
        String steered = BEND.replace("[{type: bend", "[{type: offset, dy: 6 mm}, {type: bend");
        Run first = Run.of(scratch, steered, "source.particles=4000", "solver.csr=false", "outputs=[sdds]")
                .done();
        String source =
                "source={type: sdds, rigid: true, file: '" + first.folder().resolve("bunch.sdds") + "'}";
        assertWarns(check(BEND, source, "solver=" + solver).done(), "60% of the way");
    }

    @Test
    void missingSpaceChargeIsToldWithItsSize() {
        String injector = """
                solver: tracking
                beamline: [{type: drift, length: 0.5 m}]
                chamber: {type: plates, gap: 40 mm}
                source: {type: gaussian, particles: 4000, charge: 100 pC, energy: 10 MeV, sigma-z: 300 um, sigma-x: 0.5 mm, sigma-y: 0.5 mm}
                diagnostics: [wake]
                """;
        Run half = Run.of(scratch, injector, "effects=[csr-1d]").done();
        assertWarns(half, "Half of the space charge.*space-charge");
        Run whole = Run.of(scratch, injector, "effects=[csr-1d, space-charge]").done();
        assertFalse(whole.err().contains("Half of the space charge"), whole.err());
        double told = 1e3 * Double.parseDouble(half.err().replaceFirst("(?s).*energies by about (\\S+) keV.*", "$1"));
        assertEquals(1, told / (100 * peak(whole.column("wake", "wake_v_per_pc"))), 0.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"solver=paraxial", "diagnostics=[{type: wake-rate, at: 0.3 m}]", "source.particles=4000"})
    void aLossNearTheEnergyEarnsAWarning(String set) {
        String intense =
                BEND.replace("1 nC, energy: 5 GeV", "300 nC, energy: 100 MeV").replace("tolerance: 5e-3", "");
        assertWarns(Run.of(scratch, intense, set).done(), "change the energy of particles by \\d+%");
    }

    @Test
    void aMeshThatMissesTheBunchIsRefused() throws IOException {
        String coarse = BEND.replace("csr-1d", "maxwell")
                .replace("tolerance: 5e-3", "discretization: {order: 2, size: 4 mm}")
                .replace("0.3 m, radius: 3 m}, {type: drift, length: 1 m}", "20 mm, radius: 3 m}")
                .replace("200 mm", "20 mm");
        Run refused = check(coarse);
        assertEquals(2, refused.code());
        assertTrue(refused.err().contains("times too coarse for the bunch"), refused.err());
        assertWarns(check(coarse, "discretization.size=1.5 mm").done(), "too coarse");
        assertFalse(check(coarse, "discretization.size=0.5 mm").done().err().contains("too coarse"));
    }

    @Test
    void oneParticleOnTheGridEarnsAWarning() throws IOException {
        assertWarns(check(Cases.PARTICLE_BEND, "source.particles=1").done(), "So few particles");
    }

    @Tag("slow")
    @Test
    void shieldedImpedanceMeetsTheToleranceAtLowWavenumbers() {
        String plates = """
                solver: csr-1d
                beamline: [{type: bend, length: 2 m, radius: 5.559 m}]
                chamber: {type: plates, gap: 32 mm}
                source: {type: gaussian, sigma-z: 50 um, energy: 50 GeV}
                diagnostics: [{type: impedance, k: [0.6 /mm, 1 /mm, 1.5 /mm, 4 /mm]}]
                """;
        List<Complex> found = Run.of(scratch, plates).done().complex("impedance", "z_ohm");
        // No echo of these side walls returns within the bend. The paraxial model errs by the square of the rays'
        // angles.
        List<Complex> wide = Run.of(
                        scratch, plates, "solver=paraxial", "chamber={type: rectangular, width: 1 m, height: 32 mm}")
                .done()
                .complex("impedance", "z_ohm");
        for (int i = 0; i < found.size(); i++) {
            assertTrue(found.get(i).re() > 0);
            assertEquals(
                    0, found.get(i).minus(wide.get(i)).abs(), 0.01 * wide.get(3).abs());
        }
    }
}
