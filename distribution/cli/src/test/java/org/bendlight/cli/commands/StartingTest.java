package org.bendlight.cli.commands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bendlight.embed.Case;
import org.bendlight.harness.Cases;
import org.bendlight.harness.Run;
import org.bendlight.harness.Tool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a new user or a program starts with: init, the schema and the Java API. */
class StartingTest {
    @TempDir
    Path scratch;

    @Test
    void initWritesACaseThatRunsAndOverwritesNothing() throws IOException {
        Path file = scratch.resolve("new.yaml");
        Run.command("init", file.toString()).done();
        assertTrue(Run.ofFile(file).done().headline("loss_factor_v_per_pc") > 0);
        Stream.of("csr-1d", "maxwell")
                .forEach(solver -> Run.command("check", file.toString(), "--set=solver=" + solver)
                        .done());
        Files.writeString(file, "mine");
        assertEquals(2, Run.command("init", file.toString()).code());
        assertEquals("mine", Files.readString(file));
    }

    private List<String> validate(Stream<Path> files) throws IOException {
        Path schema = Files.writeString(
                scratch.resolve("schema.json"), Run.command("schema").done().out());
        return Tool.python("jsonschema, yaml")
                .call(Stream.concat(Stream.of(Path.of("src/test/resources/validate.py"), schema), files)
                        .map(Path::toString)
                        .toArray(String[]::new))
                .done()
                .out()
                .lines()
                .toList();
    }

    @Test
    void schemaAcceptsEveryExample() throws IOException {
        try (Stream<Path> files = Files.walk(Run.ROOT.resolve("examples"))) {
            assertEquals(
                    List.of("valid"),
                    validate(Stream.concat(
                                    files.filter(file -> file.toString().endsWith(".yaml")
                                            && !file.getParent().endsWith("plugin")),
                                    Stream.of(Path.of(
                                            "../commands/src/main/resources/org/bendlight/commands/starter.yaml"))))
                            .stream()
                            .distinct()
                            .toList());
        }
    }

    @Test
    void schemaFindsMistakes() throws IOException {
        List<Path> files = new ArrayList<>();
        for (String mistake : List.of(
                "sovler: paraxial",
                "solver: paraxal",
                "chamber: {type: rectangular, width: 60}",
                "chamber: {type: rectangular, height: 1 m}",
                "chamber: {type: plates, gap: 1 m, width: 1 m}",
                "discretization: {order: 9}",
                "beamline: [{length: 1 m}]",
                "outputs: [{type: sdds, mode: text}]",
                "tolerance: 3")) {
            files.add(Files.writeString(scratch.resolve(files.size() + ".yaml"), mistake));
        }
        List<String> verdicts = validate(files.stream());
        assertEquals(
                files.size(),
                verdicts.stream()
                        .filter(verdict -> verdict.startsWith("invalid"))
                        .count(),
                verdicts::toString);
    }

    @Test
    void programGetsTheTablesOfTheCommand() {
        Case base = Case.parse(Cases.PARAXIAL_BEND);
        double[] narrow = base.with("chamber.width", "40 mm")
                .withThreads(1)
                .run()
                .table("impedance")
                .column("re_z_ohm")
                .values();
        assertArrayEquals(
                Run.of(scratch, Cases.PARAXIAL_BEND, "chamber.width=40 mm")
                        .done()
                        .column("impedance", "re_z_ohm"),
                narrow);
        assertTrue(base.runInto(scratch.resolve("out")).filledCase().contains("60 mm")
                && Files.exists(scratch.resolve("out/report.html")));
        assertTrue(assertThrows(
                        IllegalArgumentException.class,
                        () -> base.with("chamber.widht", "1 m").run())
                .getMessage()
                .contains("Did you mean 'width'"));
    }
}
