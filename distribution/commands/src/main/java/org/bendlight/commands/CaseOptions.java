package org.bendlight.commands;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.mpi.Launch;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.plugins.OtherFormat;
import org.bendlight.runtime.resources.Resources;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What every command that reads a case takes. */
final class CaseOptions {
    static final String NO_MPI = "--no-mpi";
    private static final int MAX_THREADS = 4096;

    @Parameters(paramLabel = "CASE", description = "The case file, or - for standard input.")
    private Path file = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Changes one key, as in --set 'chamber.width=40 mm'. May be repeated.")
    private List<String> overrides = new ArrayList<>();

    @Option(
            names = "--output",
            paramLabel = "NAME",
            description = "Adds a format to the case's outputs, as in --output sdds. May be repeated.")
    private List<String> outputs = new ArrayList<>();

    @Option(names = "--threads", paramLabel = "N", description = "Threads to use; by default one for each core.")
    private int threads = Launch.current().cores();

    @Option(
            names = "--backend",
            paramLabel = "NAME",
            description = "Where the steps run: cpu, which is the default, or opencl.")
    private @Nullable String backend;

    @Option(
            names = NO_MPI,
            description = "Runs on its own under mpirun or srun, as for a scan in which each process has its own case.")
    private boolean withoutMpi;

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    Catalog catalog() {
        return plugins.catalog();
    }

    CaseFile read(Catalog catalog, InputStream standardInput) {
        boolean piped = file.toString().equals("-");
        if (!piped) {
            OtherFormat.refuse(catalog, file);
        }
        CaseFile read = (piped ? CaseFile.read(standardInput) : CaseFile.read(file))
                .with(backend == null ? List.of() : List.of("backend=" + backend))
                .with(overrides);
        for (String output : outputs) {
            read = read.withOutput(output);
        }
        return read;
    }

    Resources resources(Ranks ranks) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new RefusedException(
                    "--threads " + threads, "This is out of range.", "Use 1 to " + MAX_THREADS + " threads.");
        }
        return Resources.of(threads, withoutMpi ? Ranks.ALONE : ranks)
                .sharing(Launch.current().share());
    }
}
