package org.bendlight.cli.parallel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.bendlight.cli.support.Miniature;
import org.bendlight.cli.support.ThreadRanks;
import org.bendlight.commands.CommandRunner;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Work that is shared among ranks gives what one rank does, to round-off. */
class RanksTest {
    @TempDir
    Path scratch;

    @Tag("slow")
    @ParameterizedTest(name = "{0}")
    @MethodSource("org.bendlight.cli.support.Miniature#all")
    void oneTwoAndThreeRanksAgree(Miniature miniature) throws IOException {
        Run alone = miniature.run(scratch).done();
        for (int ranks = 2; ranks <= 3; ranks++) {
            Miniature.assertSameTables(
                    alone,
                    ThreadRanks.run(ranks, "run", miniature.write(scratch), miniature.options())
                            .done(),
                    1e-11);
        }
    }

    static Stream<Miniature> resumable() {
        return Stream.concat(
                Miniature.resumable(),
                Stream.of(
                        Miniature.IMPLICIT,
                        Miniature.ROUNDS,
                        Miniature.CONTOUR,
                        Miniature.ECHOES,
                        Miniature.POTENTIALS,
                        Miniature.MACHINE));
    }

    @Tag("slow")
    @ParameterizedTest(name = "{0}")
    @MethodSource("resumable")
    void checkpointResumesOnAnotherNumberOfRanks(Miniature miniature) throws IOException {
        Path file = miniature.write(scratch);
        ThreadRanks.crash(3, file, miniature.options("checkpoint.every=45"));
        Run resumed =
                ThreadRanks.run(2, "run", file, miniature.options("--resume")).done();
        assertTrue(resumed.err().contains("goes on from a checkpoint"), resumed.err());
        Miniature.assertSameTables(miniature.run(scratch).done(), resumed, 1e-11);
    }

    @Test
    void lossesAreCountedOverAllRanks() throws IOException {
        double lost = Miniature.LOSSES.run(scratch).done().headline("lost_particles");
        assertTrue(lost > 100 && lost < 2900, "" + lost);
        assertEquals(
                lost,
                ThreadRanks.run(3, "run", Miniature.LOSSES.write(scratch), Miniature.LOSSES.options())
                        .done()
                        .headline("lost_particles"));
    }

    /** The file is that of a bunch which has been through a bend, so it is neither centred nor Gaussian. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "sdds, sdds, bunch.sdds",
        "astra, astra, bunch.astra",
        "h5hut, h5hut, bunch.opal.h5",
        "opal, opal, bunch.opal.txt",
        "openpmd, openpmd, bunch.openpmd.h5"
    })
    void ranksShareTheRowsOfAFile(String output, String source, String name) throws IOException {
        Path file = Miniature.MACHINE
                .run(scratch, "outputs=[" + output + "]", "source.particles=12000")
                .done()
                .folder()
                .resolve(name);
        String read = "source={type: %s, file: '%s', charge: 50 pC}".formatted(source, file);
        Run shared = ThreadRanks.run(3, "run", Miniature.MACHINE.write(scratch), Miniature.MACHINE.options(read))
                .done();
        Miniature.assertSameTables(Miniature.MACHINE.run(scratch, read).done(), shared, 1e-9);
    }

    @Tag("slow")
    @Test
    void unequalChargesGiveTheSameAsOnOneRank() throws IOException {
        SplittableRandom random = new SplittableRandom(5);
        StringBuilder rows = new StringBuilder("0 0 0 0 0 5e8 0 0 1 5\n");
        for (int n = 0; n < 5000; n++) {
            // A third of the rows, all at the start, are lost particles, so the first rank keeps none.
            rows.append(random.nextGaussian(0, 5e-5) + " " + random.nextGaussian(0, 5e-5) + " "
                    + 1e-4 * random.nextExponential() + " " + random.nextGaussian(0, 1e3) + " "
                    + random.nextGaussian(0, 1e3) + " " + random.nextGaussian(0, 1e4) + " 0 " + -random.nextDouble(1e-5)
                    + (n < 1700 ? " 1 -20\n" : " 1 5\n"));
        }
        String read =
                "source={type: astra, file: '%s'}".formatted(Files.writeString(scratch.resolve("bunch.astra"), rows));
        Run shared = ThreadRanks.run(3, "run", Miniature.MACHINE.write(scratch), Miniature.MACHINE.options(read))
                .done();
        assertTrue(shared.err().contains("1700 rows"), shared.err());
        Miniature.assertSameTables(Miniature.MACHINE.run(scratch, read).done(), shared, 1e-9);
    }

    @Test
    void theFirstRankWritesTheWholeBunch() throws IOException {
        String[] options = Miniature.MACHINE.options("outputs=[sdds]");
        Run shared = ThreadRanks.run(3, "run", Miniature.MACHINE.write(scratch), options)
                .done();
        assertEquals(
                9000 - shared.headline("lost_particles"),
                Run.inspect(shared.folder().resolve("bunch.sdds"))
                        .get("particles")
                        .getAsDouble());
    }

    @Test
    @Tag("slow")
    void studySharesItsVariants() throws IOException {
        String[] study = {
            "study={warm-up: 0 s, vary: [{key: discretization.order, values: [1, 2, 3]}]}",
            "diagnostics=[{type: impedance, k: [1 /mm]}]"
        };
        Run alone = Run.study(Miniature.WAVENUMBERS.write(scratch), study).done();
        Run shared = ThreadRanks.run(2, "study", Miniature.WAVENUMBERS.write(scratch), study)
                .done();
        assertArrayEquals(alone.column("study", "error"), shared.column("study", "error"));
        assertTrue(shared.err().contains("Variant 3 of 3") && !shared.err().contains("Variant 2 of 3"), shared.err());
    }

    @ParameterizedTest
    @CsvSource({
        "chamber.width=22 mm, 22 mm",
        "steps=71, steps: 71",
        "checkpoint.every=5, checkpoint",
        "--force, --force"
    })
    void ranksWithDifferentJobsAreRefused(String option, String difference) throws IOException {
        Run run = ThreadRanks.differing("run", Miniature.LAYERS.write(scratch), List.of(option));
        assertEquals(CommandRunner.BAD_INPUT, run.code(), run.err());
        assertTrue(run.err().matches("(?s).*rank 1 has [^\n]*" + difference + ".*--no-mpi.*"), run.err());
        assertFalse(Files.exists(run.folder()));
    }

    /** As on nodes with different numbers of cores. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"yee", "adi"})
    void ranksMayHaveDifferentNumbersOfThreads(String stepper) throws IOException {
        Miniature box = new Miniature(stepper, """
                solver: fdtd
                steps: 12
                stepper: %s
                chamber: {type: box, length: 64 mm, width: 16 mm, height: 100 mm}
                discretization: {cell: {z: 1 mm, x: 1 mm, y: 1 mm}}
                source: random-field
                diagnostics: [{type: probe, at: {z: 1 mm, x: 3 mm, y: 1 mm}, every: 12}]
                """.formatted(stepper), List.of());
        Run shared = ThreadRanks.differing("run", box.write(scratch), List.of("--threads=6"))
                .done();
        Miniature.assertSameTables(box.run(scratch).done(), shared, 1e-11);
    }

    @Test
    void moreRanksThanTheGridHasRoomForAreRefused() throws IOException {
        Run run = ThreadRanks.run(3, "run", Miniature.LAYERS.write(scratch), "chamber.length=15 mm");
        assertEquals(CommandRunner.BAD_INPUT, run.code());
        assertTrue(run.err().contains("at most 2 ranks"), run.err());
    }
}
