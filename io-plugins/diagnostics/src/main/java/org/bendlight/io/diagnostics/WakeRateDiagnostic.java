package org.bendlight.io.diagnostics;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.capability.Estimate;
import org.bendlight.api.capability.WakeRates;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Element;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Samples;

/** Tabulates dE/ds of the particle at z when that particle is at s. */
record WakeRateDiagnostic(Settings settings, Beamline beamline, Optional<Source> source, RunContext context)
        implements Diagnostic<WakeRates> {

    record Settings(
            @Key(value = "positions along the beamline", unit = Dimension.LENGTH)
            Samples at,

            @Key(value = BunchPositions.Z_MEANING, unit = Dimension.LENGTH)
            Optional<Samples> z) {}

    @Inject
    WakeRateDiagnostic {}

    @Override
    public Class<WakeRates> needs() {
        return WakeRates.class;
    }

    @Override
    public Measurement attach(WakeRates solver) {
        Stations stations = Stations.of(beamline, settings.at(), source, settings.z());
        List<Supplier<Estimate>> requests = Arrays.stream(stations.s())
                .mapToObj(s -> solver.requestRate(s, stations.z()))
                .toList();
        return results -> {
            List<Estimate> rates = requests.stream().map(Supplier::get).toList();
            checkEnergy(rates);
            List<Column> columns = stations.columns();
            columns.add(Stations.joined("de_ds_ev_per_m", "dE/ds", "eV/m", rates, Estimate::values));
            double uncertainty = BunchPositions.bunch(source).lineDensity().uncertainty();
            columns.add(Stations.joined("error", "error", "eV/m", rates, rate -> {
                WakeCurve curve = WakeCurve.of(stations.z(), rate);
                return curve.withError(uncertainty * curve.peak()).errors();
            }));
            columns.add(stations.lineDensity(BunchPositions.bunch(source)));
            results.add(new Table(
                    "wake-rate",
                    "Energy change per length; z > 0 is the head, and dE/ds > 0 is gain",
                    columns,
                    List.of(new Table.Plot(
                            "Energy change per length",
                            "z_m",
                            List.of("de_ds_ev_per_m"),
                            Optional.of("error"),
                            Optional.of("s_m")))));
            results.accuracy(
                    "wake-rate",
                    rates.stream().mapToDouble(Estimate::share).max().orElseThrow());
        };
    }

    /** The strongest rate is taken to act along the longest bend. */
    private void checkEnergy(List<Estimate> rates) {
        Bunch bunch = BunchPositions.bunch(source);
        double peak = rates.stream()
                .mapToDouble(rate -> Convergence.peak(rate.values()))
                .max()
                .orElse(0);
        double bend = beamline.elements().stream()
                .filter(element -> element.curvature() != 0)
                .mapToDouble(Element::length)
                .max()
                .orElse(0);
        if (bunch.particleCount().isEmpty()) {
            BunchPositions.checkEnergy(bunch, peak * bend / bunch.charge().orElse(1), context);
        }
    }
}
