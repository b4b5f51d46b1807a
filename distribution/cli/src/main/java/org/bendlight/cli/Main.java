package org.bendlight.cli;

import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.mpi.Launch;
import org.bendlight.mpi.OpenMpi;
import org.bendlight.runtime.messages.Console;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.plugins.Catalog;
import picocli.CommandLine;

/** The entry point: parses the command line, and turns every way of ending into an exit code. */
public final class Main {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int TOLERANCE_NOT_REACHED = 3;

    private static final long PATIENCE = TimeUnit.SECONDS.toNanos(2);

    private Main() {}

    public static void main(String[] arguments) {
        // The launcher says how wide the terminal is; Java cannot tell whether standard error is one.
        int columns = Integer.getInteger("bendlight.columns", 0);
        PrintWriter out = utf8(System.out);
        PrintWriter err = utf8(System.err);
        Launch launch = Launch.current();
        Optional<OpenMpi> ranks;
        try {
            ranks = !launch.isAlone() && sharesWork(arguments) ? launch.join() : Optional.empty();
        } catch (RunFailedException failure) {
            System.exit(explain(failure, err));
            return;
        }
        System.exit(ranks.map(mpi -> executeAmong(mpi, arguments, out, err))
                .orElseGet(() -> execute(arguments, out, err, new Terminal(err, columns), launch.forPlanning())));
    }

    /** Only running a case or a study needs MPI. A faulty command line does not, since it ends at once. */
    static boolean sharesWork(String... arguments) {
        try {
            CommandLine.ParseResult top = new Commands(
                            new PrintWriter(Writer.nullWriter()), Console.SILENT, Ranks.ALONE)
                    .parser(arguments)
                    .parseArgs(arguments);
            CommandLine.ParseResult command = top.subcommand();
            return command != null
                    && List.of("run", "study").contains(command.commandSpec().name())
                    && !command.matchedOptionValue(CaseOptions.NO_MPI, false)
                    && Stream.of(top, command)
                            .noneMatch(part -> part.isUsageHelpRequested() || part.isVersionHelpRequested());
        } catch (CommandLine.ParameterException misuse) {
            return false;
        }
    }

    /** Only the first rank speaks, unless another fails. A failure ends all of them, since the rest would wait for ever. */
    private static int executeAmong(OpenMpi ranks, String[] arguments, PrintWriter out, PrintWriter err) {
        boolean first = ranks.rank() == 0;
        StringWriter failure = new StringWriter();
        int code = first
                ? execute(arguments, out, err, new Terminal(err, 0), ranks)
                : execute(
                        arguments,
                        new PrintWriter(Writer.nullWriter()),
                        new PrintWriter(failure),
                        Console.SILENT,
                        ranks);
        if (code == FAILED || code == BAD_INPUT) {
            if (!first) {
                // Most failures are those of all ranks, and the first is given time to tell of it once.
                LockSupport.parkNanos(PATIENCE);
                err.print("On rank " + ranks.rank() + ", " + failure);
                err.flush();
            }
            ranks.abort(code);
        }
        ranks.finish();
        return first ? code : DONE;
    }

    private static PrintWriter utf8(OutputStream stream) {
        return new PrintWriter(stream, true, StandardCharsets.UTF_8);
    }

    /** Runs one command. */
    static int execute(String[] arguments, PrintWriter out, PrintWriter err, Console console, Ranks ranks) {
        try {
            return new Commands(out, console, ranks)
                    .parser(arguments)
                    .setOut(out)
                    .setErr(err)
                    .setParameterExceptionHandler((fault, words) -> misuse(fault, err))
                    .setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, err))
                    .execute(arguments);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int misuse(CommandLine.ParameterException fault, PrintWriter err) {
        err.println("error: " + fault.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(fault, err);
        err.println("See '" + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }

    private static int explain(Throwable thrown, PrintWriter err) {
        Throwable failure = thrown instanceof CommandLine.ExecutionException && thrown.getCause() != null
                ? thrown.getCause()
                : thrown;
        if (failure instanceof RefusedException || failure instanceof RunFailedException) {
            err.println("error: " + failure.getMessage());
            return failure instanceof RefusedException ? BAD_INPUT : FAILED;
        }
        if (failure instanceof OutOfMemoryError) {
            err.println(
                    "error: The run ran out of memory.\n  Use fewer threads or a lower resolution, or allow more, as in BENDLIGHT_JAVA_OPTS=-Xmx64g.");
        } else {
            err.println("error: Bendlight or one of its plugins has a bug. " + Catalog.blame(failure)
                    + " Please report it with the case and these lines:");
            failure.printStackTrace(err);
        }
        return FAILED;
    }
}
