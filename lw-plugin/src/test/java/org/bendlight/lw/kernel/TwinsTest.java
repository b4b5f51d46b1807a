package org.bendlight.lw.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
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
import org.junit.jupiter.params.provider.ValueSource;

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

    private static float[] randomFloats(SplittableRandom random, int count, double bound) {
        float[] values = new float[count];
        IntStream.range(0, count).forEach(i -> values[i] = (float) random.nextDouble(bound));
        return values;
    }

    @Test
    void trilinearLoopGivesTheBitsOfItsPlainTwin() {
        SplittableRandom random = new SplittableRandom(7);
        float[][] rows = Stream.generate(() -> randomFloats(random, 4 * 3 * TrilinearKernel.FIELDS, 1))
                .limit(5)
                .toArray(float[][]::new);
        TrilinearKernel kernel = new TrilinearKernel(rows, 4, 3);
        float[] row = randomFloats(random, TO, 4);
        float[] column = randomFloats(random, TO, 3);
        float[] level = randomFloats(random, TO, 2);
        float[][] fields = new float[2][TO * TrilinearKernel.FIELDS];
        kernel.apply(row, column, level, TO, fields[0]);
        kernel.plain(row, column, level, TO, fields[1]);
        assertArrayEquals(fields[1], fields[0]);
        assertTrue(fields[0][TO] > 0);
    }

    /** The twin works in double precision. */
    @ParameterizedTest
    @ValueSource(ints = {3, 40})
    void retardedIntegralsAreThoseOfThePlainTwin(int points) {
        SplittableRandom random = new SplittableRandom(7);
        RetardedKernel.Table table = new RetardedKernel.Table(30, 20);
        for (int n = 0; n < 600; n++) {
            float[] node = randomFloats(random, 5, 1);
            table.set(n / 20, n % 20, node[0], node[1], node[2], node[3], node[4]);
        }
        RetardedKernel.Line line = new RetardedKernel.Line(
                table,
                new RetardedKernel.Rate(2, -1),
                new RetardedKernel.Rate(1, 0.5f),
                new RetardedKernel.Rate(0.01f, 0.02f),
                0.03f,
                -0.9f,
                new float[] {0.02f, -0.2f, 0.98f});
        RetardedKernel kernel = new RetardedKernel();
        float[] segments = kernel.segments;
        System.arraycopy(randomFloats(random, segments.length, 1), 0, segments, 0, segments.length);
        for (int lane = 0; lane < RetardedKernel.GROUP; lane++) {
            segments[RetardedKernel.ROW + lane] += 8;
            segments[RetardedKernel.COLUMN + lane] += 8;
            segments[RetardedKernel.FOOT + lane] =
                    segments[RetardedKernel.RISING + lane] - segments[RetardedKernel.FALLING + lane];
        }
        kernel.integratePlainly(line, points);
        float[] plain = kernel.sums.clone();
        kernel.integrate(line, points);
        assertArrayEquals(plain, kernel.sums, 1e-4f);
        assertTrue(plain[0] > 0.01);
    }

    @Test
    void seriesIsTheCosineOverManyTurns() {
        ParticleBlock block = block(TO + 5);
        Arrays.fill(block.energy(), 0);
        new RfKernel(1, 3000, 1, 0, 0).apply(block);
        IntStream.range(FROM, TO)
                .forEach(i -> assertEquals(Math.cos(1 + 3000 * block.z()[i]), block.energy()[i], 3e-13));
    }

    @ParameterizedTest
    @ValueSource(ints = {TO + 5, Lanes.LEAST_BUNCH})
    void theSummaryHasTheRangeTheEnergyAndEveryKindOfLoss(int size) {
        ParticleBlock whole = block(size);
        BlockSummary summary = BlockSummary.of(whole);
        DoubleSummaryStatistics z =
                Arrays.stream(whole.z(), whole.from(), whole.to()).summaryStatistics();
        DoubleSummaryStatistics energy =
                Arrays.stream(whole.energy(), whole.from(), whole.to()).summaryStatistics();
        assertFalse(summary.hasLosses());
        assertEquals(z.getMin(), summary.low());
        assertEquals(z.getMax(), summary.high());
        assertEquals(
                energy.getSum(), summary.energy(), 1e-12 * (energy.getMax() - energy.getMin()) * energy.getCount());
        List<Consumer<ParticleBlock>> losses = List.of(
                block -> block.lose(50),
                block -> block.py()[TO - 1] = Double.POSITIVE_INFINITY,
                block -> block.energy()[FROM] = -19.6e6);
        for (Consumer<ParticleBlock> loss : losses) {
            ParticleBlock block = block(size);
            loss.accept(block);
            assertTrue(BlockSummary.of(block).hasLosses());
        }
    }
}
