package org.bendlight.lw.tracking;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.bendlight.api.capability.ParticleHistory;

/** What the diagnostics have asked a run for. */
final class DiagnosticRequests {
    /** dE/ds at a station, at distances z from the bunch's centre. Without a station, it is summed along the beamline to the wake. */
    record Rates(OptionalDouble station, double[] z) {}

    /** The fields at points about the centroid, when that is at s. */
    record FieldPoints(double s, double[] along, double[] across) {}

    /** A position at which an observer looks at the particles: all of them on the first rank if {@code gathered}, or else each rank's own. */
    record View(double s, Consumer<ParticleHistory.Look> observer, boolean gathered) {}

    final List<Rates> rates = new ArrayList<>();
    final List<FieldPoints> fields = new ArrayList<>();
    final List<View> views = new ArrayList<>();
}
