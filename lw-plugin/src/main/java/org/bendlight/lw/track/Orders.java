package org.bendlight.lw.track;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.bendlight.api.capability.ParticleHistory;

/** What the diagnostics have asked a run for. */
public final class Orders {
    /** dE/ds at a station, or without one the wake. */
    public record Reading(OptionalDouble station, double[] z) {}

    /** A position at which an observer looks at the particles. */
    public record View(double s, Consumer<ParticleHistory.Look> observer) {}

    public final List<Reading> readings = new ArrayList<>();
    public final List<View> views = new ArrayList<>();
}
