package org.bendlight.lw.tracking;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.bendlight.api.capability.ParticleHistory;

/** What the diagnostics have asked a run for. */
final class Requests {
    /** dE/ds at a station, or without one the wake, at distances from the bunch's centre. */
    record Reading(OptionalDouble station, double[] z) {}

    /** The fields at points about the centroid, when that is at s. */
    record FieldPoints(double s, double[] along, double[] across) {}

    /** A position at which an observer looks at the particles: all of them on the first rank if {@code gathered}, or else each rank's own. */
    record View(double s, Consumer<ParticleHistory.Look> observer, boolean gathered) {}

    final List<Reading> readings = new ArrayList<>();
    final List<FieldPoints> fields = new ArrayList<>();
    final List<View> views = new ArrayList<>();

    NavigableSet<Double> stations() {
        NavigableSet<Double> stations = new TreeSet<>();
        readings.forEach(reading -> reading.station().ifPresent(stations::add));
        fields.forEach(points -> stations.add(points.s()));
        views.forEach(view -> stations.add(view.s()));
        return stations;
    }
}
