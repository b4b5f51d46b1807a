package org.bendlight.lw.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Species;
import org.bendlight.api.tracking.ParticleBlock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A block of a large bunch takes the vector loops, and the same particles in a small one their plain twins. */
class TwinsTest {
    private static final int FROM = 3;
    private static final int TO = 1000;

    private static ParticleBlock block(int size) {
        Particles particles = new Particles(Species.ELECTRON, 20e6, 0, size);
        SplittableRandom random = new SplittableRandom(7);
        for (Particles.Coordinate coordinate : Particles.Coordinate.values()) {
            for (int i = 0; i < TO + 5; i++) {
                particles.get(coordinate)[i] =
                        random.nextGaussian() * (coordinate == Particles.Coordinate.ENERGY ? 1e6 : 0.01);
            }
        }
        return new ParticleBlock(particles, FROM, TO, 0);
    }

    private static double[] all(ParticleBlock block) {
        return Stream.of(block.x(), block.px(), block.y(), block.py(), block.z(), block.energy())
                .flatMapToDouble(column -> Arrays.stream(column, 0, TO + 5))
                .toArray();
    }

    static Stream<Consumer<ParticleBlock>> kernels() {
        return Stream.of(
                block -> DriftKernel.apply(block, 1.7),
                HelixKernel.arc(0.8, 0.81, 0.3)::apply,
                HelixKernel.wedge(-0.4, 0)::apply,
                block -> new QuadrupoleKernel(-3, 0.17).apply(block, block.y(), block.py()),
                new MultipoleKernel(new double[] {1e-3, 0.7, 40}, new double[] {2e-3, -0.1, 9}, 0.5, 0.3)::apply,
                new RfKernel(0.4, -240, 1e6, 0, 0)::apply,
                new RfKernel(2, -60, 0, 3e8, 0.2)::apply);
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("kernels")
    void vectorLoopGivesTheBitsOfItsPlainTwin(Consumer<ParticleBlock> kernel) {
        ParticleBlock plain = block(TO + 5);
        ParticleBlock vector = block(Lanes.LEAST_BUNCH);
        assertTrue(Lanes.end(plain) == FROM && Lanes.end(vector) > TO - Lanes.WIDTH);
        kernel.accept(plain);
        kernel.accept(vector);
        assertArrayEquals(all(plain), all(vector));
        assertFalse(Arrays.equals(all(plain), all(block(TO + 5))));
    }

    @Test
    void seriesIsTheCosineOverManyTurns() {
        ParticleBlock block = block(TO + 5);
        Arrays.fill(block.energy(), 0);
        new RfKernel(1, 3000, 1, 0, 0).apply(block);
        IntStream.range(FROM, TO)
                .forEach(i -> assertEquals(Math.cos(1 + 3000 * block.z()[i]), block.energy()[i], 3e-13));
    }
}
