package org.bendlight.io.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.ParticleHistory;
import org.bendlight.api.capability.Schedule;
import org.bendlight.api.model.Space;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Results;

/** The bunch at the start and at the end of the beamline, as headlines. */
final class BunchEnds {
    /** The second run has half the steps, or cells 1.5 times smaller. At second order, this covers both. */
    static final double ERROR_FACTOR = 2;

    /** Each row has s, the peak current and the moments. */
    final List<double[]> first = new ArrayList<>();

    final List<double[]> check = new ArrayList<>();

    private final Optional<Bunch> bunch;
    private final Space space;
    private final RunContext context;
    private Ranks ranks = Ranks.ALONE;

    /** What else is made of the bunch at the end. */
    interface Finish {
        void accept(BunchShare particles, Moments moments, Optional<Current> current);
    }

    BunchEnds(Optional<Source> source, Space space, RunContext context) {
        bunch = Bunch.of(source);
        this.space = space;
        this.context = context;
    }

    void attach(ParticleHistory solver, Finish finish) {
        ranks = solver.observeShares(new Schedule.Evenly(2), look -> {
            BunchShare share = BunchShare.of(look.particles(), ranks);
            Moments moments = Moments.of(share, context);
            Optional<Current> current = Current.of(share, look.check(), moments, context);
            (look.check() ? check : first)
                    .add(moments.pack(look.s(), current.map(Current::peak).orElse(Double.NaN)));
            if (!look.check() && first.size() == 2) {
                finish.accept(share, moments, current);
            }
        });
    }

    Moments start(boolean ofCheck) {
        return Moments.unpack((ofCheck ? check : first).get(0), 2);
    }

    void report(Results results) {
        bunch.filter(found -> found.charge().isPresent()).ifPresent(found -> {
            double each = found.charge().orElseThrow() / found.particleCount().orElseThrow();
            both(
                    results,
                    "charge_c",
                    "charge",
                    Current.unit("C", space),
                    (rows, i) -> each * Moments.unpack(rows.get(i), 2).weight());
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
        return (rows, end) ->
                moment.value().applyAsDouble(Moments.unpack(rows.get(end), 2), Moments.unpack(rows.get(0), 2));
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
                ? ERROR_FACTOR * Math.abs(reading.at(check, end) - value)
                : Double.NaN;
        return new Headline(when + "_" + name, when + " " + label, value, error, unit);
    }
}
