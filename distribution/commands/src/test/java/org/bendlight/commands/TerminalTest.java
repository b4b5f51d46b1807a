package org.bendlight.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.bendlight.api.RunContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class TerminalTest {
    @Test
    void theFirstHundredthGivesNoTimeLeft() {
        StringWriter err = new StringWriter();
        AtomicLong clock = new AtomicLong();
        try (RunContext.Progress progress = new Terminal(new PrintWriter(err), 0, clock::get).progress("work", 1000)) {
            clock.set(TimeUnit.SECONDS.toNanos(10));
            progress.advance(1);
        }
        assertEquals("work: 0%", err.toString().strip());
    }

    @Test
    @Timeout(60)
    void aLogGetsPlainLinesAndATerminalGetsABar() throws InterruptedException {
        for (int columns : new int[] {0, 80}) {
            StringWriter err = new StringWriter();
            AtomicLong clock = new AtomicLong();
            try (RunContext.Progress progress =
                    new Terminal(new PrintWriter(err), columns, clock::get).progress("work", 8)) {
                progress.advance(1);
                assertEquals("", err.toString());
                clock.set(TimeUnit.SECONDS.toNanos(10));
                progress.advance(1);
                // Another thread draws the bar.
                while (!err.toString().contains("25%")) {
                    Thread.sleep(20);
                }
            }
            assertTrue(
                    err.toString()
                            .matches(
                                    columns == 0
                                            ? "work: 25%, about 30 s left\\R"
                                            : "(?s).*\r.*work +25% \\[=+.*0:00:30.*"),
                    err.toString());
        }
    }
}
