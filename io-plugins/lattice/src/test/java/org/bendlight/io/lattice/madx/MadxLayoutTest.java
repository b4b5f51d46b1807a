package org.bendlight.io.lattice.madx;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lines, sequences and their edits put each element where MAD-X does. */
class MadxLayoutTest {
    private static final String ELEMENTS =
            "b: sbend, l=1, angle=0.1; q: quadrupole, l=0.5, k1=1; d: drift, l=1; m: marker; ip: marker;\n";
    private static final String RING =
            "r: sequence, l=10; q, at=1; m, at=2; b, at=4; ip, at=6; q, at=8; endsequence;\n";

    @TempDir
    Path folder;

    private MadxSample sample(String text) {
        return MadxSample.of(folder, ELEMENTS + text);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            i: sequence, l=4, refpos=ip; ip, at=1; b, at=3; endsequence; s: sequence, l=20; i, at=10; endsequence; | ip 10, b 11.5, end 20
            i: sequence, l=4, refpos=ip; ip, at=1; b, at=3; endsequence; s: sequence, l=20, refer=entry; i, at=10; endsequence; | ip 10, b 11.5, end 20
            i: sequence, l=4, refer=entry, refpos=b; b, at=2; endsequence; s: sequence, l=20; i, at=10; endsequence; | b 9.5, end 20
            i: sequence, l=4; b, at=3; endsequence; s: sequence, l=20, refer=exit; i, at=10; endsequence; | b 8.5, end 20
            i: sequence, l=4; ip, at=1; endsequence; s: sequence, l=20; i, at=10; b, at=5, from=ip; endsequence; | ip 9, b 13.5, end 20
            s: sequence, refer=entry, l=6; b, at=0; q, at=3, from=b; endsequence; | b 0, q 3.5, end 6
            s: sequence, refer=exit, l=6; q, at=-2, from=b; b, at=5; endsequence; | q 2, b 4, end 6
            s: sequence, l=6; q, at=1; q, at=2; b, at=2, from=q[2]; endsequence; | q 0.75, q 1.75, b 3.5, end 6
            s: sequence, l=3; b, at=1; last: marker at=3; endsequence; | b 0.5, last 3, end 3
            s: sequence, l:=2*x; m1: m, at=1; b, at:=m1->at+x; endsequence; x=3; | m1 1, b 3.5, end 6
            s: sequence, l=3; b1, : b, at=1; value, pi; endsequence; | b1 0.5, end 3
            s: sequence, l=3; b, at=1; endsequence; b: quadrupole, l=2; | b 0, end 3
            cell(x): line=(d, x, d); s: line=(cell(b)); | b 1, end 3
            cell(x, y): line=(x, 2*y); s: line=(cell(q, b), -cell(m, q)); | q 0, b 0.5, b 1.5, q 2.5, q 3, m 3.5, end 3.5
            h: line=(q, d); cell(x): line=(x, b, -x); s: line=(cell(h)); | q 0, b 1.5, q 3.5, end 4
            s: line=(q + 2*d + b); | q 0, b 2.5, end 3.5
            """)
    void elementsStandWhereTheFileSays(String text, String layout) {
        assertEquals(layout, sample(text).layout());
        assertEquals("[]", sample(text).fact("remarks"));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            install, element=b2, class=b, at=1, from=ip; | q 0.75, m 2, b 3.5, ip 6, b2 6.5, q 7.75, end 10
            install, element=m2, class=marker, at=2; | q 0.75, m 2, m2 2, b 3.5, ip 6, q 7.75, end 10
            remove, element=q[2]; | q 0.75, m 2, b 3.5, ip 6, end 10
            move, element=b, by=3; | q 0.75, m 2, ip 6, b 6.5, q 7.75, end 10
            move, element=b, to=1, from=m; | q 0.75, m 2, b 2.5, ip 6, q 7.75, end 10
            replace, element=q, by=b; | b 0.5, m 2, b 3.5, ip 6, q 7.75, end 10
            flatten; reflect; | q 1.75, ip 4, b 5.5, m 8, q 8.75, end 10
            flatten; cycle, start=ip; | ip 0, q 1.75, q 4.75, m 6, b 7.5, end 10
            select, flag=seqedit, class=quadrupole; remove, element=selected; | m 2, b 3.5, ip 6, end 10
            select, flag=seqedit, pattern="^q", range=b/#e; move, element=selected, by=1; | q 0.75, m 2, b 3.5, ip 6, q 8.75, end 10
            select, flag=seqedit, class=q; install, element=m, at=0.5, from=selected; | q 0.75, m 1.5, m 2, b 3.5, ip 6, q 7.75, m 8.5, end 10
            """)
    void seqeditChangesTheSequence(String edit, String layout) {
        MadxSample sample = sample(RING + "seqedit, sequence=r; " + edit + " endedit;");
        assertEquals(layout, sample.layout());
        assertEquals("[]", sample.fact("remarks"));
    }

    @Test
    void extractMakesASequenceOfAPart() {
        assertEquals(
                "m 0, b 1.5, ip 4, end 4",
                sample(RING + "extract, sequence=r, from=m, to=ip, newname=part; use, sequence=part;")
                        .layout());
    }

    @Test
    void rangeOfUseCutsOnlyTheDefaultLine() {
        MadxSample sample = sample(RING + "use, sequence=r, range=b/q[2];");
        assertEquals("b 0, ip 2.5, q 4.25, end 4.75", sample.layout());
        sample.assertWarns("b/q[2]");
        assertEquals(10.0, new Madx().inspect(sample.file(), Optional.of("r")).get("length_m"));
    }

    @Test
    void lengthOfARectangularBendIsItsArc() {
        String line = "r: rbend, l=1, angle=0.5; gap: drift, l=2-r->l; s: line=(gap, r);";
        assertEquals(2 - 0.25 / Math.sin(0.25), sample(line).first("l"), 1e-15);
        assertEquals(2, Double.parseDouble(sample(line).fact("length_m")), 1e-15);
        assertEquals("r 1, end 2", sample("option, -rbarc; " + line).layout());
    }

    @Test
    void eachMemberMayCountFromTheNext() {
        String members = IntStream.range(0, 2000)
                .mapToObj(i -> "m" + i + ": marker, at=-1, from=m" + (i + 1) + ";")
                .collect(Collectors.joining("\n"));
        String layout = sample("s: sequence, l=2000;" + members + "m2000: marker, at=2000; endsequence;")
                .layout();
        assertEquals("m0 0, m1 1, ", layout.substring(0, 12));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            s: sequence, l=10; dip.1: mainbend, at=2; endsequence; | 'mainbend', which is not defined
            s: sequence, l=10; dip.1: start, at=2; endsequence; | 'start', which is not defined
            s: sequence, l=10; absent, at=2; endsequence; | 'absent' is not defined
            s: sequence, l=10; b, at=2; q, at=2.5; endsequence; | 'b' and 'q' overlap
            s: sequence, l=10; b; endsequence; | has no position
            s: sequence; b, at=1; endsequence; | has no L
            s: sequence, l=10; b, at=2, from=q; q, at=2, from=b; endsequence; | circle
            s: sequence, l=10; b, at=2, from=ip; endsequence; | FROM names 'ip'
            s: sequence, l=10; b, at=2; | no ENDSEQUENCE
            s: line=(b, s); | contains itself
            s: line=(1000*(1000*(1000*b))); | more than 1000000
            cell(x): line=(x); s: line=(cell(b, q)); | takes 1 arguments
            s: line=(b); use, sequence=t; | no line or sequence 't'
            """)
    void faultyLineIsRefused(String text, String words) {
        sample(text).assertRefused(words);
    }
}
