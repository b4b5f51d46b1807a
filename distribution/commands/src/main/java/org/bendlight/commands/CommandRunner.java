package org.bendlight.commands;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.runtime.messages.Console;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.plugins.Catalog;
import picocli.CommandLine;

/** Parses a command line, runs it, and turns every way of ending into an exit code. */
public final class CommandRunner {
    public static final int DONE = 0;
    public static final int FAILED = 1;
    public static final int BAD_INPUT = 2;
    public static final int TOLERANCE_NOT_REACHED = 3;

    private CommandRunner() {}

    /** Only running a case or a study needs MPI. A faulty command line does not, since it ends at once. */
    public static boolean sharesWork(String... arguments) {
        try {
            CommandLine.ParseResult top = new Commands(
                            InputStream.nullInputStream(),
                            new PrintWriter(Writer.nullWriter()),
                            Console.SILENT,
                            Ranks.ALONE,
                            false)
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

    /** Runs one command. */
    public static int execute(String[] arguments, PrintWriter out, PrintWriter err, Console console, Ranks ranks) {
        return execute(new Commands(System.in, out, console, ranks, false), arguments, out, err);
    }

    static int execute(Commands commands, String[] arguments, PrintWriter out, PrintWriter err) {
        try {
            return commands.parser(arguments)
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

    /** Prints a failure, and gives its exit code. */
    public static int explain(Throwable thrown, PrintWriter err) {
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
