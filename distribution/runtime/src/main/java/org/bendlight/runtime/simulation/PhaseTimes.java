package org.bendlight.runtime.simulation;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;

/** The seconds of each phase of a run, by one clock. Writing is a phase of its own, whenever it happens. */
final class PhaseTimes {
    private static final String WRITING = "write";

    private final DoubleSupplier clock;
    private final Map<String, Double> seconds = Collections.synchronizedMap(new LinkedHashMap<>());
    private double computing;

    PhaseTimes(DoubleSupplier clock) {
        this.clock = clock;
    }

    private double written() {
        return seconds.getOrDefault(WRITING, 0.0);
    }

    void compute(String phase, Runnable work) {
        double start = clock.getAsDouble() - written();
        work.run();
        double time = clock.getAsDouble() - written() - start;
        computing += time;
        note(phase, time);
    }

    /** Calls may nest. */
    void write(Runnable work) {
        double start = clock.getAsDouble() - written();
        work.run();
        seconds.put(WRITING, clock.getAsDouble() - start);
    }

    /** Adds a time that another has measured. */
    void note(String phase, double time) {
        seconds.merge(phase, time, Double::sum);
    }

    double computing() {
        return computing;
    }

    Map<String, Double> byPhase() {
        synchronized (seconds) {
            return new LinkedHashMap<>(seconds);
        }
    }
}
