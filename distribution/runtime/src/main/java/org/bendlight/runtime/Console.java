package org.bendlight.runtime;

import org.bendlight.api.RunContext;
import org.bendlight.api.result.Notice;

/** Where a run tells the user how it is going. */
public interface Console {
    /** Says nothing. */
    Console SILENT = new Console() {};

    default void show(Notice notice) {}

    default RunContext.Progress progress(String task, long total) {
        return new RunContext.Progress() {
            @Override
            public void advance(long units) {}

            @Override
            public void close() {}
        };
    }
}
