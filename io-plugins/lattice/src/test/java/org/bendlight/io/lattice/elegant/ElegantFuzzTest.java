package org.bendlight.io.lattice.elegant;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.bendlight.api.BadInputException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A damaged lattice is read, or is refused with its line. Nothing else is thrown. */
class ElegantFuzzTest {
    private static final String LATTICE = """
            ! Every kind of statement
            #include: "part.lte"
            % 0.05 2 * sto a
            % "twice" "2 *" mudf a 1 < ? pop twice : pop $ sto b
            "B:1": CSBEND, L=0.2, ANGLE="a", HGAP=0.01, K3=5, &
               E2="b 2 /"; R: RBEN, L=0.3, ANGLE=-0.1, TILT=0.2
            Q2: Q, K1=-2
            C: RFCW, L=1, VOLT=1e7, PHASE=90, CELL_LENGTH=0.1, WAKEFILE="w", WZCOLUMN=W
            K: MULT, ORDER=3, KNL=2
            M: MATR, FILENAME="m.txt", ORDER=1
            E: EMATRIX, R11=1, T566=2
            S: SCRAPER, DIRECTION=1, POSITION=1e-3
            W: WIGGLER, L=1, K=1, POLES=20
            T: TWISS, FROM_BEAM=1, BETAX=2
            ::ARC: LINE=("B:1", 2*D, 2*(R, K))
            ALL: LINE=(T, C, ARC, Q, Q2, -ARC, M, E, S, W)
            USE, ALL
            """;
    private static final String MARKS = "(),:=*-&\"'%;!#\n\r\t \\?$019eE.\0é";
    private static final List<String> WORDS = List.of(
            "1e308",
            "-1e308",
            "1e-320",
            "99999999999999999999",
            "9999",
            "NaN",
            "LINE",
            "ALL",
            "ARC",
            "sto",
            "popn",
            "sumn",
            "fact",
            "twice",
            "RETURN",
            "TITLE",
            "&\n",
            "\n#include: a.lte\n",
            "(".repeat(300),
            "\"\"");

    @TempDir
    Path scratch;

    @Test
    @Tag("slow")
    void damagedLatticeIsReadOrRefused() throws IOException {
        fuzz(1, 500);
    }

    @Test
    @Tag("long")
    void manyMoreAreReadOrRefused() throws IOException {
        fuzz(2, 50_000);
    }

    private void fuzz(long seed, int trials) throws IOException {
        Files.writeString(scratch.resolve("part.lte"), "D: DRIF, L=0.15\nQ: QUAD, L=0.1, K1=2\n");
        Files.writeString(scratch.resolve("m.txt"), "C: 0 0 0 0 0.7 0\n" + "R: 1 0 0 0 0 0\n".repeat(6));
        Random random = new Random(seed);
        int read = 0;
        for (int trial = 0; trial < trials; trial++) {
            StringBuilder text = new StringBuilder(LATTICE);
            for (int n = random.nextInt(4); n >= 0 && !text.isEmpty(); n--) {
                mutate(text, random);
            }
            Path file = Files.writeString(scratch.resolve("a.lte"), text, StandardCharsets.UTF_8);
            read += assertDoesNotThrow(() -> isRead(file), text::toString) ? 1 : 0;
        }
        assertTrue(read > trials / 20 && read < trials * 19L / 20, read + " were read");
    }

    private static boolean isRead(Path file) {
        try {
            Object length = new Elegant().inspect(file, Optional.empty()).get("length_m");
            assertTrue(length instanceof Double metres && Double.isFinite(metres));
            return true;
        } catch (BadInputException fault) {
            assertTrue(
                    fault.problem()
                            .matches("(?s)(In \\w+\\.lte, line \\d+: |The file (defines|has) no line|.*NUL bytes).*"),
                    fault.problem());
            return false;
        }
    }

    private static void mutate(StringBuilder text, Random random) {
        int at = random.nextInt(text.length());
        int end = Math.min(text.length(), at + 1 + random.nextInt(12));
        switch (random.nextInt(7)) {
            case 0 -> text.setCharAt(at, MARKS.charAt(random.nextInt(MARKS.length())));
            case 1 -> text.insert(at, MARKS.charAt(random.nextInt(MARKS.length())));
            case 2 -> text.delete(at, end);
            case 3 -> text.insert(random.nextInt(text.length()), text.substring(at, end));
            case 4 -> text.insert(at, WORDS.get(random.nextInt(WORDS.size())));
            case 5 -> {
                int value = text.indexOf("=", at) + 1;
                int comma = Math.max(value, text.indexOf(",", value));
                text.replace(value, Math.min(comma, value + 6), WORDS.get(random.nextInt(6)));
            }
            default -> text.setLength(random.nextInt(4) == 0 ? at : text.length());
        }
    }
}
