package org.bendlight.lw.csr1d;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.GaussianDensity;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.settings.Samples;
import org.bendlight.harness.Curves;
import org.bendlight.harness.Run;
import org.bendlight.mesh.density.RigidDensity;
import org.bendlight.runtime.messages.Console;
import org.bendlight.runtime.resources.CaseContext;
import org.bendlight.runtime.resources.Resources;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Bunches that are sums of Gaussians, whose wake is the sum of the wakes that the solver gives for each Gaussian alone. */
class RealBunchTest {
    private static final double CHARGE = 1e-9;
    private static final int PARTICLES = 100_000;

    private static final String CASE = """
            solver: csr-1d
            beamline: [{type: bend, length: 0.5 m, radius: 4 m}]
            chamber: free-space
            diagnostics: [{type: wake-rate, at: 0.45 m}]
            """;

    private record Hump(double share, double centre, double sigma) {}

    /** A source for a case, with the position in its data from which that case counts z. */
    private record Data(String source, double centre) {
        double[] from(double[] z) {
            return Arrays.stream(z).map(position -> position - centre).toArray();
        }
    }

    @TempDir
    Path scratch;

    /** A core, and by chance a horn on it, a halo, and a second bunch up to a metre away. */
    private static List<Hump> mixture(RandomGenerator random) {
        double sigma = 3e-5 * Math.pow(10, random.nextDouble());
        List<Hump> humps = new ArrayList<>(List.of(new Hump(1, 0, sigma)));
        if (random.nextBoolean()) {
            humps.add(new Hump(
                    random.nextDouble(0.05, 0.2),
                    sigma * random.nextDouble(-2, 2),
                    sigma / random.nextDouble(10, 100)));
        }
        if (random.nextBoolean()) {
            humps.add(new Hump(0.02, -sigma * random.nextDouble(0, 80), sigma * random.nextDouble(5, 30)));
        }
        if (random.nextBoolean()) {
            humps.add(new Hump(
                    random.nextDouble(0.1, 0.5),
                    -Math.pow(10, random.nextDouble(-2.5, 0)),
                    sigma * random.nextDouble(0.05, 2)));
        }
        double total = humps.stream().mapToDouble(Hump::share).sum();
        double centre =
                humps.stream().mapToDouble(hump -> hump.share() * hump.centre()).sum() / total;
        return humps.stream()
                .map(hump -> new Hump(hump.share() / total, hump.centre() - centre, hump.sigma()))
                .toList();
    }

    private static double[] witnesses(List<Hump> humps) {
        return humps.stream()
                .flatMapToDouble(
                        hump -> IntStream.rangeClosed(-6, 6).mapToDouble(n -> hump.centre() + 0.4 * n * hump.sigma()))
                .toArray();
    }

    private Run rates(String source, double[] z, String... options) {
        String positions =
                Arrays.stream(z).mapToObj(position -> position + " m").toList().toString();
        return Run.of(
                scratch,
                CASE,
                Stream.concat(Stream.of("source=" + source, "diagnostics.0.z=" + positions), Stream.of(options))
                        .toArray(String[]::new));
    }

    private Run rates(Data data, double[] z, String... options) {
        return rates(data.source(), data.from(z), options);
    }

    private double[] sum(List<Hump> humps, double[] z) {
        double[] sum = new double[z.length];
        for (Hump hump : humps) {
            String source = "{type: gaussian, energy: 5 GeV, sigma-z: %s m, charge: %s C}"
                    .formatted(hump.sigma(), hump.share() * CHARGE);
            // A first position on the hump gives the tolerance its scale.
            double[] own = DoubleStream.concat(
                            DoubleStream.of(0), Arrays.stream(z).map(position -> position - hump.centre()))
                    .toArray();
            double[] part = rates(source, own).done().column("wake-rate", "de_ds_ev_per_m");
            Arrays.setAll(sum, i -> sum[i] + part[i + 1]);
        }
        return sum;
    }

    private Data table(DoubleStream places, DoubleUnaryOperator density) throws IOException {
        double[] z = places.sorted().toArray();
        double[] current = Arrays.stream(z)
                .map(position -> CHARGE * Constants.SPEED_OF_LIGHT * density.applyAsDouble(position))
                .toArray();
        String rows = IntStream.range(0, z.length)
                .mapToObj(i -> z[i] + " " + current[i])
                .collect(Collectors.joining("\n"));
        Path file = Files.writeString(Files.createTempFile(scratch, "current", ".txt"), rows);
        return new Data(
                "{type: current-profile, unit: 1 m, energy: 5 GeV, file: '" + file + "'}",
                RigidDensity.ofTable(z, current).centre());
    }

    private static double density(List<Hump> humps, double z) {
        return humps.stream()
                .mapToDouble(hump -> hump.share() * new GaussianDensity(hump.sigma()).at(z - hump.centre()))
                .sum();
    }

    /** Drawn by chance. A few strays lie metres away. */
    private Data particles(List<Hump> humps, RandomGenerator random, int strays) throws IOException {
        DoubleStream.Builder z = DoubleStream.builder();
        for (Hump hump : humps) {
            DoubleStream.generate(() -> random.nextGaussian(hump.centre(), hump.sigma()))
                    .limit(Math.round(hump.share() * PARTICLES))
                    .forEach(z);
        }
        random.doubles(strays, -30, -3).forEach(z);
        double[] leads = z.build().toArray();
        String text = Stream.of("x", "xp", "y", "yp", "t", "p")
                        .map(name -> "&column name=" + name + ", type=double &end\n")
                        .collect(Collectors.joining("", "SDDS1\n", "&data mode=ascii, no_row_counts=1 &end\n"))
                + Arrays.stream(leads)
                        .mapToObj(lead -> "0 0 0 0 " + -lead / Constants.SPEED_OF_LIGHT + " 9784.756\n")
                        .collect(Collectors.joining());
        Path file = Files.writeString(Files.createTempFile(scratch, "bunch", ".sdds"), text);
        try (CaseContext context = new CaseContext(new Resources(1, Ranks.ALONE, 1e9), Console.SILENT)) {
            return new Data(
                    "{type: sdds, charge: 1 nC, file: '" + file + "'}",
                    RigidDensity.ofParticles(leads, leads.length, context, Ranks.ALONE)
                            .centre());
        }
    }

    private static void assertNear(double[] expected, Run run, double share, boolean hasErrors) {
        double[] found = run.done().column("wake-rate", "de_ds_ev_per_m");
        Curves.assertClose(expected, found, share);
        if (hasErrors) {
            assertArrayEquals(
                    expected,
                    found,
                    3 * Curves.peak(run.column("wake-rate", "error")) + 1e-3 * Curves.peak(expected),
                    "the error bar");
        }
    }

    /** Four standard deviations of the shot noise in the wake of a Gaussian of so many particles, resolved up to k = 4.5/σ, over its peak. */
    private static double shotNoise(double particles) {
        return 4 * Math.sqrt(0.6 * Math.pow(4.5, 5.0 / 3) / Math.PI * 0.4 / particles) / 0.45;
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12})
    void wakeOfARandomMixtureIsTheSumOfItsParts(int seed) throws IOException {
        RandomGenerator random = new SplittableRandom(seed);
        List<Hump> humps = mixture(random);
        double[] z = witnesses(humps);
        double[] expected = sum(humps, z);
        DoubleStream rows = humps.stream()
                .flatMapToDouble(
                        hump -> IntStream.rangeClosed(-80, 80).mapToDouble(n -> hump.centre() + n * hump.sigma() / 10));
        assertNear(expected, rates(table(rows, position -> density(humps, position)), z), 5e-3, true);
        double noise = shotNoise(PARTICLES
                * humps.stream()
                        .mapToDouble(Hump::share)
                        .filter(share -> share > 0.02)
                        .min()
                        .orElseThrow());
        Data file = particles(humps, random, seed % 4);
        assertNear(expected, rates(file, z, "source.rigid=true"), noise, true);
        // With little charge and a long radius the bunch keeps its shape, and a tracked one must give the same.
        double[] tracked =
                rates(file, z, "solver=tracking", "source.charge=1 fC").done().column("wake-rate", "de_ds_ev_per_m");
        Curves.assertClose(
                expected, Arrays.stream(tracked).map(rate -> 1e6 * rate).toArray(), noise);
    }

    private static final List<Hump> HORNED = List.of(new Hump(0.9, -1e-5, 1e-4), new Hump(0.1, 9e-5, 2e-6));

    private static DoubleStream evenRows() {
        return IntStream.rangeClosed(-2000, 2000).mapToDouble(n -> n * 4e-7);
    }

    @Test
    void givenSmoothingThatRemovesAHornIsCountedAndWarnedOf() throws IOException {
        double[] z = witnesses(HORNED);
        Data source = table(evenRows(), position -> density(HORNED, position));
        Run rigid = rates(source, z, "source.smoothing=0.2");
        assertTrue(rigid.err().contains("warning: The given filter removes structure"), rigid.err());
        assertNear(sum(HORNED, z), rigid, 1, true);
        Run tracked = rates(source, z, "source.particles=50000", "solver.smoothing=0.2")
                .done();
        assertTrue(tracked.err().contains("the given smoothing removes it"), tracked.err());
    }

    @Test
    void noiseOfAMeasuredCurrentIsFilteredAndItsHornKept() throws IOException {
        double[] z = witnesses(HORNED);
        RandomGenerator random = new SplittableRandom(1);
        // The horn has five rows in its rms length, each of which is as noisy as 2,500 particles.
        Run run =
                rates(table(evenRows(), position -> density(HORNED, position) * (1 + 0.02 * random.nextGaussian())), z);
        assertNear(sum(HORNED, z), run, shotNoise(5 * Math.sqrt(2 * Math.PI) / (0.02 * 0.02)), true);
    }

    @Test
    void faintRippleOnParticlesIsKept() throws IOException {
        DoubleUnaryOperator rippled =
                position -> new GaussianDensity(1e-4).at(position) * (1 + 0.08 * Math.cos(position / 2e-6));
        double[] z = Samples.between(-2e-5, 2e-5, 41).values();
        Data source = table(evenRows(), rippled);
        double[] expected = rates(source, z).done().column("wake-rate", "de_ds_ev_per_m");
        assertNear(expected, rates(source, z, "source.particles=200000"), 0.01, false);
    }

    @ParameterizedTest
    @ValueSource(strings = {"csr-1d", "paraxial"})
    void straysLeaveTheLossFactorOfEverySolverAlone(String solver) throws IOException {
        String[] options = {
            "solver=" + solver,
            "diagnostics=[wake]",
            "tolerance=0.01",
            "chamber={type: rectangular, width: 40 mm, height: 20 mm}"
        };
        double expected = Run.of(scratch, CASE + "source: {type: gaussian, sigma-z: 0.5 mm, energy: 5 GeV}", options)
                .done()
                .headline("loss_factor_v_per_pc");
        Run run = Run.of(
                        scratch,
                        CASE + "source: "
                                + particles(List.of(new Hump(1, 0, 5e-4)), new SplittableRandom(1), 3)
                                        .source()
                                        .replace("}", ", rigid: true}"),
                        options)
                .done();
        assertEquals(1, run.headline("loss_factor_v_per_pc") / expected, 0.03);
        assertTrue(run.err().contains("Stray particles"), run.err());
    }
}
