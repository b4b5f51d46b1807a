package org.bendlight.io.lattice.elegant;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.io.lattice.madx.Madx;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The forms that files of elegant take. In the tables a bar stands for the end of a line. */
class ElegantReaderTest {
    private static final String PARTS = "D: DRIF, L=1|B: SBEND, L=0.5, ANGLE=0.1|";
    private static final String LINE = "BL: LINE=(D, B, D)|";

    @TempDir
    Path scratch;

    private Map<String, Object> inspect(String text) throws IOException {
        Path file = Files.writeString(scratch.resolve("a.lte"), text.replace('|', '\n'));
        return new Elegant().inspect(file, Optional.empty());
    }

    private static void assertTheUsualLine(Map<String, Object> facts) {
        assertEquals(
                List.of(2.5, 1, 0.1, List.of(), List.of()),
                List.of("length_m", "bends", "abs_angle_rad", "refused", "refused_with_particles").stream()
                        .map(facts::get)
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "D: DRIF, L=1;|B: SBEND, L=0.5, ANGLE=0.1;|BL: LINE=(D, B, D)",
                "D: DRIF, L=1; B: SBEND, L=0.5, ANGLE=0.1; BL: LINE=(D, B, D);",
                "S1-DRIFT: DRIF, L=1|S1-DIP: SBEND, L=0.5, ANGLE=0.1|S1-ALL: LINE=(S1-DRIFT, S1-DIP, S1-DRIFT)",
                PARTS + "::HALF: LINE=(D)|::BL: LINE=(::HALF, B, HALF)",
                "#!/bin/sh|# A ring: version 2|" + PARTS + "BL: LINE=(D, &|# the bend|B, D) # all of it",
                PARTS + "\"a:1\": LINE=(\"D\")|BL: LINE=(\"-a:1\", B, \"1*D\")",
                "D: DRIFT, L=1|A: CSB, L=0.2, NKICKS=9, EDGE1EFFECTS=0|B: A, L=0.5, &|! note||ANGLE=0.1|" + LINE,
                "% 0.1 sto A|% 0.05 sto a|D: DRIF, L=1|B: CSRCSBEND, L=\"a 10 *\", ANGLE=\"A\"|" + LINE,
                "TITLE|Three elements|M: MALIGN|" + PARTS + "BL: LINE=(M, D, B, D)|RETURN|X: LINE=(D)",
                PARTS + "T: TWISS, DISABLE=1|K: BUMPER, WAVEFORM=\"a\"|S: SAMPLE|BL: LINE=(T, K, S, D, B, D)"
            })
    void ordinaryFormIsReadWithoutRemark(String text) throws IOException {
        Map<String, Object> facts = inspect(text);
        assertTheUsualLine(facts);
        assertEquals(List.of(), facts.get("remarks"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "X: LINE=(D, B&|",
                "X: LINE=(D, NOTHING)",
                "X: LINE=(X)",
                "X: QUAD, L=\"1 +",
                "X: QUAD, L=\"1 +\"",
                "X: QUAD, L=0,5",
                "X: DRIF, L=",
                "X: MAGNET, L=1",
                "% 1 0 / sto v|X: DRIF, L=\"v\"",
                "Y: QUAD, L=(1|X: Y",
                "X: QUAD, L=1,|K1=2",
                "X: QUAD, L=1|X, K1=2"
            })
    void brokenDefinitionStopsOnlyALineThatUsesIt(String broken) throws IOException {
        assertTheUsualLine(inspect(PARTS + LINE + broken + "|USE, BL"));
        String problem = assertThrows(BadInputException.class, () -> inspect(PARTS + broken + "|BL: LINE=(D, X)"))
                .problem();
        assertTrue(problem.matches("In a.lte, line [34]: .*"), problem);
    }

    @ParameterizedTest
    @ValueSource(strings = {"LAST: LINE=(D, B", "LAST: LINE=(D, B, &"})
    void brokenLastLineIsNotReplacedByAnEarlierOne(String last) {
        assertTrue(assertThrows(BadInputException.class, () -> inspect(PARTS + LINE + last))
                .problem()
                .contains("line 4"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            BEAM, ENERGY=1|BL: LINE=(D,B,D); passed over
            D: DRIF, L=1|BL: LINE=(D,B,D); defined again
            % "more.rpn" @|BL: LINE=(D,B,D); '@'
            """)
    void whatMayDifferFromElegantGetsARemark(String text, String words) throws IOException {
        Map<String, Object> facts = inspect(PARTS + text);
        assertTheUsualLine(facts);
        assertTrue(String.valueOf(facts.get("remarks")).matches(".*line 3.*" + words + ".*"), facts::toString);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            DRIF, LL=1; refused; LL=1
            SBEN, L=1, ANGEL=0.1; refused; ANGEL=0.1
            LGBEND, L=2, CONFIGURATION="lg.sdds"; refused; no model
            OCTU, L=1e29, K3=1; refused; longer than
            SBEN, L=1, ANGLE=1e9; refused; 1000 rad
            ALPH, XMAX=0.07; refused; no model
            RFTMEZ0, L=1, SOLENOID_FILE="b.sdds"; refused; no model
            TWISS, BETAX=3; refused_with_particles; FROM_BEAM
            TWLA, L=1, B_SOLENOID=0.1; refused_with_particles; B_SOLENOID
            KQUAD, L=1, K1=2, BORE=0.01; refused_with_particles; BORE
            CSBEND, L=1, ANGLE=0.1, DX=1e-3, MALIGN_METHOD=2; refused_with_particles; MALIGN_METHOD
            """)
    void whatHasNoModelIsListedByName(String definition, String list, String words) throws IOException {
        String listed =
                String.valueOf(inspect("E: " + definition + "|BL: LINE=(E)").get(list));
        assertTrue(listed.startsWith("[E ") && listed.contains(words), listed);
    }

    @Test
    void includedFileIsFoundBesideTheFirstAndItsUseEndsOnlyItself() throws IOException {
        Files.writeString(scratch.resolve("drift.lte"), "D: DRIF, L=1\n");
        Files.writeString(
                Files.createDirectory(scratch.resolve("sub")).resolve("cell.lte"),
                "#include: drift.lte\nB: SBEND, L=0.5, ANGLE=0.1\nCELL: LINE=(B,D)\nUSE, CELL\n");
        assertTheUsualLine(inspect("#INCLUDE: \"sub/cell.lte\"|BL: LINE=(D, CELL)"));
    }

    @Test
    void matrixFileGivesTheLength() throws IOException {
        Files.writeString(scratch.resolve("m.txt"), "C: 0 0 0 0 0.7 0\n" + "R: 1 0 0 0 0 0\n".repeat(6));
        assertEquals(0.7, inspect("M: MATR, FILENAME=\"m.txt\"|BL: LINE=(M)").get("length_m"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            a.lte~ D: DRIFT, L=1;|BL: LINE=(D);~ ELEGANT
            a.txt~ D: DRIF, L=1;|B: SBEND, L=1;|BL: LINE=(D, B)~ ELEGANT
            a.txt~ S1-D: DRIFT, L=1|S1-ALL: LINE=(S1-D)~ ELEGANT
            a.txt~ d: drift, l=1;|bl: line=(d);~ MADX
            a.txt~ d: drif, l:=a;|bl: line=(d);~ MADX
            a.seq~ d: drift, l=1|bl: line=(d)~ MADX
            a.str~ kq = 0.1;~ MADX
            """)
    void languageIsToldByEndingOrContent(String name, String text, String language) {
        String start = text.replace('|', '\n');
        int lead = new Madx().fit(Path.of(name), start) - new Elegant().fit(Path.of(name), start);
        assertEquals(language.equals("MADX") ? 1 : -1, Integer.signum(lead));
    }
}
