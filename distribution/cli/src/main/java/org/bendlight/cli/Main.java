package org.bendlight.cli;

import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.bendlight.api.RunFailedException;
import org.bendlight.runtime.Catalog;
import org.bendlight.runtime.RefusedException;
import picocli.CommandLine;

/** The entry point: parses the command line, and turns every way of ending into an exit code. */
public final class Main {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int TOLERANCE_NOT_REACHED = 3;

    private Main() {}

    public static void main(String[] arguments) {
        // The launcher says how wide the terminal is; Java cannot tell whether standard error is one.
        int columns = Integer.getInteger("bendlight.columns", 0);
        System.exit(execute(arguments, utf8(System.out), utf8(System.err), columns));
    }

    private static PrintWriter utf8(OutputStream stream) {
        return new PrintWriter(stream, true, StandardCharsets.UTF_8);
    }

    /** Runs one command. {@code columns} is the terminal's width, or zero for a log. */
    static int execute(String[] arguments, PrintWriter out, PrintWriter err, int columns) {
        try {
            return new CommandLine(new Commands(out, new Terminal(err, columns)))
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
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
