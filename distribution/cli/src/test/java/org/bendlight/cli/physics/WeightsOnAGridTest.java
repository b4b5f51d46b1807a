package org.bendlight.cli.physics;

import static org.bendlight.harness.Curves.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.bendlight.cli.support.Miniature;
import org.bendlight.cli.support.ThreadRanks;
import org.bendlight.harness.Bunches;
import org.bendlight.harness.Run;
import org.bendlight.harness.Tool;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In particle-in-cell, a particle of weight n is n particles at one place. The bunch is sorted on its way, and a part of it hits a wall. */
class WeightsOnAGridTest {
    private static final String SCRAPER = """
        solver: fdtd
        beamline: [{type: bend, length: 12 mm, radius: 0.3 m}]
        chamber: {type: profile, height: 6 mm, lower: [{s: 0 m, x: -4 mm}],
          upper: [{s: 2 mm, x: 4 mm}, {s: 7 mm, x: 0.6 mm}, {s: 8 mm, x: 0.6 mm}, {s: 9 mm, x: 4 mm}]}
        discretization: {cell: {z: 0.15 mm, x: 0.4 mm, y: 0.5 mm}}
        diagnostics: [{type: statistics, at: [0 mm, 5 mm, 12 mm]}, {type: field-line, at: 12 mm, z: {from: -2 mm, to: 2 mm, points: 9}}]
        """;

    @TempDir
    Path scratch;

    private Miniature bunch(boolean repeated) throws IOException {
        SplittableRandom random = new SplittableRandom(5);
        List<String> rows = new ArrayList<>();
        for (int n = 0; n < 1200; n++) {
            int weight = 1 + n % 3;
            String row = random.nextGaussian(1e-4 * weight, 4e-4) + " 0 " + random.nextGaussian(0, 4e-4) + " 0 "
                    + random.nextGaussian(1e-12 * weight, 2e-12) + " " + (200 + weight);
            rows.addAll(Collections.nCopies(repeated ? weight : 1, row + " " + (repeated ? 1 : weight)));
        }
        return new Miniature("weights", SCRAPER, List.of(Bunches.weighted(scratch, rows)));
    }

    /** The two files have different smoothed shapes, and so the runs start from different distances. */
    @Test
    @Tag("slow")
    void fieldsAndMomentsAreThoseOfRepeatedParticles() throws IOException {
        Run weighted = bunch(false).run(scratch).done();
        Run repeated = bunch(true).run(scratch).done();
        assertTrue(weighted.headline("final_charge_c") < 0.9e-9, weighted.out());
        assertEquals(1, weighted.headline("final_charge_c") / repeated.headline("final_charge_c"), 1e-3);
        for (String name : List.of("mean_x_m", "rms_z_m", "mean_energy_ev", "mean_energy_change_ev")) {
            assertClose(repeated.column("statistics", name), weighted.column("statistics", name), 0.01);
        }
    }

    /** The ranks round the file's sums differently, which shows in means that nearly cancel. */
    @Tag("slow")
    @Test
    void weightsPassThroughRanksAndCheckpoints() throws IOException {
        Miniature weighted = bunch(false);
        Path file = weighted.write(scratch);
        ThreadRanks.crash(3, file, weighted.options("checkpoint.every=60"));
        Miniature.assertSameTables(
                weighted.run(scratch).done(),
                ThreadRanks.run(2, "run", file, weighted.options("--resume")).done(),
                1e-8);
    }

    @Tag("slow")
    @Test
    void aDeviceSortsAndLosesWeightsWithTheirParticles() throws IOException {
        Tool.require(Run.command("devices").done().out().contains("MiB, fp64"), "An OpenCL device with fp64");
        Miniature weighted = bunch(false);
        Miniature.assertSameTables(
                weighted.run(scratch).done(),
                weighted.run(scratch, "--backend=opencl").done(),
                1e-10);
    }
}
