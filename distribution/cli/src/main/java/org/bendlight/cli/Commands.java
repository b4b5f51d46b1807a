package org.bendlight.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.bendlight.runtime.Catalog;
import org.bendlight.runtime.Console;
import org.bendlight.runtime.Inspection;
import org.bendlight.runtime.Reference;
import org.bendlight.runtime.RefusedException;
import org.bendlight.runtime.Simulation;
import org.bendlight.runtime.Version;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** The commands. Each method returns the exit code. */
@Command(
        name = "bendlight",
        description = "Coherent synchrotron radiation, wakes and impedances in bent vacuum chambers.",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Commands.VersionLine.class,
        exitCodeListHeading = "Exit codes:%n",
        exitCodeList = {
            "0:Done.",
            "1:The run failed.",
            "2:Bad input.",
            "3:Results written, but the tolerance was not reached."
        })
final class Commands {
    private final PrintWriter out;
    private final Console console;

    static final class VersionLine implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"bendlight " + Version.current()};
        }
    }

    Commands(PrintWriter out, Console console) {
        this.out = out;
        this.console = console;
    }

    @Command(name = "run", description = "Runs a case and writes its results.")
    int run(
            @Mixin CaseOptions options,
            @Option(
                            names = "--out",
                            paramLabel = "DIR",
                            description = "The folder for the results; by default a new one under results/.")
                    @Nullable
                    Path folder,
            @Option(names = "--force", description = "Replaces earlier results in that folder.") boolean force,
            @Option(names = "--resume", description = "Goes on with the run in that folder, from its last checkpoint.")
                    boolean resume) {
        if (resume && (folder == null || force)) {
            throw new RefusedException(
                    "--resume",
                    force ? "It cannot go with --force." : "It needs the folder of the run.",
                    force ? "Keep one of the two." : "Name that with --out.");
        }
        try (Simulation simulation = options.open(console)) {
            Simulation.Outcome outcome = folder == null
                    ? simulation.runUnder(Path.of("results"))
                    : resume ? simulation.resumeIn(folder) : simulation.runInto(folder, force);
            Map<String, String> summary = new LinkedHashMap<>();
            outcome.results().headlines().forEach(headline -> summary.put(headline.label(), headline.text()));
            outcome.folder().ifPresent(path -> summary.put("results", path.toString()));
            outcome.folder()
                    .map(path -> path.resolve("report.html"))
                    .filter(Files::exists)
                    .ifPresent(report -> summary.put("plots", report.toString()));
            print(summary);
            return outcome.toleranceReached() ? Main.DONE : Main.TOLERANCE_NOT_REACHED;
        }
    }

    @Command(
            name = "check",
            description = "Checks a case, and prints derived values, the resolution and the memory needed.")
    int check(@Mixin CaseOptions options) {
        try (Simulation simulation = options.open(console)) {
            print(simulation.facts());
            out.println("The case is ready to run.");
            return Main.DONE;
        }
    }

    @Command(
            name = "inspect",
            description = "Summarises a lattice, bunch or table file. Its format is found from its content.")
    int inspect(
            @Parameters(paramLabel = "FILE", description = "The file.") Path file,
            @Option(
                            names = "--line",
                            paramLabel = "NAME",
                            description = "The line of a lattice; by default the one it uses, or its last.")
                    @Nullable
                    String line,
            @Option(names = "--json", description = "Prints JSON.") boolean json) {
        Inspection inspection = Inspection.of(Catalog.discover(), file, Optional.ofNullable(line));
        if (json) {
            out.println(inspection.json());
        } else {
            print(inspection.rows());
        }
        return Main.DONE;
    }

    @Command(name = "list", description = "Lists the components by role.")
    int list(
            @Option(names = "--markdown", description = "Prints the full reference, with all keys.") boolean markdown) {
        Reference reference = new Reference(Catalog.discover());
        out.print(markdown ? reference.markdown() : reference.list());
        return Main.DONE;
    }

    @Command(name = "describe", description = "Prints the keys of one component.")
    int describe(@Parameters(paramLabel = "NAME", description = "A name from 'bendlight list'.") String name) {
        out.print(new Reference(Catalog.discover()).describe(name));
        return Main.DONE;
    }

    private void print(Map<String, String> rows) {
        int width = rows.keySet().stream().mapToInt(String::length).max().orElse(0);
        rows.forEach((label, value) -> out.println(label + " ".repeat(width + 2 - label.length()) + value));
    }
}
