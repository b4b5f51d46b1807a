package org.bendlight.cli.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bendlight.cli.support.Miniature;
import org.bendlight.commands.CommandRunner;
import org.bendlight.harness.Run;
import org.bendlight.harness.Tool;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher under the real mpirun. */
public class MpiIT {
    private static final String READ = """
            import sys, vtk
            def read(reader, name):
                reader.SetFileName(name)
                reader.Update()
                grid = reader.GetOutput()
                values = grid.GetPointData().GetArray('ex_v_per_m')
                return grid.GetDimensions(), grid.GetOrigin(), [values.GetValue(i) for i in range(values.GetNumberOfValues())]
            one, many = read(vtk.vtkXMLImageDataReader(), sys.argv[1]), read(vtk.vtkXMLPImageDataReader(), sys.argv[2])
            pairs = [(a, b) for a, b in zip(one[2], many[2]) if a == a or b == b]
            peak = max(abs(a) for a, b in pairs)
            print(one[:2] == many[:2] and peak > 0 and all(abs(a - b) <= 1e-6 * peak for a, b in pairs))
            """;

    @TempDir
    Path scratch;

    /** mpirun's own timeout turns a hang into a failure. */
    public static Stream<String> options() {
        return Stream.concat(
                Stream.of("--allow-run-as-root").filter(any -> "root".equals(System.getProperty("user.name"))),
                Stream.of(
                        "--timeout",
                        "120",
                        "--oversubscribe",
                        "--bind-to",
                        "none",
                        "--mca",
                        "mpi_yield_when_idle",
                        "1"));
    }

    private static Run mpirun(Stream<Stream<String>> words) {
        return Tool.named("mpirun")
                .call(Stream.concat(options(), words.flatMap(some -> some)).toArray(String[]::new));
    }

    private static Run withVariables(String variables, Stream<String> command) {
        return Tool.named("env")
                .call(Stream.concat(Stream.of(variables.split(" ")), command).toArray(String[]::new));
    }

    private static Stream<String> launcher(Path file) {
        return Stream.of(
                Run.ROOT.resolve("bendlight").toString(),
                "run",
                file.toString(),
                "--threads",
                "1",
                "--out",
                file.resolveSibling("out").toString());
    }

    private static Run mpirun(int ranks, Path file, String... settings) {
        Path folder = file.resolveSibling("out");
        Run run = mpirun(Stream.of(
                Stream.of("-np", "" + ranks),
                launcher(file),
                Stream.of(settings).map(setting -> "--set=" + setting)));
        return new Run(run.code(), run.out(), run.err(), folder);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void ranksWriteOneSetOfTablesAndParallelVtk(int ranks) throws IOException {
        String[] settings =
                Miniature.PARTICLES.options("outputs=[vtk]", "diagnostics.2={type: snapshots, at: [10 mm], thin: 2}");
        Run alone = Run.ofFile(Miniature.PARTICLES.write(scratch), settings).done();
        Run shared = mpirun(ranks, Miniature.PARTICLES.write(scratch), settings).done();
        Miniature.assertSameTables(alone, shared, 1e-11);
        assertEquals(alone.out().lines().count(), shared.out().lines().count(), shared.out());
        assertEquals(
                "True",
                Tool.python("vtk")
                        .call(
                                "-c",
                                READ,
                                alone.folder().resolve("fields_0000.vti").toString(),
                                shared.folder().resolve("fields_0000.pvti").toString())
                        .done()
                        .out()
                        .strip());
    }

    @Test
    @Tag("slow")
    void scanRunsEachCaseOnItsOwnWithoutMpi() throws IOException {
        List<Path> files = List.of(Miniature.LAYERS.write(scratch), Miniature.LAYERS.write(scratch));
        mpirun(Stream.of(
                        Stream.of("-np", "1"),
                        launcher(files.get(0)),
                        Stream.of("--no-mpi", ":", "-np", "1"),
                        launcher(files.get(1)),
                        Stream.of("--no-mpi", "--set=steps=35")))
                .done();
        assertEquals(
                4,
                Files.readAllLines(files.get(0).resolveSibling("out/field-energy.csv"))
                        .size());
        assertEquals(
                3,
                Files.readAllLines(files.get(1).resolveSibling("out/field-energy.csv"))
                        .size());
    }

    /** Without mpirun behind these variables, MPI makes a communicator of one. */
    @Test
    void communicatorSmallerThanAnnouncedIsRefused() throws IOException {
        Tool.named("mpirun");
        Path file = Miniature.LAYERS.write(scratch);
        Run run = withVariables("OMPI_COMM_WORLD_SIZE=2", launcher(file));
        assertEquals(CommandRunner.FAILED, run.code(), run.err());
        assertTrue(run.err().contains("started 2 ranks, but MPI has joined 1"), run.err());
        assertFalse(Files.exists(file.resolveSibling("out")));
    }

    @Test
    void checkPlansForSlurmsRanksWithoutTheLibrary() throws IOException {
        Run run = withVariables(
                        "BENDLIGHT_MPI_LIBRARY=absent BENDLIGHT_JAVA_OPTS=-XX:MaxRAM=4g PMIX_RANK=1 SLURM_STEP_NUM_TASKS=5 SLURM_STEP_TASKS_PER_NODE=1(x2),3",
                        Stream.of(
                                Run.ROOT.resolve("bendlight").toString(),
                                "check",
                                Miniature.LAYERS.write(scratch).toString()))
                .done();
        // A third of three quarters of 4 GiB, less what the runtime keeps.
        assertEquals(0.85 * 1024, Double.parseDouble(run.out().replaceAll("(?s).* of (\\d+) MiB.*", "$1")), 50);
    }

    /** Only the second rank lacks its case, while the first waits for it. */
    @Tag("slow")
    @Test
    void failureOfOneRankEndsAllWithItsMessage() throws IOException {
        Path file = Miniature.LAYERS.write(scratch);
        Run run = mpirun(Stream.of(
                Stream.of("-np", "1"),
                launcher(file),
                Stream.of(":", "-np", "1"),
                launcher(Path.of(file + ".absent"))));
        assertEquals(CommandRunner.BAD_INPUT, run.code(), run.err());
        assertTrue(run.err().contains("On rank 1") && run.err().contains("case.yaml.absent"), run.err());
    }
}
