package org.bendlight.dg.paraxial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.capability.Estimate;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.LineDensity;
import org.bendlight.dg.waveguide.ModalPropagation;

/**
 * The wakes and rates of a rigid bunch, on a {@link Contour}. Each level has more modes, a wider band and another period than the last, and
 * their difference is the error.
 */
final class ContourWakes {
    private static final int LEVELS = 8;

    /** A result is judged against at least this share of the largest of its kind. */
    private static final double LEAST_WAKE = 1e-2;

    private static final double LEAST_RATE = 1e-3;

    /**
     * What is asked for.
     *
     * @param station that of a rate, in V/C per metre; empty for the wake of the whole beamline, in V/C
     */
    record Request(OptionalDouble station, double[] z) {
        boolean isRate() {
            return station.isPresent();
        }
    }

    private final ModalSweep sweep;
    private final LineDensity density;
    private final List<Request> requests;
    private final double tolerance;

    private final double[] stations;
    private int sampled;

    ContourWakes(ModalSweep sweep, LineDensity density, List<Request> requests, double tolerance) {
        this.sweep = sweep;
        this.density = density;
        this.requests = List.copyOf(requests);
        this.tolerance = tolerance;

        stations =
                requests.stream().mapToDouble(this::station).distinct().sorted().toArray();
    }

    private double station(Request request) {
        return request.station().orElse(sweep.end());
    }

    private double extent(LineDensity.Part part) {
        return part.shape().extent(1e-4 * tolerance);
    }

    private Contour contour(int level) {
        double head = density.parts().stream()
                .mapToDouble(part -> part.centre() + extent(part))
                .max()
                .orElseThrow();
        double tail = requests.stream()
                .flatMapToDouble(request -> Arrays.stream(request.z()))
                .min()
                .orElse(0);
        return sweep.contour(head - Math.min(tail, -density.rms()), tolerance, level);
    }

    private double band(int level) {
        return density.bandwidth(tolerance / 20 / Math.pow(5, level));
    }

    /** The wavenumbers of the level that is most often the last. */
    double count() {
        return contour(1).count(band(1));
    }

    /** A wavenumber may err the more, the less of the bunch's spectrum is left from there on. */
    private List<ModalSweep.Sample> samples(int level) {
        Contour contour = contour(level);
        ModalSweep.Sample[] samples = new ModalSweep.Sample[(int) contour.count(band(level))];
        double weight = Double.MIN_NORMAL;
        for (int j = samples.length - 1; j >= 0; j--) {
            weight = Math.max(
                    weight, density.spectrum(contour.wavenumber(j).re()).abs());
            samples[j] = sweep.sample(contour.wavenumber(j), tolerance / weight, level);
        }
        return List.of(samples);
    }

    /** At the top of the band. */
    ModalSweep.Sample largest(int level) {
        return sweep.sample(new Complex(band(level), 0), 0.03, level);
    }

    double bytes(int level) {
        return sweep.bytes(largest(level), 2 * contour(level).count(band(level)) * (stations.length + 4));
    }

    /** About the seconds for the two levels that it always takes, and half as much again for a third that it may. */
    double work() {
        DoubleUnaryOperator error = k -> tolerance / (density.spectrum(k).abs() + Double.MIN_NORMAL);
        return 1.5
                * IntStream.of(0, 1)
                        .mapToDouble(level -> sweep.work(contour(level), band(level), stations.length, error, level))
                        .sum();
    }

    /** How many values of Z it has taken. */
    int sampled() {
        return sampled;
    }

    List<Estimate> solve(JobProgress progress, double share) {
        double first = sweep.cost(samples(0));
        double second = sweep.cost(samples(1));
        DoubleConsumer planned = progress.pass(share);
        IntFunction<DoubleConsumer> listener = level -> level > 1
                ? progress.pass(0.7)
                : done -> planned.accept(done * (level == 0 ? first : second) / (first + second));
        return Convergence.refine(
                level -> pass(level, listener.apply(level)),
                this::compare,
                estimates -> estimates.stream().allMatch(estimate -> estimate.share() <= tolerance),
                level -> level < LEVELS && sweep.fits(bytes(level)));
    }

    private List<double[]> pass(int level, DoubleConsumer progress) {
        Contour contour = contour(level);
        List<ModalPropagation.Reading> readings = sweep.read(samples(level), stations, true, progress);
        sampled += readings.size();
        Complex[] spectrum = spectrum(contour, readings.size());
        List<double[]> wakes = new ArrayList<>();
        for (Request request : requests) {
            int station = Arrays.binarySearch(stations, station(request));
            List<Complex> impedance = readings.stream()
                    .map(reading -> request.isRate() ? reading.rate(station) : reading.impedance(station))
                    .toList();
            wakes.add(contour.wake(impedance, spectrum, request.z()));
        }
        return wakes;
    }

    /** The trapezoidal rule is exact for a band-limited density. */
    private Complex[] spectrum(Contour contour, int count) {
        Complex[] sum = new Complex[count];
        Arrays.fill(sum, Complex.ZERO);
        for (LineDensity.Part part : density.parts()) {
            double spacing =
                    2 * Math.PI / (contour.wavenumber(count).re() + part.shape().bandwidth(1e-4 * tolerance));
            int half = (int) Math.ceil(extent(part) / spacing);
            double[] values = IntStream.rangeClosed(-half, half)
                    .mapToDouble(i -> part.weight() * part.shape().at(i * spacing))
                    .toArray();
            Complex[] own = contour.spectrum(part.centre() - half * spacing, spacing, values, count);
            Arrays.setAll(sum, j -> sum[j].plus(own[j]));
        }
        return sum;
    }

    /** The difference passes through zero where the error need not, so its largest value stands for every z. */
    private List<Estimate> compare(List<double[]> coarse, List<double[]> fine) {
        double[] largest = new double[2];
        for (int n = 0; n < fine.size(); n++) {
            int kind = requests.get(n).isRate() ? 1 : 0;
            largest[kind] = Math.max(largest[kind], Convergence.peak(fine.get(n)));
        }
        List<Estimate> estimates = new ArrayList<>();
        for (int n = 0; n < fine.size(); n++) {

            double least = requests.get(n).isRate() ? LEAST_RATE * largest[1] : LEAST_WAKE * largest[0];
            Estimate estimate = Convergence.estimate(
                    fine.get(n), coarse.get(n), sweep.waveguide().errorPerChange(), least);
            Arrays.fill(estimate.errors(), Convergence.peak(estimate.errors()));
            estimates.add(estimate);
        }
        return estimates;
    }
}
