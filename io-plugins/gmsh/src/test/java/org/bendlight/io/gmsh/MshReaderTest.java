package org.bendlight.io.gmsh;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bendlight.api.BadInputException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A rectangle of two triangles, with a line that is passed over, in each form that Gmsh writes. */
class MshReaderTest {
    private static final String VERSION_2 = """
        $MeshFormat
        2.2 0 8
        $EndMeshFormat
        $PhysicalNames
        1
        2 1 "gap of 5 \u00b5m"
        $EndPhysicalNames
        $Nodes
        4
        11 0 -1 0
        12 2 -1 0
        13 2 1 0
        14 0 1 0
        $EndNodes
        $Elements
        3
        1 1 2 0 1 11 12
        2 2 2 0 1 11 12 13
        3 2 2 0 1 11 13 14
        $EndElements
        """;
    private static final String VERSION_4 = """
        $MeshFormat
        4.1 0 8
        $EndMeshFormat
        $Nodes
        1 4 11 14
        2 1 0 4
        11 12 13 14
        0 -1 0 2 -1 0 2 1 0 0 1 0
        $EndNodes
        $Elements
        2 3 1 3
        1 1 1 1
        1 11 12
        2 1 2 2
        2 11 12 13
        3 11 13 14
        $EndElements
        """;
    private static final double[] X = {0, 2, 2, 0};
    private static final double[] Y = {-1, -1, 1, 1};

    @TempDir
    Path scratch;

    private MshReader read(byte[] content) throws IOException {
        return new MshReader(Files.write(scratch.resolve("mesh.msh"), content));
    }

    private static void requireRectangle(MshReader mesh) {
        assertArrayEquals(X, mesh.x.toArray());
        assertArrayEquals(Y, mesh.y.toArray());
        assertArrayEquals(new int[] {0, 1, 2, 0, 2, 3}, mesh.corners.toArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
    void textOfBothVersionsIsRead(String charset) throws IOException {
        for (String end : List.of("\n", "\r\n", "\r")) {
            requireRectangle(read(VERSION_2.replace("\n", end).getBytes(charset)));
            requireRectangle(read(VERSION_4.replace("\n", end).getBytes(charset)));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void binaryIsReadInEitherByteOrder(boolean little) throws IOException {
        ByteBuffer file = ByteBuffer.allocate(400).order(little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        file.put(ascii("$MeshFormat\n2.2 1 8\n")).putInt(1).put(ascii("\n$EndMeshFormat\n$Nodes\n4\n"));
        for (int node = 0; node < 4; node++) {
            file.putInt(11 + node).putDouble(X[node]).putDouble(Y[node]).putDouble(0);
        }
        file.put(ascii("\n$EndNodes\n$Elements\n2\n"));
        List.of(2, 2, 0, 1, 11, 12, 13, 2, 11, 13, 14).forEach(file::putInt);
        requireRectangle(read(file.put(ascii("\n$EndElements\n")).array()));
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }

    @ParameterizedTest
    @CsvSource({
        "11 13 14, 11 13 15, 'line 19: An element names node 15'",
        "14 0 1 0, 14 0 1 1, out of Gmsh's plane",
        "3 2 2, 3 3 2, of type 3",
        "2.2 0, 4.0 0, The format is 4.0"
    })
    void unusableMeshIsRefused(String sound, String damaged, String words) {
        String problem = assertThrows(BadInputException.class, () -> read(ascii(VERSION_2.replace(sound, damaged))))
                .problem();
        assertTrue(problem.contains(words), problem);
    }
}
