package org.bendlight.cli;

import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.bendlight.api.RunFailedException;
import org.bendlight.commands.CommandRunner;
import org.bendlight.commands.Terminal;
import org.bendlight.mpi.Launch;
import org.bendlight.mpi.OpenMpi;
import org.bendlight.runtime.messages.Console;

/** The entry point: joins the other ranks, if there are any, and runs the command. */
public final class Main {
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
            ranks = !launch.isAlone() && CommandRunner.sharesWork(arguments) ? launch.join() : Optional.empty();
        } catch (RunFailedException failure) {
            System.exit(CommandRunner.explain(failure, err));
            return;
        }
        System.exit(ranks.map(mpi -> executeAmong(mpi, arguments, out, err))
                .orElseGet(() ->
                        CommandRunner.execute(arguments, out, err, new Terminal(err, columns), launch.forPlanning())));
    }

    /** Only the first rank speaks, unless another fails. A failure ends all of them, since the rest would wait for ever. */
    private static int executeAmong(OpenMpi ranks, String[] arguments, PrintWriter out, PrintWriter err) {
        boolean first = ranks.rank() == 0;
        StringWriter failure = new StringWriter();
        PrintWriter silent = new PrintWriter(Writer.nullWriter());
        int code = first
                ? CommandRunner.execute(arguments, out, err, new Terminal(err, 0), ranks)
                : CommandRunner.execute(arguments, silent, new PrintWriter(failure), Console.SILENT, ranks);
        if (code == CommandRunner.FAILED || code == CommandRunner.BAD_INPUT) {
            if (!first) {
                // Most failures are those of all ranks, and the first is given time to tell of it once.
                LockSupport.parkNanos(PATIENCE);
                err.print("On rank " + ranks.rank() + ", " + failure);
                err.flush();
            }
            ranks.abort(code);
        }
        ranks.finish();
        return first ? code : CommandRunner.DONE;
    }

    static PrintWriter utf8(OutputStream stream) {
        return new PrintWriter(stream, true, StandardCharsets.UTF_8);
    }
}
