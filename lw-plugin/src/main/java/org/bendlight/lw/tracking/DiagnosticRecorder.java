package org.bendlight.lw.tracking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.capability.ParticleHistory;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.tracking.Effect;
import org.bendlight.lw.tracking.DiagnosticRequests.FieldPoints;
import org.bendlight.lw.tracking.DiagnosticRequests.Rates;
import org.bendlight.lw.tracking.DiagnosticRequests.View;

/** Serves the diagnostics during one pass: it shows them the particles at their stations, and adds up the effects' rates, wakes and fields. */
final class DiagnosticRecorder implements Resumable {
    /** Es, Ex, and the force in their directions. */
    static final int FIELD_COLUMNS = 4;

    private final DiagnosticRequests requests;
    private final TrackedBunch bunch;
    private final boolean isCheck;

    /** All stations, with the observers of the particles at each. */
    private final NavigableMap<Double, List<View>> stations = new TreeMap<>();

    /** One for each request of rates, and then those of each request of fields. */
    private final List<double[]> columns = new ArrayList<>();

    /** The columns that are wakes, and all their positions in one array, since each call of a kick for its rates costs a convolution. */
    private final List<double[]> wakes = new ArrayList<>();

    private final double[] wakePositions;
    private double lastStation = Double.NEGATIVE_INFINITY;

    /** The range of the bunch's rms length over the kicks in the wakes. */
    private double shortest = Double.POSITIVE_INFINITY;

    private double longest;

    DiagnosticRecorder(DiagnosticRequests requests, TrackedBunch bunch, boolean isCheck) {
        this.requests = requests;
        this.bunch = bunch;
        this.isCheck = isCheck;
        for (Rates rates : requests.rates) {
            double[] column = new double[rates.z().length];
            columns.add(column);
            rates.station().ifPresentOrElse(this::station, () -> wakes.add(column));
        }
        for (FieldPoints points : requests.fields) {
            station(points.s());
            columns.addAll(List.of(new double[FIELD_COLUMNS][points.along().length]));
        }
        requests.views.forEach(view -> station(view.s()).add(view));
        wakePositions = requests.rates.stream()
                .filter(rates -> rates.station().isEmpty())
                .flatMapToDouble(rates -> Arrays.stream(rates.z()))
                .toArray();
    }

    private List<View> station(double s) {
        return stations.computeIfAbsent(s, any -> new ArrayList<>());
    }

    /** Infinite after the last. */
    double stationAfter(double s) {
        return Objects.requireNonNullElse(stations.higherKey(s), Double.POSITIVE_INFINITY);
    }

    double nextStation() {
        return stationAfter(lastStation);
    }

    /** Serves the stations up to a position. {@code effects} are those that may act there. */
    void serve(double upTo, List<EffectIntegrator> effects) {
        for (double s = nextStation(); s <= upTo; s = nextStation()) {
            for (EffectIntegrator effect : effects) {
                if (EffectIntegrator.covers(effect.from, effect.to, s)) {
                    addRates(s, effect.action);
                    addFields(s, effect.action);
                }
            }
            showParticles(station(s), effects);
            lastStation = s;
        }
    }

    private void addRates(double s, Effect.Action action) {
        for (int r = 0; r < requests.rates.size(); r++) {
            Rates rates = requests.rates.get(r);
            if (rates.station().equals(OptionalDouble.of(s))) {
                add(action.rates(bunch, aboutCentre(rates.z())), 0, 1, columns.get(r));
            }
        }
    }

    private void addFields(double s, Effect.Action action) {
        for (int f = 0; f < requests.fields.size(); f++) {
            FieldPoints points = requests.fields.get(f);
            int first = requests.rates.size() + FIELD_COLUMNS * f;
            if (points.s() == s) {
                action.midplaneField(bunch, points.along(), points.across()).ifPresent(field -> {
                    double[][] found = {field.es(), field.ex(), field.forceS(), field.forceX()};
                    for (int n = 0; n < FIELD_COLUMNS; n++) {
                        add(found[n], 0, 1, columns.get(first + n));
                    }
                });
            }
        }
    }

    private void showParticles(List<View> views, List<EffectIntegrator> effects) {
        if (views.isEmpty()) {
            return;
        }
        BunchShare share = bunch.kinetic(EffectIntegrator.toKinetic(effects));
        Particles gathered = views.stream().anyMatch(View::gathered) ? share.onFirst() : share.own();
        for (View view : views) {
            Particles seen = view.gathered() ? gathered : share.own();
            view.observer().accept(new ParticleHistory.Look(view.s(), seen, () -> Double.NaN, isCheck));
        }
    }

    /** Counts an energy gain, which is a function of z times a factor. A wake is a loss. */
    void addToWakes(UnaryOperator<double[]> gain, double factor) {
        if (wakePositions.length == 0) {
            return;
        }
        shortest = Math.min(shortest, bunch.profile().rms());
        longest = Math.max(longest, bunch.profile().rms());
        double[] gains = gain.apply(aboutCentre(wakePositions));
        int first = 0;
        for (double[] wake : wakes) {
            add(gains, first, -factor, wake);
            first += wake.length;
        }
    }

    private double[] aboutCentre(double[] z) {
        double centre = bunch.profile().centre();
        return Arrays.stream(z).map(offset -> centre + offset).toArray();
    }

    private static void add(double[] terms, int first, double factor, double[] sum) {
        Arrays.setAll(sum, i -> sum[i] + factor * terms[first + i]);
    }

    /** Whether a wake was summed while the bunch changed its length. */
    boolean mixesLengths() {
        return longest > 1.1 * shortest;
    }

    /** Ends the pass with its columns: rates in eV/m, wakes in V/C for a bunch that started with this charge, and fields in V/m. */
    List<double[]> finish(double charge) {
        wakes.forEach(wake -> Arrays.setAll(wake, i -> wake[i] / charge));
        return columns;
    }

    @Override
    public void transfer(Archive archive) {
        columns.forEach(archive::fill);
        lastStation = archive.number(lastStation);
        shortest = archive.number(shortest);
        longest = archive.number(longest);
    }
}
