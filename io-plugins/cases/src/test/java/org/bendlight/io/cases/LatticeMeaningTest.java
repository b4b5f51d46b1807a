package org.bendlight.io.cases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bendlight.harness.Curves;
import org.bendlight.harness.Run;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A lattice gives the beam that its own code would give, or is refused with a way on. A bar stands for the end of a line. */
class LatticeMeaningTest {
    private static final String CASE = """
        solver: tracking
        effects: []
        chamber: free-space
        source: {type: gaussian, particles: 512, charge: 1 pC, energy: 100 MeV, energy-spread: 5 keV, sigma-z: 0.3 mm, twiss-x: {emittance: 1 um, beta: 3 m}, twiss-y: {emittance: 1 um, beta: 5 m}}
        diagnostics: [statistics]
        """;
    private static final String QUADRUPOLES =
            "q: quadrupole, l=0.2, k1=2; d: drift, l=1; l: line=(q,d,q,d); use, sequence=l; ";

    @TempDir
    Path scratch;

    /** A text with a semicolon is MAD-X. */
    private Run read(String text, String keys, String... options) throws IOException {
        Path file = Files.writeString(scratch.resolve("lattice"), text.replace('|', '\n') + "\n");
        String type = text.contains(";") ? "madx" : "elegant";
        return Run.of(scratch, CASE + "beamline: [{type: " + type + ", file: '" + file + "'" + keys + "}]", options);
    }

    private static double last(Run run, String column) {
        return Curves.last(run.done().column("statistics", column));
    }

    private static void assertSameBeam(Run expected, Run actual) {
        for (String column : List.of("particles", "mean_energy_ev", "mean_x_m", "mean_y_m", "rms_x_m", "rms_y_m")) {
            double value = last(expected, column);
            assertEquals(value, last(actual, column), 1e-7 * Math.abs(value) + 1e-13, column);
        }
    }

    /** The values are those of elegant 2026.3, and for a TWCAVITY V·cos(2π·LAG). */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '#', textBlock = """
            C: RFCA, L=2, VOLT=23e6, PHASE=59, FREQ=2998.5e6, N_KICKS=200, BODY_FOCUS_MODEL="SRS"|L: LINE=(C) # 5 # 25.759
            C: RFCA, L=2, VOLT=23e6, PHASE=59, FREQ=2998.5e6, N_KICKS=20|L: LINE=(C) # 5 # 25.614
            c: twcavity, l=3, volt=50, freq=2856, lag=0; l: line=(c); # 200 # 249.992
            c: twcavity, l=3, volt=50, freq=2856, lag=0.1; l: line=(c); # 2000 # 2040.444
            """)
    void cavityGivesItsEnergy(String lattice, int before, double after) throws IOException {
        assertEquals(after, last(read(lattice, "", "source.energy=" + before + " MeV"), "mean_energy_ev") / 1e6, 0.01);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ENERGY, MATCH_PARTICLES=1", "CENTER, DELTA=1"})
    void centringTheEnergyKeepsTheSlopes(String element) throws IOException {
        String start = "C: RFCA, VOLT=50e6, FREQ=1e6, PHASE=90|D: DRIF, L=1|R: " + element + "|L: LINE=(C,";
        Run centred = read(start + "R,D)", "");
        assertEquals(100e6, last(centred, "mean_energy_ev"), 1);
        assertEquals(last(read(start + "D)", ""), "rms_x_m"), last(centred, "rms_x_m"), 1e-12);
        assertEquals(1 / 1.5, last(centred, "emittance_x_m") / centred.column("statistics", "emittance_x_m")[0], 1e-3);
    }

    @Tag("slow")
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            E: KSEXT, L=0.5, K1=2, K2=50, FSE=0.5 ~ ~ {type: multipole, length: 0.5 m, knl: [0, 1, 37.5]}
            E: SEXT, L=0.5, K1=2, J1=1, FSE=0.5 ~ ~ {type: multipole, length: 0.5 m, knl: [0, 1.5], ksl: [0, -0.75]}
            E: DQCOR, L=0.5, K1=2, FSE=0.5, N_SLICES=4 ~ ~ {type: quadrupole, length: 0.5 m, k1: 3 /m^2}
            E: MULT, ORDER=2, KNL=90 ~ , ignore: [ORDER] ~ {type: multipole, knl: [0, 0, 90]}
            E: DQCOR, L=0.5, HKICK=1e-3 ~ ~ {type: kicker, length: 0.5 m, hkick: 1 mrad}
            E: WIGGLER, L=1, POLES=40, GAP=0.01, MODEL="Halbach" ~ ~ {type: wiggler, length: 1 m, period: 5 cm, field: 1.1983819884 T}
            E: LSRMDLTR, L=1, PERIODS=10, BU=1, LASER_PEAK_POWER=2e6, LASER_W0=4e-4, LASER_X0=1e-4 ~ ~ {type: laser-heater, length: 1 m, period: 0.1 m, field: 1 T, power: 2 MW, waist: 0.4 mm, laser-x: 0.1 mm, end-poles: [0.155715, 0.380687, 0.802829]}
            E: LSRMDLTR, L=1, PERIODS=10, BU=1, POLE_FACTOR1=0, POLE_FACTOR2=0.25, POLE_FACTOR3=0.75 ~ ~ {type: wiggler, length: 1 m, period: 0.1 m, field: 0.901387819 T}
            E: VKICK, L=0.06, KICK=1e-3" ! a slip ~ ~ {type: kicker, length: 0.06 m, vkick: 1 mrad}
            E: CSRCSBEND, L=0.5, ANGLE="0.2" N_KICKS=9, BIN_SIZE=1e-5, EDGE_ORDER=2 ~ ~ {type: bend, length: 0.5 m, angle: 0.2 rad}
            E: CSBEND, L=0.5, ANGLE=0.5, HGAP=0.02, EDGE1_EFFECTS=2 ~ ~ {type: offset, dx: -2.631894507 mm}, {type: bend, length: 0.5 m, angle: 0.5 rad, half-gap: 2 cm}
            A: MAXAMP, X_MAX=3e-4|M: MALIGN, DX=3e-4|N: MALIGN, DX=-3e-4|F: MAXAMP|E: LINE=(A,M,N,F) ~ ~ {type: aperture, half-width: 0.3 mm}, {type: aperture, half-width: 0.3 mm, dx: -0.3 mm}
            C: RFCA, VOLT=5e7, PHASE=90|Q: QUAD, L=0.2, K1=3|E: LINE=(C,Q) ~ , always-change-p0: true ~ {type: cavity, voltage: 50 MV, frequency: 500 MHz}, {type: quadrupole, length: 0.2 m, k1: 3 /m^2}
            C: RFCA, VOLT=5e7, PHASE=90|Q: QUAD, L=0.2, K1=3|E: LINE=(C,Q) ~ , set: {'*.change_p0': 1} ~ {type: cavity, voltage: 50 MV, frequency: 500 MHz}, {type: quadrupole, length: 0.2 m, k1: 3 /m^2}
            f: dipedge, h=0.1, e1=0.2; r: srotation, angle=pi/2; b: sbend, l=1, angle=0.1; e: line=(f,r,b); ~ ~ {type: multipole, knl: [0, -0.02027100355]}, {type: rotation, angle: 90 deg}, {type: bend, length: 1 m, angle: 0.1 rad}
            q: quadrupole, l=0.2; e: line=(q); ~ , set: {'*.k1': 2} ~ {type: quadrupole, length: 0.2 m, k1: 2 /m^2}
            e: quadrupole, l=0.2, k1=1; match; vary, name=e->k1; endmatch; ~ , set: {e.k1: 2} ~ {type: quadrupole, length: 0.2 m, k1: 2 /m^2}
            """)
    void elementIsItsEntry(String definition, @Nullable String keys, String entries) throws IOException {
        String line = definition.contains(";") ? " d: drift, l=1; l: line=(e,d);" : "|D: DRIF, L=1|L: LINE=(E,D)";
        assertSameBeam(
                Run.of(scratch, CASE + "beamline: [" + entries + ", {type: drift, length: 1 m}]"),
                read(definition + line, keys == null ? "" : keys));
    }

    @Tag("slow")
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '~', textBlock = """
            select, flag=error, class=quadrupole; ealign, dx=1e-3; ~ dx=1e-3 ~ dx=1e-3
            select, flag=error, range=q[2]; ealign, dy=1e-3, dpsi=0.1, mrex=1; ~ dx=0 ~ dy=1e-3, tilt=0.1
            select, flag=error, pattern=^q; ealign, dx=1e-3; ealign, ds=0.01; ~ ds=0.01 ~ ds=0.01
            eoption, add; select, flag=error, full; ealign, dx=1e-3; select, flag=error, clear; select, flag=error, range=q; ealign, dx=1e-3; ~ dx=2e-3 ~ dx=1e-3
            select, flag=error, full; ealign, dx=1e-3; efcomp, order=1; use, sequence=l; ~ dx=0 ~ dx=0
            """)
    void alignmentErrorsDisplaceTheSelectedOccurrences(String commands, String first, String second)
            throws IOException {
        assertSameBeam(
                read(
                        QUADRUPOLES + "a: q, " + first + "; b: q, " + second + "; m: line=(a,d,b,d); use, sequence=m;",
                        ""),
                read(QUADRUPOLES + commands, ", from: q"));
    }

    @Tag("slow")
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '~', textBlock = """
            match; vary, name=q->k1; endmatch; ~ MATCH
            select, flag=error, full; ealign, dx=1e-3*gauss(); ~ EALIGN
            select, flag=error, range=absent; ealign, dx=1e-3; ~ EALIGN
            select, flag=error, full; efcomp, order=1, dkn={0, 1e-2}; ~ EFCOMP
            seterr, table=t; correct, mode=svd; ~ SETERR, CORRECT
            setvars, table=t; ~ SETVARS
            qq, k1=3; ~ QQ
            qq->k1 = 3; ~ UNKNOWN
            call, file="strengths.madx"; ~ CALL
            exec, absent; ~ EXEC
            beam, bv=-1; ~ BV
            """)
    void commandThatIsNotCarriedOutStopsTheRunUntilItIsIgnored(String commands, String words) throws IOException {
        String remedy = "ignore: [" + words + "]";
        assertRefused(read(QUADRUPOLES + commands, ""), remedy);
        assertSameBeam(read(QUADRUPOLES, ""), read(QUADRUPOLES + commands, ", " + remedy));
    }

    @Tag("slow")
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '~', textBlock = """
            E: RFCA, L=1, VOLT=1e6, FIDUCIAL="light" ~ ignore: [FIDUCIAL]
            E: RFCA, L=1, VOLT=1e6, T_REFERENCE=0 ~ ignore: [T_REFERENCE]
            E: TWLA, L=1, EZ=1e6, FIDUCIAL="p,max" ~ ignore: [FIDUCIAL]
            E: ENERGY, CENTRAL_ENERGY=200 ~ ignore: [CENTRAL_ENERGY]
            E: SEXT, L=1, K2=9, ORDER=1 ~ ignore: [ORDER]
            E: CSBEND, L=1, ANGLE=0.1, K2=9, NONLINEAR=0 ~ ignore: [NONLINEAR]
            E: CSBEND, L=1, ANGLE=0.1, EDGE1_KICK_LIMIT=1e-4 ~ ignore: [EDGE1_KICK_LIMIT]
            E: CSRCSBEND, L=1, ANGLE=0.1, WAKE_FILTER_FILE="f" ~ ignore: [WAKE_FILTER_FILE]
            E: CSRCSBEND, L=1, K1=1 ~ drifts: ['E']
            E: DQCOR, L=1, K1=1, HKICK=1e-3 ~ ignore: [HKICK]
            E: WIGGLER, L=1, POLES=40, GAP=0.01, MODEL="NbTi", JFRACTION=0.8 ~ ignore: [GAP]
            E: IMPEDANCE, INPUTFILE="z" ~ drifts: ['E']
            Q: QUAD, L=1, K1=1|E: LINE=(-2*(Q,D)) ~ ignore: [REVERSAL]
            e: rfcavity, volt=1, freq=500, harmon=3; ~ ignore: [HARMON]
            e: solenoid, l=1, ksi=0.5; ~ ignore: [KSI]
            e: quadrupole, l=1, k1=1, tilt; ~ ignore: [BARE_TILT]
            """)
    void elementWhoseMeaningIsInDoubtIsRefusedWithAWayOn(String definition, String remedy) throws IOException {
        String line = definition.contains(";") ? " d: drift, l=1; l: line=(e,d);" : "|D: DRIF, L=1|L: LINE=(E,D)";
        assertRefused(read(definition + line, ""), remedy);
        read(definition + line, ", " + remedy).done();
    }

    private static void assertRefused(Run run, String words) {
        assertEquals(2, run.code(), run.err());
        assertTrue(run.err().contains(words), run.err());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CSBEND ANGLE=0.2, L=0.5",
                "QUAD, L=0.5, GROUP=a K1=2",
                "QUAD, L=0.5\", K1=2",
                "QUAD, L=1|TLT=1, K1=2"
            })
    void attributeThatElegantWouldDropIsRefused(String definition) throws IOException {
        assertRefused(read("E: " + definition + "|L: LINE=(E)", ""), "lattice, line ");
    }

    @Test
    void matrixMayHaveItsDescriptionForItsFirstLabel() throws IOException {
        Files.writeString(
                scratch.resolve("m.txt"),
                "my map: 1e-3 0 0 0 0.5 0\nR1: 1 0 0 0 0 0\nR2: 0 1 0 0 0 0\nR3: 0 0 1 0 0 0\nR4: 0 0 0 1 0 0\nR5: 0 0 0 0 1 0\nR6: 0 0 0 0 0 1\n");
        assertEquals(1e-3, last(read("M: MATR, FILENAME=\"m.txt\"|L: LINE=(M)", ""), "mean_x_m"), 1e-6);
    }

    /** The bunch hardly changes over so short a way. */
    @Test
    void effectiveLengthBeyondTheLineGivesTheSpaceChargeOfADrift() throws IOException {
        Run lumped = read("S: LSCDRIFT, LEFFECTIVE=0.1|D: DRIF, L=0.1|L: LINE=(S,D)", "", "source.energy-spread=0 eV");
        Run spread = read("D: DRIF, L=0.1|L: LINE=(D)", "", "source.energy-spread=0 eV", "effects=[space-charge]");
        assertEquals(1, last(lumped, "rms_energy_ev") / last(spread, "rms_energy_ev"), 0.01);
    }

    @Test
    void chosenLineAndTheFilesChargeAreNamed() throws IOException {
        String lattice = "Q: CHARGE, PER_PARTICLE=1e-12|D: DRIF, L=1|FIRST: LINE=(D)|LAST: LINE=(Q,D)";
        String said = read(lattice, "").done().err();
        assertTrue(said.contains("The line 'LAST'") && said.contains("512 pC"), said);
        assertFalse(read(lattice, ", line: first").done().err().contains("The line"));
        assertEquals(
                "[\"FIRST\",\"LAST\"]",
                Run.inspect(scratch.resolve("lattice")).get("lines").toString());
    }
}
