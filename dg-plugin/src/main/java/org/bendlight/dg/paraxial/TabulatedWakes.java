package org.bendlight.dg.paraxial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.capability.ChamberWakes;
import org.bendlight.api.density.LineCharge;
import org.bendlight.api.model.Complex;
import org.bendlight.api.settings.Dimension;
import org.bendlight.dg.waveguide.ModalPropagation;

/**
 * The impedance from the start to each station on a {@link Contour}, for a bunch whose shape changes. Between stations it is a cubic with the
 * right slopes, so a sum of steps is exact however the field rings within them. The band grows as the bunch asks.
 */
final class TabulatedWakes implements ChamberWakes.Table {
    /** A band that is too narrow grows to this many times what is asked for, so that it need not grow at every step. */
    private static final double SPARE = 1.1;

    private final ModalSweep sweep;
    private final double[] stations;
    private final double reach;
    private final double tolerance;
    private final int level;
    private final Contour contour;
    private final DoubleConsumer check;

    private final List<ModalPropagation.Reading> readings = new ArrayList<>();

    /** {@code check} hears of each band before it is computed. */
    TabulatedWakes(
            ModalSweep sweep, double[] stations, double reach, double tolerance, int level, DoubleConsumer check) {
        this.sweep = sweep;
        this.stations = stations.clone();
        this.reach = reach;
        this.tolerance = tolerance;
        this.level = level;
        this.check = check;

        contour = sweep.contour(reach, tolerance, level);
    }

    @Override
    public void require(double band) {
        check.accept(band);
        double bytes = sweep.bytes(
                sweep.sample(new Complex(band, 0), tolerance, level), contour.count(band) * stations.length);
        if (bytes > sweep.context().memory()) {
            throw BadInputException.atKey(
                    "",
                    String.format(
                            Locale.ROOT,
                            "The bunch has structure up to k = %s, where the chamber's field needs %.3g GiB of memory.",
                            Dimension.INVERSE_LENGTH.format(band),
                            bytes / 0x1p30),
                    "Allow more memory, shorten the stretch, filter the bunch with solver.smoothing, or use the effect 'csr-1d' where it is so short.");
        }
    }

    @Override
    public double work(double band) {
        return sweep.work(contour, band, stations.length, k -> tolerance, level);
    }

    private void extend(double band) {
        try {
            require(band);
        } catch (BadInputException fault) {
            throw new RunFailedException(fault.problem() + " " + fault.remedy(), fault);
        }
        List<ModalSweep.Sample> samples = IntStream.range(readings.size(), (int) contour.count(band))
                .mapToObj(j -> sweep.sample(contour.wavenumber(j), tolerance, level))
                .toList();
        try (JobProgress progress = new JobProgress(
                "the chamber's field up to k = " + Dimension.INVERSE_LENGTH.format(band), sweep.context())) {
            readings.addAll(sweep.read(samples, stations, false, progress.pass(1)));
        }
    }

    @Override
    public double[] meanRate(LineCharge source, double band, double from, double to, double[] z) {
        if (contour.count(band) > readings.size()) {
            extend(SPARE * band);
        }
        int count = (int) contour.count(band);
        List<Complex> impedance = readings.subList(0, count).stream()
                .map(reading -> to - from > 1e-9
                        ? cubic(reading, to, false)
                                .minus(cubic(reading, from, false))
                                .times(-1 / (to - from))
                        : cubic(reading, from, true).times(-1))
                .toList();
        double head = source.position(source.points() - 1);
        double[] behind = Arrays.stream(z).map(position -> position - head).toArray();
        double[] rates = contour.wake(
                impedance, contour.spectrum(source.origin() - head, source.spacing(), source.density(), count), behind);
        double lead = sweep.lead();
        Arrays.setAll(rates, i -> behind[i] < -reach || behind[i] > lead ? 0 : rates[i]);
        return rates;
    }

    /** Hermite's interpolant, or its slope. */
    private Complex cubic(ModalPropagation.Reading reading, double s, boolean slope) {
        int found = Arrays.binarySearch(stations, s);
        int below = Math.max(0, Math.min(stations.length - 2, found < 0 ? -found - 2 : found - 1));
        double width = stations[below + 1] - stations[below];
        double t = (s - stations[below]) / width;
        Complex rise = reading.impedance(below + 1).minus(reading.impedance(below));
        Complex first = reading.rate(below).times(width).minus(rise);
        Complex last = reading.rate(below + 1).times(width).minus(rise);
        return slope
                ? rise.plus(first.times((1 - t) * (1 - 3 * t)))
                        .plus(last.times(t * (3 * t - 2)))
                        .times(1 / width)
                : reading.impedance(below)
                        .plus(rise.times(t))
                        .plus(first.times(t * (1 - t) * (1 - t)))
                        .minus(last.times(t * t * (1 - t)));
    }
}
