package org.bendlight.lw.tracking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.capability.ParticleHistory;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.tracking.Kick;

/** Serves the diagnostics during one pass: it shows them the particles, and adds up rates and wakes. */
final class Readings implements Resumable {
    /** Es, Ex, and the force in their directions. */
    static final int FIELD_COLUMNS = 4;

    private final List<Requests.Reading> requests;
    private final List<Requests.FieldPoints> fields;
    private final Map<Double, List<Requests.View>> views;
    private final NavigableSet<Double> stations;
    private final boolean check;
    private final List<double[]> values = new ArrayList<>();

    /** The positions of all wakes in one array, since each call of a kick for its rates costs a convolution. */
    private final double[] wakePositions;

    private double served = Double.NEGATIVE_INFINITY;
    private double shortest = Double.POSITIVE_INFINITY;
    private double longest;

    Readings(Requests all, boolean check) {
        this.check = check;
        requests = all.readings;
        views = all.views.stream().collect(Collectors.groupingBy(Requests.View::s));
        stations = all.stations();
        fields = all.fields;
        requests.forEach(reading -> values.add(new double[reading.z().length]));
        for (int n = 0; n < FIELD_COLUMNS * fields.size(); n++) {
            values.add(new double[fields.get(n / FIELD_COLUMNS).along().length]);
        }
        wakePositions = requests.stream()
                .filter(reading -> reading.station().isEmpty())
                .flatMapToDouble(reading -> Arrays.stream(reading.z()))
                .toArray();
    }

    NavigableSet<Double> stations() {
        return stations;
    }

    /** Infinite after the last. */
    double nextStation() {
        return Objects.requireNonNullElse(stations.higher(served), Double.POSITIVE_INFINITY);
    }

    /** Serves the stations up to a position. {@code effects} are those that may act there. */
    void serve(double upTo, TrackedBunch bunch, List<Steps> effects) {
        while (nextStation() <= upTo) {
            double s = nextStation();
            List<Steps> acting =
                    effects.stream().filter(steps -> steps.covers(s)).toList();
            for (int r = 0; r < requests.size(); r++) {
                if (requests.get(r).station().equals(OptionalDouble.of(s))) {
                    for (Steps effect : acting) {
                        add(effect.rates(bunch, about(bunch, requests.get(r).z())), 0, 1, values.get(r));
                    }
                }
            }
            for (int f = 0; f < fields.size(); f++) {
                for (Steps effect : acting) {
                    if (fields.get(f).s() == s && effect instanceof CanonicalSteps steps) {
                        double[][] found = steps.fields(
                                bunch, fields.get(f).along(), fields.get(f).across());
                        for (int n = 0; n < FIELD_COLUMNS; n++) {
                            values.set(requests.size() + FIELD_COLUMNS * f + n, found[n]);
                        }
                    }
                }
            }
            List<Requests.View> here = views.get(s);
            if (here != null) {
                BunchShare share = bunch.kinetic(effects);
                Particles gathered = here.stream().anyMatch(Requests.View::gathered) ? share.onFirst() : share.own();
                for (Requests.View view : here) {
                    view.observer()
                            .accept(new ParticleHistory.Look(
                                    s, view.gathered() ? gathered : share.own(), () -> Double.NaN, check));
                }
            }
            served = s;
        }
    }

    boolean hasWakes() {
        return wakePositions.length > 0;
    }

    void addToWakes(Kick kick, double length, TrackedBunch bunch) {
        if (wakePositions.length == 0) {
            return;
        }
        shortest = Math.min(shortest, bunch.profile().rms());
        longest = Math.max(longest, bunch.profile().rms());
        double[] rates = kick.rates(about(bunch, wakePositions));
        for (int r = 0, first = 0; r < requests.size(); r++) {
            if (requests.get(r).station().isEmpty()) {
                add(rates, first, -length, values.get(r));
                first += values.get(r).length;
            }
        }
    }

    private static double[] about(TrackedBunch bunch, double[] z) {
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

    /** Rates in eV/m, and wakes in V/C for a bunch that started with this charge. Then come the columns of each set of fields. */
    List<double[]> results(double charge) {
        return IntStream.range(0, values.size())
                .mapToObj(r -> Arrays.stream(values.get(r))
                        .map(value -> r >= requests.size()
                                        || requests.get(r).station().isPresent()
                                ? value
                                : value / charge)
                        .toArray())
                .toList();
    }

    @Override
    public void transfer(Archive archive) {
        values.forEach(archive::fill);
        served = archive.number(served);
        shortest = archive.number(shortest);
        longest = archive.number(longest);
    }
}
