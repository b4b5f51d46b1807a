package org.bendlight.lw.tracking;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.model.Constants;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Effects and walls act on the bunch where it is, and not on the design orbit. */
class BunchPathTest {
    private static final String CASE = """
        solver: tracking
        effects: [csr-1d]
        beamline: [{type: bend, length: 0.5 m, angle: 0.05 rad}, {type: drift, length: 1 m}]
        chamber: free-space
        source: {type: gaussian, particles: 2048, charge: 1 nC, energy: 1 GeV, sigma-z: 50 um, sigma-x: 50 um, sigma-y: 50 um}
        diagnostics: [{type: statistics, at: 0 m}]
        """;
    private static final String ROUND_COPPER =
            "chamber={type: elliptical, width: 10 mm, height: 10 mm, material: copper}";

    /** The loss on the axis of 10 m of that pipe, for 1 nC and 500 um: Q·L·Γ(¾)·c·√(Z₀/2σ)/(4π²b·σz^1.5), and 0.4% more from the short range. */
    private static final double ON_AXIS = 2990;

    @TempDir
    Path scratch;

    private Run run(String... options) {
        return Run.of(
                        scratch,
                        CASE,
                        Stream.concat(Stream.of("diagnostics=[statistics]"), Stream.of(options))
                                .toArray(String[]::new))
                .done();
    }

    private double loss(String... options) {
        return -run(options).headline("final_mean_energy_change_ev");
    }

    private static String line(String first) {
        return "beamline=[" + first + ", {type: drift, length: 1 m}]";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {type: bend, length: 0.5 m, angle: 0.05 rad, field-error: 0.1}|{type: bend, length: 0.5 m, angle: 0.055 rad}
        {type: bend, length: 0.5 m, angle: -0.05 rad, field-error: -0.4}|{type: bend, length: 0.5 m, angle: 0.03 rad}
        {type: kicker, length: 0.5 m, hkick: 0.018 rad, vkick: -0.024 rad}|{type: bend, length: 0.5 m, angle: 0.03 rad}
            {type: kicker, hkick: 0.02 rad}|{type: bend, length: 1 mm, angle: 0.02 rad}
            {type: quadrupole, length: 0.1 m, k1: 0.5 /m^2, dx: 0.4 m}|{type: bend, length: 0.1 m, angle: 0.02 rad}
        """)
    void aPathRadiatesAsTheBendOfItsShape(String element, String bend) {
        assertEquals(1, loss(line(element)) / loss(line(bend)), 0.01);
    }

    @Test
    void aMagnetThatIsOffRadiatesNothing() {
        assertEquals(0, loss("beamline.0.field-error=-1", "effects=[csr-1d, incoherent-radiation]"), 1e-6);
    }

    /** Sands: U = 88.46 keV·E⁴/ρ in a turn, with E in GeV. */
    @Test
    void incoherentRadiationFollowsAFieldError() {
        assertEquals(
                1,
                loss("beamline.0.field-error=0.2", "effects=[{type: incoherent-radiation, excitation: false}]")
                        / (88.46e3 * 0.12 * 0.06 / (2 * Math.PI)),
                5e-3);
    }

    /** At the share f of the way to the wall, the loss is (1 + f²)/(1 − f²) times that on the axis. */
    @ParameterizedTest
    @CsvSource({"2.5, 0", "-1.2, 0.7"})
    @Tag("slow")
    void aResistivePipeTakesMoreFromABunchNearItsWall(double x, double y) {
        double square = (x * x + y * y) / 25;
        assertEquals(
                1,
                loss(
                                "effects=[chamber-wake]",
                                ROUND_COPPER,
                                "source.sigma-z=500 um",
                                "beamline=[{type: offset, dx: " + x + " mm, dy: " + y
                                        + " mm}, {type: drift, length: 10 m}]")
                        / (ON_AXIS * (1 + square) / (1 - square)),
                0.015);
    }

    /** The mean of that factor from 0 to f is 2·artanh(f)/f − 1. */
    @Test
    @Tag("slow")
    void behindAKickerTheLossGrowsWithTheOffset() {
        assertEquals(
                1,
                loss(
                                "effects=[chamber-wake]",
                                ROUND_COPPER,
                                "source.sigma-z=500 um",
                                "beamline=[{type: kicker, vkick: -0.3 mrad}, {type: drift, length: 10 m}]")
                        / (ON_AXIS * (Math.log(1.6 / 0.4) / 0.6 - 1)),
                0.015);
    }

    /** The paraxial solver's modes of a wide pipe know nothing of images. */
    @Test
    @Tag("slow")
    void platesShieldABunchWhereItIs() {
        String bend = "{type: bend, length: 0.4 m, radius: 2 m}";
        String rate = "diagnostics=[{type: wake-rate, at: 0.39 m, z: {from: -0.6 mm, to: 0.6 mm, points: 13}}]";
        double[] modes = run(
                        "solver=paraxial",
                        "effects=",
                        "beamline=[" + bend + "]",
                        rate,
                        "source={type: gaussian, charge: 1 nC, energy: 50 GeV, sigma-z: 0.2 mm}",
                        "chamber={type: rectangular, width: 120 mm, height: 12 mm, beam-offset: {y: 3.5 mm}}")
                .column("wake-rate", "de_ds_ev_per_m");
        double[] images = run(
                        "beamline=[{type: offset, dy: 3.5 mm}, " + bend + "]",
                        rate,
                        "source.energy=50 GeV",
                        "source.sigma-z=0.2 mm",
                        "source.sigma-x=1 um",
                        "source.particles=16384",
                        "chamber={type: plates, gap: 12 mm}")
                .column("wake-rate", "de_ds_ev_per_m");
        assertArrayEquals(modes, images, 0.01 * Convergence.peak(modes));
    }

    /** A rigid bunch's solver keeps every bend. Between plates this zigzag keeps in step with the lowest mode, so old echoes add up. */
    @Test
    @Tag("slow")
    void echoesBetweenPlatesAreKeptWhileTheyMatter() {
        String zigzag = "beamline=["
                + "{type: bend, length: 0.05 m, angle: 0.04 rad}, {type: bend, length: 0.05 m, angle: -0.04 rad}, "
                        .repeat(40)
                + "]";
        String[] common = {
            zigzag.replace(", ]", "]"),
            "chamber={type: plates, gap: 10 mm}",
            "diagnostics=[{type: wake-rate, at: 3.99 m, z: {from: -0.3 mm, to: 0.3 mm, points: 13}}]"
        };
        String source = "source={type: gaussian, charge: 1 pC, energy: 5 GeV, sigma-z: 0.1 mm";
        double[] all = run(Stream.concat(Stream.of(common), Stream.of("solver=csr-1d", "effects=", source + "}"))
                        .toArray(String[]::new))
                .column("wake-rate", "de_ds_ev_per_m");
        double[] kept = run(Stream.concat(
                                Stream.of(common),
                                Stream.of("effects=[{type: csr-1d, step: 25 mm}]", source + ", particles: 16384}"))
                        .toArray(String[]::new))
                .column("wake-rate", "de_ds_ev_per_m");
        assertArrayEquals(all, kept, 0.01 * Convergence.peak(all));
    }

    @Test
    void spaceChargeTakesThePrincipalAxes() {
        String[] flat = {
            "effects=[space-charge]",
            "source={type: gaussian, particles: 4096, charge: 100 pC, energy: 100 MeV, sigma-z: 30 um, sigma-x: 2 mm, sigma-y: 20 um}",
            line("{type: rotation, angle: 0 deg}")
        };
        double upright = run(flat).headline("final_rms_energy_ev");
        flat[2] = line("{type: rotation, angle: -35 deg}");
        assertEquals(1, run(flat).headline("final_rms_energy_ev") / upright, 1e-6);
    }

    /** For a long Gaussian of rms radius σ, E = −Q·λ′·(2·ln(b/2σ) + γₑ)/4πε₀γ². In a round pipe b = (R² − r²)/R, and between plates (2g/π)·cos(πy/g). */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {type: elliptical, width: 10 mm, height: 10 mm}|0|5
        {type: elliptical, width: 10 mm, height: 10 mm}|3|3.2
        {type: plates, gap: 8 mm}|2|3.6013
        {type: rectangular, width: 10 mm, height: 10 mm}|0|5.3935
        """)
    void wallsScreenTheSpaceChargeOfALongBunch(String chamber, double y, double radius) {
        double rate = run(
                        "effects=[{type: space-charge, walls: true}]",
                        "chamber=" + chamber,
                        "source.sigma-z=1 mm",
                        "source.energy=102.2 MeV",
                        "source.particles=16384",
                        "beamline=[{type: offset, dy: " + y + " mm}, {type: drift, length: 1 mm}]",
                        "diagnostics=[{type: wake-rate, at: 1 mm, z: 1 mm}]")
                .column("wake-rate", "de_ds_ev_per_m")[0];
        double slope = Math.exp(-0.5) / Math.sqrt(2 * Math.PI) * 1e6;
        assertEquals(1, rate / (1e-9 * Constants.COULOMB * slope * (2 * Math.log(radius / 0.1) + 0.5772) / 4e4), 5e-3);
    }

    /** The envelope peaks in the middle of the solenoid at σ = 3.197 mm, where exp(−b²/2σ²) of the bunch touches the wall. */
    @Test
    void lossesWithinAnElementDoNotDependOnTheStations() {
        String[] options = {
            "effects=[]",
            "beamline=[{type: solenoid, length: 3.14159 m, ks: 2 /m}]",
            "chamber={type: elliptical, width: 10 mm, height: 10 mm}",
            "source={type: gaussian, particles: 4096, charge: 1 nC, energy: 1 GeV, sigma-z: 50 um, twiss-x: {emittance: 1000 um, beta: 5 cm}, twiss-y: {emittance: 1000 um, beta: 5 cm}}",
            "diagnostics=[slices]"
        };
        double lost = run(options).headline("lost_particles");
        assertEquals(0.294, lost / 4096, 0.006);
        options[4] = "diagnostics=[{type: statistics, at: {from: 0 m, to: 3 m, points: 333}}]";
        assertEquals(lost, run(options).headline("lost_particles"));
    }
}
