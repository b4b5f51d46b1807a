package org.bendlight.io.diagnostics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.Impedances;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Constants;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Results;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Samples;
import org.junit.jupiter.api.Test;

/** Impedances whose wakes are known in closed form. */
class WakeDiagnosticTest {
    private static final double SIGMA = 1e-3;
    private static final double TOLERANCE = 1e-5;
    private static final double C = Constants.SPEED_OF_LIGHT * 1e-12;

    private final Map<String, Headline> headlines = new HashMap<>();
    private Table table;

    private static double density(double z) {
        return Math.exp(-z * z / (2 * SIGMA * SIGMA)) / (SIGMA * Math.sqrt(2 * Math.PI));
    }

    private void measure(DoubleFunction<Complex> impedance, double from, double to) {
        Bunch bunch = new GaussianStub(SIGMA);
        Impedances solver = new Impedances() {
            @Override
            public OptionalDouble tolerance() {
                return OptionalDouble.of(TOLERANCE);
            }

            @Override
            public void expect(double lowest, double highest, int count) {}

            @Override
            public List<Value> at(double[] k, Function<List<Complex>, double[]> scale) {
                return Arrays.stream(k)
                        .mapToObj(value -> new Value(impedance.apply(value), Complex.ZERO, 0, 0))
                        .toList();
            }
        };
        new WakeDiagnostic(
                        new WakeDiagnostic.Settings(Optional.of(Samples.between(from, to, 101))),
                        Optional.of(bunch),
                        null)
                .attach(solver)
                .report(new Results() {
                    @Override
                    public void add(Table added) {
                        table = added;
                    }

                    @Override
                    public void add(Snapshot snapshot) {}

                    @Override
                    public void add(Headline headline) {
                        headlines.put(headline.name(), headline);
                    }

                    @Override
                    public void accuracy(String result, double share) {
                        assertTrue(share <= TOLERANCE, "claims " + share);
                    }
                });
    }

    private void assertWake(DoubleUnaryOperator exact) {
        for (int i = 0; i < table.rows(); i++) {
            assertEquals(
                    exact.applyAsDouble(table.column("z_m").values()[i]),
                    table.column("wake_v_per_pc").values()[i],
                    table.column("error").values()[i]);
        }
    }

    @Test
    void aResistorGivesTheLineDensity() {
        measure(k -> new Complex(50, 0), -5e-3, 5e-3);
        assertWake(z -> 50 * C * density(z));
        double loss = 50 * C / (2 * SIGMA * Math.sqrt(Math.PI));
        assertEquals(
                loss,
                headlines.get("loss_factor_v_per_pc").value(),
                headlines.get("loss_factor_v_per_pc").error());
        assertEquals(
                loss * Math.sqrt(2 / Math.sqrt(3) - 1),
                headlines.get("rms_spread_v_per_pc").value(),
                1e-5 * loss);
    }

    @Test
    void anInductanceTakesFromTheHeadAndGivesToTheTail() {
        measure(k -> new Complex(0, -0.01 * k), -5e-3, 5e-3);
        assertWake(z -> 0.01 * C * z / (SIGMA * SIGMA) * density(z));
    }

    @Test
    void aLateEchoIsFoundWhereItIsAndNowhereElse() {
        measure(k -> Complex.phasor(0.3 * k).times(10).plus(new Complex(5, 0)), -0.305, 0.005);
        assertWake(z -> C * (10 * density(z + 0.3) + 5 * density(z)));
    }

    @Test
    void aNarrowResonanceGetsItsLossFactor() {
        double resonance = 1234;
        double quality = 3000;
        measure(k -> new Complex(1e4, 0).over(new Complex(1, quality * (resonance / k - k / resonance))), -3e-3, 3e-3);
        double loss = C * 1e4 * resonance / (2 * quality) * Math.exp(-Math.pow(resonance * SIGMA, 2));
        assertEquals(1, headlines.get("loss_factor_v_per_pc").value() / loss, 1e-3);
        assertTrue(headlines.get("wake_wavenumbers").value() < 2000);
    }
}
