package org.bendlight.runtime.resources;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class WorkersTest {
    @Test
    void nestedParallelWorkRunsEachTaskOnceAndPassesFailuresOn() {
        try (Workers workers = new Workers(3)) {
            AtomicLong sum = new AtomicLong();
            workers.run(20, i -> workers.run(50, j -> sum.addAndGet(50L * i + j)));
            assertEquals(999 * 1000 / 2, sum.get());
            assertThrows(ArithmeticException.class, () -> workers.run(100, i -> sum.addAndGet(1 / (i - 70))));
        }
    }
}
