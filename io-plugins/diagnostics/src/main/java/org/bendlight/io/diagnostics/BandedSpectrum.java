package org.bendlight.io.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.Impedances;
import org.bendlight.api.capability.Wakes;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.GaussianDensity;

/**
 * The impedance from a solver that gives the wake of any bunch. Low wavenumbers ring for long, and high ones need a short bunch, so one
 * wake for all would be costly. Each band gets a Gaussian of its own instead, whose wake is lengthened until the tolerance is met.
 */
final class BandedSpectrum {
    /** The ratio of a band's highest wavenumber to its lowest. */
    private static final double BAND = 3;

    private static final int DOUBLINGS = 5;

    /** For a run without a tolerance, such as one that tracks particles. */
    private static final double USUAL_TOLERANCE = 1e-3;

    /** A band far below the peak needs less relative accuracy, down to this factor. */
    private static final double MOST_SLACK = 30;

    private final Wakes solver;
    private final double[] k;
    private final RunContext context;

    /** Rising wavenumbers, from the highest band down. */
    private final List<double[]> bands = new ArrayList<>();

    BandedSpectrum(Wakes solver, double[] k, RunContext context) {
        this.solver = solver;
        this.k = k;
        this.context = context;
        double[] rising =
                Arrays.stream(k).filter(value -> value > 0).distinct().sorted().toArray();
        for (int to = rising.length, from = to; to > 0; to = from) {
            while (from > 0 && BAND * rising[from - 1] >= rising[to - 1]) {
                from--;
            }
            bands.add(Arrays.copyOfRange(rising, from, to));
        }
        // Asking for each first wake lets the solver forecast its time.
        bands.forEach(band -> spectrum(band, 0, 1));
    }

    private WakeSpectrum spectrum(double[] band, int doublings, double slack) {
        double rms = 2 / band[band.length - 1];
        double length = Math.scalb(WakeSpectrum.DEFAULT_RMS_LENGTHS * rms, doublings);
        return new WakeSpectrum(
                solver, new GaussianDensity(rms), band, length, true, Math.max(1, Math.min(MOST_SLACK, slack)));
    }

    /** The highest band comes first, since it usually holds the peak, to which the tolerance refers. */
    List<Impedances.Value> values() {
        Map<Double, Impedances.Value> found = new TreeMap<>();
        found.put(0.0, new Impedances.Value(Complex.ZERO, new Complex(Double.NaN, Double.NaN), 0, Double.NaN));
        double peak = 0;
        // |Z| just above a band is the first guess of its size.
        double above = 0;
        try (RunContext.Progress progress = context.progress("impedance", bands.size())) {
            for (int n = 0; n < bands.size(); n++) {
                double[] band = bands.get(n);
                List<Impedances.Value> values =
                        spectrum(band, 0, n == 0 ? 1 : peak / above / 2).fetch().values();
                for (int doublings = 1; doublings <= DOUBLINGS && !isEnough(values, peak); doublings++) {
                    double slack = peak / (peak(values) + Double.MIN_NORMAL) / 2;
                    values = spectrum(band, doublings, slack).fetch().values();
                }
                peak = Math.max(peak, peak(values));
                above = values.get(0).total().abs() + Double.MIN_NORMAL;
                for (int i = 0; i < band.length; i++) {
                    found.put(band[i], values.get(i));
                }
                progress.advance(1);
            }
        }
        return Arrays.stream(k)
                .mapToObj(value -> Objects.requireNonNull(found.get(value)))
                .toList();
    }

    private boolean isEnough(List<Impedances.Value> values, double peakElsewhere) {
        double allowed = solver.tolerance().orElse(USUAL_TOLERANCE) * Math.max(peakElsewhere, peak(values));
        return values.stream().noneMatch(value -> value.error() > allowed);
    }

    private static double peak(List<Impedances.Value> values) {
        return values.stream().mapToDouble(value -> value.total().abs()).max().orElse(0);
    }
}
