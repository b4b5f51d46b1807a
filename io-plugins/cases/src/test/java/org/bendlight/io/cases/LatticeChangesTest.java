package org.bendlight.io.cases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bendlight.harness.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LatticeChangesTest {
    private static final String CASE = """
            solver: tracking
            effects: []
            chamber: free-space
            source: {type: gaussian, particles: 3000, sigma-z: 1 um, charge: 1 nC, energy: 5 GeV, chirp: -10 /m}
            diagnostics: [{type: statistics, at: 1 mm}]
            """;
    private static final String ELEGANT = """
            % 1e6 sto step
            % step 2 * sto double
            C.A: RFCA, L=0, VOLT="double", PHASE=90, FREQ=1e9
            D: DRIF, L=1
            ALL: LINE=(C.A, D, C.A, D)
            """;
    private static final String MADX = """
            step = 1; double = 2*step;
            c.a: rfcavity, volt=double, lag=0.25, freq=1000;
            q: quadrupole, l=0.1;
            all: sequence, l=2; c.a, at=0; q, at=0.5; c.a, at=1; endsequence;
            """;

    @TempDir
    Path scratch;

    private Run run(String type, String change) throws IOException {
        Path file = Files.writeString(scratch.resolve("lattice"), type.equals("madx") ? MADX : ELEGANT);
        return Run.of(scratch, CASE, "beamline=[{type: " + type + ", file: " + file + "}]", "beamline.0.set." + change);
    }

    /** Two cavities give 2 MV each on crest. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            elegant | step=3e6 | 12e6
            elegant | C.A.phase=30 deg | 2e6
            elegant | c.a#2.phase=30 | 3e6
            elegant | c*.volt=0.5 MV | 1e6
            madx | step=3 | 12e6
            madx | c.a#1.lag=30 deg | 3e6
            madx | c.a.volt=500 kV | 1e6
            """)
    void aVariableOrAnAttributeChangesTheGain(String type, String change, double gain) throws IOException {
        Run run = run(type, change).done();
        assertEquals(gain, run.headline("final_mean_energy_change_ev"), 1);
        assertEquals(
                gain, Run.of(scratch, run.text("case-filled.yaml")).done().headline("final_mean_energy_change_ev"), 1);
    }

    /** Unlike that of other cavities, the PHASE of a TWLA is in radians. This one gives 2 MV on crest, which is at 90°. */
    @Test
    void anAngleIsConvertedToTheUnitOfItsType() throws IOException {
        Path file = Files.writeString(scratch.resolve("a.lte"), "T: TWLA, L=1, EZ=2e6\nL: LINE=(T)\n");
        Run run = Run.of(scratch, CASE, "beamline=[{type: elegant, file: " + file + ", set: {T.phase: 30 deg}}]");
        assertEquals(1e6, run.done().headline("final_mean_energy_change_ev"), 100);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            elegant | stp=3 | neither a variable of the file nor an attribute
            elegant | c.a#3.phase=3 | neither a variable of the file nor an attribute
            elegant | step=3 MV | does not say what unit
            elegant | c.a.phaze=3 | has no attribute PHAZE
            elegant | c.a.phase=3 m | PHASE is not known to be a length
            madx | q.l=0.2 | would change the length
            madx | q.kk1=0.2 | KK1
            """)
    void whatWouldChangeNothingIsRefused(String type, String change, String message) throws IOException {
        Run run = run(type, change);
        assertTrue(run.code() == 2 && run.err().contains(message), run.err());
    }
}
