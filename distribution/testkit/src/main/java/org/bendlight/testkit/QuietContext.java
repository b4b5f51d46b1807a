package org.bendlight.testkit;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.runtime.messages.Console;

/** One thread, and no voice. */
final class QuietContext implements RunContext {
    @Override
    public void notice(String message) {}

    @Override
    public void warn(String message) {}

    @Override
    public Progress progress(String task, long total) {
        return Console.SILENT.progress(task, total);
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
