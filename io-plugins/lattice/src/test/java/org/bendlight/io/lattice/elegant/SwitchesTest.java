package org.bendlight.io.lattice.elegant;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.bendlight.api.BeamlineEntry;
import org.bendlight.io.lattice.line.Lattices;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where the switches of elegant's elements let each effect act. */
class SwitchesTest {
    private static final String ELEMENTS = """
        B: CSRCSBEND, L=1, ANGLE=0.1
        OFF: B, CSR=0
        BLOCK: B, BLOCK_CSR=1
        ISR: CSBEND, L=1, ANGLE=0.1, ISR=1
        SR: ISR, SYNCH_RAD=1
        C: CSRDRIFT, L=1, USE_STUPAKOV=1
        BOTH: C, LSC_BINS=100
        D: DRIF, L=1
        BACK: DRIF, L=-0.5
        Q: QUAD, L=1, K1=1
        S: LSCDRIFT, L=1
        NONE: S, LSC=0
        THIN: LSCDRIFT, LEFFECTIVE=0.5
        AUTO: LSCDRIFT, AUTO_LEFFECTIVE=1
        RF: RFCW, L=1, VOLT=1e6
        RFS: RF, LSC=1
        """;

    @TempDir
    Path scratch;

    /** Each line lies between two markers in a longer one, and RF counts as a drift. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            C,B,C,C,D|csr-1d{} 1.0 4.0
            B,Q,D,C,Q|csr-1d{} 0.0 4.0
            B,C,OFF,C|csr-1d{} 0.0 2.0
            BLOCK,C|csr-1d{} 0.0 1.0
            B,ISR,C|csr-1d{} 0.0 1.0; incoherent-radiation{excitation=true, mean-loss=false} 1.0 2.0; csr-1d{} 2.0 3.0
            ISR,SR,SR|incoherent-radiation{excitation=true, mean-loss=false} 0.0 1.0; incoherent-radiation{excitation=true, mean-loss=true} 1.0 3.0
            BOTH,OFF,BOTH|space-charge{} 2.0 3.0
            S,RFS,NONE,RF,S|space-charge{} 0.0 2.0; space-charge{} 4.0 5.0
            S,BACK,Q,S|space-charge{} 0.0 0.5; space-charge{} 1.5 2.5
            Q,BACK,Q,S,Q|space-charge{} 2.0 2.5
            Q,THIN,D,Q,AUTO|space-charge{} 0.5 1.0; space-charge{} 2.0 3.0
            """)
    void effectsActWhereElegantLetsThem(String members, String expected) throws IOException {
        String lines = "M: MARK\nBL: LINE=(RF,S,M," + members + ",M,S)\n";
        BeamlineEntry entry = Lattices.entry(
                new Elegant(), Files.writeString(scratch.resolve("a.lte"), ELEMENTS + lines), "M", "M#2", "RF");
        entry.elements();
        assertEquals(
                expected,
                entry.switchedEffects().orElseThrow().stream()
                        .map(found -> String.format(
                                Locale.ROOT,
                                "%s%s %.1f %.1f",
                                found.type(),
                                new TreeMap<>(found.keys()),
                                found.from(),
                                found.to()))
                        .collect(Collectors.joining("; ")));
    }
}
