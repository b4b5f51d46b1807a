package org.bendlight.runtime.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bendlight.api.Assembly;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Component;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.Plugin;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.RunContext;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.Solver;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.capability.Eigenmodes;
import org.bendlight.api.capability.Evolution;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Notice;
import org.bendlight.api.result.Results;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Key;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.messages.Console;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.output.Destination;
import org.bendlight.runtime.output.Footprint;
import org.bendlight.runtime.output.OutputFolder;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.resources.Resources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Wires components that the runtime has never heard of, as a third party's would be. */
class SimulationTest {
    @TempDir
    Path folder;

    interface Marked extends Evolution {}

    static class ToySolver implements Solver {
        private final Assembly assembly;

        @Inject
        ToySolver(Assembly assembly) {
            this.assembly = assembly;
        }

        @Override
        public Plan plan() {
            assembly.stepper(Set.of(Marked.class), "absent", "misfit");
            return new Plan(Map.of(), 0, assembly.tolerance());
        }

        @Override
        public void run(Results results) {
            results.add(new Table("early", "", List.of(new Column("x", "x", "", new double[1])), List.of()));
        }
    }

    static final class FussySolver extends ToySolver {
        @Inject
        FussySolver(Assembly assembly) {
            super(assembly);
            throw BadInputException.unsupported("solver", "It is fussy.", "");
        }
    }

    abstract static class ToyStepper<S extends Evolution> implements TimeStepper<S> {
        @Override
        public int order() {
            return 1;
        }

        @Override
        public double stableStep(S system) {
            return 1;
        }

        @Override
        public Stepping start(S system, double step) {
            throw new UnsupportedOperationException();
        }
    }

    static final class Fitting extends ToyStepper<Marked> {
        @Override
        public Class<Marked> needs() {
            return Marked.class;
        }
    }

    static final class Misfit extends ToyStepper<Eigenmodes> {
        @Override
        public Class<Eigenmodes> needs() {
            return Eigenmodes.class;
        }
    }

    record Outcome(
            @Key(value = "error to claim; a negative one fails", byDefault = "0")
            double error) {}

    record Claim(Outcome outcome) implements Diagnostic<Solver> {
        @Inject
        Claim {}

        @Override
        public Class<Solver> needs() {
            return Solver.class;
        }

        @Override
        public Measurement attach(Solver solver) {
            return results -> {
                if (outcome.error() < 0) {
                    throw new RunFailedException("It blew up.");
                }
                results.add(new Table("claim", "", List.of(new Column("x", "x", "", new double[1])), List.of()));
                results.accuracy("claim", outcome.error());
            };
        }
    }

    /** Has the test's console interrupt the run. */
    record Signal(RunContext context) implements Diagnostic<Solver> {
        static final String NOW = "Now.";

        @Inject
        Signal {}

        @Override
        public Class<Solver> needs() {
            return Solver.class;
        }

        @Override
        public Measurement attach(Solver solver) {
            return results -> context.notice(NOW);
        }
    }

    static final class Names implements ResultWriter {
        @Override
        public void write(Table table, Folder out) throws IOException {
            out.writeText(table.name() + ".txt", table.name());
        }
    }

    static final class Toys implements Plugin {
        @Override
        public List<Component> components() {
            return List.of(
                    Component.of("toy", "", ToySolver.class), Component.of("fussy", "", FussySolver.class),
                    Component.of("fitting", "", Fitting.class), Component.of("misfit", "", Misfit.class),
                    Component.of("claim", "", Outcome.class, Claim.class),
                            Component.of("names", "", Names.class).asStandard());
        }
    }

    private Simulation open(String... overrides) throws IOException {
        Path file = Files.writeString(folder.resolve("case.yaml"), "solver: toy\ndiagnostics: [claim]\n");
        return new Simulation(
                new Catalog(List.of(new Toys())),
                CaseFile.read(file).with(List.of(overrides)),
                Resources.alone(1),
                Console.SILENT);
    }

    private String refusal(String... overrides) {
        return assertThrows(RefusedException.class, () -> open(overrides)).getMessage();
    }

    private Set<String> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> !name.startsWith(".b"))
                    .collect(Collectors.toSet());
        }
    }

    @Test
    void theDefaultIsTheFirstPartThatFits() throws IOException {
        assertEquals("fitting", open().facts().get("stepper"));
    }

    @Test
    void aMisfitIsRefusedWithTheNamesThatWouldDo() {
        assertTrue(refusal("stepper=misfit").endsWith("These fit: fitting."));
        assertTrue(refusal("solver=fussy").endsWith("Solvers that can run this case: toy."));
        assertTrue(refusal("discretization.order=2").contains("has no discretization"));
    }

    @Test
    void twoComponentsOfOneNameAreAnError() {
        String message = assertThrows(RefusedException.class, () -> new Catalog(List.of(new Toys(), new Toys())))
                .getMessage();
        assertTrue(message.matches("(?s).*Both .*test-classes.* and .*test-classes.* solver 'toy'.*"), message);
    }

    @Test
    void theToleranceIsJudgedOnlyWhenInForce() throws IOException {
        assertTrue(open("diagnostics.0.error=0.1").run().results().toleranceReached());
        assertTrue(
                open("diagnostics.0.error=0.1", "tolerance=0.2").run().results().toleranceReached());
        assertFalse(open("diagnostics.0.error=0.1", "tolerance=0.05")
                .run()
                .results()
                .toleranceReached());
    }

    @Test
    void forceReplacesEarlierResultsAndNothingElse() throws IOException {
        Files.writeString(folder.resolve("notes.txt"), "mine");
        open("diagnostics.1=claim").runInto(new Destination(folder, Destination.Earlier.REFUSE));
        assertTrue(files().contains("claim-2.txt"));
        assertThrows(RefusedException.class, () -> open().runInto(new Destination(folder, Destination.Earlier.REFUSE)));
        open().runInto(new Destination(folder, Destination.Earlier.REPLACE));
        assertEquals(
                Set.of("case.yaml", "notes.txt", "case-filled.yaml", "summary.json", "early.txt", "claim.txt"),
                files());
    }

    @Test
    void aFailedRunKeepsWhatItWroteAndSaysWhy() throws IOException {
        assertThrows(
                RunFailedException.class,
                () -> open("diagnostics.0.error=-1").runInto(new Destination(folder, Destination.Earlier.REFUSE)));
        assertTrue(files().contains("early.txt"));
        assertTrue(Files.readString(folder.resolve("summary.json")).matches("(?s).*\"failed\".*It blew up.*"));
    }

    @Test
    void anInterruptedRunWithoutCheckpointsKeepsItsFinishedTablesAndWritesNoMore() throws IOException {
        Resources resources = Resources.alone(1);
        Plugin signal = () -> List.of(Component.of("signal", "", Signal.class));
        List<String> said = new CopyOnWriteArrayList<>();
        Console console = new Console() {
            @Override
            public void show(Notice notice) {
                said.add(notice.message());
                if (notice.message().equals(Signal.NOW)) {
                    resources.interruption().request();
                }
            }
        };
        CaseFile file = CaseFile.read(
                Files.writeString(folder.resolve("case.yaml"), "solver: toy\ndiagnostics: [claim, signal, claim]\n"));
        try (Simulation simulation =
                new Simulation(new Catalog(List.of(new Toys(), signal)), file, resources, console)) {
            assertThrows(
                    RunFailedException.class,
                    () -> simulation.runInto(new Destination(folder, Destination.Earlier.REFUSE)));
        }
        assertEquals(Set.of("case.yaml", "case-filled.yaml", "summary.json", "early.txt", "claim.txt"), files());
        assertTrue(Files.readString(folder.resolve("summary.json")).contains("\"status\": \"interrupted\""));
        assertTrue(
                said.get(1)
                        .contains("takes no checkpoints. Kept: early.txt, claim.txt. Not finished: signal, claim-2."),
                said.get(1));
    }

    @Test
    void aFileAppearsWholeOrNotAtAll() throws IOException {
        OutputFolder out = OutputFolder.at(folder, false, Footprint.NONE);
        assertThrows(
                IOException.class,
                () -> out.write("half.csv", stream -> {
                    stream.write(new byte[100_000]);
                    throw new IOException("disk full");
                }));
        assertEquals(Set.of(), files());
        assertNotEquals(
                OutputFolder.fresh(folder, "a").path(),
                OutputFolder.fresh(folder, "a").path());
    }
}
