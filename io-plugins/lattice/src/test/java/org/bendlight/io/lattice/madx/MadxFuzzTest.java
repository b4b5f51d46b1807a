package org.bendlight.io.lattice.madx;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import org.bendlight.api.BadInputException;
import org.bendlight.io.lattice.line.Language;
import org.bendlight.io.lattice.line.Lattice;
import org.bendlight.io.lattice.line.Reading;
import org.bendlight.io.lattice.line.Translation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A damaged file is read, or refused with a line. The reader never throws anything else, and always ends. */
class MadxFuzzTest {
    private static final List<String> SEEDS = List.of("""
            ! A ring with an insertion
            const real a = twopi/64; int n = 2; kq := 0.3*beam->brho/(1 + n^2);
            beam, particle=electron, energy=1.5;
            call, file="part.madx";
            b: rbend, l=1, angle:=a, e1=0.1, fint, hgap=0.02, apertype=ellipse, aperture={0.03, 0.02};
            q: quadrupole, l=0.5, k1:=kq; /* focusing */ m: marker; ip: m;
            inner: sequence, l=4, refer=entry, refpos=ip; ip, at=1; b, at=1, from=ip; endsequence;
            ring: sequence, l=20; q1: q, at=1; m, at=2; inner, at=10; q, at=18, dx=1e-3; sx, at=19; endsequence;
            seqedit, sequence=ring; flatten; install, element=m2, class=marker, at=1, from=q1;
            select, flag=seqedit, class=q, pattern="^q.*", range=#s/#e; move, element=selected, by=0.1;
            replace, element=m, by=ip; cycle, start=m2; reflect; remove, element=ip[2]; endedit;
            extract, sequence=ring, from=ip, to=m2, newname=part;
            use, sequence=ring, range=q1/#e;
            """, """
            d: drift, l=1; b: sbend, l=0.5, angle=0.1, k0=0.2; f: dipedge, h=0.2, e1=0.1;
            c: rfcavity, l=1, volt=2, lag=0.25, harmon=10; t: matrix, rm21=-1;
            make(nn, kk): macro = { q.nn: quadrupole, l=0.2, k1:=kk*k; };
            i = 0; k = 1;
            while (i < 3) { i = i + 1; if (i == 2 && k > 0) { exec, make($i, 2); } else { exec, make($i, 1); } }
            cell(x, y): line=(d, x, 2*(f, b), -y);
            all: line=(cell(q.1, (q.2, d)), -2*cell(q.3, c), t);
            option, -rbarc; use, period=all; b->e2 = sin(b->angle); add2expr, var=k, expr=i;
            match, use_macro; vary, name=k; go: macro = { twiss; x = table(summ, q1); }; endmatch;
            if (tar > 1) { stop; } savebeta, label=here; d, l=1.5; return;
            """);

    private static final String MARKS = "(){}[],:=*-+/^&|\"'%$#;!<>.\n 019e\u0000\u0130";
    private static final List<String> NUMBERS =
            List.of("0", "-1", "1e308", "1e-320", "99999999999999999999", "sqrt(-1)");

    @TempDir
    Path folder;

    @Tag("slow")
    @Test
    void damagedFileIsReadOrRefused() {
        fuzz(1, 600);
    }

    @Test
    @Tag("long")
    void manyDamagedFilesAreReadOrRefused() {
        fuzz(2, 60_000);
    }

    private void fuzz(long seed, int trials) {
        MadxSample.of(folder, "part.madx", "sx: multipole, knl:={0, 0, kq};");
        SEEDS.forEach(
                text -> assertTrue(MadxSample.of(folder, text).fact("refused").matches("\\[(MATCH [^,]*)?]")));
        // Damage often makes a loop endless, and each of those takes a second under the usual limit.
        Language format = new Language("madx") {
            @Override
            protected void applyRules(Translation element) {
                new Madx().applyRules(element);
            }

            @Override
            protected int likeness(String code, long statements) {
                return 0;
            }

            @Override
            protected Lattice read(Reading reading) {
                return new MadxReader(reading, 50_000).read();
            }
        };
        Random random = new Random(seed);
        int read = 0;
        for (int trial = 0; trial < trials; trial++) {
            StringBuilder text = new StringBuilder(SEEDS.get(trial % SEEDS.size()));
            for (int n = random.nextInt(3); n >= 0; n--) {
                damage(text, random);
            }
            try {
                double length = (double) Objects.requireNonNull(
                        format.inspect(MadxSample.of(folder, text.toString()).file(), Optional.empty())
                                .get("length_m"));
                assertTrue(Double.isFinite(length), text::toString);
                read++;
            } catch (BadInputException refusal) {
                assertTrue(
                        refusal.problem().matches("(?s).*(, line \\d|defines no line|NUL bytes).*"),
                        refusal.problem() + text);
            } catch (RuntimeException | StackOverflowError crash) {
                throw new AssertionError(text.toString(), crash);
            }
        }
        assertTrue(read > trials / 10 && read < trials, read + " were read");
    }

    private static void damage(StringBuilder text, Random random) {
        int at = random.nextInt(text.length());
        int end = Math.min(text.length(), at + 1 + random.nextInt(20));
        String other = SEEDS.get(random.nextInt(SEEDS.size()));
        String[] statements = other.split(";", -1);
        String[] words = other.split("\\W+", -1);
        switch (random.nextInt(7)) {
            case 0 -> text.setCharAt(at, MARKS.charAt(random.nextInt(MARKS.length())));
            case 1 -> text.insert(at, MARKS.charAt(random.nextInt(MARKS.length())));
            case 2 -> text.delete(at, end);
            case 3 -> text.insert(at, text.substring(at, end).repeat(1 + random.nextInt(600)));
            case 4 -> text.insert(text.indexOf(";", at) + 1, statements[random.nextInt(statements.length)] + ";");
            case 5 -> replaceWord(text, at, words[random.nextInt(words.length)]);
            default -> replaceWord(text, text.indexOf("=", at) + 1, NUMBERS.get(random.nextInt(NUMBERS.size())));
        }
    }

    private static void replaceWord(StringBuilder text, int at, String word) {
        int start = at;
        int end = at;
        while (start > 0 && Character.isLetterOrDigit(text.charAt(start - 1))) {
            start--;
        }
        while (end < text.length() && Character.isLetterOrDigit(text.charAt(end))) {
            end++;
        }
        text.replace(start, end, word);
    }
}
