package org.bendlight.lw.tracking;

import static org.bendlight.harness.Positions.SIGMA;
import static org.bendlight.harness.Positions.changed;
import static org.bendlight.harness.Positions.gaussian;
import static org.bendlight.harness.Positions.halton;
import static org.bendlight.harness.Positions.piled;
import static org.bendlight.harness.Positions.quantiles;
import static org.bendlight.harness.Positions.rippled;
import static org.bendlight.harness.Positions.rounded;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.GaussianDensity;
import org.bendlight.harness.Curves;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What ripples and rounding in a file of particles do to a tracked run. */
class TrackedDensityTest {
    private static final double K = 40 / SIGMA;
    private static final double[] FEW = gaussian(quantiles(4000));

    private static final String DRIFT = """
            solver: {type: tracking}
            effects: [space-charge]
            beamline: [{type: drift, length: 0.1 m}]
            chamber: free-space
            source: {type: gaussian, particles: 1000, charge: 1 nC, energy: 1 GeV, sigma-z: 0.1 mm, sigma-x: 50 um, sigma-y: 50 um}
            diagnostics: [statistics]
            """;

    private static final String BEND = """
            solver: {type: tracking}
            effects: [csr-1d]
            beamline: [{type: bend, length: 0.5 m, angle: 0.05 rad}]
            chamber: free-space
            diagnostics: [{type: statistics, at: [0 m, 0.5 m]}]
            """;

    @TempDir
    Path scratch;

    /** A source of 1 nC at 1 GeV from an SDDS file, 50 um wide and high, and without divergence or energy spread. */
    private String source(double[] z) throws IOException {
        double[] x = gaussian(halton(z.length, 3));
        double[] y = gaussian(halton(z.length, 5));
        String text = Stream.of("x", "xp", "y", "yp", "t", "p")
                        .map(name -> "&column name=" + name + ", type=double &end\n")
                        .collect(Collectors.joining("", "SDDS1\n", "&data mode=ascii, no_row_counts=1 &end\n"))
                + IntStream.range(0, z.length)
                        .mapToObj(i ->
                                x[i] / 2 + " 0 " + y[i] / 2 + " 0 " + -z[i] / Constants.SPEED_OF_LIGHT + " 1956.951\n")
                        .collect(Collectors.joining());
        return "source={type: sdds, charge: 1 nC, file: '"
                + Files.writeString(Files.createTempFile(scratch, "bunch", ".sdds"), text) + "'}";
    }

    private double loss(double[] z, String... options) throws IOException {
        return Curves.last(run(z, options).done().column("statistics", "mean_energy_change_ev"));
    }

    private Run run(double[] z, String... options) throws IOException {
        String[] all = Arrays.copyOf(options, options.length + 1);
        all[options.length] = source(z);
        return Run.of(scratch, BEND, all);
    }

    /** A quarter of a period from a crest, dE/ds = a·Q·λ·(k/4πε₀γ²)·exp(ξ²)·E₁(ξ²), with ξ = kσ/γ. */
    @Tag("slow")
    @Test
    void faintRippleInAFileHasTheFieldOfItsImpedance() throws IOException {
        double gamma = 1956.951;
        double u = Math.pow(K * SIGMA / 2 / gamma, 2);
        double z = Math.PI / 2 / K;
        double expected = 0.005
                * 1e-9
                * new GaussianDensity(SIGMA).at(z)
                * Constants.COULOMB
                * K
                / (gamma * gamma)
                * (-0.57722 - Math.log(u));
        String diagnostics = "diagnostics=[{type: wake-rate, at: 0.05 m, z: [" + z + " m]}]";
        double[] rates = new double[2];
        for (int n = 0; n < 2; n++) {
            rates[n] = Run.of(scratch, DRIFT, source(rippled(gaussian(quantiles(30_000)), K, 0.005 * n)), diagnostics)
                    .done()
                    .column("wake-rate", "de_ds_ev_per_m")[0];
        }
        assertEquals(1, (rates[1] - rates[0]) / expected, 0.02);
    }

    @Test
    void shortestWavelengthThatCannotBeHadIsRefused() {
        String huge =
                Run.of(scratch, DRIFT, "solver.shortest-wavelength=1e-13 m").err();
        assertTrue(huge.contains("does not fit the memory"), huge);
        String both = Run.of(scratch, DRIFT, "solver.shortest-wavelength=1 um", "solver.smoothing=0.1")
                .err();
        assertTrue(both.contains("Remove one of them"), both);
    }

    @Tag("slow")
    @Test
    void roundedTimesLoseWhatExactOnesDo() throws IOException {
        assertEquals(1, loss(rounded(FEW, 0.06 * SIGMA)) / loss(FEW), 0.005);
    }

    @Tag("slow")
    @Test
    void fileThatLeavesTheShapeUnknownRunsOnlyWithASmoothing() throws IOException {
        for (double[] z : new double[][] {rounded(FEW, 2 * SIGMA), piled(FEW, 10)}) {
            String err = run(z).err();
            assertTrue(err.contains("error") && err.contains("solver.smoothing to go on"), err);
            assertTrue(loss(z, "solver.smoothing=0.3") < 0);
        }
    }

    /** The current of a fold rises as 1/√z, so that its wake has no rms. */
    @Tag("slow")
    @Test
    void causticThatIsFinerThanAnyGridFailsTheRun() throws IOException {
        String err = run(
                        changed(gaussian(quantiles(20_000)), z -> z * z / SIGMA),
                        "effects=[{type: space-charge, step: 0.5 m}]")
                .err();
        assertTrue(err.contains("error: The line density has structure that is finer than its grid"), err);
    }
}
