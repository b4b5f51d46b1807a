package org.bendlight.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.Plugin;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.grid.Excitation;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.model.Particles;
import org.bendlight.api.settings.Samples;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** What every {@link Bunch} or {@link Excitation} must do. Extend it in a JUnit 5 test, and it runs the checks that suit the source. */
public abstract class SourceContract {
    /** The points over which the line density is integrated. */
    private static final int POINTS = 4001;

    /** The error allowed in such an integral, or in any value as a share of its peak. */
    private static final double TOLERANCE = 1e-4;

    /** The plugin that holds the source. */
    protected abstract Plugin plugin();

    /** What stands under {@code source} in a case of three dimensions. Particles need a charge and an energy, and should be over 5,000. */
    protected abstract String entry();

    private Source source() {
        return ContractPlugin.source(plugin(), entry());
    }

    @TestFactory
    Stream<DynamicTest> keepsTheContractOfItsKind() {
        Source source = source();
        List<DynamicTest> tests = new ArrayList<>();
        if (source instanceof Bunch bunch) {
            LineDensity density = bunch.lineDensity();
            tests.add(dynamicTest("moments", () -> densityHasUnitIntegralAndItsStatedMoments(density)));
            tests.add(dynamicTest("slope", () -> slopeIsTheDerivative(density)));
            tests.add(dynamicTest("spectrum", () -> spectrumIsTheFourierTransform(density)));
            tests.add(dynamicTest("bounds", () -> nothingLiesBeyondExtentAndBandwidth(density)));
            if (bunch.particleCount().isPresent()) {
                tests.add(dynamicTest("particles", () -> particlesHaveTheStatedValues(bunch)));
                tests.add(dynamicTest("ranks", () -> particlesAreTheSameEachTimeAndOnAnyRanks(bunch)));
            }
        } else if (source instanceof Excitation.Dipole dipole) {
            tests.add(dynamicTest("current", () -> currentFlowsUntilItsEndAndWithinItsBand(dipole)));
        } else if (source instanceof Excitation.Initial initial) {
            tests.add(dynamicTest("field", () -> fieldDependsOnlyOnPlaceAndTime(initial)));
        }
        assertFalse(tests.isEmpty(), "No solver knows this kind of source");
        return tests.stream();
    }

    private static double[] positions(LineDensity density) {
        return Samples.between(-density.extent(1e-9), density.extent(1e-9), POINTS)
                .values();
    }

    /** ∫ λ(z)·f(z) dz. */
    private static double mean(LineDensity density, DoubleUnaryOperator f) {
        double[] z = positions(density);
        return (z[1] - z[0])
                * Arrays.stream(z)
                        .map(at -> density.at(at) * f.applyAsDouble(at))
                        .sum();
    }

    private static double peak(double[] at, DoubleUnaryOperator f) {
        return Arrays.stream(at).map(f).map(Math::abs).max().orElseThrow();
    }

    private static void densityHasUnitIntegralAndItsStatedMoments(LineDensity density) {
        assertEquals(1, mean(density, z -> 1), TOLERANCE, "The integral");
        assertEquals(0, mean(density, z -> z) / density.rms(), TOLERANCE, "The centroid, in rms lengths");
        double rms = Math.sqrt(mean(density, z -> z * z));
        assertEquals(1, rms / density.rms(), TOLERANCE, "The true rms length over the stated one");
    }

    private static void slopeIsTheDerivative(LineDensity density) {
        double[] z = positions(density);
        double h = 1e-6 * density.rms();
        double error = peak(z, at -> (density.at(at + h) - density.at(at - h)) / (2 * h) - density.slope(at));
        assertEquals(0, error, TOLERANCE * peak(z, density::slope));
    }

    /** Only a bunch whose head differs from its tail has an imaginary part, and so shows the sign. */
    private static void spectrumIsTheFourierTransform(LineDensity density) {
        for (double k : Samples.between(0, 6 / density.rms(), 7).values()) {
            Complex expected = new Complex(mean(density, z -> Math.cos(k * z)), -mean(density, z -> Math.sin(k * z)));
            double error = density.spectrum(k).minus(expected).abs();
            assertEquals(0, error, TOLERANCE, "It must be the integral with exp(-ikz), and is not at k = " + k);
        }
    }

    /** Solvers cut the bunch and its spectrum off there. A factor of two is to spare. */
    private static void nothingLiesBeyondExtentAndBandwidth(LineDensity density) {
        double[] beyond = Samples.between(1, 3, 200).values();
        double highest = peak(positions(density), density::at);
        for (double share : new double[] {1e-2, 1e-5}) {
            double extent = density.extent(share);
            double bandwidth = density.bandwidth(share);
            double tails = peak(beyond, n -> Math.max(density.at(n * extent), density.at(-n * extent)));
            assertEquals(0, tails / highest, 2 * share, "The density beyond its extent");
            double spectrum = peak(beyond, n -> density.spectrum(n * bandwidth).abs());
            assertEquals(0, spectrum, 2 * share, "The spectrum beyond its bandwidth");
        }
    }

    /** Moments may be off by five times their statistical error. */
    private static void particlesHaveTheStatedValues(Bunch bunch) {
        Particles particles = bunch.particles();
        assertEquals(bunch.particleCount().orElseThrow(), particles.count());
        assertEquals(bunch.isWeighted(), particles.weights() != null, "Whether it has weights");
        assertEquals(1, particles.charge() / bunch.charge().orElseThrow(), 1e-9, "The charge over the stated one");
        assertEquals(
                1, particles.referenceEnergy() / bunch.energy().orElseThrow(), 1e-9, "The energy over the stated one");
        double noise = 5 / Math.sqrt(particles.count());
        LineDensity density = bunch.lineDensity();
        bunch.sigmaX().ifPresent(rms -> assertRms(rms, particles, Particles.Coordinate.X, noise));
        bunch.sigmaY().ifPresent(rms -> assertRms(rms, particles, Particles.Coordinate.Y, noise));
        assertRms(density.rms(), particles, Particles.Coordinate.Z, noise);
        for (double cut :
                Samples.between(-2 * density.rms(), 2 * density.rms(), 21).values()) {
            DoubleUnaryOperator ahead = z -> z > cut ? 1 : 0;
            assertEquals(
                    mean(density, ahead),
                    mean(particles, Particles.Coordinate.Z, ahead),
                    noise / 2 + 5.0 / POINTS,
                    "The head is at z > 0 in both, yet the particles and the density differ in the share ahead of "
                            + cut);
        }
    }

    private static void assertRms(double stated, Particles particles, Particles.Coordinate coordinate, double share) {
        double centre = particles.mean(coordinate);
        double rms = Math.sqrt(mean(particles, coordinate, value -> Math.pow(value - centre, 2)));
        assertEquals(stated, rms, share * stated, "The rms of " + coordinate);
    }

    private static double mean(Particles particles, Particles.Coordinate coordinate, DoubleUnaryOperator f) {
        double[] values = particles.get(coordinate);
        return IntStream.range(0, particles.count())
                        .mapToDouble(i -> particles.weight(i) * f.applyAsDouble(values[i]))
                        .sum()
                / particles.totalWeight();
    }

    /** Whoever gets particles may change them, so the first are spoilt before the second are asked for. */
    private void particlesAreTheSameEachTimeAndOnAnyRanks(Bunch bunch) {
        Particles first = bunch.particles();
        double[] kept = coordinates(first);
        first.arrays().forEach(values -> Arrays.fill(values, 1));
        assertArrayEquals(kept, coordinates(bunch.particles()), 0, "The second time");
        Particles joined = QueueRanks.run(
                        3, ranks -> ((Bunch) source()).share(ranks).onFirst())
                .get(0);
        assertArrayEquals(kept, coordinates(joined), 0, "On three ranks");
    }

    /** All of them, one after the other. */
    static double[] coordinates(Particles particles) {
        return particles.arrays().stream()
                .flatMapToDouble(values -> Arrays.stream(values, 0, particles.count()))
                .toArray();
    }

    private static void currentFlowsUntilItsEndAndWithinItsBand(Excitation.Dipole dipole) {
        assertEquals(1, dipole.direction().length(), 1e-12, "The length of its direction");
        double band = dipole.bandwidth();
        double step = 0.1 / band;
        double end = dipole.end(step);
        double[] times = Samples.between(0, end, 1 + (int) (end / step)).values();
        assertEquals(0, peak(times, time -> dipole.moment(end + time, step)), "The moment after its end");
        DoubleUnaryOperator spectrum = k -> Arrays.stream(times)
                .mapToObj(time -> Complex.phasor(k * time).times(dipole.moment(time, step)))
                .reduce(Complex.ZERO, Complex::plus)
                .abs();
        double within = peak(Samples.between(0, band, 100).values(), spectrum);
        double beyond = peak(Samples.between(2 * band, 10 * band, 100).values(), spectrum);
        assertTrue(
                beyond < 0.1 * within,
                "Its spectrum has " + within + " within its bandwidth, and " + beyond + " beyond twice that");
    }

    /** Threads and ranks ask for it in any order. */
    private void fieldDependsOnlyOnPlaceAndTime(Excitation.Initial initial) {
        double[] places = new SplittableRandom(1).doubles(100, -1e-2, 1e-2).toArray();
        Excitation.Initial other = (Excitation.Initial) source();
        double largest = 0;
        for (FieldComponent field : FieldComponent.values()) {
            IntFunction<Triple> place = n -> new Triple(places[n], places[n + 1], places[n + 2]);
            double[] values = IntStream.range(0, places.length - 2)
                    .mapToDouble(n -> initial.at(field, place.apply(n), 0))
                    .toArray();
            for (int n = values.length - 1; n >= 0; n--) {
                assertEquals(values[n], other.at(field, place.apply(n), 0), field + " in the reverse order");
            }
            largest = Math.max(largest, peak(values, value -> value));
        }
        assertTrue(
                largest > 0 && Double.isFinite(largest), "Within 10 mm of the origin, the largest field is " + largest);
    }
}
