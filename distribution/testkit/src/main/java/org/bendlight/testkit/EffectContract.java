package org.bendlight.testkit;

import static org.bendlight.api.capability.Convergence.peak;
import static org.bendlight.testkit.SourceContract.coordinates;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.Archive;
import org.bendlight.api.RunContext;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.density.ChargeProfile;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.IdealMagnet;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.tracking.BunchView;
import org.bendlight.api.tracking.CanonicalAction;
import org.bendlight.api.tracking.CanonicalKick;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.Kick;
import org.bendlight.api.tracking.ParticleBlock;
import org.bendlight.mesh.density.DensityEstimator;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** What every effect must satisfy. Extend this in your tests, and give it the effect. */
public abstract class EffectContract {
    private static final int PARTICLES = 20_000;
    private static final int SLICES = 10;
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

    /** True if the gain of energy depends on x and y too. The {@link Kick#rates} are then held to the means over slices. */
    protected boolean isThreeDimensional() {
        return start() instanceof CanonicalAction;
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
        double[] before = coordinates(particles);
        Kick kick = action.kick(view(particles, 0.5));
        assertArrayEquals(before, coordinates(particles), "Finding a kick must not change the particles");
        kick.apply(new ParticleBlock(particles, 0, particles.count(), 1), length);
        return difference(coordinates(particles), before);
    }

    private static double[] difference(double[] after, double[] before) {
        return IntStream.range(0, after.length)
                .mapToDouble(i -> after[i] - before[i])
                .toArray();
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
        double[] before = coordinates(particles);
        start().kick(view(particles, 0.5)).apply(new ParticleBlock(particles, 100, 200, 1), 0.01);
        double[] after = coordinates(particles);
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
        double[] z = particles.get(Particles.Coordinate.Z).clone();
        double[] rates = start().kick(view(particles, 0.5)).rates(z);
        double[] gains = Arrays.copyOfRange(change(start(), particles, 1), 5 * PARTICLES, 6 * PARTICLES);
        if (isThreeDimensional()) {
            assertSameSliceMeans(z, gains, rates);
        } else {
            assertArrayEquals(isCollective() ? gains : new double[PARTICLES], rates, 0.01 * peak(gains));
        }
    }

    /** The bound allows for the shot noise of a slice. */
    private static void assertSameSliceMeans(double[] z, double[] expected, double[] found) {
        List<Integer> order = IntStream.range(0, z.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> z[i]))
                .toList();
        double[] means = new double[SLICES];
        double[] foundMeans = new double[SLICES];
        for (int n = 0; n < z.length; n++) {
            means[n * SLICES / z.length] += expected[order.get(n)] * SLICES / z.length;
            foundMeans[n * SLICES / z.length] += found[order.get(n)] * SLICES / z.length;
        }
        assertArrayEquals(means, foundMeans, 0.02 * peak(means), "The means over slices differ");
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

    /** A point has no finite field in three dimensions, so such an effect may instead end the run with a message. */
    @Test
    public void lastParticleGetsAFiniteKick() {
        try {
            assertTrue(Double.isFinite(peak(change(start(), bunch(1, 0), 0.01))));
        } catch (RunFailedException refusal) {
            assertTrue(isThreeDimensional(), refusal.getMessage());
        }
    }

    /** What a {@link CanonicalAction} must satisfy besides. */
    @TestFactory
    public Stream<DynamicTest> potentials() {
        return start() instanceof CanonicalAction
                ? Stream.of(
                        dynamicTest("potentialIsWhatTheParticlesGain", this::potentialIsWhatTheParticlesGain),
                        dynamicTest("wayToKineticCoordinatesCanBeUndone", this::wayToKineticCoordinatesCanBeUndone),
                        dynamicTest("looksChangeNoLaterKick", this::looksChangeNoLaterKick))
                : Stream.empty();
    }

    private CanonicalKick field(Particles particles) {
        return ((CanonicalAction) start()).kick(view(particles, 0.5));
    }

    final void potentialIsWhatTheParticlesGain() {
        Particles particles = bunch(PARTICLES, 0);
        CanonicalKick field = field(particles);
        double[] z = particles.get(Particles.Coordinate.Z);
        double[] potential = field.potential(z);
        Arrays.fill(particles.get(Particles.Coordinate.ENERGY), 0);
        field.addPotentials(new ParticleBlock(particles, 0, PARTICLES, 1), 1);
        assertSameSliceMeans(z, particles.get(Particles.Coordinate.ENERGY), potential);
    }

    /** What is left must be small beside the change on the way. */
    final void wayToKineticCoordinatesCanBeUndone() {
        Particles particles = bunch(PARTICLES, 0);
        ParticleBlock block = new ParticleBlock(particles, 0, PARTICLES, 1);
        CanonicalKick field = field(particles);
        double[] before = coordinates(particles);
        field.toKinetic(block, 0.01, 1);
        double[] kinetic = coordinates(particles);
        field.toKinetic(block, 0.01, -1);
        assertSameChange(difference(before, kinetic), difference(coordinates(particles), kinetic), 1e-3);
    }

    final void looksChangeNoLaterKick() {
        CanonicalAction watched = (CanonicalAction) start();
        Effect.Action unwatched = start();
        List.of(watched, unwatched).forEach(action -> action.kick(view(bunch(PARTICLES, 0), 0.1)));
        View between = view(bunch(PARTICLES / 2, 0), 0.3);
        watched.look(between);
        watched.rates(between, new double[1]);
        assertArrayEquals(change(unwatched, bunch(PARTICLES, 0), 0.01), change(watched, bunch(PARTICLES, 0), 0.01));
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
