package org.bendlight.cli.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WallHeatTest {
    @TempDir
    Path scratch;

    /** A long drift turns all of the loss into heat, and the loss comes from complex wavenumbers, where no mode is a narrow peak. */
    @Tag("slow")
    @Test
    void heatBehindALongBendIsTheLoss() {
        Run run = Run.of(scratch, """
        solver: paraxial
        beamline: [{type: bend, length: 12 m, radius: 3 m}, {type: drift, length: 1000 m}]
        chamber: {type: rectangular, width: 20 mm, height: 20 mm, material: copper}
        source: {type: gaussian, charge: 1 nC, energy: 5 GeV, sigma-z: 0.5 mm}
        diagnostics: [wake]
        """).done();
        assertEquals(1, run.headline("wall_heat_v_per_pc") / run.headline("loss_factor_v_per_pc"), 0.01);
    }
}
