package org.bendlight.runtime.messages;

import java.util.function.Consumer;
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

    /** This without its notices. */
    default Console progressOnly() {
        return of(notice -> {}, this);
    }

    /** This without its progress, for runs that would draw over each other. */
    default Console noticesOnly() {
        return of(this::show, SILENT);
    }

    /** This for one run among several: its warnings bear its name, and its plain notices are left to its own report. */
    default Console warningsOf(String name) {
        return of(
                notice -> {
                    if (notice.warning()) {
                        show(new Notice(true, name + ": " + notice.message()));
                    }
                },
                this);
    }

    private static Console of(Consumer<Notice> notices, Console progress) {
        return new Console() {
            @Override
            public void show(Notice notice) {
                notices.accept(notice);
            }

            @Override
            public RunContext.Progress progress(String task, long total) {
                return progress.progress(task, total);
            }
        };
    }

    default void show(Notice notice) {}

    default void notice(String message) {
        show(new Notice(false, message));
    }

    default RunContext.Progress progress(String task, long total) {
        return RunContext.Progress.UNSEEN;
    }
}
