package org.bendlight.io.cases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.bendlight.harness.Curves;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lattices of elegant and MAD-X, against the same line typed into the case. */
class LatticeFileTest {
    private static final String ELEGANT = """
        % 0.05 2 * sto a
        B: CSBEND, L=0.2, ANGLE="a", &
           E2=0.1
        D: DRIF, L=0.15
        Q: QUAD, L=0.1, K1=2
        C: RFCA, L=1, VOLT=1e7, FREQ=3e9, PHASE=90
        ARC: LINE=(B,2*D)
        BL: LINE=(ARC,Q,-ARC)
        ALL: LINE=(C,BL)
        """;
    private static final String MADX = """
        b: sbend, l=0.2, angle:=a, e2=0.1;
        r: sbend, l=0.2, angle:=a, e1=0.1;
        q: quadrupole, l=0.1, k1=2;
        a = 0.05*2;
        bl: sequence, l=1.1, refer=entry;
        b, at=0; q, at=0.5; r, at=0.9;
        endsequence;
        """;
    private static final String TYPED =
            "[{type: bend, length: 0.2 m, radius: 2 m, e2: 0.1 rad}, {type: drift, length: 0.3 m}, {type: quadrupole, length: 0.1 m, k1: 2 /m^2}, {type: drift, length: 0.3 m}, {type: bend, length: 0.2 m, radius: 2 m, e1: 0.1 rad}]";

    @TempDir
    Path scratch;

    private Run track(String beamline) {
        return Run.of(
                scratch,
                Run.example("zeuthen-chicane"),
                "source.particles=500",
                "solver.csr=false",
                "diagnostics=[statistics]",
                "beamline=" + beamline);
    }

    private String entry(String type, byte[] bytes, String keys) throws IOException {
        return "[{type: " + type + ", file: '" + Files.write(scratch.resolve("lattice"), bytes) + "'" + keys + "}]";
    }

    @ParameterizedTest
    @CsvSource({"elegant, UTF-8", "elegant, UTF-16", "madx, UTF-8", "madx, UTF-16"})
    void fileGivesTheBeamOfTheTypedLine(String type, String encoding) throws IOException {
        byte[] bytes =
                ("madx".equals(type) ? MADX : ELEGANT).replace("\n", "\r\n").getBytes(encoding);
        Run read = track(entry(type, bytes, ", line: bl")).done();
        Run typed = track(TYPED).done();
        for (String column : List.of("s_m", "rms_x_m", "rms_y_m", "rms_z_m")) {
            Curves.assertClose(typed.column("statistics", column), read.column("statistics", column), 1e-9);
        }
    }

    @Test
    void cavityIsRefusedByNameForARigidBunch() throws IOException {
        byte[] bytes = ELEGANT.getBytes(StandardCharsets.UTF_8);
        Run run = Run.of(
                scratch,
                Run.example("zeuthen-chicane"),
                "source.particles=",
                "diagnostics=[wake]",
                "beamline=" + entry("elegant", bytes, ""));
        assertEquals(2, run.code());
        assertTrue(run.err().contains("RFCA"), run.err());
        assertEquals(
                1.1,
                Curves.last(track(entry("elegant", bytes, ", from: B, to: 'B#2'"))
                        .done()
                        .column("statistics", "s_m")),
                1e-12);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "D: DRIF, L=1\nA: LINE=(D,A)\n",
                "D: DRIF, L=1\nA: LINE=(99999*D)\nB: LINE=(99999*A)\n",
                "#include: lattice\nD: DRIF, L=1\nA: LINE=(D)\n"
            })
    void endlessLatticeIsRefused(String text) throws IOException {
        assertEquals(
                2,
                track(entry("elegant", text.getBytes(StandardCharsets.UTF_8), ""))
                        .code());
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {ELEGANT, MADX})
    void damagedLatticeIsReadOrRefused(String text) throws IOException {
        Random random = new Random(1);
        String marks = "(),:=*-&\"%;!\n 0e";
        for (int trial = 0; trial < 150; trial++) {
            StringBuilder damaged = new StringBuilder(text);
            damaged.setCharAt(random.nextInt(text.length()), marks.charAt(random.nextInt(marks.length())));
            Run run = Run.command(
                    "inspect",
                    Files.writeString(scratch.resolve("lattice"), damaged).toString());
            assertTrue(run.code() == 0 || run.code() == 2, damaged + run.err());
        }
    }
}
