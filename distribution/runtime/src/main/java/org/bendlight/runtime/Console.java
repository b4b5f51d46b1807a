package org.bendlight.runtime;

import java.util.function.LongConsumer;
import org.bendlight.api.RunContext;
import org.bendlight.api.result.Notice;

/** Where a run tells the user how it is going. */
public interface Console {
    /** Says nothing. */
    Console SILENT = new Console() {};

    /** Says nothing, and passes on each advance of any progress. */
    static Console listening(LongConsumer listener) {
        return new Console() {
            @Override
            public RunContext.Progress progress(String task, long total) {
                return new RunContext.Progress() {
                    @Override
                    public void advance(long units) {
                        listener.accept(units);
                    }

                    @Override
                    public void close() {}
                };
            }
        };
    }

    default void show(Notice notice) {}

    default RunContext.Progress progress(String task, long total) {
        return listening(units -> {}).progress(task, total);
    }
}
