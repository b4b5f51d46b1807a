package org.bendlight.commands;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.runtime.messages.RefusedException;

/**
 * Runs many commands in one process, so that Java starts and compiles only once. The Python package drives it over its standard streams.
 *
 * <p>Each line of the input is a {@link Request} in JSON, and runs on a thread of its own. Each line of the output has the {@code id} of a request, and
 * either {@code err}, which is a piece of its standard error, or at last its exit {@code code} and its standard output {@code out}. Nothing is kept from
 * one request to the next, so each reads its files anew.
 */
final class Engine {
    /** An idle engine gives its memory back if it holds more than this. */
    private static final long IDLE_BYTES = 1L << 30;

    /** A command line, and the text of its standard input. */
    record Request(long id, List<String> arguments, String input) {}

    private final Gson json = new Gson();
    private final PrintWriter replies;
    private final Ranks ranks;
    private final AtomicInteger running = new AtomicInteger();

    /** The ranks are those that a launcher has started. An engine joins none of them. */
    Engine(PrintWriter replies, Ranks ranks) {
        this.replies = replies;
        this.ranks = ranks;
    }

    /** Returns at the end of the input, which also comes when the caller dies. The process then ends, and that stops any run as Ctrl-C does. */
    void serve(InputStream requests) throws IOException {
        BufferedReader lines = new BufferedReader(new InputStreamReader(requests, StandardCharsets.UTF_8));
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            Request request = json.fromJson(line, Request.class);
            running.incrementAndGet();
            new Thread(() -> answer(request), "bendlight-call").start();
        }
    }

    private void answer(Request request) {
        StringWriter out = new StringWriter();
        PrintWriter err = new PrintWriter(new ErrorStream(request.id()), true);
        int code = CommandRunner.FAILED;
        try {
            code = execute(request, new PrintWriter(out), err);
        } catch (RuntimeException | Error failure) {
            code = CommandRunner.explain(failure, err);
        } finally {
            JsonObject reply = new JsonObject();
            reply.addProperty("code", code);
            reply.addProperty("out", out.toString());
            send(request.id(), reply);
        }
        if (running.decrementAndGet() == 0 && Runtime.getRuntime().totalMemory() > IDLE_BYTES) {
            System.gc();
        }
    }

    private int execute(Request request, PrintWriter out, PrintWriter err) {
        String[] arguments = request.arguments().toArray(String[]::new);
        if (ranks.count() > 1 && CommandRunner.sharesWork(arguments)) {
            throw new RefusedException(
                    arguments[0],
                    "A call from Python cannot share its work among ranks.",
                    "Give mpirun the command bendlight itself, or add the option --no-mpi for a separate run on each rank.");
        }
        InputStream input = new ByteArrayInputStream(request.input().getBytes(StandardCharsets.UTF_8));
        return CommandRunner.execute(new Commands(input, out, new Terminal(err, 0), ranks, true), arguments, out, err);
    }

    private synchronized void send(long id, JsonObject reply) {
        reply.addProperty("id", id);
        replies.println(reply);
        replies.flush();
    }

    /** Sends what a command has said whenever it flushes, which it does after each line. */
    private final class ErrorStream extends Writer {
        private final long id;
        private final StringBuilder unsent = new StringBuilder();

        ErrorStream(long id) {
            this.id = id;
        }

        @Override
        public synchronized void write(char[] text, int from, int length) {
            unsent.append(text, from, length);
        }

        @Override
        public synchronized void flush() {
            if (!unsent.isEmpty()) {
                JsonObject reply = new JsonObject();
                reply.addProperty("err", unsent.toString());
                unsent.setLength(0);
                send(id, reply);
            }
        }

        @Override
        public void close() {
            flush();
        }
    }
}
