package org.bendlight.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.Archive;
import org.bendlight.api.RunContext;
import org.bendlight.api.density.ChargeProfile;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.IdealMagnet;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.tracking.BunchView;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.Kick;
import org.bendlight.api.tracking.ParticleBlock;
import org.bendlight.mesh.density.DensityEstimator;
import org.junit.jupiter.api.Test;

/** What every effect must satisfy. Extend this in your tests, and give it the effect. */
public abstract class EffectContract {
    private static final int PARTICLES = 20_000;
    private static final double ENERGY = 200e6;

    /** A new one for each call, for the {@link #beamline}. */
    protected abstract Effect effect(Beamline beamline, RunContext context);

    /** The effect must kick in the middle of its first element. */
    protected Beamline beamline() {
        return new Beamline(List.of(IdealMagnet.bend(1, 0.3), new Element.Drift(1)));
    }

    /** False for an effect that acts on each particle alone, and so has no {@link Kick#rates}. */
    protected boolean isCollective() {
        return true;
    }

    private record Pass(Orbit orbit, Set<String> forces, boolean isCheck) implements Effect.Pass {}

    private record View(double s, Element element, BunchShare share, ChargeProfile profile, double meanEnergy)
            implements BunchView {}

    private Effect.Action start() {
        Effect effect = effect(beamline(), RunContext.QUIET);
        return effect.start(
                new Pass(new Orbit(beamline(), new double[] {0}, new double[] {ENERGY}), effect.forces(), false));
    }

    /** Two unequal humps off the axis, about some z. */
    private static Particles bunch(int count, double centre) {
        Particles particles = new Particles(Species.ELECTRON, ENERGY, 2e-10 / count, count);
        SplittableRandom random = new SplittableRandom(1);
        for (Particles.Coordinate coordinate : Particles.Coordinate.values()) {
            Arrays.setAll(particles.get(coordinate), i -> switch (coordinate) {
                case Z -> centre + (i % 3 == 0 ? random.nextGaussian(2e-4, 3e-5) : random.nextGaussian(0, 1e-4));
                case ENERGY -> random.nextGaussian(0, 1e4);
                case X, Y -> random.nextGaussian(5e-5, 1e-4);
                default -> random.nextGaussian(0, 1e-5);
            });
        }
        return particles;
    }

    private View view(Particles particles, double share) {
        Element first = beamline().elements().get(0);
        ChargeProfile profile = new DensityEstimator(OptionalDouble.empty(), 3, false, RunContext.QUIET)
                .estimate(BunchShare.whole(particles));
        return new View(share * first.length(), first, BunchShare.whole(particles), profile, ENERGY);
    }

    /** What a kick adds to all coordinates, one after the other. */
    private double[] change(Effect.Action action, Particles particles, double length) {
        double[] before = all(particles);
        Kick kick = action.kick(view(particles, 0.5));
        assertArrayEquals(before, all(particles), "Finding a kick must not change the particles");
        kick.apply(new ParticleBlock(particles, 0, particles.count(), 1), length);
        double[] after = all(particles);
        return IntStream.range(0, after.length)
                .mapToDouble(i -> after[i] - before[i])
                .toArray();
    }

    private static double[] all(Particles particles) {
        return Stream.of(Particles.Coordinate.values())
                .flatMapToDouble(coordinate -> Arrays.stream(particles.get(coordinate)))
                .toArray();
    }

    private static double peak(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }

    /** Each coordinate against its own peak. */
    private static void assertSameChange(double[] expected, double[] found, double share) {
        for (int from = 0; from < expected.length; from += PARTICLES) {
            double[] part = Arrays.copyOfRange(expected, from, from + PARTICLES);
            assertArrayEquals(part, Arrays.copyOfRange(found, from, from + PARTICLES), share * peak(part) + 1e-18);
        }
    }

    @Test
    public void kicksRepeatAndVanishWithTheirLength() {
        double[] change = change(start(), bunch(PARTICLES, 0), 0.01);
        assertTrue(peak(change) > 0, "The effect gives no kick");
        assertArrayEquals(change, change(start(), bunch(PARTICLES, 0), 0.01));
        assertEquals(0, peak(change(start(), bunch(PARTICLES, 0), 0)));
    }

    @Test
    public void kickMovesOnlyItsBlock() {
        Particles particles = bunch(PARTICLES, 0);
        double[] before = all(particles);
        start().kick(view(particles, 0.5)).apply(new ParticleBlock(particles, 100, 200, 1), 0.01);
        double[] after = all(particles);
        assertTrue(IntStream.range(0, after.length)
                .filter(i -> after[i] != before[i])
                .allMatch(i -> i % PARTICLES >= 100 && i % PARTICLES < 200));
    }

    @Test
    public void kickDoesNotDependOnWhereZeroIs() {
        assertSameChange(
                change(start(), bunch(PARTICLES, 0), 0.01), change(start(), bunch(PARTICLES, 0.05), 0.01), 1e-4);
    }

    @Test
    public void ratesAreWhatTheParticlesGain() {
        Particles particles = bunch(PARTICLES, 0);
        double[] rates = start().kick(view(particles, 0.5))
                .rates(particles.get(Particles.Coordinate.Z).clone());
        double[] gains = Arrays.copyOfRange(change(start(), particles, 1), 5 * PARTICLES, 6 * PARTICLES);
        assertArrayEquals(isCollective() ? gains : new double[PARTICLES], rates, 0.01 * peak(gains));
    }

    @Test
    public void oneStrayDoesNotChangeTheRest() {
        Particles particles = bunch(PARTICLES, 0);
        particles.get(Particles.Coordinate.Z)[0] = -3;
        double[] found = change(start(), particles, 0.01);
        double[] expected = change(start(), bunch(PARTICLES, 0), 0.01);
        IntStream.range(0, 6).forEach(c -> expected[c * PARTICLES] = found[c * PARTICLES]);
        assertSameChange(expected, found, 0.05);
    }

    @Test
    public void lastParticleGetsAFiniteKick() {
        assertTrue(Double.isFinite(peak(change(start(), bunch(1, 0), 0.01))));
    }

    @Test
    public void goesOnAlikeFromACheckpoint() {
        Effect.Action whole = start();
        View early = view(bunch(PARTICLES, 0), 0.1);
        assertTrue(whole.longestStep(0, early) > 0 && whole.nextJump(0) > 0);
        whole.kick(early);
        whole.longestStep(2 * early.s(), early);
        Deque<double[]> stored = new ArrayDeque<>();
        whole.transfer(new Memory(stored, false));
        Effect.Action resumed = start();
        resumed.transfer(new Memory(stored, true));
        assertTrue(stored.isEmpty(), "Less is loaded than was saved");
        View later = view(bunch(PARTICLES / 2, 0), 0.3);
        assertEquals(whole.longestStep(later.s(), later), resumed.longestStep(later.s(), later));
        assertArrayEquals(change(whole, bunch(PARTICLES, 0), 0.01), change(resumed, bunch(PARTICLES, 0), 0.01));
    }

    private record Memory(Deque<double[]> stored, boolean isLoading) implements Archive {
        @Override
        public double[] array(double[] values) {
            if (isLoading) {
                return stored.removeFirst();
            }
            stored.addLast(values.clone());
            return values;
        }
    }
}
