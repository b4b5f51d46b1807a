package org.bendlight.commands;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.bendlight.api.RunContext;
import org.bendlight.api.result.Notice;
import org.bendlight.runtime.messages.Console;
import org.jspecify.annotations.Nullable;

/** Shows notices and progress: a bar with the time left on a terminal, and plain lines in a log. Short work is silent. */
public final class Terminal implements Console {
    private static final long BAR_DELAY = TimeUnit.MILLISECONDS.toNanos(500);
    private static final long FIRST_LINE = TimeUnit.SECONDS.toNanos(2);
    private static final long LONGEST_SILENCE = TimeUnit.SECONDS.toNanos(60);
    private static final String CLEAR_LINE = "\r\033[K";
    private static final int PERCENT = 100;

    private final PrintWriter err;
    private final int columns;
    private final LongSupplier clock;

    /** Takes the terminal's width, or zero for a log. */
    public Terminal(PrintWriter err, int columns) {
        this(err, columns, System::nanoTime);
    }

    Terminal(PrintWriter err, int columns, LongSupplier clock) {
        this.err = err;
        this.columns = columns;
        this.clock = clock;
    }

    @Override
    public void show(Notice notice) {
        err.println((columns > 0 ? CLEAR_LINE : "") + notice);
    }

    @Override
    public RunContext.Progress progress(String task, long total) {
        return new Meter(task, Math.max(1, total));
    }

    private void redraw(String line) {
        err.print(CLEAR_LINE + line);
        err.flush();
    }

    private final class Meter implements RunContext.Progress {
        private final String task;
        private final long total;
        private final long start = clock.getAsLong();
        private long nextLine = FIRST_LINE;
        private long done;
        private volatile boolean closed;
        private volatile @Nullable Duration left;
        private @Nullable ProgressBar bar;

        Meter(String task, long total) {
            this.task = task;
            this.total = total;
        }

        @Override
        public synchronized void advance(long units) {
            done = Math.min(total, done + units);
            long elapsed = clock.getAsLong() - start;
            long percent = (long) (PERCENT * ((double) done / (double) total));
            if (done == 0) {
                return;
            }
            long seconds = Math.round(1e-9 * (double) elapsed * (double) (total - done) / (double) done);
            // The first hundredth holds the setting up, so it says little of the rest.
            left = percent == 0 ? null : Duration.ofSeconds(seconds);
            if (columns > 0 && elapsed >= BAR_DELAY) {
                if (bar == null) {
                    bar = new ProgressBarBuilder()
                            .setTaskName(task)
                            .setInitialMax(PERCENT)
                            .setStyle(ProgressBarStyle.ASCII)
                            .setUpdateIntervalMillis(200)
                            .startsFrom(0, Duration.ofNanos(elapsed))
                            .setEtaFunction(state -> Optional.ofNullable(left))
                            .continuousUpdate()
                            .setConsumer(
                                    new DelegatingProgressBarConsumer(line -> redraw(closed ? "" : line), columns - 1))
                            .build();
                }
                bar.stepTo(percent);
            } else if (columns == 0 && elapsed >= nextLine) {
                err.println(task + ": " + percent + "%" + (percent == 0 ? "" : ", about " + seconds + " s left"));
                nextLine = elapsed + Math.min(elapsed, LONGEST_SILENCE);
            }
        }

        @Override
        public synchronized void close() {
            closed = true;
            if (bar != null) {
                bar.close();
                redraw("");
            }
        }
    }
}
