package org.bendlight.runtime.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.bendlight.runtime.messages.RefusedException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaseFileTest {
    private static final String CASE = """
            # 5 µm
            solver: paraxial
            beamline:
              - &first {type: bend, length: 5 µm}
              - {<<: *first, length: 010}
            chamber:
              points: [[1, 2], [no, '${sys:user.home}']]
            """;

    private static CaseFile parse(String text) {
        return CaseFile.parse("case.yaml", text);
    }

    private static void assertRefused(String text, String words) {
        String message = assertThrows(RefusedException.class, () -> parse(text)).getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void valuesStayTextAndListsKeepTheirShape() {
        assertEquals(
                Map.of(
                        "solver", "paraxial",
                        "beamline",
                                List.of(
                                        Map.of("type", "bend", "length", "5 µm"),
                                        Map.of("type", "bend", "length", "010")),
                        "chamber", Map.of("points", List.of(List.of("1", "2"), List.of("no", "${sys:user.home}")))),
                parse(CASE).root().plain());
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-8,false", "UTF-32LE,true", "windows-1252,false"})
    void encodingsAndLineEndsDoNotMatter(String charset, boolean marked) {
        CaseNode root = read(((marked ? "\uFEFF" : "") + CASE.replace("\n", "\r\n")).getBytes(Charset.forName(charset)))
                .root();
        assertEquals(parse(CASE).root().plain(), root.plain());
        assertEquals("case, line 7", root.nearest("chamber.points").origin());
    }

    @ParameterizedTest
    @CsvSource({"UTF-16LE", "UTF-16BE", "UTF-32LE"})
    void wideEncodingWithoutAMarkIsRefusedByName(String charset) {
        RefusedException refusal =
                assertThrows(RefusedException.class, () -> read(CASE.getBytes(Charset.forName(charset))));
        assertTrue(refusal.getMessage().contains("without a byte-order mark"), refusal.getMessage());
    }

    @ParameterizedTest
    @CsvSource({"windows-1252, 20 \u00b5m", "windows-1252, 3\u00b0", "UTF-8, 20 \u00b5m", "UTF-8, 3\u00b0"})
    void oneUnitIsEnoughToTellTheEncoding(String charset, String value) {
        assertEquals(
                Map.of("size", value),
                read(("size: " + value).getBytes(Charset.forName(charset)))
                        .root()
                        .plain());
    }

    private static CaseFile read(byte[] bytes) {
        return CaseFile.read(new ByteArrayInputStream(bytes));
    }

    @Test
    void overridesReplaceAddAndRemove() {
        CaseFile file = parse("Solver: a\nlist: [x, {k: 1}, z]\ngone: 1");
        Stream.of("solver.order=3", "list[0]=y", "LIST.1.k=[1, 2]", "list.3=w", "new.deep.key=5 mm", "gone=")
                .forEach(file::set);
        assertEquals(
                Map.of(
                        "solver", Map.of("type", "a", "order", "3"),
                        "list", List.of("y", Map.of("k", List.of("1", "2")), "z", "w"),
                        "new", Map.of("deep", Map.of("key", "5 mm"))),
                file.root().plain());
        assertEquals("--set list.3=w", file.root().nearest("list.3").origin());
        for (String bad : List.of("list.9=a", "list.key=a", "nothing", "=1", "absent=", "a={", "a..b=1")) {
            assertThrows(RefusedException.class, () -> file.set(bad), bad);
        }
    }

    @Test
    void faultsNameTheirLine() {
        assertRefused("a: 1\nb: 2\nA: 3", "line 3: The key 'A' is repeated; it first stands on line 1");
        assertRefused("a: 1\nb:\n\tc: 2", "line 3");
        assertRefused("a: 1\nb: \u0001", "line 2");
        assertRefused("a: 1\n---\nb: 2", "second YAML document");
        assertRefused("a: 1\nb: *c", "line 2: This is not valid YAML: found undefined alias c");
        assertRefused("a: 1\nb: {<<: 2}", "line 2: '<<' merges sections");
        assertRefused("", "empty");
    }

    @Test
    void aLongLineMayRepeatOneAliasAndOverrideItsKeysInAnyLetterCase() {
        CaseNode root = parse("a: &a {length: 1}\nb: [" + "{<<: *a, Length: 2}, ".repeat(500) + "*a]")
                .root();
        assertEquals(Map.of("length", "2"), root.nearest("b.499").plain());
        assertEquals(Map.of("length", "1"), root.nearest("b.500").plain());
    }

    @Test
    void tagsAreRefused() {
        assertRefused("a: !!ScriptEngineManager []", "tag");
        assertRefused("a: !include other.yaml", "tag");
    }

    @Test
    void theLimitsHold() {
        assertRefused("a: " + "[".repeat(50_000), "20 levels");
        assertRefused("a: 1\n#" + "x".repeat(CaseFile.MAX_BYTES), "2 MiB");
        assertRefused("a: &a [*a]", "cannot contain itself");
        assertRefused("a: &a {<<: *a}", "cannot contain itself");
        IntFunction<String> wide = i -> "k" + i + ": &k" + i + " [" + ("*k" + (i - 1) + ",").repeat(9) + "]\n";
        assertRefused(
                "k0: &k0 x\n" + IntStream.range(1, 12).mapToObj(wide).collect(Collectors.joining()), "200000 values");
        IntFunction<String> deep = i -> "k" + i + ": &k" + i + " [*k" + (i - 1) + "]\n";
        assertRefused("k0: &k0 x\n" + IntStream.range(1, 40).mapToObj(deep).collect(Collectors.joining()), "20 levels");
    }

    @Provide
    Arbitrary<Map<String, Object>> cases() {
        Arbitrary<String> keys =
                Arbitraries.strings().withCharRange('a', 'z').ofMinLength(1).ofMaxLength(6);
        Arbitrary<Object> text = Arbitraries.strings()
                .withCharRange(' ', '~')
                .withChars('µ', '\n')
                .ofMaxLength(8)
                .map(String::strip)
                .asGeneric();
        Arbitrary<Object> values = Arbitraries.recursive(
                () -> text,
                inner -> Arbitraries.oneOf(
                        inner,
                        inner.list().ofMaxSize(3).asGeneric(),
                        Arbitraries.maps(keys, inner).ofMaxSize(3).asGeneric()),
                3);
        return Arbitraries.maps(keys, values).ofMinSize(1).ofMaxSize(4);
    }

    @Property(seed = "4", tries = 300)
    @Tag("slow")
    void whatIsWrittenReadsBack(@ForAll("cases") Map<String, Object> sections) {
        assertEquals(sections, parse(YamlWriter.write(sections)).root().plain());
    }

    @Property(seed = "5", tries = 3000)
    @Tag("slow")
    void aDamagedFileIsReadOrRefused(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] bytes = CASE.getBytes(StandardCharsets.UTF_8);
        String syntax = "[]{}:,&*!|>'\"%@`#?-\n\t\\";
        for (int i = random.nextInt(4); i >= 0; i--) {
            bytes[random.nextInt(bytes.length)] =
                    (byte) (random.nextBoolean() ? random.nextInt() : syntax.charAt(random.nextInt(syntax.length())));
        }
        try {
            assertTrue(read(bytes).root().plain() instanceof Map);
        } catch (RefusedException refusal) {
            assertTrue(refusal.getMessage().matches("(?s)case(, line |: The file has NUL).*"), refusal.getMessage());
        }
    }
}
