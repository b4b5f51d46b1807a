package org.bendlight.io.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.ParticleHistory;
import org.bendlight.api.capability.Schedule;
import org.bendlight.api.model.Space;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Results;

/** The bunch at the start and at the end of the beamline, as headlines. */
final class BunchEnds {

    /** Each row has s, the peak current and the moments. */
    final List<double[]> first = new ArrayList<>();

    final List<double[]> check = new ArrayList<>();

    private final Optional<Bunch> bunch;
    private final Space space;
    private final RunContext context;

    BunchEnds(Optional<Source> source, Space space, RunContext context) {
        bunch = Bunch.of(source);
        this.space = space;
        this.context = context;
    }

    /** {@code atEnd} gets the bunch at the end of the first run. */
    void attach(ParticleHistory solver, Consumer<PhaseSpace> atEnd) {
        solver.observeBunch(new Schedule.Evenly(2), (look, share) -> {
            Moments moments = Moments.of(share, context);
            Optional<Current> current = Current.of(share, look.check(), moments, context);
            (look.check() ? check : first)
                    .add(moments.pack(look.s(), current.map(Current::peak).orElse(Double.NaN)));
            if (!look.check() && first.size() == 2) {
                atEnd.accept(new PhaseSpace(share, moments, current, space, context));
            }
        });
    }

    Moments start(boolean ofCheck) {
        return Moments.unpack((ofCheck ? check : first).get(0), 2);
    }

    void report(Results results) {
        bunch.filter(found -> found.charge().isPresent()).ifPresent(found -> {
            double each = found.charge().orElseThrow() / found.particleCount().orElseThrow();
            both(results, Moment.of("charge_c", "charge", Current.unit("C", space), m -> each * m.weight()));
        });
        both(results, Moment.MEAN_ENERGY);
        both(results, Moment.RMS_Z);
        both(results, "peak_current_a", "peak current", Current.unit("A", space), (rows, i) -> rows.get(i)[1]);
        both(results, Moment.RMS_ENERGY);
        both(results, Moment.EMITTANCE_X);
        both(results, Moment.EMITTANCE_Y);
        Moment change = Moment.ENERGY_CHANGE;
        results.add(headline(1, change.name(), change.label(), change.unit(), reading(change)));
    }

    /** A number from the rows of one run, at its start (0) or its end (1). */
    private interface Reading {
        double at(List<double[]> rows, int end);
    }

    private static Reading reading(Moment moment) {
        return (rows, end) -> moment.at(Moments.unpack(rows.get(end), 2), Moments.unpack(rows.get(0), 2));
    }

    private void both(Results results, Moment moment) {
        both(results, moment.name(), moment.label(), moment.unit(), reading(moment));
    }

    private void both(Results results, String name, String label, String unit, Reading reading) {
        results.add(headline(0, name, label, unit, reading));
        results.add(headline(1, name, label, unit, reading));
    }

    private Headline headline(int end, String name, String label, String unit, Reading reading) {
        String when = end == 0 ? "initial" : "final";
        double value = reading.at(first, end);
        double error = end > 0 && check.size() == first.size()
                ? ErrorEstimates.bySecondRun(value, reading.at(check, end))
                : Double.NaN;
        return new Headline(when + "_" + name, when + " " + label, value, error, unit);
    }
}
