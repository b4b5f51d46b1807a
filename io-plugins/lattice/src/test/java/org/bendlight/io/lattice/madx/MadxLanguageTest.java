package org.bendlight.io.lattice.madx;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A statement is carried out as MAD-X does it, or is named in a warning or a refusal if the line depends on it. */
class MadxLanguageTest {
    private static final String LINE = "q: quadrupole, l=1, k1:=k; s: line=(q);\n";

    @TempDir
    Path folder;

    private MadxSample sample(String text) {
        return MadxSample.of(folder, LINE + text);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
            k = -2^2 + 2^3^2; # 60
            k = frac(-2.25) + round(2.5) + sinc(0) + 0x1.8p+1 + 1d1; # 15.75
            k = mumass / emass; # 206.768283
            a = 1; b = a; c := a; a = 5; k = 10*b + c; # 15
            int n = 2.7; const c = 3; k = n*c; # 6
            a = 1; k = exist(a) + 2*exist(b); # 1
            qx' = 2; k = 3; qy' = 4; # 3
            q, k1=7; # 7
            a = 2; q->k1 := a; a = 3; # 2
            p: quadrupole, k1=2; c: p; p, k1=3; k = c->k1; # 2
            p: quadrupole, k1=2; c: p; option, update_from_parent; p, k1=3; k = c->k1; # 3
            p: multipole, knl={0, 4}, ksl={0, 0, 1}; k = p->k1l + p->k2sl; # 5
            p: sbend, l=1, fint; k = p->fint; # 0.5
            b0: beta0, betx=9; k = b0->betx; # 9
            k := a; a = 1; add2expr, var=k, expr=2*a; a = 2; # 6
            beam, particle=proton, gamma=2; k = beam->pc / pmass; # 1.732050808
            beam, particle=electron, pc=2.99792458; k = beam->brho * beam->charge; # -10
            beam, energy=3; beam, sequence=s, energy=5; k = beam%s->energy - beam->energy; # 2
            a = 2; if (a < 1) { k = 1; } elseif (a >= 2 && a <> 3) { k = 2; } else { k = 3; } # 2
            if (flag == 1 || 1 > 2) { k = 1; } else { if (1 <= 1) { k = 4; }; } # 4
            k = 1; n = 0; while (n < 5) { n = n + 1; k = k * n; } # 120
            set(nn, vv): macro = { k.nn = vv; }; i = 2; exec, set($i, 6); exec set(3, 1); k = k.2 + k.3; # 7
            k = 1; set: macro(vv) = { x = 0; k = k + vv; }; exec, set(4); # 5
            k = 1; if (k == 1) { stop; } k = 2; # 1
            k = 1; return; this is no MAD-X # 1
            title'run 98, May'; k = 1; # 1
            k = 1; title, "a; k = 2; {"; /* k = 3; */ value, k # 1
            match; vary, name=k; endmatch; k = 8; # 8
            """)
    void strengthIsThatOfMadx(String text, double strength) {
        assertEquals(strength, sample(text).first("k1"), 1e-8 * Math.abs(strength));
        assertEquals("[]", sample(text).fact("remarks"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x = table(summ, q1); y := ranf(); z = 1 +; w = unset;",
                "twiss; if (table(summ, q1) > 1) { x = 2; print, text=\"high\"; }",
                "other: line=(absent, 2*); p: mainbend, l=1; use, sequence=s;",
                "t: sequence, l=1; absent, at=7; endsequence; seqedit, sequence=t; flatten; endedit; use, period=s;",
                "t: line=(q); makethin, sequence=t; use, sequence=s;",
                "x = 1; match; vary, name=x; constraint, betx<3; lmdif; endmatch;",
                "track; start, x=1; run, turns=2; endtrack; select, flag=twiss, column=name, s; survey;"
            })
    void whatTheLineDoesNotUseNeitherStopsNorWarns(String text) {
        assertEquals("[]", sample("k = 1; " + text).fact("remarks"));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
            match; vary, name=k; endmatch; # MATCH is not solved
            x = 1; match; vary, name=x; endmatch; k = 2*x; # 'x' (main.madx, line 2)
            match; vary, name=q->k1; endmatch; # 'q->k1'
            x = 1; match, use_macro; m: macro = { k = x; }; vary, name=x; endmatch; # MATCH is not solved
            k = misspelt; # 'misspelt'
            k = 1/0; # division by zero
            e = 3; k = e; # constant keeps its first value
            makethin, sequence=s; # MAKETHIN
            ealign, dx=1e-3; # EALIGN
            efcomp, order=1; # EFCOMP
            correct, mode=svd; # CORRECT
            readtable, file="k.tfs"; setvars, table=k; # SETVARS
            beam, bv=-1; # BV=-1
            exec, absent; # 'absent'
            qq, k1=3; # 'qq'
            qq->k1 = 3; # 'qq->k1=3'
            x = 1 k = 2; # not understood
            if (table(summ, q1) > 1) { stop; } # STOP
            use, sequence=s; seqedit, sequence=s; remove, element=p; endedit; # REMOVE is skipped
            h: line=(q); s: line=(h); use, sequence=s; h: line=(q, q); # first USE
            t: sequence, l=1; q, at=0.5, k1=3; endsequence; # cannot change an element
            t: sequence, l=1; q: quadrupole, l=1, k1=3, at=0.5; endsequence; # first definition holds
            q: multipole, l=1; # MULTIPOLE is thin
            q: quad, l=1; # QUAD for QUADRUPOLE
            """)
    void whatIsLeftOutIsNamed(String text, String words) {
        sample("k = 1; " + text).assertWarns(words);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
            x = table(twiss, q, betx); k = 1/x; # TABLE()
            k := 1 + gauss(); # GAUSS()
            savebeta, label=here; k = here->betx; # SAVEBETA
            k = 1; if (table(summ, q1) > 1) { x = 1; } else { k = 2; } # cannot be decided
            k = 1; match; endmatch; while (tar > 1) { q, k1=2; } # cannot be decided
            k = 3 4; # no expression
            q, k1; # has no value
            k := k + 1; # depends on itself
            while (1 > 0) { } # has not ended
            m: macro = { exec, m; }; exec, m; # runs itself
            if (1 > 0) { k = 1; # not closed
            k = 1 # no semicolon
            call, file="strengths.madx"; # 'strengths.madx' is missing
            call, file="main.madx"; # includes itself
            """)
    void unknownStrengthIsRefused(String text, String words) {
        sample(text).assertRefused(words);
    }

    @Test
    void missingFileOfParticlesOnlyWarns() {
        MadxSample sample = sample("use, sequence=s; ptc_create_universe; call, file=start_points.madx; ptc_end;");
        assertEquals("q 0, end 1", sample.layout());
        sample.assertWarns("'start_points.madx'");
    }

    @Test
    void callLooksBesideTheFirstFileAndThenBesideTheCaller() {
        MadxSample.of(folder, "Optics/all.madx", "CALL, FILE=Optics/a.str; call file='b.str'; return; a = 0;");
        MadxSample.of(folder, "Optics/a.str", "a = 1;");
        MadxSample.of(folder, "Optics/b.str", "b = 2;");
        assertEquals(3, sample("call, file=\"Optics/all.madx\"; k = a + b;").first("k1"));
    }

    @Test
    void bareTiltMakesAQuadrupoleSkew() {
        assertEquals(Math.PI / 4, sample("k = 1; q, tilt;").first("tilt"));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '#', textBlock = """
            beambeam, sigx=1e-3 # no model
            changeref, patch_ang={0, 0.1, 0} # no model
            changerefp0 # no model
            thinwire, ilnorm={1} # no model
            collimator, l=1, current={100} # CURRENT
            drift, l=1, k1=2 # K1
            marker, aperture={0.01}, aper_tilt=0.1 # APER_TILT
            sbend, l=1, angle=0.1, k0s=0.1 # K0S
            sbend, l=1, angle=0.1, dpsi=0.1 # DPSI
            quadrupole, l=1, k1=1, ktap=0.1 # KTAP
            solenoid, ksi=1, ks=1 # KSI
            multipole, knl={0.1} # bends the orbit
            """)
    void elementWithoutAModelIsListedByName(String definition, String words) {
        MadxSample sample = sample("q: " + definition + ";");
        String listed = sample.fact("refused") + sample.fact("refused_with_particles");
        assertTrue(listed.contains(words), listed);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "marker, slot_id=7, dx=1e-3, tilt=0.1, type=ip",
                "beambeam, charge=0, sigx=1",
                "hkicker, kick=1e-3, chflag=1",
                "sbend, l=1, angle=0.1, thick, fringe=1, aper_vx={-1}, aper_tol={1, 1, 1}"
            })
    void harmlessKeysPass(String definition) {
        MadxSample sample = sample("q: " + definition + ";");
        assertEquals("[][]", sample.fact("refused") + sample.fact("refused_with_particles"));
    }
}
