package org.bendlight.fdtd.grid;

import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.bendlight.api.RunContext;
import org.bendlight.api.parallel.Slabs.Span;

/** Shares planes, lines or nodes among threads, in consecutive stretches of about equal length. */
public final class Stretches {
    /** A thread gets at least this many nodes, which is some ten microseconds of work. With fewer, sharing costs more than it saves. */
    private static final double LEAST_NODES = 8000;

    private Stretches() {}

    /** Among how many threads a pass over so many nodes is best shared. */
    public static int count(RunContext context, double nodes) {
        return (int) Math.max(1, Math.min(context.threads(), nodes / LEAST_NODES));
    }

    /** The n-th of so many stretches. */
    public static Span part(Span all, int count, int n) {
        return new Span(
                all.from() + (int) ((long) n * all.size() / count), all.from() + (int) ((n + 1L) * all.size() / count));
    }

    /** Does so many stretches side by side, or fewer if some would be empty. */
    public static void run(RunContext context, Span all, int count, Consumer<Span> work) {
        int filled = Math.min(count, all.size());
        context.inParallel(filled, n -> work.accept(part(all, filled, n)));
    }

    /** The same with one stretch of the indices below {@code size} for each thread. */
    public static void onAllThreads(RunContext context, int size, Consumer<Span> work) {
        run(context, new Span(0, size), context.threads(), work);
    }

    /** Does a pass over the nodes below {@code size}, on as many threads as it pays for. */
    public static void overNodes(RunContext context, int size, Consumer<Span> work) {
        run(context, new Span(0, size), count(context, size), work);
    }

    /** Sets each value from its index, in such a pass. */
    public static void setAll(RunContext context, double[] values, IntToDoubleFunction value) {
        overNodes(context, values.length, nodes -> {
            for (int n = nodes.from(); n < nodes.to(); n++) {
                values[n] = value.applyAsDouble(n);
            }
        });
    }
}
