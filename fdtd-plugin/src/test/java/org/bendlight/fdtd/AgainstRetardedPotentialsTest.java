package org.bendlight.fdtd;

import static org.bendlight.harness.Bunches.X;
import static org.bendlight.harness.Bunches.Z;
import static org.bendlight.harness.Bunches.reshaped;
import static org.bendlight.harness.Curves.assertClose;
import static org.bendlight.harness.Curves.last;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The grid against tracking with csr-3d. The two share no part of their method. */
class AgainstRetardedPotentialsTest {
    @TempDir
    Path scratch;

    private Run onTheGrid(String yaml, String source, String cell) {
        return Run.of(scratch, yaml, source, "solver=fdtd", "effects=", "discretization={cell: " + cell + "}");
    }

    /** The bunch starts tilted, and the bend turns it through upright, as the third bend of an over-compressing chicane does. */
    @Tag("long")
    @Test
    void anOverCompressedBunchAgreesWithTheGrid() throws IOException {
        String yaml = """
                solver: tracking
                effects: [csr-3d]
                beamline: [{type: bend, length: 0.1 m, radius: 0.25 m}]
                chamber: {type: rectangular, width: 70 mm, height: 10 mm}
                source: {type: gaussian, particles: 131072, charge: 1 pC, energy: 100 MeV, sigma-z: 0.4 mm, sigma-x: 2 mm, sigma-y: 0.4 mm}
                diagnostics: [{type: statistics, at: {from: 0 m, to: 0.1 m, points: 5}}]
                """;
        String source = reshaped(scratch, yaml, "100 pC", (row, i) -> row[Z] += 0.17 * row[X]);
        Run grid = onTheGrid(yaml, source, "{z: 60 um, x: 200 um, y: 250 um}").done();
        Run tracked = Run.of(scratch, yaml, source).done();
        for (String column : List.of("mean_energy_change_ev", "rms_energy_ev")) {
            assertClose(grid.column("statistics", column), tracked.column("statistics", column), 0.03);
        }
    }

    /** The bunch starts without emittance or energy spread, so it owes them all to its own field. */
    @Tag("long")
    @Test
    void bothTransverseForcesAgreeWithTheGridBehindAQuadrupole() {
        String yaml = """
                solver: tracking
                effects: [csr-3d]
                beamline: [{type: drift, length: 20 mm}, {type: quadrupole, length: 50 mm, k1: -100 /m^2}, {type: drift, length: 80 mm}]
                chamber: {type: rectangular, width: 24 mm, height: 6 mm}
                source: {type: gaussian, charge: 100 pC, energy: 5 MeV, sigma-z: 0.5 mm, sigma-x: 0.4 mm, sigma-y: 0.6 mm}
                diagnostics: [{type: statistics, at: 0.15 m}]
                """;
        String source = "source.particles=131072";
        Run grid = onTheGrid(yaml, source, "{z: 70 um, x: 100 um, y: 100 um}");
        Run tracked = Run.of(scratch, yaml, source);
        for (String column : List.of("emittance_x_m", "emittance_y_m", "rms_energy_ev")) {
            assertEquals(
                    1,
                    last(tracked.done().column("statistics", column))
                            / last(grid.done().column("statistics", column)),
                    0.03,
                    column);
        }
    }
}
