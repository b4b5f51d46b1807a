package org.bendlight.runtime.messages;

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
                return RunContext.Progress.UNSEEN;
            }
        };
    }

    /** This without its notices. */
    default Console progressOnly() {
        Console whole = this;
        return new Console() {
            @Override
            public RunContext.Progress progress(String task, long total) {
                return whole.progress(task, total);
            }
        };
    }

    /** This without its progress, for runs that would draw over each other. */
    default Console noticesOnly() {
        Console whole = this;
        return new Console() {
            @Override
            public void show(Notice notice) {
                whole.show(notice);
            }
        };
    }

    default void show(Notice notice) {}

    default RunContext.Progress progress(String task, long total) {
        return listening(units -> {}).progress(task, total);
    }
}
