package org.bendlight.io.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.bendlight.api.capability.Estimate;
import org.bendlight.api.capability.Impedances;
import org.bendlight.api.capability.Wakes;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.settings.Samples;

/**
 * The impedance that follows from a recorded wake: Z(k) = ∫ W(z)·exp(−ikz) dz / (c·λ(k)).
 *
 * <p>The wake is known only so far behind the bunch, and is faded out over the last half of that length. This smooths Z
 * over about 2π/length in k. The same transform with 60% of the length shows how much that matters.
 */
final class WakeSpectrum {
    /** Beyond this share of the bunch's spectrum, dividing by it magnifies the errors too much. */
    static final double RESOLVED = 0.01;

    static final double DEFAULT_RMS_LENGTHS = 60;

    private static final double SHORTER = 0.6;
    private static final double NEGLIGIBLE = 1e-8;

    private final double[] k;
    private final double[] z;
    private final LineDensity density;

    /** Their values start with the whole transform. They end with the shorter one, if that is wanted. */
    private final List<Supplier<Estimate>> requests;

    /**
     * Z with its errors. The part behind the last bend is not known.
     *
     * @param isExact whether the solver's own estimate is zero, as it is where there is no wake to compare with
     */
    record Answer(List<Impedances.Value> values, boolean isExact) {}

    /** {@code length} is how far behind the centre the wake is taken. Only {@code ringing} asks for the shorter transform. A solver that can do so loosens its tolerance by the factor {@code slack}. */
    WakeSpectrum(Wakes solver, LineDensity density, double[] k, double length, boolean ringing, double slack) {
        this.k = k;
        this.density = density;

        double head = density.extent(NEGLIGIBLE) + solver.lead();
        z = Samples.between(-length, head, 2 + (int) ((length + head) * density.bandwidth(NEGLIGIBLE) / Math.PI))
                .values();
        List<Double> reaches = ringing ? List.of(length, SHORTER * length) : List.of(length);
        // A solver that probes would compute the wake once for each request, so it gets only one.
        requests = solver.probing()
                .map(probing -> List.of(probing.request(density, z, wake -> transforms(wake, reaches), slack)))
                .orElseGet(() -> reaches.stream()
                        .map(reach -> solver.requestTransform(density, z, wake -> transform(wake, reach)))
                        .toList());
    }

    private double[] transforms(double[] wake, List<Double> reaches) {
        return reaches.stream()
                .flatMapToDouble(reach -> Arrays.stream(transform(wake, reach)))
                .toArray();
    }

    /** Real and imaginary parts in turn. The trapezoidal rule is exact, since the wake is band-limited. */
    private double[] transform(double[] values, double reach) {
        double[] impedance = new double[2 * k.length];
        for (int i = 0; i < k.length; i++) {
            Complex sum = Complex.ZERO;
            for (int j = 0; j < z.length; j++) {
                double fade = Math.max(0, Math.min(1, 2 + 2 * z[j] / reach));
                sum = sum.plus(Complex.phasor(-k[i] * z[j])
                        .times(values[j] * Math.pow(Math.sin(Math.PI / 2 * fade), 2)));
            }
            Complex value = sum.over(density.spectrum(k[i])).times((z[1] - z[0]) / Constants.SPEED_OF_LIGHT);
            impedance[2 * i] = value.re();
            impedance[2 * i + 1] = value.im();
        }
        return impedance;
    }

    Answer fetch() {
        List<Estimate> estimates = requests.stream().map(Supplier::get).toList();
        Estimate whole = estimates.get(0);
        double[] last = estimates.get(estimates.size() - 1).values();
        List<Impedances.Value> values = new ArrayList<>();
        for (int i = 0; i < k.length; i++) {
            Complex value = entry(whole.values(), i);
            Complex shorter = entry(last, last.length / 2 - k.length + i);
            double error = entry(whole.errors(), i).abs() + value.minus(shorter).abs();
            values.add(new Impedances.Value(value, new Complex(Double.NaN, Double.NaN), error, Double.NaN));
        }
        return new Answer(values, whole.share() == 0);
    }

    private static Complex entry(double[] pairs, int i) {
        return new Complex(pairs[2 * i], pairs[2 * i + 1]);
    }
}
