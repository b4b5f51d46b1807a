package org.bendlight.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandRunnerTest {
    @ParameterizedTest
    @CsvSource({
        "run a.yaml, true",
        "study --force a.yaml, true",
        "run a.yaml --no-mpi, false",
        "run --help, false",
        "run, false",
        "check a.yaml, false",
        "--version, false",
        "inspect run, false"
    })
    void onlyRunsAndStudiesJoinTheRanks(String line, boolean joins) {
        assertEquals(joins, CommandRunner.sharesWork(line.split(" ")));
    }
}
