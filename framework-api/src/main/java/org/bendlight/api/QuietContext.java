package org.bendlight.api;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The context {@link RunContext#QUIET}. */
final class QuietContext implements RunContext {
    @Override
    public void notice(String message) {}

    @Override
    public void warn(String message) {}

    @Override
    public Progress progress(String task, long total) {
        return Progress.UNSEEN;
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
        return Runtime.getRuntime().maxMemory();
    }
}
