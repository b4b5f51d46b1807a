package org.bendlight.cli.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bendlight.cli.support.Miniature;
import org.bendlight.commands.CommandRunner;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A command that is given the wrong kind of thing says what that is. */
class WrongArgumentTest {
    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a.lte | ! a comment~D: DRIF, L=1~L: LINE=(D) | beamline: [{type: elegant, file: a.lte}]",
                "b.lte | D: DRIF, L=1~L: LINE=(D) | beamline: [{type: elegant, file: b.lte}]",
                "c.madx | d: drift, l=1;~l: line=(d); | beamline: [{type: madx, file: c.madx}]",
                "d.sdds | SDDS1~&data mode=ascii &end | source: {type: sdds, file: d.sdds}"
            })
    void fileOfAnotherKindIsNamedWithItsPlaceInACase(String name, String lines, String entry) throws IOException {
        Path file = Files.writeString(scratch.resolve(name), lines.replace('~', '\n') + "\n");
        for (String command : List.of("run", "check", "study")) {
            Run run = Run.command(command, file.toString());
            assertEquals(CommandRunner.BAD_INPUT, run.code());
            assertTrue(run.err().contains(entry) && run.err().contains("inspect"), run.err());
        }
    }

    @Test
    void caseMayHaveAnyName() throws IOException {
        Path file = Files.writeString(scratch.resolve("case.lte"), Miniature.WAVENUMBERS.yaml());
        assertTrue(Run.command("check", file.toString()).done().out().contains("ready to run"));
    }

    @ParameterizedTest
    @CsvSource({
        "source, gaussian",
        "Sources, flat-top",
        "diagnostics, impedance",
        "beamline, drift",
        "study, warm-up",
        "tolerance, wanted error"
    })
    void sectionIsDescribedByWhatItCanHold(String section, String member) {
        String out = Run.command("describe", section).done().out();
        assertTrue(out.contains(member), out);
        assertFalse(out.contains("crank-nicolson"), out);
    }
}
