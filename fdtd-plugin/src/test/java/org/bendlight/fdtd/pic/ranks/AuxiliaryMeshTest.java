package org.bendlight.fdtd.pic.ranks;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bendlight.api.parallel.Ranks;
import org.junit.jupiter.api.Test;

class AuxiliaryMeshTest {
    private static int[] loads(int... perPart) {
        double[] z = IntStream.range(0, perPart.length)
                .boxed()
                .flatMapToDouble(part -> DoubleStream.generate(() -> part + 0.5).limit(perPart[part]))
                .toArray();
        int[] loads = new int[perPart.length];
        IntStream.of(AuxiliaryMesh.assign(z, perPart.length, Ranks.ALONE)).forEach(rank -> loads[rank]++);
        return loads;
    }

    /** Section 5.1 ends with groups of 11 and 13 for parts of 2, 5, 8 and 9. */
    @Test
    void groupsAreThoseOfTheThesis() {
        assertArrayEquals(new int[] {550, 650, 650, 550}, loads(200, 500, 800, 900));
    }

    /** Without the primary in its group's size, the first would seem relieved after one secondary, and the second would get the other. */
    @Test
    void fullestRankGetsSecondariesUntilAnotherIsFuller() {
        assertArrayEquals(new int[] {400, 400, 500, 400}, loads(50, 1100, 500, 50));
    }
}
