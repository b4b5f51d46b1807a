package org.bendlight.fdtd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.bendlight.harness.Cases;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The grid's particles are seen as they cross a plane. */
class ParticlesAtPlanesTest {
    @TempDir
    Path scratch;

    /** At one time, half of the bunch would have the face's kick, and the emittance would be several times as large. */
    @ParameterizedTest
    @ValueSource(strings = {"1 m", "-1 m"})
    void aTiltedFaceLeavesTheEmittanceAsItIs(String radius) {
        Run run = Run.of(
                        scratch,
                        Cases.PARTICLE_BEND,
                        "source={type: gaussian, particles: 2000, charge: 1 fC/m, energy: 100 MeV, sigma-z: 1 mm, twiss-x: {emittance: 1 um, beta: 100 m}}",
                        "beamline=[{type: bend, length: 10 mm, radius: " + radius + ", e1: 0.2 rad, e2: -0.3 rad}]",
                        "diagnostics=[statistics]")
                .done();
        for (double emittance : run.column("statistics", "emittance_x_m")) {
            assertEquals(1e-6, emittance, 2e-9);
        }
    }

    /** The faces of the two bends overlap, and the planes include every magnet's ends. */
    @Test
    void momentsAreThoseOfTrackingAtEveryPlane() {
        String yaml = """
        solver: fdtd
        beamline:
          - {type: bend, length: 4 mm, radius: -2 m, e1: 0.2 rad, e2: 0.3 rad}
          - {type: bend, length: 4 mm, radius: 0.5 m, e1: 0.1 rad, e2: 0.25 rad}
          - {type: quadrupole, length: 4 mm, k1: 1000 /m^2}
        chamber: {type: rectangular, width: 8 mm, height: 6 mm}
        source: {type: gaussian, particles: 1000, charge: 0.001 fC, energy: 20 MeV, energy-spread: 0.2 MeV, sigma-z: 0.8 mm,
          twiss-x: {emittance: 2 um, beta: 5 m}, twiss-y: {emittance: 2 um, beta: 5 m}}
        discretization: {cell: {z: 0.2 mm, x: 0.4 mm, y: 0.5 mm}}
        diagnostics: [{type: statistics, at: [0 mm, 2.1 mm, 4 mm, 8 mm, 8.5 mm, 12 mm]}]
        """;
        Run grid = Run.of(scratch, yaml).done();
        Run tracked = Run.of(scratch, yaml, "solver=tracking", "discretization=", "effects=[]")
                .done();
        for (String name :
                List.of("rms_x_m", "rms_y_m", "rms_px", "rms_py", "rms_z_m", "emittance_x_m", "emittance_y_m")) {
            double[] expected = tracked.column("statistics", name);
            double[] found = grid.column("statistics", name);
            for (int row = 0; row < expected.length; row++) {
                assertEquals(1, found[row] / expected[row], 5e-3, name + " in row " + row);
            }
        }
        assertArrayEquals(tracked.column("statistics", "mean_z_m"), grid.column("statistics", "mean_z_m"), 1e-7);
    }

    /** A chirp leaves the tail of a slow bunch behind. */
    @Tag("slow")
    @Test
    void particlesThatFallOutOfTheWindowStopTheRun() {
        String yaml = """
        solver: fdtd
        dimensions: 2
        beamline: [{type: drift, length: 0.15 m}]
        chamber: {type: rectangular, width: 6 mm}
        source: {type: gaussian, particles: 1000, charge: 1 fC/m, energy: 1.2 MeV, chirp: 150 /m, sigma-z: 0.7 mm, sigma-x: 0.4 mm}
        discretization: {cell: {z: 0.2 mm, x: 0.4 mm}}
        diagnostics: [statistics]
        """;
        Run stopped = Run.of(scratch, yaml);
        assertEquals(2, stopped.code());
        assertTrue(stopped.err().contains("solver.tail"), stopped.err());
        assertEquals(
                0,
                Run.of(scratch, yaml, "solver={type: fdtd, tail: 0.06 m}")
                        .done()
                        .headline("lost_particles"));
    }
}
