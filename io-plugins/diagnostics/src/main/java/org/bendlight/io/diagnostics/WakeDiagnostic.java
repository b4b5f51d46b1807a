package org.bendlight.io.diagnostics;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.Impedances;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Results;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Samples;

/** Tabulates the wake potential W(z), and takes its mean and rms spread over the bunch. */
final class WakeDiagnostic implements Diagnostic<Impedances> {
    private static final double PER_PICOCOULOMB = 1e-12;
    private static final double NEGLIGIBLE = 1e-10;
    private static final double MAX_RADIANS = 1e6;

    /** The tolerance of a table that misses the bunch refers to at least this share of the wake on the bunch. */
    private static final double LEAST_PEAK = 0.01;

    record Settings(
            @Key(
                    value = "positions in the bunch, head at z > 0; by default 201 over 5 rms lengths each way",
                    unit = Dimension.LENGTH)
            Optional<Samples> z) {}

    private final Bunch bunch;
    private final LineDensity density;
    private final double[] z;

    @Inject
    WakeDiagnostic(Settings settings, Optional<Source> source) {
        bunch = Bunch.of(source)
                .orElseThrow(() -> BadInputException.atKey(
                        "", "A wake needs a bunch.", "Add a source, such as source: {type: gaussian, sigma-z: 1 mm}."));
        density = bunch.lineDensity();
        z = settings.z()
                .orElseGet(() -> Samples.between(-5 * density.rms(), 5 * density.rms(), 201))
                .values();
        double reach = MAX_RADIANS / density.bandwidth(NEGLIGIBLE);
        if (Arrays.stream(z).anyMatch(position -> Math.abs(position) > reach)) {
            throw BadInputException.atKey(
                    "z",
                    "These positions are too far from so short a bunch.",
                    "Keep |z| below " + Dimension.LENGTH.format(reach) + ".");
        }
    }

    @Override
    public Class<Impedances> needs() {
        return Impedances.class;
    }

    @Override
    public Measurement attach(Impedances solver) {
        solver.expect(1 / density.rms(), density.bandwidth(1e-5), 400);
        return results -> {
            // The trapezoidal rule on these points integrates W²λ to round-off, since all three are band-limited.
            double extent = density.extent(NEGLIGIBLE);
            int points = 1 + (int) Math.ceil(3 * extent * density.bandwidth(NEGLIGIBLE) / Math.PI);
            double[] onBunch = Samples.between(-extent, extent, points).values();
            WakeSynthesis synthesis = new WakeSynthesis(solver, density, z, onBunch, LEAST_PEAK);
            report(synthesis.at(z).times(PER_PICOCOULOMB), synthesis.at(onBunch).times(PER_PICOCOULOMB), results);
            results.add(new Headline(
                    "wake_wavenumbers", "wavenumbers sampled for the wake", synthesis.samples(), Double.NaN, ""));
        };
    }

    private void report(WakeCurve wake, WakeCurve onBunch, Results results) {
        results.add(new Table(
                "wake",
                "Wake potential; z > 0 is the head, and W > 0 is loss",
                List.of(
                        new Column("z_m", "z, with the head on the right", "m", z),
                        new Column("wake_v_per_pc", "W", "V/pC", wake.values()),
                        new Column("error", "error", "V/pC", wake.errors()),
                        new Column(
                                "line_density_per_m",
                                "line density",
                                "1/m",
                                Arrays.stream(z).map(density::at).toArray())),
                List.of(new Table.Plot("Wake potential", "z_m", List.of("wake_v_per_pc"), Optional.of("error")))));
        results.accuracy("wake", Shares.of(wake.errors(), Math.max(wake.peak(), LEAST_PEAK * onBunch.peak())));

        double loss = average(onBunch, i -> onBunch.values()[i]);
        double lossError = average(onBunch, i -> onBunch.errors()[i]);
        double spread = Math.sqrt(average(onBunch, i -> Math.pow(onBunch.values()[i] - loss, 2)));
        double spreadError = Math.sqrt(average(onBunch, i -> Math.pow(onBunch.errors()[i], 2)));
        results.add(new Headline("loss_factor_v_per_pc", "loss factor", loss, lossError, "V/pC"));
        results.add(new Headline("rms_spread_v_per_pc", "rms spread of the wake", spread, spreadError, "V/pC"));
        bunch.charge().ifPresent(charge -> {
            double pc = charge / PER_PICOCOULOMB;
            results.add(new Headline("mean_energy_change_ev", "mean energy change", -loss * pc, lossError * pc, "eV"));
            results.add(new Headline("rms_energy_change_ev", "rms energy change", spread * pc, spreadError * pc, "eV"));
        });
    }

    /** The mean over the bunch, from equally spaced points. */
    private double average(WakeCurve curve, IntToDoubleFunction value) {
        double[] weights = Arrays.stream(curve.z()).map(density::at).toArray();
        return IntStream.range(0, weights.length)
                        .mapToDouble(i -> weights[i] * value.applyAsDouble(i))
                        .sum()
                / Arrays.stream(weights).sum();
    }
}
