package org.bendlight.io.formats.bunch;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.parallel.Slabs;

/**
 * Particles as files hold them: positions in metres and momenta in eV/c, either all at one time or all at one z.
 *
 * @param along each one's z, or for {@code atOnePlace} its time in seconds
 * @param weights their charges' magnitudes; one value if all are equal. Zero if the file has none
 * @param ranks those that hold the file's particles between them, in their order. With more than one, the arrays have this rank's, and
 *     all sums and means are collective
 */
public record LabParticles(
        Species species,
        boolean atOnePlace,
        double[] x,
        double[] y,
        double[] along,
        double[] px,
        double[] py,
        double[] pz,
        double[] weights,
        Ranks ranks) {
    /** From the six columns x, px, y, py, along and pz. */
    public static LabParticles of(
            Species species, boolean atOnePlace, List<double[]> six, double[] weights, Ranks ranks) {
        return new LabParticles(
                species,
                atOnePlace,
                six.get(0),
                six.get(2),
                six.get(4),
                six.get(1),
                six.get(3),
                six.get(5),
                weights,
                ranks);
    }

    /** The same particles, taken at one place at these times. */
    public LabParticles withTimes(double[] times) {
        return new LabParticles(species, true, x, y, times, px, py, pz, weights, ranks);
    }

    /** Which rows of a file each of these ranks keeps. If there are too few for each to have two, every rank keeps all, on its own.
     * A count that the memory could not hold while they are read is refused. */
    public static Slabs rows(long count, Ranks ranks) {
        Ranks readers = count < 2L * ranks.count() || count > Integer.MAX_VALUE - 8 ? Ranks.ALONE : ranks;
        if (count > Integer.MAX_VALUE - 8
                || count / readers.count() > Runtime.getRuntime().maxMemory() / 72) {
            throw BadInputException.inFile(
                    "The file has " + count + " particles, which do not fit in memory.",
                    "Allow more, as in BENDLIGHT_JAVA_OPTS=-Xmx64g.");
        }
        return Slabs.even(readers, (int) count);
    }

    public int count() {
        return x.length;
    }

    /** The particles of all ranks. */
    public int total() {
        return (int) sum(count());
    }

    private double sum(double own) {
        return ranks.sum(own)[0];
    }

    public double weight(int i) {
        return weights[weights.length == 1 ? 0 : i];
    }

    public double charge() {
        return sum(
                weights.length == 1
                        ? count() * weights[0]
                        : Arrays.stream(weights).sum());
    }

    /** Whether the charges differ by more than rounding. */
    boolean isWeighted() {
        DoubleSummaryStatistics range = IntStream.range(0, Math.min(count(), weights.length))
                .mapToDouble(this::weight)
                .summaryStatistics();
        double most = ranks.max(range.getMax());
        return most - ranks.min(range.getMin()) > 1e-6 * most;
    }

    /** The total energy in eV. */
    public double energy(int i) {
        return Math.sqrt(px[i] * px[i] + py[i] * py[i] + pz[i] * pz[i] + species.restEnergy() * species.restEnergy());
    }

    /** The mean by charge, or by count where there is none. */
    public double mean(IntToDoubleFunction value) {
        double charge = charge();
        return (ranks.count() == 1 && weights.length == 1) || charge == 0
                ? sum(IntStream.range(0, count()).mapToDouble(value).sum()) / total()
                : sum(IntStream.range(0, count())
                                .mapToDouble(i -> weight(i) * value.applyAsDouble(i))
                                .sum())
                        / charge;
    }

    /** The second moments of two columns about their means. */
    record Covariance(double uu, double uv, double vv) {}

    /** By charge. A plain loop, since a large file is read before any code is optimised. */
    Covariance covariance(double[] u, double[] v) {
        // Sums about a particle lose no digits to an offset that all share.
        double originU = ranks.max(count() > 0 ? u[0] : Double.NEGATIVE_INFINITY);
        double originV = ranks.max(count() > 0 ? v[0] : Double.NEGATIVE_INFINITY);
        boolean byCharge = charge() > 0;
        double[] sums = new double[6];
        for (int i = 0; i < u.length; i++) {
            double weight = byCharge ? weight(i) : 1;
            double du = u[i] - originU;
            double dv = v[i] - originV;
            sums[0] += weight;
            sums[1] += weight * du;
            sums[2] += weight * dv;
            sums[3] += weight * du * du;
            sums[4] += weight * du * dv;
            sums[5] += weight * dv * dv;
        }
        double[] all = ranks.sum(sums);
        double meanU = all[1] / all[0];
        double meanV = all[2] / all[0];
        return new Covariance(
                Math.max(0, all[3] / all[0] - meanU * meanU),
                all[4] / all[0] - meanU * meanV,
                Math.max(0, all[5] / all[0] - meanV * meanV));
    }

    public double rms(double[] values) {
        return Math.sqrt(covariance(values, values).uu());
    }

    /** What {@code inspect} says of a bunch. */
    public Map<String, Object> facts() {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("particles", count());
        facts.put("charge_c", charge());
        if (count() > 0) {
            double energy = mean(this::energy);
            facts.put("mean_energy_ev", energy);
            facts.put("rms_z_m", rms(along) * (atOnePlace ? Constants.SPEED_OF_LIGHT * species.beta(energy) : 1));
            facts.put("rms_x_m", rms(x));
            facts.put("rms_y_m", rms(y));
        }
        facts.put("equal_charges", !isWeighted());
        facts.put("species", species.name().toLowerCase(Locale.ROOT));
        facts.put("taken_at", atOnePlace ? "one position" : "one time");
        return facts;
    }

    /** Those that pass a test. They are the same arrays if all do. */
    public LabParticles keep(IntPredicate wanted) {
        if (IntStream.range(0, count()).allMatch(wanted)) {
            return this;
        }
        int[] indices = IntStream.range(0, count()).filter(wanted).toArray();
        UnaryOperator<double[]> part =
                values -> Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
        List<double[]> six = Stream.of(x, px, y, py, along, pz).map(part).toList();
        return of(species, atOnePlace, six, weights.length == 1 ? weights : part.apply(weights), ranks);
    }
}
