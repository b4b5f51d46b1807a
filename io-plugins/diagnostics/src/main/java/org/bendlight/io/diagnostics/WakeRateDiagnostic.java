package org.bendlight.io.diagnostics;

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
            checkEnergy(stations.bunch(), rates);
            double uncertainty = stations.bunch().lineDensity().uncertainty();
            results.add(new Table(
                    "wake-rate",
                    "Energy change per length; z > 0 is the head, and dE/ds > 0 is gain",
                    stations.columns(rates.stream()
                            .map(rate -> columns(rate, uncertainty))
                            .toList()),
                    List.of(Stations.plot("Energy change per length", "de_ds_ev_per_m", "error"))));
            results.accuracy(
                    "wake-rate",
                    rates.stream().mapToDouble(Estimate::share).max().orElseThrow());
        };
    }

    /** The uncertainty of the line density adds its share of the peak to the error. */
    private static List<Column> columns(Estimate rate, double uncertainty) {
        double[] errors = ErrorEstimates.uniform(rate, uncertainty * Convergence.peak(rate.values()));
        return List.of(
                new Column("de_ds_ev_per_m", "dE/ds", "eV/m", rate.values()),
                new Column("error", "error", "eV/m", errors));
    }

    /** The strongest rate is taken to act along the longest bend. */
    private void checkEnergy(Bunch bunch, List<Estimate> rates) {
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
