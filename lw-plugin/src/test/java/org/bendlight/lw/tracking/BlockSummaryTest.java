package org.bendlight.lw.tracking;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Species;
import org.bendlight.api.tracking.ParticleBlock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A block of a large bunch takes the vector loop, and one of a small bunch the plain loop. */
class BlockSummaryTest {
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

    @ParameterizedTest
    @ValueSource(ints = {TO + 5, 30_000})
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
