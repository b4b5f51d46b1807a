package org.bendlight.commands;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bendlight.api.Role;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.messages.Console;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.messages.Version;
import org.bendlight.runtime.migration.StoredCase;
import org.bendlight.runtime.optimise.Optimisation;
import org.bendlight.runtime.output.Destination;
import org.bendlight.runtime.plugins.Backends;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.plugins.Inspection;
import org.bendlight.runtime.reference.Reference;
import org.bendlight.runtime.reference.Schema;
import org.bendlight.runtime.resources.Resources;
import org.bendlight.runtime.simulation.Simulation;
import org.bendlight.runtime.study.Study;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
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
        addMethodSubcommands = false,
        mixinStandardHelpOptions = true,
        versionProvider = Commands.VersionLine.class,
        exitCodeListHeading = "Exit codes:%n",
        exitCodeList = {
            "0:Done.",
            "1:The run failed.",
            "2:Bad input.",
            "3:Results written, but the tolerance or the aim of a search was not reached."
        })
final class Commands {
    private final InputStream in;
    private final PrintWriter out;
    private final Console console;
    private final Ranks ranks;
    private final boolean inEngine;

    static final class VersionLine implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"bendlight " + Version.current()};
        }
    }

    /** {@code inEngine} says that the process will run more commands, so that all of its code is worth optimising. */
    Commands(InputStream in, PrintWriter out, Console console, Ranks ranks, boolean inEngine) {
        this.in = in;
        this.inEngine = inEngine;
        this.ranks = ranks;
        this.out = out;
        this.console = console;
    }

    /** Building a command from its annotations is slow, so if the first word names one, the others are left out. */
    CommandLine parser(String... arguments) {
        List<Method> named =
                arguments.length == 0 ? List.of() : CommandLine.getCommandMethods(Commands.class, arguments[0]);
        CommandLine top = new CommandLine(this);
        (named.isEmpty() ? CommandLine.getCommandMethods(Commands.class, null) : named)
                .forEach(method -> top.addSubcommand(new CommandLine(method)));
        return top.setExpandAtFiles(false);
    }

    @Command(name = "run", description = "Runs a case and writes its results.")
    int run(
            @Mixin CaseOptions options,
            @Mixin FolderOptions place,
            @Option(names = "--json", description = "Writes no files, and prints the summary and the tables as JSON.")
                    boolean json) {
        if (json && !place.words().isEmpty()) {
            throw new RefusedException(
                    "--json", "It writes no files, so it cannot go with" + place.words() + ".", "Keep one of the two.");
        }
        Destination destination = place.destination();
        Catalog catalog = options.catalog();
        CaseFile given = options.read(catalog, in);
        Resources resources = resources(json ? "run --json" : "run", options, place);
        CaseFile file = destination
                .resumed()
                .map(folder -> new StoredCase(catalog, resources).asBegun(given, folder))
                .orElse(given);
        try (Simulation simulation = new Simulation(catalog, file, resources, console)) {
            if (!inEngine) {
                ShortRun.expect(simulation.work() / resources.ranks().count());
            }
            Simulation.Outcome outcome = json ? simulation.run() : simulation.runInto(destination);
            if (json) {
                out.println(simulation.json(outcome));
            } else {
                Map<String, String> summary =
                        AlignedRows.summary(outcome.results().headlines());
                outcome.folder().ifPresent(folder -> summary.putAll(places(catalog, folder)));
                print(summary);
            }
            return outcome.results().toleranceReached() ? CommandRunner.DONE : CommandRunner.TOLERANCE_NOT_REACHED;
        }
    }

    @Command(name = "study", description = "Runs every variant under study.vary, and compares them.")
    int study(@Mixin CaseOptions options, @Mixin FolderOptions place) {
        Destination destination = place.destination();
        Catalog catalog = options.catalog();
        CaseFile given = options.read(catalog, in);
        Resources resources = resources("study", options, place);
        CaseFile file = destination
                .resumed()
                .map(folder -> Study.asBegun(catalog, given, resources, folder))
                .orElse(given);
        Study study = new Study(catalog, file, resources, console);
        Study.Outcome outcome = study.runInto(destination);
        AlignedRows.print(outcome.results(), outcome.whyNoError(), out);
        print(places(catalog, outcome.folder()));
        return outcome.finished() == 0
                ? CommandRunner.FAILED
                : outcome.accurate() < outcome.finished() ? CommandRunner.TOLERANCE_NOT_REACHED : CommandRunner.DONE;
    }

    @Command(
            name = "optimise",
            aliases = "optimize",
            description = "Searches the ranges under optimise.vary for the best case.")
    int optimise(@Mixin CaseOptions options, @Mixin FolderOptions place) {
        Destination destination = place.destination();
        Catalog catalog = options.catalog();
        Resources resources = options.resources(ranks);
        if (resources.ranks().count() > 1) {
            throw new RefusedException(
                    "optimise",
                    "A search runs in one process.",
                    "Start it without mpirun, or add --no-mpi for separate searches.");
        }
        CaseFile given = options.read(catalog, in);
        CaseFile file = destination
                .resumed()
                .map(folder -> Optimisation.asBegun(catalog, given, resources, folder))
                .orElse(given);
        Optimisation search = new Optimisation(catalog, file, resources, console);
        Optimisation.Outcome outcome = search.runInto(destination);
        Map<String, String> summary = new LinkedHashMap<>(outcome.values());
        summary.putAll(AlignedRows.summary(outcome.headlines()));
        summary.put("trials", String.valueOf(outcome.trials()));
        summary.put("best case", outcome.folder().resolve("best.yaml").toString());
        summary.putAll(places(catalog, outcome.folder()));
        print(summary);
        return outcome.reached() ? CommandRunner.DONE : CommandRunner.TOLERANCE_NOT_REACHED;
    }

    /** Ranks that were told to do different things, or to write to different folders, cannot work together. */
    private Resources resources(String command, CaseOptions options, FolderOptions place) {
        Resources resources = options.resources(ranks);
        resources.requireSameCommand(command + place.words());
        return resources;
    }

    /** The folder, and a page in it that a writer has announced. */
    private static Map<String, String> places(Catalog catalog, Path folder) {
        Map<String, String> places = new LinkedHashMap<>(Map.of("results", folder.toString()));
        catalog.in(Role.WRITER).stream()
                .flatMap(writer -> writer.files().stream())
                .filter(name -> name.endsWith(".html") && Files.exists(folder.resolve(name)))
                .forEach(
                        page -> places.putIfAbsent("plots", folder.resolve(page).toString()));
        return places;
    }

    @Command(
            name = "check",
            description =
                    "Checks a case, and prints the bunch as understood, the resolution, and the memory and time needed.")
    int check(@Mixin CaseOptions options) {
        Catalog catalog = options.catalog();
        CaseFile file = options.read(catalog, in);
        try (Simulation simulation = new Simulation(catalog, file, options.resources(ranks), console)) {
            Map<String, String> facts = simulation.facts();
            file.root()
                    .child("study")
                    .ifPresent(section ->
                            facts.put("study", new Study(catalog, file, options.resources(ranks), console).size()));
            file.root()
                    .child("optimise")
                    .ifPresent(section -> facts.put(
                            "optimise", new Optimisation(catalog, file, options.resources(ranks), console).size()));
            print(facts);
            out.println("The case is ready to run.");
            return CommandRunner.DONE;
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
            @Option(names = "--json", description = "Prints JSON.") boolean json,
            @Mixin PluginOptions plugins) {
        Inspection inspection = Inspection.of(plugins.catalog(), file, Optional.ofNullable(line));
        if (json) {
            out.println(inspection.json());
        } else {
            print(inspection.rows());
        }
        return CommandRunner.DONE;
    }

    @Command(name = "list", description = "Lists the components by role.")
    int list(
            @Parameters(
                            paramLabel = "ROLE",
                            arity = "0..1",
                            description = "Lists only these, as in 'bendlight list solvers'.")
                    @Nullable
                    String role,
            @Option(names = "--markdown", description = "Prints the full reference, with all keys.") boolean markdown,
            @Mixin PluginOptions plugins) {
        Reference reference = new Reference(plugins.catalog());
        out.print(role != null ? reference.list(role) : markdown ? reference.markdown() : reference.list());
        return CommandRunner.DONE;
    }

    @Command(
            name = "describe",
            description = "Explains one component with its keys, or lists the components of a role.")
    int describe(
            @Parameters(paramLabel = "NAME", description = "A name from 'bendlight list'.") String name,
            @Mixin PluginOptions plugins) {
        out.print(new Reference(plugins.catalog()).describe(name));
        return CommandRunner.DONE;
    }

    @Command(name = "devices", description = "Lists the devices of each backend.")
    int devices(@Mixin PluginOptions plugins) {
        Backends.devices(plugins.catalog())
                .forEach((backend, devices) -> devices.forEach(device -> out.println(backend + " " + device)));
        return CommandRunner.DONE;
    }

    @Command(name = "schema", description = "Prints the JSON Schema of case files, for editors.")
    int schema(@Mixin PluginOptions plugins) {
        out.println(Schema.json(plugins.catalog()));
        return CommandRunner.DONE;
    }

    @Command(name = "init", description = "Writes a commented case to start from.")
    int init(
            @Parameters(
                            paramLabel = "FILE",
                            defaultValue = "case.yaml",
                            description = "Its name; by default case.yaml.")
                    Path file) {
        StarterCase.write(file);
        out.println("Wrote " + file + ". Run it with: bendlight run " + file);
        return CommandRunner.DONE;
    }

    @Command(name = "completion", description = "Prints a script that completes these commands in Bash and Zsh.")
    int completion() {
        out.print(AutoComplete.bash("bendlight", parser()));
        return CommandRunner.DONE;
    }

    @Command(name = "engine", hidden = true, description = "Runs the commands that the Python package sends.")
    int engine() throws IOException {
        // What a plugin prints must not get among the replies.
        System.setOut(System.err);
        new Engine(out, ranks).serve(in);
        return CommandRunner.DONE;
    }

    private void print(Map<String, String> rows) {
        AlignedRows.print(rows, out);
    }
}
