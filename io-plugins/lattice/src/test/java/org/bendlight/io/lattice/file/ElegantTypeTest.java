package org.bendlight.io.lattice.file;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the translation to the table of elegant's types: no key that acts may vanish, and the defaults are elegant's. */
class ElegantTypeTest {
    @TempDir
    Path scratch;

    /** All that comes of an element. */
    private String outcome(String definition, String... ignored) throws IOException {
        Lattice lattice = ElegantReader.read(
                Files.writeString(scratch.resolve("a.lte"), "E: " + definition + "\nBL: LINE=(E)\n"));
        Translation element = lattice.translate(
                lattice.expand("BL"), 0, new Translation.Options(true, true, false, Set.of(ignored), scratch, 1));
        // To state a wake's factor of 1 only vouches for the sign of its table.
        String entries = element.entries.toString().replaceAll(", factor[=:] ?1(\\.0)?(?![\\d.])", "");
        return entries + " " + element.differences + " " + element.leftOut + " " + element.refusal();
    }

    /** The last column has the keys that elegant, too, ignores in that element: they qualify others that are off or overridden. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            SBEN|L=1,ANGLE=0.2,K1=1,HGAP=0.01|b[12]
            RBEN|L=1,ANGLE=0.2,K1=1,HGAP=0.01,USE_BN=1,B1=1|k[12]
            CSBEND|L=1,ANGLE=0.2,K1=1,HGAP=0.01,DX=1e-3|b[1-8]
            CSRCSBEND|L=1,ANGLE=0.2,HGAP=0.01,USE_BN=1,B1=1|k[1-8]
            KSBEND|L=1,ANGLE=0.2,HGAP=0.01|-
            NIBEND|L=1,ANGLE=0.2,HGAP=0.01|-
            CCBEND|L=1,ANGLE=0.2,HGAP=0.01,DX=1e-3|hgap fse_quadrupole
            QUAD|L=1,K1=1,HKICK=1e-3,VKICK=1e-3|malign_method .calibration edge._effects
            KQUAD|L=1,K1=1,HKICK=1e-3,VKICK=1e-3|malign_method
            SEXT|L=1,K2=1|-
            KSEXT|L=1,K2=1,HKICK=1e-3,VKICK=1e-3|malign_method
            DQCOR|L=1,K1=1|malign_method .calibration
            KQUSE|L=1,K1=1,K2=1|-
            OCTU|L=1,K3=1|-
            KOCT|L=1,K3=1|malign_method
            MULT|KNL=1|-
            HKICK|KICK=1e-3|-
            VKICK|KICK=1e-3|-
            KICKER|HKICK=1e-3,VKICK=1e-3|-
            EHKICK|KICK=1e-3|-
            EVKICK|KICK=1e-3|-
            EKICKER|HKICK=1e-3,VKICK=1e-3|-
            SOLE|L=1,KS=1|-
            WIGGLER|L=1,POLES=20,RADIUS=9|model c[123]
            WIGGLER|L=1,POLES=20,GAP=0.01,MODEL=custom,C1=2|radius
            CWIGGLER|L=1,PERIODS=20,BY_MAX=1,SINUSOIDAL=1|bx_max model c[123]
            LSRMDLTR|L=1,PERIODS=20,BU=1|field_expansion
            RFCA|L=1,VOLT=1e6,N_KICKS=9|phase_reference
            RFCW|L=1,VOLT=1e6,N_KICKS=9,CELL_LENGTH=1,WAKEFILE=w,WZCOLUMN=z,WXCOLUMN=x|phase_reference
            TWLA|L=1,EZ=1e6|phase_reference
            WAKE|INPUTFILE=w,WCOLUMN=z|-
            TRWAKE|INPUTFILE=w,WXCOLUMN=x,WYCOLUMN=y|-
            CWAKE|INPUTFILE=w,WZCOLUMN=z,WXCOLUMN=x,WYCOLUMN=y|-
            MALIGN|DX=1e-3|-
            ROTATE|TILT=1|-
            CENTER|X=1|-
            SCATTER|X=1e-3|-
            PFILTER|DELTALIMIT=0.1|-
            RCOL|X_MAX=1|-
            ECOL|X_MAX=1|-
            MAXAMP|X_MAX=1,ELLIPTICAL=1|-
            SCRAPER|DIRECTION=0|dy
            EMATRIX|R11=1|order
            MAGNIFY|MX=2|-
            ENERGY|CENTRAL_MOMENTUM=9|-
            TWISS|FROM_0VALUES=1|-
            RFDF|L=1|-
            RFTMEZ0|L=1|-
            """)
    void keyActsAndHasItsDefault(String name, String base, String idle) throws IOException {
        String plain = outcome(name + "," + base);
        assertTrue(plain.endsWith("Optional.empty"), plain);
        List<String> faults = new ArrayList<>();
        for (Map.Entry<String, String> key :
                ElegantType.of(name).orElseThrow().acting().entrySet()) {
            String start = name + "," + base + "," + key.getKey() + "=";
            boolean acts = !plain.equals(outcome(start + "3"))
                    || !plain.equals(outcome(start + "1"))
                    || !plain.equals(outcome(start + "0"));
            if (!acts && !key.getKey().matches(idle.replace(' ', '|'))) {
                faults.add(key.getKey() + " vanishes");
            }
            boolean isGiven = ("," + base).contains("," + key.getKey().toUpperCase(Locale.ROOT) + "=");
            if (!isGiven && !key.getValue().isEmpty() && !plain.equals(outcome(start + '"' + key.getValue() + '"'))) {
                faults.add(key.getKey() + " has another default");
            }
        }
        assertEquals(List.of(), faults);
    }

    @Test
    void everyTypeWithoutAModelIsRefused() throws IOException {
        for (ElegantType type : ElegantType.TABLE) {
            assertEquals(Optional.of(type), ElegantType.of(type.name()));
            if (!Set.of(ElegantType.Treatment.MODELLED, ElegantType.Treatment.PASSIVE)
                    .contains(type.treatment())) {
                String keys = type.acting().keySet().stream()
                        .map(key -> "," + key + "=3")
                        .collect(Collectors.joining());
                assertTrue(outcome(type.name() + keys).contains("no model"), type.name());
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            QUAD,L=1,K1=2|k1
            SBEN,L=1,ANGLE=0.1,TILT=1|tilt
            SBEN,L=1,ANGLE=0.1,EDGE1_EFFECTS=0|edge1_effects
            CSBEND,L=1,ANGLE=0.1,ETILT=1|etilt
            RFCA,L=1,VOLT=1e6,PHASE_REFERENCE=1|phase_reference
            RFCA,L=1,VOLT=1e6,BODY_FOCUS_MODEL=SRS|body_focus_model
            RFDF,L=1,VOLTAGE=1e6|voltage
            """)
    void ignoredKeyIsNamedAsLeftOut(String definition, String key) throws IOException {
        String outcome = outcome(definition, key);
        assertTrue(outcome.endsWith("[" + key.toUpperCase(Locale.ROOT) + "] Optional.empty"), outcome);
    }
}
