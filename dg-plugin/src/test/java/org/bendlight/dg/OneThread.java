package org.bendlight.dg;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;

/** A silent context for tests. */
public record OneThread() implements RunContext {
    @Override
    public void notice(String message) {}

    @Override
    public void warn(String message) {}

    @Override
    public Progress progress(String task, long total) {
        return new Progress() {
            @Override
            public void advance(long units) {}

            @Override
            public void close() {}
        };
    }

    @Override
    public int threads() {
        return 1;
    }

    @Override
    public void inParallel(int count, IntConsumer task) {
        IntStream.range(0, count).forEach(task);
    }

    @Override
    public double memory() {
        return 1e9;
    }
}
