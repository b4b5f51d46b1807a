package org.bendlight.lw.element;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.ParticleBlock;
import org.junit.jupiter.api.Test;

/** Maps that take something from the bunch: its median, its charges, or its slip against a wave. */
class BunchDependenceTest {
    private static Cavity cavity(double length, double voltage, double phase, Cavity.Timing timing) {
        return TestElements.cavity(
                length, voltage, 60, phase, Cavity.Wave.TRAVELLING, timing, Ends.NONE, Cavity.Reference.FIXED);
    }

    private static void pass(ElementMap map, double length, Particles particles) {
        map.tunedTo(BunchShare.whole(particles))
                .advance(new ParticleBlock(particles, 0, particles.count(), 0), 0, length);
    }

    /** The last of three particles has more than half of the charge. */
    private static Particles weighted(Particles.Coordinate coordinate, double... values) {
        Particles particles = new Particles(Species.ELECTRON, 1e8, 1e-15, 3, new double[] {1, 1, 3});
        System.arraycopy(values, 0, particles.get(coordinate), 0, 3);
        return particles;
    }

    @Test
    void medianOfTheChargeHasThePhase() {
        Particles particles = weighted(Particles.Coordinate.Z, -5e-3, 0, 1e-3);
        pass(cavity(0, 1e6, 1, Cavity.Timing.MEDIAN), 0, particles);
        assertEquals(1e6 * Math.cos(1), particles.get(Particles.Coordinate.ENERGY)[2], 1e-3);
    }

    @Test
    void centringWeighsTheSlopes() {
        Particles particles = weighted(Particles.Coordinate.PX, 0, 0, 1e-3);
        pass(new Centre(new Centre.Settings(List.of(Centre.Axis.XP), Optional.empty())), 0, particles);
        assertEquals(-0.6e-3, particles.get(Particles.Coordinate.PX)[0], 1e-15);
    }

    @Test
    void quantilesCountCharge() {
        BunchShare bunch = BunchShare.whole(weighted(Particles.Coordinate.ENERGY, 1, 2, 3));
        assertEquals(2, Quantile.fromBelow(bunch, Particles.Coordinate.ENERGY, 0.3));
        assertEquals(3, Quantile.fromAbove(bunch, Particles.Coordinate.ENERGY, 0.5));
    }

    /** With Er = −(r/2)·∂Ez/∂z and the Bφ of a wave at c, a short piece gives Δ(p⊥c) = −V·k·(1/β − 1)·sin φ·r/2. */
    @Test
    void waveThatBunchesASlowBeamDefocusesIt() {
        Particles particles = new Particles(Species.ELECTRON, 2e6, 0, 1);
        particles.get(Particles.Coordinate.X)[0] = 1e-3;
        pass(cavity(1e-3, 100, -1, Cavity.Timing.MEAN), 1e-3, particles);
        double expected = 100 * 60 * (1 / Species.ELECTRON.beta(2e6) - 1) * Math.sin(1) * 1e-3 / 2;
        assertEquals(
                expected, particles.get(Particles.Coordinate.PX)[0] * particles.referenceMomentum(), 2e-3 * expected);
    }
}
