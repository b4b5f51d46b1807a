package org.bendlight.cli.resume;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bendlight.cli.parallel.MpiIT;
import org.bendlight.commands.CommandRunner;
import org.bendlight.harness.Run;
import org.bendlight.harness.Tool;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Signals real runs that would go on for hours. The JVM treats SIGTERM as it does Ctrl-C. */
@Timeout(180)
class InterruptionIT {
    private static final String ENDLESS = """
            solver: fdtd
            dimensions: 2
            steps: 2000000000
            chamber: {type: box, length: 40 mm, width: 21 mm}
            discretization: {cell: {z: 1 mm, x: 1.5 mm}}
            source: {type: pulse, at: {z: -0.3 mm, x: 2 mm}, direction: {z: 1}, frequency: 10 GHz, bandwidth: 20 GHz}
            diagnostics: [{type: field-energy, every: 20000}, {type: snapshots, every: 1000000000}]
            outputs: [vtk]
            study: {warm-up: 0 s, vary: [{key: steps, values: [10, 2000000000], names: [short, long]}]}
            """;

    @TempDir
    Path scratch;

    private Process process;

    /** Starts the launcher, and returns once a file whose path matches is there. */
    private void start(Stream<String> prefix, String command, String yaml, String once)
            throws IOException, InterruptedException {
        Files.writeString(scratch.resolve("case.yaml"), yaml);
        process = new ProcessBuilder(Stream.concat(
                                prefix,
                                Stream.of(
                                        Run.ROOT.resolve("bendlight").toString(),
                                        command,
                                        "case.yaml",
                                        "--out=out",
                                        "--threads=1"))
                        .toList())
                .directory(scratch.toFile())
                .redirectErrorStream(true)
                .start();
        while (process.isAlive() && names(scratch).noneMatch(name -> name.matches(once))) {
            Thread.sleep(20);
        }
    }

    private static Stream<String> names(Path path) {
        String[] inside = path.toFile().list();
        return inside == null
                ? Stream.of(path.toString())
                : Stream.of(inside).map(path::resolve).flatMap(InterruptionIT::names);
    }

    private Run signal(ProcessHandle target) throws IOException, InterruptedException {
        target.destroy();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertNotEquals(0, process.waitFor(), said);
        return new Run(process.exitValue(), "", said, scratch.resolve("out"));
    }

    @AfterEach
    void endWhatIsLeft() {
        if (process != null) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    @Tag("slow")
    @Test
    void sweepKeepsItsFinishedTablesAndSaysSo() throws IOException, InterruptedException {
        start(Stream.of(), "run", """
                solver: paraxial
                beamline: [{type: bend, length: 2 m, radius: 1 m}]
                chamber: {type: rectangular, width: 60 mm, height: 20 mm}
                discretization: {type: dg, order: 3, cells: {x: 6, y: 2}}
                stepper: rk4
                diagnostics: [{type: impedance, k: 1 /mm}, {type: impedance, k: {from: 1 /mm, to: 2 /mm, points: 50000}}]
                """, ".*/impedance.csv");
        Run second = Run.ofFile(scratch.resolve("case.yaml"), "--force", "diagnostics.1=");
        assertEquals(CommandRunner.BAD_INPUT, second.code());
        assertTrue(second.err().contains("another run is writing"), second.err());
        Run run = signal(process.toHandle());
        assertTrue(
                run.err().contains("Kept: impedance.csv") && run.err().contains("Not finished: impedance-2"),
                run.err());
        assertEquals(1, run.column("impedance", "k_per_m").length);
        assertTrue(run.text("summary.json")
                .matches("(?s).*\"status\": \"interrupted\".*\"missing\": \\[\\s*\"impedance-2\".*"));
    }

    @Tag("slow")
    @Test
    void studyNamesItsOwnFolder() throws IOException, InterruptedException {
        start(Stream.of(), "study", ENDLESS, ".*/long_\\w+/fields_0000.vti");
        Run run = signal(process.toHandle());
        assertTrue(run.err().contains("A checkpoint is saved") && run.err().contains("1 of 2 variants"), run.err());
        assertEquals(
                List.of("--out out"),
                run.err()
                        .lines()
                        .filter(line -> line.contains("--out"))
                        .map(line -> line.substring(line.indexOf("--out")))
                        .toList());
        assertTrue(names(run.folder()).anyMatch(name -> name.matches(".*/long_\\w+/checkpoint.bin")));
        assertFalse(Files.exists(run.folder().resolve("study.csv")));
    }

    @Tag("slow")
    @Test
    void signalToOneRankEndsAllWithACheckpoint() throws IOException, InterruptedException {
        Tool.named("mpirun");
        start(
                Stream.of(Stream.of("mpirun"), MpiIT.options(), Stream.of("-np", "2"))
                        .flatMap(words -> words),
                "run",
                ENDLESS.replace("every: 20000", "every: 2000").replace("2000000000\n", "200000000\n"),
                ".*/fields_0000.pvti");
        Run run = signal(process.children().reduce((first, second) -> second).orElseThrow());
        assertTrue(run.err().contains("A checkpoint is saved") && run.err().contains("--resume --out out"), run.err());
        assertTrue(Files.exists(run.folder().resolve("checkpoint.bin")));
        assertTrue(run.text("summary.json").contains("\"status\": \"interrupted\""));
    }
}
