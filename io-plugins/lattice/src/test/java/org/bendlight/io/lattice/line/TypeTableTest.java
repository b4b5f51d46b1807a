package org.bendlight.io.lattice.line;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.bendlight.api.model.Element;
import org.bendlight.io.lattice.elegant.Elegant;
import org.bendlight.io.lattice.line.ElementType.Use;
import org.bendlight.io.lattice.madx.Madx;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the rules to the tables of types: no parameter that acts may vanish, a refused one is refused, and the defaults are the table's. */
class TypeTableTest {
    private static final TypeTable ELEGANT = TypeTable.of(Elegant.class);
    private static final TypeTable MADX = TypeTable.of(Madx.class);

    @TempDir
    Path scratch;

    /** A definition in lower case is one of MAD-X. */
    private Translation translate(String definition, String... ignored) throws IOException {
        boolean isMadx = Character.isLowerCase(definition.charAt(0));
        Path file = Files.writeString(scratch.resolve("lattice"), "E: " + definition + ";\nBL: LINE=(E);\n");
        return Translation.of(Lattices.line(isMadx ? new Madx() : new Elegant(), file, ignored), 0, 1e6);
    }

    /** All that comes of an element. */
    private String outcome(String definition, String... ignored) throws IOException {
        Translation element = translate(definition, ignored);
        // To state a wake's factor of 1 only vouches for the sign of its table.
        String entries = element.entries.toString().replaceAll(", factor=1\\.0(?![\\d.])|(?<=\\{)factor=1\\.0, ", "");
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
            LSRMDLTR|L=1,PERIODS=20,BU=1,LASER_PEAK_POWER=1e6|field_expansion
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
            RFDF|L=1|l
            RFTMEZ0|L=1|l
            sbend|l=1,angle=0.2,hgap=0.01,fint=0.4|-
            dipedge|h=0.2,e1=0.1,hgap=0.01,fint=0.4|-
            quadrupole|l=1,k1=1|-
            hkicker|kick=1e-3|-
            solenoid|l=1,ks=1|-
            rfcavity|volt=1,freq=500|-
            twcavity|l=1,volt=1,freq=500|-
            """)
    @Tag("slow")
    void keyActsAndHasItsDefault(String name, String base, String idle) throws IOException {
        String plain = outcome(name + "," + base);
        assertTrue(plain.endsWith("Optional.empty"), plain);
        List<String> faults = new ArrayList<>();
        ElementType type = Objects.requireNonNull(
                ELEGANT.types().getOrDefault(name, MADX.types().get(name.toUpperCase(Locale.ROOT))));
        for (Map.Entry<String, ElementType.Parameter> parameter : type.parameters.entrySet()) {
            String key = parameter.getKey();
            String start = name + "," + base + "," + key + "=";
            String byDefault = parameter.getValue().byDefault();
            if (type.uses(key, Use.HONOURED)
                    && !key.matches(idle.replace(' ', '|') + "|t\\d{3}")
                    && plain.equals(outcome(start + "3"))
                    && plain.equals(outcome(start + "1"))
                    && plain.equals(outcome(start + "0"))) {
                faults.add(key + " vanishes");
            }
            if (type.uses(key, Use.REFUSED)
                    && !key.matches(idle.replace(' ', '|') + "|\\*")
                    && translate(start + "3").refusal().isEmpty()) {
                faults.add(key + " is not refused");
            }
            boolean isGiven = ("," + base).toLowerCase(Locale.ROOT).contains("," + key + "=");
            if (!isGiven
                    && !byDefault.isEmpty()
                    && !plain.equals(outcome(start + (byDefault.contains(",") ? '"' + byDefault + '"' : byDefault)))) {
                faults.add(key + " has another default");
            }
        }
        assertEquals(List.of(), faults);
    }

    @Test
    void everyTypeIsTranslatedOrRefused() throws IOException {
        for (TypeTable table : List.of(ELEGANT, MADX)) {
            for (ElementType type : table.types().values()) {
                String keys = type.parameters.keySet().stream()
                        .filter(key ->
                                type.strengths.contains(key) || (table.equals(ELEGANT) && type.uses(key, Use.REFUSED)))
                        .map(key -> "," + key + "=3")
                        .collect(Collectors.joining());
                String definition = (table.equals(MADX) ? type.name().toLowerCase(Locale.ROOT) : type.name()) + keys;
                assertEquals(type.becomes.isEmpty(), outcome(definition).contains("no model"), definition);
            }
        }
    }

    /** The expected keys are in SI units. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            RFCA,VOLT=2e6,PHASE=150; phase; 1.0471975511965976
            RFCA,VOLT=2e6; frequency; 5.0E8
            RFCA,VOLT=2e6,CHANGE_P0=1; reference; bunch
            SCATTER,XP=-1e-3; xp; 0.001
            rfcavity,volt=2,freq=500; voltage; 2000000.0
            rfcavity,volt=2,freq=500,lag=0.5; phase; 1.5707963267948966
            translation,dx=0.25,x=0.5; dx; -0.75
            """)
    void formulaGivesItsKey(String definition, String key, String value) throws IOException {
        assertEquals(
                value,
                String.valueOf(translate(definition).entries.get(0).keys().get(key)));
    }

    /** A rule reads these for another type that it serves. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            QUAD,L=1,K1=2|K2
            RFCA,L=1,VOLT=1e6|DZ
            HKICK,KICK=1e-3|VKICK
            SBEN,L=1,ANGLE=0.1|K3
            """)
    void keyOfAnotherTypeIsRefusedAndDoesNotAct(String definition, String key) throws IOException {
        Translation element = translate(definition + "," + key + "=3");
        assertEquals(
                "has " + key + "=3, which is no attribute of that type",
                element.refusal().orElseThrow().reason());
        assertEquals(translate(definition).entries, element.entries);
    }

    @Test
    void elementsKeepTheirNames() throws IOException {
        Path file = Files.writeString(
                scratch.resolve("a.lte"),
                "B: SBEN,L=1,ANGLE=0.1\nM: MARK\nD1: DRIF,L=1\nD2: DRIF,L=2\nL: LINE=(B,M,D1,D2,B)\n");
        List<Element> elements = Lattices.entry(new Elegant(), file, "B", "B#2").elements();
        assertEquals(
                List.of("B", "D1", "B"), elements.stream().map(Element::name).toList());
        assertEquals("the SBEN 'B#2' (a.lte, line 1)", elements.get(2).label());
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
