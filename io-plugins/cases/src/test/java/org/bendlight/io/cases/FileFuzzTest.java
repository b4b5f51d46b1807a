package org.bendlight.io.cases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.bendlight.harness.Run;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.plugins.Inspection;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Bunches, tables and meshes with seeded damage are read or refused, by {@code inspect} and as part of a case. */
class FileFuzzTest {
    private static final List<String> WORDS = List.of(
            "-1",
            "0",
            "2147483647",
            "-2147483648",
            "99999999999999999999",
            "1e308",
            "1e-320",
            "NaN",
            "\"",
            "\\",
            "\n",
            "\r",
            "!",
            "#",
            "&end",
            "&data",
            ",",
            ";",
            "(",
            "$EndNodes",
            "\0");

    /** A strip with a triangle pair on each side of the orbit, whose middle nodes say where on a curve and a surface they lie. */
    private static final String PARAMETRIC = """
        $MeshFormat
        2.2 0 8
        $EndMeshFormat
        $ParametricNodes
        6
        1 0 -15 0 0 1
        2 60 -15 0 0 2
        3 60 0 0 1 3 0.5
        4 0 0 0 2 4 0.5 0.25
        5 60 15 0 0 5
        6 0 15 0 0 6
        $EndParametricNodes
        $Elements
        4
        1 2 2 1 1 1 2 3
        2 2 2 1 1 1 3 4
        3 2 2 1 1 4 3 5
        4 2 2 1 1 4 5 6
        $EndElements
        """;

    private static final String BUNCH_CASE = """
        solver: tracking
        effects: []
        beamline: [{type: drift, length: 1 m}]
        chamber: free-space
        source: {type: TYPE, file: damaged, charge: 1 nC}
        diagnostics: [statistics]
        """;

    private static final String MESH_CASE = """
        solver: maxwell
        beamline: [{type: drift, length: 60 mm}]
        chamber: {type: gmsh, file: damaged, unit: 1 mm, height: 20 mm}
        source: {type: gaussian, sigma-z: 20 mm, sigma-y: 2 mm}
        diagnostics: [wake]
        """;

    private static final Catalog CATALOG = Catalog.discover();

    private record Sample(byte[] bytes, String yaml) {}

    private static final Map<String, Sample> SAMPLES = new TreeMap<>();

    @TempDir
    Path scratch;

    @BeforeAll
    static void writeSamples(@TempDir Path folder) throws IOException {
        String yaml = BUNCH_CASE.replace(
                "TYPE, file: damaged", "gaussian, particles: 12, energy: 100 MeV, sigma-z: 0.1 mm, sigma-x: 0.1 mm");
        Path text = Run.of(folder, yaml, "outputs=[sdds, astra, opal, h5hut, openpmd]")
                .done()
                .folder();
        Path binary = Run.of(folder, yaml, "outputs=[{type: sdds, mode: binary}]")
                .done()
                .folder();
        byte[] sdds = Files.readAllBytes(binary.resolve("bunch.sdds"));
        add("sdds binary", sdds);
        add("sdds gzip", SddsFileTest.gzip(sdds));
        add("sdds xz", SddsFileTest.xz(sdds));
        add("sdds arrays", SddsFileTest.forms().findFirst().orElseThrow());
        for (String file :
                List.of("sdds=sdds", "astra=astra", "opal=opal.txt", "h5hut=opal.h5", "openpmd=openpmd.h5")) {
            add(file.split("=")[0], Files.readAllBytes(text.resolve("bunch." + file.split("=")[1])));
        }
        SAMPLES.put(
                "current-profile",
                new Sample(
                        ascii("2026-03-14\n,t (fs),I (kA)\n0,-2,0\n1,-1,1.5\n2,0,2\n3,1,1\n4,2,0\n"),
                        BUNCH_CASE.replace("TYPE", "current-profile, energy: 1 GeV, particles: 100")));
        SAMPLES.put("gmsh 2.2", new Sample(ascii(PARAMETRIC), MESH_CASE));
        SAMPLES.put("gmsh 4.1 binary", new Sample(binaryMesh(), MESH_CASE));
    }

    private static void add(String name, byte[] bytes) {
        SAMPLES.put(
                name,
                new Sample(
                        bytes,
                        BUNCH_CASE.replace(
                                "TYPE", name.split(" ")[0] + (name.equals("sdds arrays") ? ", page: 1" : ""))));
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    /** The same strip, with one block of nodes and one of triangles. */
    private static byte[] binaryMesh() {
        ByteBuffer bytes = ByteBuffer.allocate(1000).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put(ascii("$MeshFormat\n4.1 1 8\n")).putInt(1).put(ascii("\n$EndMeshFormat\n$Nodes\n"));
        bytes.putLong(1)
                .putLong(6)
                .putLong(1)
                .putLong(6)
                .putInt(2)
                .putInt(1)
                .putInt(0)
                .putLong(6);
        Stream.of(1, 2, 3, 4, 5, 6).forEach(bytes::putLong);
        Stream.of(0, -15, 0, 60, -15, 0, 60, 0, 0, 0, 0, 0, 60, 15, 0, 0, 15, 0).forEach(bytes::putDouble);
        bytes.put(ascii("\n$EndNodes\n$Elements\n"));
        bytes.putLong(1)
                .putLong(4)
                .putLong(1)
                .putLong(4)
                .putInt(2)
                .putInt(1)
                .putInt(2)
                .putLong(4);
        Stream.of(1, 1, 2, 3, 2, 1, 3, 4, 3, 4, 3, 5, 4, 4, 5, 6).forEach(bytes::putLong);
        bytes.put(ascii("\n$EndElements\n"));
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    static Stream<String> samples() {
        return SAMPLES.keySet().stream();
    }

    /** Overwrites, inserts, removes or repeats a piece, or cuts the file short. */
    private static byte[] mutated(byte[] bytes, Random random) {
        int at = random.nextInt(bytes.length + 1);
        int piece = Math.min(bytes.length - at, 1 + random.nextInt(40));
        byte[] word = ascii(WORDS.get(random.nextInt(WORDS.size())));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(bytes, 0, at);
        int skipped = 0;
        switch (random.nextInt(8)) {
            case 0 -> skipped = bytes.length - at;
            case 1 -> skipped = piece;
            case 2 -> out.write(bytes, at, piece);
            case 3 -> out.writeBytes(word);
            case 4 -> {
                out.writeBytes(word);
                skipped = Math.min(word.length, bytes.length - at);
            }
            default -> {
                out.write(random.nextBoolean() ? random.nextInt(256) : 255);
                skipped = Math.min(1, piece);
            }
        }
        out.write(bytes, at + skipped, bytes.length - at - skipped);
        return out.toByteArray();
    }

    /** Every {@code checkEvery}th file also goes through {@code check}, which costs more. */
    private void fuzz(String name, int trials, int checkEvery) throws IOException {
        Sample sample = SAMPLES.get(name);
        String yaml =
                Files.writeString(scratch.resolve("case.yaml"), sample.yaml()).toString();
        String file = Files.write(scratch.resolve("damaged"), sample.bytes()).toString();
        Run.command("check", yaml).done();
        for (int seed = 0; seed < trials; seed++) {
            Random random = new Random(31L * seed * seed + name.hashCode());
            byte[] bytes = sample.bytes();
            for (int n = seed % 3; n >= 0; n--) {
                bytes = mutated(bytes, random);
            }
            // A new file, since the HDF5 reader may still have the last one mapped.
            Files.delete(Path.of(file));
            Files.write(Path.of(file), bytes);
            inspect(Path.of(file), seed);
            if (seed % checkEvery == 0) {
                assertReadOrRefused(Run.command("check", yaml), seed);
            }
        }
    }

    private static void inspect(Path file, int seed) {
        try {
            assertTrue(Inspection.of(CATALOG, file, Optional.empty()).json().contains("format"));
        } catch (RefusedException refusal) {
            assertTrue(refusal.getMessage().contains("damaged"), "seed " + seed + ": " + refusal.getMessage());
        } catch (RuntimeException bug) {
            throw new AssertionError("seed " + seed, bug);
        }
    }

    private static void assertReadOrRefused(Run run, int seed) {
        assertTrue(
                (run.code() == 0 || run.code() == 2) && !run.err().contains("\tat "),
                "seed " + seed + ": " + run.err());
    }

    @ParameterizedTest
    @MethodSource("samples")
    @Tag("slow")
    void damagedFileIsReadOrRefused(String name) throws IOException {
        fuzz(name, 45, 20);
    }

    @Tag("long")
    @ParameterizedTest
    @MethodSource("samples")
    void manyDamagedFilesAreReadOrRefused(String name) throws IOException {
        fuzz(name, 2000, 40);
    }

    @Test
    void meshesHoldTheirTriangles() throws IOException {
        for (byte[] mesh : List.of(ascii(PARAMETRIC), ascii(PARAMETRIC.replace('\n', '\r')), binaryMesh())) {
            var facts = Run.inspect(Files.write(scratch.resolve("mesh"), mesh));
            assertEquals(
                    List.of(6, 4, 60, -15),
                    Stream.of("nodes", "triangles", "greatest_s", "least_x")
                            .map(name -> facts.get(name).getAsInt())
                            .toList());
        }
    }
}
