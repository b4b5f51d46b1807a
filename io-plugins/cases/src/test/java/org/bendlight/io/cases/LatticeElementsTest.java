package org.bendlight.io.cases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.bendlight.harness.Curves;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each element of elegant and MAD-X against the entry that a case would give for it. */
class LatticeElementsTest {
    private static final String CASE = """
            solver: tracking
            effects: []
            chamber: free-space
            source: {type: gaussian, particles: 300, charge: 100 pC, energy: 100 MeV, energy-spread: 1 MeV, sigma-z: 1 mm, twiss-x: {emittance: 40 um, beta: 5 m, alpha: 1}, twiss-y: {emittance: 20 um, beta: 9 m}}
            diagnostics: [statistics]
            """;

    @TempDir
    Path scratch;

    @BeforeEach
    void writeTables() throws IOException {
        Files.writeString(
                scratch.resolve("w.sdds"),
                "SDDS1\n&column name=t, units=s, type=double &end\n&column name=W, units=V/C, type=double &end\n&column name=Wx, units=V/C/m, type=double &end\n&data mode=ascii &end\n2\n0 2e14 0\n1e-10 1e14 1e17\n");
        Files.writeString(
                scratch.resolve("m.txt"),
                "A lens\nC: 1e-4 0 0 0 0.5 0\nR1: 1 0.5 0 0 0 0\nR2: -1 0.5 0 0 0 0\nR3: 0 0 1 0 0 0\nR4: 0 0 0 1 0 0\nR5: 0 0 0 0 1 0\nR6: 0 0 0 0 0 1\n");
    }

    private Run read(String type, String text, String keys, String... options) throws IOException {
        Path file = Files.writeString(scratch.resolve("lattice"), text);
        return Run.of(scratch, CASE + "beamline: [{type: " + type + ", file: '" + file + "'" + keys + "}]", options);
    }

    private void assertSameBeam(String entries, Run read) {
        Run typed = Run.of(
                        scratch,
                        CASE + "beamline: [" + entries.replace("TABLE", "'" + scratch.resolve("w.sdds") + "'")
                                + ", {type: drift, length: 1 m}]")
                .done();
        read.done();
        for (String column : List.of(
                "s_m",
                "particles",
                "mean_energy_ev",
                "rms_energy_ev",
                "mean_x_m",
                "mean_y_m",
                "rms_x_m",
                "rms_y_m",
                "rms_z_m",
                "emittance_x_m")) {
            double expected = Curves.last(typed.column("statistics", column));
            assertEquals(
                    expected,
                    Curves.last(read.column("statistics", column)),
                    1e-7 * Math.abs(expected) + 1e-13,
                    column);
        }
    }

    @Tag("slow")
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            CSBEND,L=0.5,ANGLE=0.2,E1=0.1,HGAP=0.02,K1=-1,K2=9,EDGE_ORDER=2,H2=1,TILT=0.7|{type: bend, length: 0.5 m, angle: 0.2 rad, e1: 0.1 rad, half-gap: 2 cm, k1: -1 /m^2, k2: 9 /m^3, h2: 1 /m, tilt: 0.7 rad}
            CSRCSBEND,L=0.5,ANGLE=0.2,E1=0.1,E2=0.1,EDGE2_EFFECTS=0,USE_BN=1,B1=2,B2=30,K1=7|{type: bend, length: 0.5 m, angle: 0.2 rad, e1: 0.1 rad, faces: entry, exact-faces: false, k1: 0.8 /m^2, k2: 12 /m^3}
            SBEN,L=0.5,ANGLE=-0.2,FSE=0.01,DX=1e-3|{type: bend, length: 0.5 m, angle: -0.2 rad, field-error: 0.01, dx: 1 mm}
            SBEN,L=0.5,K1=2|{type: quadrupole, length: 0.5 m, k1: 2 /m^2}
            KQUAD,L=0.2,K1=3,FSE=0.1,TILT=0.3,DY=1e-3,N_SLICES=9|{type: quadrupole, length: 0.2 m, k1: 3.3 /m^2, tilt: 0.3 rad, dy: 1 mm}
            KSEXT,L=0.2,K2=300|{type: sextupole, length: 0.2 m, k2: 300 /m^3}
            MULT,ORDER=3,KNL=1e4,FACTOR=2|{type: multipole, knl: [0, 0, 0, 2e4]}
            VKICK,L=0.1,KICK=1e-3,CALIBRATION=2|{type: kicker, length: 0.1 m, vkick: 2 mrad}
            KICKER,HKICK=1e-3|{type: kicker, hkick: 1 mrad}
            SOLE,L=0.4,KS=1.5|{type: solenoid, length: 0.4 m, ks: 1.5 /m}
            WIGGLER,L=1,K=2,POLES=40|{type: wiggler, length: 1 m, k: 2, period: 5 cm}
            CWIGGLER,L=1,BX_MAX=0.3,PERIODS=10,SINUSOIDAL=1,VERTICAL=1|{type: wiggler, length: 1 m, field: 0.3 T, period: 0.1 m, tilt: 90 deg}
            RFCA,L=1,VOLT=2e7,PHASE=60,FREQ=1.3e9,CHANGE_P0=1,END1_FOCUS=1,END2_FOCUS=1,BODY_FOCUS_MODEL="SRS"|{type: cavity, length: 1 m, voltage: 20 MV, phase: -30 deg, frequency: 1.3 GHz, wave: standing, keeps-pace: true}
            RFCW,L=1,VOLT=2e7,PHASE=90,N_KICKS=9,CELL_LENGTH=0.1,ZWAKEFILE="w.sdds",TRWAKEFILE="w.sdds",TCOLUMN=t,WZCOLUMN=W,WXCOLUMN="Wx",DX=1e-3|{type: cavity, length: 1 m, voltage: 20 MV, frequency: 500 MHz, wave: travelling, rf-focusing: false, phase-at: 55.55555556 mm, edge-focusing: none, reference: fixed, cell-length: 0.1 m, wake-z: {file: TABLE}, wake-x: {file: TABLE, column: Wx}, dx: 1 mm}
            WAKE,INPUTFILE="w.sdds",TCOLUMN="t",WCOLUMN="W",FACTOR=8,N_BINS=0|{type: wake, wake-z: {file: TABLE, factor: 8}}
            TRWAKE,INPUTFILE="w.sdds",TCOLUMN="t",WYCOLUMN="Wx",FACTOR=8,YFACTOR=2,DY=1e-3|{type: wake, wake-y: {file: TABLE, column: Wx, factor: 16}, dy: 1 mm}
            MALIGN,DX=1e-3,DYP=1e-4,DP=0.01|{type: offset, dx: 1 mm, dyp: 0.1 mrad, dp: 0.01}
            ROTATE,TILT=0.5|{type: rotation, angle: 0.5 rad}
            ECOL,L=0.2,X_MAX=2e-3,Y_MAX=1e-3,DX=5e-4|{type: aperture, length: 0.2 m, shape: elliptical, half-width: 2 mm, half-height: 1 mm, dx: 0.5 mm}
            SCRAPER,INSERT_FROM="-x",POSITION=-1e-3|{type: aperture, half-width: 1 mm, open: plus-x}
            PFILTER,DELTALIMIT=0.01|{type: momentum-filter, limit: 0.01}
            MATR,L=0.5,FILENAME="m.txt"|{type: matrix, length: 0.5 m, terms: [{index: 1, value: 1e-4}, {index: 12, value: 0.5}, {index: 21, value: -1}, {index: 22, value: 0.5}]}
            EMATRIX,R11=1,R22=1,R33=1,R44=1,R55=1,R66=1,R56=0.05,T566=2|{type: matrix, terms: [{index: 56, value: 0.05}, {index: 566, value: 2}]}
            CSBEND,L=0.3,ANGLE=0.2,E1=0.1,E2=0.1,HGAP=0.03|{type: bend, length: 0.3 m, angle: 0.2 rad, e1: 0.1 rad, e2: 0.1 rad, half-gap: 3 cm, fint: 0.5, exact-faces: false}
            CSBEND,L=0.3,ANGLE=0.2,E1=0.1,E2=0.1,EDGE1_EFFECTS=0,EDGE2_EFFECTS=0|{type: bend, length: 0.3 m, angle: 0.2 rad, faces: none}
            CSBEND,L=0.3,ANGLE=0.2,E1=0.1,EDGE1_EFFECTS=3,K1=2,K3=1e5,DX=2e-3,FSEDIPOLE=0.01|{type: bend, length: 0.3 m, angle: 0.2 rad, e1: 0.1 rad, exact-faces: false, k1: 2 /m^2, higher-orders: [1.01e5], dx: 2 mm, field-error: 0.01}
            CSBEND,L=0.3,ANGLE=1e-12,K3=1e5|{type: multipole, length: 0.3 m, knl: [0, 0, 0, 3e4]}
            KQUSE,L=0.2,K1=2,K2=30,FSE1=0.1,FSE2=-0.5|{type: multipole, length: 0.2 m, knl: [0, 0.44, 3]}
            SOLE,L=0.4,KS=1.5,B=0.2|{type: solenoid, length: 0.4 m, field: 0.2 T}
            TWLA,L=2,EZ=1e7,PHASE="60 dtor",CHANGE_P0=1|{type: cavity, length: 2 m, voltage: 20 MV, phase: -30 deg, frequency: 2856 MHz, wave: travelling, timing: median, edge-focusing: none}
            ROTATE,TILT=0.5,EXCLUDE_FLOOR=1|{type: rotation, angle: 0.5 rad}
            TWISS,FROM_0VALUES=1,BETAX=4,ALPHAY0=1,ETAX=0.1|{type: matrix, terms: [{index: 11, value: 2}, {index: 22, value: 0.5}, {index: 16, value: 0.1}, {index: 43, value: 1}]}
            MALIGN|{type: drift, length: 1e-15 m}
            RFDF,L=0.3,VOLTAGE=0,FREQUENCY=3e9|{type: drift, length: 0.3 m}
            """)
    void elementOfElegant(String definition, String entries) throws IOException {
        assertSameBeam(entries, read("elegant", "E: " + definition + "\nD: DRIF, L=1\nL: LINE=(E,D)\n", ""));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            sbend,l=0.5,angle=0.2,e1=0.1,hgap=0.02,fint=0.5,fintx=0,k1=-1,k2=9,tilt=pi/2|{type: bend, length: 0.5 m, angle: 0.2 rad, e1: 0.1 rad, half-gap: 2 cm, fint-exit: 0, k1: -1 /m^2, k2: 9 /m^3, tilt: 90 deg}
            sbend,l=0.5,angle=0.2,e1=0.1,k0=0.404,kill_ent_fringe=true|{type: bend, length: 0.5 m, angle: 0.2 rad, faces: exit, field-error: 0.01}
            quadrupole,l=0.2,k1s=3|{type: multipole, length: 0.2 m, ksl: [0, 0.6]}
            multipole,knl={0,0.5,40},ksl:={0,0,9}|{type: multipole, knl: [0, 0.5, 40], ksl: [0, 0, 9]}
            hkicker,l=0.1,kick=1e-3|{type: kicker, length: 0.1 m, hkick: 1 mrad}
            solenoid,l=0.4,ks=1.5|{type: solenoid, length: 0.4 m, ks: 1.5 /m}
            rfcavity,l=1,volt=5,lag=0.2,freq=1300|{type: cavity, length: 1 m, voltage: 5 MV, phase: -18 deg, frequency: 1.3 GHz, edge-focusing: none, reference: fixed}
            srotation,angle=0.5|{type: rotation, angle: 0.5 rad}
            matrix,rm21=-1,kick4=1e-4,tm566=2|{type: matrix, coordinates: madx, terms: [{index: 21, value: -1}, {index: 4, value: 1e-4}, {index: 566, value: 2}]}
            collimator,l=0.2,apertype=ellipse,aperture={2e-3,1e-3}|{type: aperture, length: 0.2 m, shape: elliptical, half-width: 2 mm, half-height: 1 mm}
            """)
    @Tag("slow")
    void elementOfMadx(String definition, String entries) throws IOException {
        assertSameBeam(entries, read("madx", "e: " + definition + ";\nd: drift, l=1;\nl: line=(e,d);\n", ""));
    }

    @Test
    void dipedgesBecomeTheFacesOfTheirBend() throws IOException {
        assertSameBeam(
                "{type: bend, length: 0.5 m, angle: 0.2 rad, e1: 0.1 rad, e2: 0.1 rad, half-gap: 2 cm}",
                read(
                        "madx",
                        "b: sbend, l=0.5, angle=0.2; f: dipedge, h=0.4, e1=0.1, hgap=0.02, fint=0.5; m: marker; d: drift, l=1; l: line=(f,m,b,f,d);",
                        ""));
    }

    @Test
    void repeatsOfOneBendHaveNoFacesBetweenThem() throws IOException {
        assertSameBeam(
                "{type: bend, length: 0.6 m, angle: 0.3 rad, e1: 0.1 rad, e2: 0.2 rad}",
                read(
                        "elegant",
                        "B: SBEN, L=0.2, ANGLE=0.1, E1=0.1, E2=0.2\nM: MARK\nD: DRIF, L=1\nL: LINE=(2*B,M,B,D)\n",
                        ""));
    }

    @Test
    void reversedCavityKeepsItsEnds() throws IOException {
        assertSameBeam(
                "{type: cavity, length: 1 m, voltage: 20 MV, frequency: 500 MHz, edge-focusing: entry, reference: fixed}",
                read("elegant", "C: RFCA, L=1, VOLT=2e7, PHASE=90, END1_FOCUS=1\nD: DRIF, L=1\nL: LINE=(-C,D)\n", ""));
    }

    @Test
    void twissGivesTheBunchItsOptics() throws IOException {
        Run run = read("elegant", "T: TWISS, FROM_BEAM=1, BETAX=2, ALPHAX=3\nD: DRIF, L=1\nL: LINE=(T,D)\n", "")
                .done();
        double beta = 2 - 2 * 3 + (1 + 3 * 3) / 2.0;
        double size = Math.sqrt(beta * 40e-6 * 0.511 / 100);
        assertEquals(size, Curves.last(run.column("statistics", "rms_x_m")), 0.01 * size);
    }

    @Test
    void turnedAxesMakeTheBendVertical() throws IOException {
        assertSameBeam(
                "{type: bend, length: 0.5 m, angle: 0.2 rad, exact-faces: false, tilt: 90 deg}",
                read(
                        "elegant",
                        "R: ROTATE, TILT=1.5707963267949\nS: ROTATE, TILT=-1.5707963267949\nB: CSRCSBEND, L=0.5, ANGLE=0.2\nD: DRIF, L=1\nL: LINE=(R,B,S,D)\n",
                        ""));
    }

    @Test
    void ignoredAttributeIsNamedEvenIfItCouldBeHonoured() throws IOException {
        String lattice = "Q: QUAD, L=0.2, K1=2\nD: DRIF, L=1\nL: LINE=(Q,D)\n";
        Run run = read("elegant", lattice, ", ignore: [K1]");
        assertSameBeam("{type: drift, length: 0.2 m}", run);
        assertSays(0, run, "warning", "without K1");
        assertSays(2, read("elegant", lattice, ", ignore: [L]"), "cannot be left out");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            LGBEND,L=2,CONFIGURATION="lg.sdds"|2|LGBEND 'E'
            ALPH,XMAX=0.07|2|ALPH 'E'
            ROTATE,TILT=1|2|ROTATE 'E'
            SBEN,L=0.2,ANGEL=0.1|2|ANGEL=0.1
            RCOL,X_MAX=1e-5|0|apertures
            TWISS,BETAX=3|0|TWISS elements
            CSBEND,L=0.2,ANGLE=0.1,ETILT=0.05,EYAW=0.01,DX=0.002,FSE_DIPOLE=0.01|0|ETILT and EYAW of CSBEND, displacements, gradients and errors
            """)
    @Tag("slow")
    void fieldSolverNamesWhatItCannotHonour(String definition, int code, String words) throws IOException {
        Run run = read(
                "elegant",
                "E: " + definition + "\nB: SBEN, L=0.2, ANGLE=0.1\nL: LINE=(E,B)\n",
                "",
                "solver=paraxial",
                "effects=",
                "source.particles=",
                "chamber={type: rectangular, width: 40 mm, height: 20 mm}",
                "discretization={type: dg, order: 2, cells: {x: 4, y: 2}}",
                "diagnostics=[{type: impedance, k: 2 /mm}]");
        assertSays(code, run, words);
    }

    @Test
    void maxampHoldsUntilTheNextEvenFromBeforeTheRange() throws IOException {
        assertSameBeam(
                "{type: drift, length: 9 m}, {type: aperture, half-width: 2 mm}",
                read(
                        "elegant",
                        "A: MAXAMP, X_MAX=2e-3\nN: MAXAMP\nF: DRIF, L=9\nD: DRIF, L=1\nL: LINE=(A,D,F,N,D)\n",
                        ", from: F"));
    }

    @Test
    void overlappingMagnetsKeepTheirOpticsAndTheLength() throws IOException {
        String lattice = "Q: QUAD, L=0.2, K1=2\nN: DRIF, L=-0.1\nD: DRIF, L=1.1\nL: LINE=(Q,N,Q,D)\n";
        String quadrupole = "{type: quadrupole, length: 0.2 m, k1: 2 /m^2}";
        assertSameBeam(
                quadrupole + ", {type: offset, dz: -0.1 m}, " + quadrupole + ", {type: offset, dz: 0.1 m}",
                read("elegant", lattice, ""));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            CWIGGLER,L=1,BY_MAX=0.3,PERIODS=10,SINUSOIDAL=1,DX=1e-3|0|CWIGGLER 'E'|DX, DY and DZ move only
            CSBEND,L=0.5,ANGLE=0.3,TILT=1,DY=1e-3|0|CSBEND 'E'|TILT with DX
            CSBEND,L=0.5,ANGLE=0.3,EXPAND_HAMILTONIAN=1|0|CSBEND 'E'|EXPAND_HAMILTONIAN
            KQUAD,L=0.2,K1=1,EXPAND_HAMILTONIAN=1|0|and 1 more|EXPAND_HAMILTONIAN
            LSRMDLTR,L=1,BU=0.3,PERIODS=10,POLE_FACTOR1=1|2|LSRMDLTR 'E'|POLE_FACTOR
            LSRMDLTR,L=0.1,BU=0.3,PERIODS=1|2|LSRMDLTR 'E'|PERIODS below 3
            """)
    void differenceFromElegantIsNamed(String definition, int code, String element, String key) throws IOException {
        assertSays(code, read("elegant", "E: " + definition + "\nL: LINE=(E,E)\n", ""), element, key);
    }

    /** A uniform field without fringes is the same after a shift along it. */
    @Test
    void verticalBendDoesNotFeelAHorizontalDisplacement() throws IOException {
        assertSameBeam(
                "{type: bend, length: 0.5 m, angle: 0.3 rad, tilt: 90 deg, faces: none}",
                read(
                        "elegant",
                        "E: SBEN,L=0.5,ANGLE=0.3,TILT=1.5707963267949,DX=1e-3,EDGE1_EFFECTS=0,EDGE2_EFFECTS=0\nD: DRIF, L=1\nL: LINE=(E,D)\n",
                        ""));
    }

    private static void assertSays(int code, Run run, String... words) {
        assertTrue(run.code() == code && Stream.of(words).allMatch(run.err()::contains), run.err());
    }

    @Test
    void whatRemainsIsRefusedByNameUnlessTheCaseLeavesItOut() throws IOException {
        String lattice =
                "D: DRIF, L=1\nT: RFDF, L=0.5, VOLTAGE=1e6\nB: CSBEND, L=0.5, ANGLE=0.1, ETILT=0.01, ISR=1\nW: WAKE, INPUTFILE=\"absent\", TCOLUMN=t, WCOLUMN=W\nL: LINE=(D,T,B,W)\n";
        assertSays(2, read("elegant", lattice, ""), "line 2", "RFDF 'T'", "drifts: ['T']");
        assertSays(2, read("elegant", lattice, ", drifts: [T]"), "line 3", "ETILT=0.01", "ignore: [ETILT]");
        assertSays(2, read("elegant", lattice, ", drifts: ['rf*'], ignore: etilt"), "line 4", "absent", "wakes: false");
        assertSays(
                0,
                read("elegant", lattice, ", drifts: [T], ignore: etilt, wakes: false"),
                "1 RFDF",
                "without ETILT",
                "without its wake tables",
                "ISR");
        assertSays(2, read("elegant", lattice, ", drifts: [X]"), "no element", "'X'");
    }

    @Test
    void cavityThatStopsTheBeamOrLeavesTheMagnetsBehindIsNamed() throws IOException {
        String lattice = "Q: QUAD, L=0.1, K1=1\nC: RFCA, L=1, VOLT=6e7, PHASE=%d\nL: LINE=(C,Q,C)\n";
        assertSays(2, read("elegant", lattice.formatted(270), ""), "RFCA 'C#2'", "line 2", "stops it");
        assertSays(0, read("elegant", lattice.formatted(90), ""), "warning", "CHANGE_P0");
    }

    @Test
    void fieldSolverSaysWhatItLeavesOut() throws IOException {
        String lattice =
                "S: SEXT, L=0.1, K2=5\nB: SBEN, L=0.2, ANGLE=0.1, HGAP=0.01\nW: WAKE, INPUTFILE=\"absent\", TCOLUMN=t, WCOLUMN=W\nL: LINE=(S,B,W)\n";
        Run run = read(
                "elegant",
                lattice,
                "",
                "solver=paraxial",
                "effects=",
                "source.particles=",
                "chamber={type: rectangular, width: 40 mm, height: 20 mm}",
                "diagnostics=[{type: impedance, k: 2 /mm}]");
        assertSays(0, run, "leaves out the beamline's fringe fields, sextupoles, wake tables");
    }
}
