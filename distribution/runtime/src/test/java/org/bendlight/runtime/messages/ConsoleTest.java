package org.bendlight.runtime.messages;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.bendlight.api.RunContext;
import org.junit.jupiter.api.Test;

class ConsoleTest {
    @Test
    void listenerHearsEachAdvance() {
        List<Long> heard = new ArrayList<>();
        try (RunContext.Progress progress = Console.listening(heard::add).progress("steps", 5)) {
            progress.advance(2);
            progress.advance(3);
        }
        assertEquals(List.of(2L, 3L), heard);
    }
}
