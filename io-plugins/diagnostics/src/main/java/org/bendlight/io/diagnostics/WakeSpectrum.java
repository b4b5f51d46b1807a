package org.bendlight.io.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bendlight.api.capability.Estimate;
import org.bendlight.api.capability.Impedances;
import org.bendlight.api.capability.Wakes;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.settings.Samples;
import org.jspecify.annotations.Nullable;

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

    /** The whole transform, and the shorter one if it is wanted. */
    private final Supplier<List<Estimate>> request;

    private @Nullable List<Estimate> answer;

    /** {@code length} is how far behind the centre the wake is taken. Only {@code ringing} asks for the shorter transform. A solver that can do so loosens its tolerance by the factor {@code slack}. */
    WakeSpectrum(Wakes solver, LineDensity density, double[] k, double length, boolean ringing, double slack) {
        this.k = k;
        this.density = density;

        double head = density.extent(NEGLIGIBLE) + solver.lead();
        z = Samples.between(-length, head, 2 + (int) ((length + head) * density.bandwidth(NEGLIGIBLE) / Math.PI))
                .values();
        List<Double> reaches = ringing ? List.of(length, SHORTER * length) : List.of(length);
        if (solver.probing().isPresent()) {
            // Such a solver would compute the wake once for each request.
            Supplier<Estimate> joined = solver.probing()
                    .orElseThrow()
                    .request(
                            density,
                            z,
                            values -> reaches.stream()
                                    .flatMapToDouble(reach -> Arrays.stream(transform(values, reach)))
                                    .toArray(),
                            slack);
            request = () -> split(joined.get());
        } else {
            List<Supplier<Estimate>> each = reaches.stream()
                    .map(reach -> solver.requestTransform(density, z, values -> transform(values, reach)))
                    .toList();
            request = () -> each.stream().map(Supplier::get).toList();
        }
    }

    private List<Estimate> split(Estimate joined) {
        int size = 2 * k.length;
        return IntStream.range(0, joined.values().length / size)
                .mapToObj(n -> new Estimate(
                        Arrays.copyOfRange(joined.values(), n * size, (n + 1) * size),
                        Arrays.copyOfRange(joined.errors(), n * size, (n + 1) * size),
                        joined.share()))
                .toList();
    }

    private List<Estimate> answer() {
        if (answer == null) {
            answer = request.get();
        }
        return answer;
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

    /** Whether the solver's own estimate is exactly zero, as it is where there is no wake to compare with. */
    boolean isNull() {
        return answer().get(0).share() == 0;
    }

    /** Z with its errors. The part behind the last bend is not known. */
    List<Impedances.Value> values() {
        Estimate full = answer().get(0);
        double[] cut = answer().get(answer().size() - 1).values();
        Complex unknown = new Complex(Double.NaN, Double.NaN);
        return IntStream.range(0, k.length)
                .mapToObj(i -> {
                    Complex value = new Complex(full.values()[2 * i], full.values()[2 * i + 1]);
                    double error = Math.hypot(full.errors()[2 * i], full.errors()[2 * i + 1])
                            + value.minus(new Complex(cut[2 * i], cut[2 * i + 1]))
                                    .abs();
                    return new Impedances.Value(value, unknown, error, Double.NaN);
                })
                .toList();
    }
}
