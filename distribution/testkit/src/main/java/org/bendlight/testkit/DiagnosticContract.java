package org.bendlight.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.Plugin;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Notice;
import org.bendlight.api.result.RunRecord;
import org.bendlight.api.result.Table;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.messages.Console;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.output.Destination;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.resources.Resources;
import org.bendlight.runtime.simulation.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/**
 * What every {@link Diagnostic} must do. Extend it in a JUnit 5 test, and it runs the diagnostic in the first of some small cases whose
 * solver has its capability. The test's JVM needs {@code --add-modules jdk.incubator.vector}.
 */
public abstract class DiagnosticContract {
    /** The processor seconds for building and attaching a diagnostic. */
    private static final double CHEAP = 0.5;

    /**
     * A case to try a diagnostic in.
     *
     * @param text the case without its diagnostics. With the key {@code checkpoint}, it is also stopped and resumed
     * @param witness another diagnostic, whose results show whether the solver's have changed
     */
    public record Host(String text, String witness) {}

    /** The plugin that holds the diagnostic. */
    protected abstract Plugin plugin();

    /** What stands for it in the list {@code diagnostics}. */
    protected abstract String entry();

    /** The cases to choose from. These have a bend of 0.1 m and a bunch of 1 mm, or a periodic box of 8 mm around the origin. */
    protected List<Host> hosts() {
        String rigid = bend("");
        return List.of(
                new Host(rigid + "solver: csr-1d\nchamber: free-space", "{type: wake-rate, at: 0.1 m}"),
                new Host(rigid + """
        solver: paraxial
        chamber: {type: rectangular, width: 30 mm, height: 10 mm}
        discretization: {type: modal, modes: {x: 8, y: 2}}""", "{type: impedance, k: 1 /mm}"),
                new Host(
                        bend(", particles: 5000")
                                + "solver: tracking\nchamber: free-space\neffects: []\ncheckpoint: {every: 1}",
                        "{type: statistics, at: [0.05 m, 0.1 m]}"),
                new Host("""
        solver: fdtd
        steps: 60
        chamber: {type: box, length: 8 mm, width: 8 mm, height: 8 mm}
        boundaries: {sides: periodic}
        discretization: {cell: {z: 1 mm, x: 1 mm, y: 1 mm}}
        source: {type: plane-wave, wavelength: 8 mm}
        checkpoint: {every: 29}""", "{type: probe, at: {z: 1 mm}}"),
                new Host(
                        bend(", energy-spread: 20 keV")
                                + "solver: microbunching\nchamber: free-space\neffects: [csr-1d]",
                        "{type: gain, k: 30 /mm}"),
                new Host(
                        rigid + "solver: lienard-wiechert\nchamber: free-space\ntolerance: 0.1",
                        "{type: field-line, at: 0 m}"));
    }

    private static String bend(String particles) {
        return """
        beamline: [{type: bend, length: 0.1 m, radius: 1 m}]
        source: {type: gaussian, charge: 1 nC, energy: 1 GeV, sigma-z: 1 mm, twiss-x: %1$s, twiss-y: %1$s%2$s}
        """.formatted("{emittance: 10 um, beta: 10 m}", particles);
    }

    /** Checks a case, and does not run it yet. */
    private Simulation open(Host host, int threads, String... diagnostics) {
        String text = host.text() + "\ndiagnostics: " + List.of(diagnostics);
        return new Simulation(
                Catalog.discover(List.of(plugin(), new ContractPlugin())),
                CaseFile.parse("case", text),
                Resources.alone(threads),
                Console.SILENT);
    }

    private RunRecord run(Host host, int threads, String... diagnostics) {
        try (Simulation simulation = open(host, threads, diagnostics)) {
            return simulation.run().results();
        }
    }

    /** A solver that cannot feed the diagnostic must refuse the case before its run. Any other failure is the diagnostic's fault. */
    private Host host() {
        List<String> refusals = new ArrayList<>();
        for (Host host : hosts()) {
            try {
                open(host, 1, entry()).close();
                return host;
            } catch (RefusedException refusal) {
                refusals.add(refusal.getMessage());
            }
        }
        throw new AssertionError("All cases refuse it, so override hosts():\n" + String.join("\n", refusals));
    }

    /** The columns and the headlines of the physics, by name. */
    private static Map<String, double[]> numbers(RunRecord run) {
        Map<String, double[]> numbers = new TreeMap<>();
        for (Table table : run.tables()) {
            table.columns().forEach(column -> numbers.put(table.name() + "." + column.name(), column.values()));
        }
        run.headlines().stream()
                .filter(headline -> !headline.bookkeeping())
                .forEach(headline -> numbers.put(headline.name(), new double[] {headline.value()}));
        return numbers;
    }

    private static void assertSameBits(RunRecord expected, RunRecord found) {
        Map<String, double[]> numbers = numbers(found);
        numbers(expected).forEach((name, values) -> assertArrayEquals(values, numbers.get(name), name));
    }

    /** The runtime attaches diagnostics also to check a case, and to learn which solvers would fit one. */
    @Test
    void attachingIsCheapAndSilent() {
        RunRecord run = run(host(), 1, "stopwatch", entry(), "stopwatch");
        double[] clock = run.headlines().stream()
                .filter(headline -> headline.name().startsWith("stopwatch"))
                .mapToDouble(Headline::value)
                .toArray();
        assertTrue(clock[1] - clock[0] < CHEAP, "It takes " + (clock[1] - clock[0]) + " s");
        assertEquals(
                List.of(), run.notices().stream().filter(Notice::warning).toList(), "The warnings in a sound case");
    }

    @Test
    void isRefusedByASolverWithoutItsCapability() {
        Host empty = new Host(bend("") + "solver: parts-only", "stopwatch");
        Executable opening = () -> open(empty, 1, entry()).close();
        String message = assertThrows(RefusedException.class, opening).toString();
        assertTrue(message.contains("cannot feed"), message);
    }

    @Test
    void resultsAreNamedWithTheirUnits() {
        RunRecord run = run(host(), 1, entry());
        assertFalse(numbers(run).isEmpty() && run.snapshots().isEmpty(), "It reports nothing");
        run.headlines().forEach(headline -> assertNamed(headline.name(), headline.unit()));
        for (Table table : run.tables()) {
            assertTrue(table.rows() > 0, "The table " + table.name() + " has no rows");
            table.columns().forEach(column -> assertNamed(column.name(), column.unit()));
            List<String> names = table.columns().stream().map(Column::name).toList();
            assertEquals(names.size(), Set.copyOf(names).size(), "Two columns share a name in " + names);
            for (Table.Plot plot : table.plots()) {
                assertTrue(names.contains(plot.x()) && names.containsAll(plot.y()), "A column is missing for " + plot);
            }
        }
    }

    /** The unit V/m^2 gives the ending _v_per_m2. An error has the unit of its result, and need not repeat it. */
    private static void assertNamed(String name, String unit) {
        String ending = unit.toLowerCase(Locale.ROOT)
                .replaceAll("^1/", "per_")
                .replace("/", "_per_")
                .replace("^", "")
                .replace(' ', '_');
        assertTrue(name.matches("[a-z][a-z0-9_]*"), name + " is not lower case with underscores");
        assertTrue(
                unit.isEmpty() || name.endsWith("_" + ending) || name.contains("error"),
                name + " should end in _" + ending);
    }

    /** A solver may cut a step in two for it, which changes the rounding. */
    @Test
    void leavesTheSolversResultsAsTheyAre() {
        Host host = host();
        RunRecord watched = run(host, 1, host.witness(), entry());
        for (Table table : run(host, 1, host.witness()).tables()) {
            for (Column column : table.columns()) {
                double[] found =
                        watched.table(table.name()).column(column.name()).values();
                assertArrayEquals(column.values(), found, 1e-9 * column.peak() + 1e-15, column.name());
            }
        }
    }

    @Test
    void resultsDoNotDependOnThreads() {
        Host host = host();
        assertSameBits(run(host, 1, entry()), run(host, 3, entry()));
    }

    /** What it has seen before the checkpoint must come back, so its measurement is {@link Resumable} if it keeps anything itself. */
    @Test
    void resumedRunHasTheSameResults(@TempDir Path folder) {
        Host host = host();
        assumeTrue(host.text().contains("checkpoint"), "Its case takes no checkpoints");
        try (Simulation stopped = open(host, 1, "power-cut", entry());
                Simulation resumed = open(host, 1, "power-cut", entry())) {
            Destination first = new Destination(folder, Destination.Earlier.REFUSE);
            Destination again = new Destination(folder, Destination.Earlier.RESUME);
            assertThrows(RunFailedException.class, () -> stopped.runInto(first));
            assertSameBits(run(host, 1, entry()), resumed.runInto(again).results());
        }
    }
}
