package org.bendlight.fdtd.view;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.LongUnaryOperator;
import org.bendlight.api.Archive;
import org.bendlight.api.BadInputException;
import org.bendlight.api.capability.Schedule;
import org.bendlight.api.grid.GridFields;
import org.bendlight.api.model.Constants;

/** Watches a run at some of its steps, and keeps a row of numbers from each. */
public final class TimeSeries implements GridFields.Watch<TimeSeries> {
    private static final long MOST_ROWS = 10_000_000;

    private final LongUnaryOperator next;
    private final BiFunction<Long, GridFields.View, double[]> reader;
    private final GridFields.Setup setup;
    private final List<double[]> rows = new ArrayList<>();
    private final List<double[]> steps = new ArrayList<>();

    /** {@code next} gives the first step to watch from a step on. */
    public TimeSeries(
            GridFields.Setup setup, LongUnaryOperator next, BiFunction<Long, GridFields.View, double[]> reader) {
        this.setup = setup;
        this.next = next;
        this.reader = reader;
    }

    /** The start, every so many steps, and the end. */
    public static LongUnaryOperator every(long interval, GridFields.Setup setup) {
        long last = setup.timing().steps();
        if (last / interval > MOST_ROWS) {
            throw BadInputException.inCase(
                    "diagnostics",
                    "A table would have more than " + MOST_ROWS + " rows.",
                    "Look less often, with 'every', or shorten the run.");
        }
        return step -> step > last ? Long.MAX_VALUE : Math.min(last, (step + interval - 1) / interval * interval);
    }

    /** A schedule that counts steps. */
    public static LongUnaryOperator of(Schedule when, GridFields.Setup setup) {
        if (when instanceof Schedule.Every every) {
            return every(every.steps(), setup);
        }
        if (when instanceof Schedule.Evenly evenly) {
            return evenly(evenly.count(), setup);
        }
        throw BadInputException.inCase(
                "diagnostics", "There is no beamline to give positions on.", "Give 'every' in place of 'at'.");
    }

    /** About this many times. */
    public static LongUnaryOperator evenly(int count, GridFields.Setup setup) {
        return every(Math.max(1, (setup.timing().steps() + count - 2) / Math.max(1, count - 1)), setup);
    }

    @Override
    public long next(long step) {
        return next.applyAsLong(step);
    }

    @Override
    public void see(long step, GridFields.View view) {
        steps.add(new double[] {(double) step});
        rows.add(reader.apply(step, view));
    }

    @Override
    public TimeSeries result() {
        return this;
    }

    @Override
    public void transfer(Archive archive) {
        archive.rows(steps);
        archive.rows(rows);
    }

    public double[] row(int index) {
        return rows.get(index);
    }

    public GridFields.Setup setup() {
        return setup;
    }

    public double[] column(int index) {
        return rows.stream().mapToDouble(row -> row[index]).toArray();
    }

    public double[] seconds() {
        return steps.stream()
                .mapToDouble(step -> step[0] * setup.timing().step() / Constants.SPEED_OF_LIGHT)
                .toArray();
    }
}
