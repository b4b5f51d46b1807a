package org.bendlight.io.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.capability.Estimate;
import org.bendlight.api.capability.Impedances;
import org.bendlight.api.capability.LongitudinalResponse;
import org.bendlight.api.capability.Wakes;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Results;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Samples;

/** Tabulates the wake potential W(z), and takes its mean and rms spread over the bunch. */
final class WakeDiagnostic implements Diagnostic<LongitudinalResponse> {
    private static final double PER_PICOCOULOMB = 1e-12;
    private static final double NEGLIGIBLE = 2e-8;
    private static final double MAX_RADIANS = 1e6;

    /** The tolerance of a table that misses the bunch refers to at least this share of the wake on the bunch. */
    private static final double LEAST_PEAK = 0.01;

    record Settings(
            @Key(value = BunchPositions.Z_MEANING, unit = Dimension.LENGTH)
            Optional<Samples> z) {}

    private final Bunch bunch;
    private final LineDensity density;
    private final double[] z;
    private final RunContext context;

    WakeDiagnostic(Settings settings, Optional<Source> source, RunContext context) {
        this.context = context;
        bunch = BunchPositions.bunch(source);
        density = bunch.lineDensity();
        z = BunchPositions.within(density, settings.z());
        double reach = MAX_RADIANS / density.bandwidth(NEGLIGIBLE)
                + density.parts().stream()
                        .mapToDouble(part ->
                                Math.abs(part.centre()) + 5 * part.shape().rms())
                        .max()
                        .orElseThrow();
        if (Arrays.stream(z).anyMatch(position -> Math.abs(position) > reach)) {
            throw BadInputException.atKey(
                    "z",
                    "These positions are too far from so short a bunch.",
                    "Keep |z| below " + Dimension.LENGTH.format(reach) + ".");
        }
    }

    @Override
    public Class<LongitudinalResponse> needs() {
        return LongitudinalResponse.class;
    }

    @Override
    public Measurement attach(LongitudinalResponse solver) {
        double[] onBunch = density.parts().stream()
                .flatMapToDouble(part -> Arrays.stream(points(part)))
                .toArray();
        if (solver instanceof Wakes wakes) {
            Supplier<Estimate> table = wakes.requestWake(z);
            Supplier<Estimate> moments = wakes.requestWake(onBunch);
            return results -> reportAsGiven(table.get(), moments.get(), results);
        }
        if (solver instanceof Impedances impedances) {
            Supplier<Optional<Estimate>> table = impedances.expectWake(density, z);
            Supplier<Optional<Estimate>> moments = impedances.expectWake(density, onBunch);
            return results -> table.get()
                    .ifPresentOrElse(
                            found -> reportAsGiven(found, moments.get().orElseThrow(), results),
                            () -> synthesise(impedances, onBunch, results));
        }
        throw BadInputException.unsupported("diagnostics", "This solver gives neither wakes nor impedances.", "");
    }

    /** The trapezoidal rule on these points integrates W²λ over a clump almost exactly, since all three are band-limited. */
    private static double[] points(LineDensity.Part part) {
        double extent = part.shape().extent(NEGLIGIBLE);
        int count = 1 + (int) Math.ceil(3 * extent * part.shape().bandwidth(NEGLIGIBLE) / Math.PI);
        return Samples.between(part.centre() - extent, part.centre() + extent, count)
                .values();
    }

    /** The charge that each of those points stands for. */
    private static DoubleStream weights(LineDensity.Part part) {
        double[] at = points(part);
        return Arrays.stream(at)
                .map(z -> part.weight() * (at[1] - at[0]) * part.shape().at(z - part.centre()));
    }

    private void reportAsGiven(Estimate table, Estimate onBunch, Results results) {
        report(perPicocoulomb(table), perPicocoulomb(onBunch), results);
        results.accuracy("wake", table.share());
    }

    private static Estimate perPicocoulomb(Estimate wake) {
        UnaryOperator<double[]> scaled = values ->
                Arrays.stream(values).map(value -> value * PER_PICOCOULOMB).toArray();
        return new Estimate(scaled.apply(wake.values()), scaled.apply(wake.errors()), wake.share());
    }

    private void synthesise(Impedances solver, double[] onBunch, Results results) {
        WakeSynthesis synthesis = new WakeSynthesis(solver, density, z, onBunch, LEAST_PEAK);
        Estimate wake = perPicocoulomb(synthesis.at(z));
        Estimate moments = perPicocoulomb(synthesis.at(onBunch));
        report(wake, moments, results);
        double peak = Math.max(Convergence.peak(wake.values()), LEAST_PEAK * Convergence.peak(moments.values()));
        results.accuracy("wake", ErrorEstimates.relative(wake.errors(), peak));
        results.add(
                Headline.ofBookkeeping("wake_wavenumbers", "wavenumbers sampled for the wake", synthesis.samples()));
    }

    private void report(Estimate wake, Estimate onBunch, Results results) {
        double ofShape =
                density.uncertainty() * Math.max(Convergence.peak(wake.values()), Convergence.peak(onBunch.values()));
        results.add(new Table(
                "wake",
                "Wake potential; z > 0 is the head, and W > 0 is loss",
                List.of(
                        new Column("z_m", BunchPositions.Z_LABEL, "m", z),
                        new Column("wake_v_per_pc", "W", "V/pC", wake.values()),
                        new Column("error", "error", "V/pC", ErrorEstimates.uniform(wake, ofShape)),
                        BunchPositions.lineDensity(bunch, z)),
                List.of(new Table.Plot("Wake potential", "z_m", List.of("wake_v_per_pc"), Optional.of("error")))));

        double[] errors = ErrorEstimates.uniform(onBunch, ofShape);
        double loss = average(i -> onBunch.values()[i]);
        double lossError = average(i -> errors[i]);
        double spread = Math.sqrt(average(i -> Math.pow(onBunch.values()[i] - loss, 2)));
        double spreadError = Math.sqrt(average(i -> Math.pow(errors[i], 2)));
        results.add(new Headline("loss_factor_v_per_pc", "loss factor", loss, lossError, "V/pC"));
        results.add(new Headline("rms_spread_v_per_pc", "rms spread of the wake", spread, spreadError, "V/pC"));
        BunchPositions.checkEnergy(bunch, (Math.abs(loss) + spread) / PER_PICOCOULOMB, context);
        bunch.charge().ifPresent(charge -> {
            double pc = charge / PER_PICOCOULOMB;
            results.add(new Headline("mean_energy_change_ev", "mean energy change", -loss * pc, lossError * pc, "eV"));
            results.add(new Headline("rms_energy_change_ev", "rms energy change", spread * pc, spreadError * pc, "eV"));
        });
    }

    /** The mean over the bunch, from the points of each clump in turn. */
    private double average(IntToDoubleFunction value) {
        double[] weights = density.parts().stream()
                .flatMapToDouble(WakeDiagnostic::weights)
                .toArray();
        return IntStream.range(0, weights.length)
                        .mapToDouble(i -> weights[i] * value.applyAsDouble(i))
                        .sum()
                / Arrays.stream(weights).sum();
    }
}
