package org.bendlight.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.ParticleBlock;
import org.junit.jupiter.api.Test;

/** What every element with a map must satisfy. Extend this in your tests, and give it the element. */
public abstract class ElementContract {
    /** The sizes of x, px, y, py, z and the relative energy at which the map is tried. */
    private static final double[] SIZES = {1e-3, 3e-4, 1e-3, 3e-4, 1e-3, 3e-3};

    private static final int PARTICLES = 64;

    /** A new one for each call. */
    protected abstract Element element();

    /** The total reference energy in eV. */
    protected double energy() {
        return 100e6;
    }

    /** False for a map that is not meant to keep the volume of phase space, such as one that scatters. */
    protected boolean isSymplectic() {
        return true;
    }

    /** How far the map may be from symplectic, and from itself when it is split, as a share of the beam's sizes. */
    protected double tolerance() {
        return 1e-5;
    }

    /** Seeded, and neither centred nor Gaussian. */
    private Particles bunch() {
        Particles particles = new Particles(Species.ELECTRON, energy(), 1e-15, PARTICLES);
        SplittableRandom random = new SplittableRandom(1);
        for (int c = 0; c < 6; c++) {
            double size = size(c);
            Arrays.setAll(column(particles, c), i -> size * random.nextDouble(-0.7, 1));
        }
        return particles;
    }

    private double size(int coordinate) {
        return SIZES[coordinate] * (coordinate == 5 ? energy() : 1);
    }

    private static double[] column(Particles particles, int coordinate) {
        return particles.get(List.of(Particles.Coordinate.values()).get(coordinate));
    }

    private ElementMap map() {
        ElementMap map = element().map().orElseThrow(() -> new AssertionError("The element brings no map"));
        return map.dependsOnBunch() ? map.tunedTo(BunchShare.whole(bunch())) : map;
    }

    /** As a solver does it: in slices that end at these shares of the length, and in blocks of some size. */
    private Particles through(Particles start, int blockSize, double... cuts) {
        ElementMap map = map();
        double length = element().length();
        Particles particles = start;
        double from = 0;
        for (double to : DoubleStream.concat(Arrays.stream(cuts).filter(cut -> length > 0), DoubleStream.of(1))
                .map(cut -> cut * length)
                .toArray()) {
            double gain = map.referenceGain(from, to);
            for (int first = 0; first < PARTICLES; first += blockSize) {
                ParticleBlock block =
                        new ParticleBlock(particles, first, Math.min(PARTICLES, first + blockSize), first);
                map.advance(block, from, to);
                if (gain != 0) {
                    block.changeReference(gain, to - from);
                }
            }
            particles = particles.withReferenceEnergy(particles.referenceEnergy() + gain);
            from = to;
        }
        return particles;
    }

    private void assertSameParticles(Particles expected, Particles found, double share) {
        assertEquals(expected.referenceEnergy(), found.referenceEnergy(), 1e-12 * energy());
        for (int c = 0; c < 6; c++) {
            double size = Arrays.stream(column(expected, c))
                    .filter(Double::isFinite)
                    .map(Math::abs)
                    .reduce(size(c), Math::max);
            assertArrayEquals(column(expected, c), column(found, c), share * size, "coordinate " + (c + 1));
        }
    }

    @Test
    public void splittingChangesNothing() {
        assertSameParticles(through(bunch(), PARTICLES), through(bunch(), PARTICLES, 0.13, 0.5, 0.97), tolerance());
    }

    @Test
    public void eachCallMovesOnlyItsBlockAndRepeats() {
        Particles particles = bunch();
        map().advance(new ParticleBlock(particles, 10, 20, 1), 0, element().length());
        for (int c = 0; c < 6; c++) {
            System.arraycopy(column(bunch(), c), 10, column(particles, c), 10, 10);
        }
        assertSameParticles(bunch(), particles, 0);
        assertSameParticles(through(bunch(), 7), through(bunch(), 7), 0);
        if (map().isOptical()) {
            assertSameParticles(through(bunch(), PARTICLES), through(bunch(), 7), 1e-12);
        }
    }

    /** Checks J·S·Jᵀ = S at each particle, with the Jacobian J from central differences. */
    @Test
    public void keepsThePoissonBrackets() {
        if (!isSymplectic()) {
            return;
        }
        double step = 1e-3;
        double[][][] jacobians = new double[PARTICLES][6][6];
        for (int c = 0; c < 6; c++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                Particles start = bunch();
                double[] moved = column(start, c);
                double shift = sign * step * size(c);
                Arrays.setAll(moved, i -> moved[i] + shift);
                Particles end = through(start, PARTICLES);
                for (int n = 0; n < 6 * PARTICLES; n++) {
                    jacobians[n / 6][n % 6][c] +=
                            column(end, n % 6)[n / 6] * canonical(end, n % 6) / (2 * shift * canonical(start, c));
                }
            }
        }
        for (double[][] jacobian : jacobians) {
            for (int n = 0; n < 36; n++) {
                double[] a = jacobian[n / 6];
                double[] b = jacobian[n % 6];
                double bracket = IntStream.of(0, 2, 4)
                        .mapToDouble(q -> a[q] * b[q + 1] - a[q + 1] * b[q])
                        .sum();
                double expected = n / 12 == n % 6 / 2 ? n % 6 - n / 6 : 0;
                String pair = (n / 6 + 1) + " and " + (n % 6 + 1);
                assertEquals(expected, bracket, tolerance(), "the bracket of the coordinates " + pair);
            }
        }
    }

    /** Turns a coordinate into its canonical one, in units that do not follow the reference: momenta over the first energy, and ct. */
    private double canonical(Particles particles, int coordinate) {
        return switch (coordinate) {
            case 1, 3 -> particles.referenceMomentum() / energy();
            case 4 -> particles.referenceEnergy() / particles.referenceMomentum();
            case 5 -> 1 / energy();
            default -> 1;
        };
    }

    /** That of a vertical bend lies in its own plane. */
    @Test
    public void substituteKeepsTheOrbit() {
        Element element = element();
        double cos = Math.cos(element.tilt());
        double inPlane = element.curvature() * (Math.abs(cos) < 1e-5 ? Math.sin(element.tilt()) : cos);
        element.substitute().ifPresent(substitute -> {
            assertEquals(element.length(), substitute.element().length());
            assertEquals(inPlane, substitute.element().curvature(), 1e-9);
        });
        assertTrue(element.length() >= 0);
    }

    /** Solvers and effects take an element that calls itself free of fields for a drift. */
    @Test
    public void onlyADriftIsFieldFree() {
        if (element().isFieldFree()) {
            Particles drifted = bunch();
            new ParticleBlock(drifted, 0, PARTICLES, 0).drift(element().length());
            assertSameParticles(drifted, through(bunch(), PARTICLES), tolerance());
        }
    }

    @Test
    public void messagesCanNameIt() {
        Element element = element();
        assertTrue(!element.label().isBlank() && element.label().contains(element.name()), "The label lacks the name");
    }
}
