package org.bendlight.lw.density;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.RunContext;
import org.bendlight.api.density.ChargeProfile;
import org.bendlight.api.density.LineCharge;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.mesh.density.DensityEstimator;
import org.bendlight.runtime.messages.Console;
import org.bendlight.runtime.resources.CaseContext;
import org.bendlight.runtime.resources.Resources;
import org.hipparchus.special.Erf;
import org.jspecify.annotations.Nullable;

/** Bunches as other codes draw them. */
final class Bunches {
    static final double SIGMA = 1e-4;

    private Bunches() {}

    /** Evenly spread between 0 and 1. */
    static double[] quantiles(int count) {
        return IntStream.range(0, count).mapToDouble(i -> (i + 0.5) / count).toArray();
    }

    static double[] random(int count, long seed) {
        return new SplittableRandom(seed).doubles(count).toArray();
    }

    /** The van der Corput sequence, which is one dimension of Halton's. */
    static double[] halton(int count, int base) {
        double[] shares = new double[count];
        for (int i = 0; i < count; i++) {
            double place = 1;
            for (int rest = i + 1; rest > 0; rest /= base) {
                place /= base;
                shares[i] += place * (rest % base);
            }
        }
        return shares;
    }

    /** With the current times 1 + amplitude·cos kz. */
    static double[] rippled(double[] z, double k, double amplitude) {
        return Arrays.stream(z)
                .map(position -> position - amplitude / k * Math.sin(k * position))
                .toArray();
    }

    /** ⟨cos kz⟩ of the particles themselves. */
    static double bunching(double[] z, double k) {
        return Arrays.stream(z)
                .map(position -> Math.cos(k * position))
                .average()
                .orElseThrow();
    }

    /** The same of their line density. */
    static double bunching(ChargeProfile profile, double k) {
        LineCharge core = profile.core();
        return IntStream.range(0, core.points())
                .mapToDouble(i -> core.density()[i] * Math.cos(k * core.position(i)) * core.spacing())
                .sum();
    }

    /** A source of 1 nC at 1 GeV from an SDDS file, 50 um wide and high, and without divergence or energy spread. */
    static String source(Path folder, double[] z) throws IOException {
        double[] x = gaussian(halton(z.length, 3));
        double[] y = gaussian(halton(z.length, 5));
        String text = Stream.of("x", "xp", "y", "yp", "t", "p")
                        .map(name -> "&column name=" + name + ", type=double &end\n")
                        .collect(Collectors.joining("", "SDDS1\n", "&data mode=ascii, no_row_counts=1 &end\n"))
                + IntStream.range(0, z.length)
                        .mapToObj(i ->
                                x[i] / 2 + " 0 " + y[i] / 2 + " 0 " + -z[i] / Constants.SPEED_OF_LIGHT + " 1956.951\n")
                        .collect(Collectors.joining());
        return "source={type: sdds, charge: 1 nC, file: '"
                + Files.writeString(Files.createTempFile(folder, "bunch", ".sdds"), text) + "'}";
    }

    static double[] gaussian(double[] shares) {
        return Arrays.stream(shares)
                .map(u -> SIGMA * Math.sqrt(2) * Erf.erfInv(2 * u - 1))
                .toArray();
    }

    static BunchShare of(double[] z, double @Nullable [] weights) {
        Particles particles = new Particles(Species.ELECTRON, 1e9, 1e-15, z.length, weights);
        System.arraycopy(z, 0, particles.get(Particles.Coordinate.Z), 0, z.length);
        return BunchShare.whole(particles);
    }

    static <T> T with(Function<RunContext, T> work) {
        try (CaseContext context = new CaseContext(new Resources(1, Ranks.ALONE, 1e9), Console.SILENT)) {
            return work.apply(context);
        }
    }

    static DensityEstimator started(BunchShare bunch, RunContext context) {
        DensityEstimator estimator = new DensityEstimator(OptionalDouble.empty(), 3, false, context);
        estimator.start(bunch, OptionalDouble.empty());
        return estimator;
    }

    /** Of a bunch that has started as another. */
    static ChargeProfile followed(BunchShare start, double[] later) {
        return with(context -> started(start, context).estimate(of(later, null)));
    }

    static ChargeProfile estimate(BunchShare bunch) {
        return with(context -> new DensityEstimator(OptionalDouble.empty(), 3, false, context).estimate(bunch));
    }
}
