package org.bendlight.dg.device;

import com.google.common.primitives.Doubles;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.capability.Registers;

/**
 * The stages that a stepper has asked of one field, and that its {@link Batch} has yet to launch. A stage is a right-hand side with
 * all the updates of registers that follow it, as a row of numbers that {@code stages.cl} reads.
 *
 * <p>Neighbouring elements read a stage's input while its updates are made. So an update of that register goes into a spare one, and
 * the two swap their places in the batch's buffer.
 */
public final class Tape {
    /** The numbers at the start of a stage. A stage of zeros does nothing. */
    private static final int HAS_RATE = 0;

    private static final int INPUT = 1;
    private static final int OUTPUT = 2;
    private static final int KEEP = 3;
    private static final int SCALE = 4;
    private static final int UPDATES = 5;
    private static final int OBSERVED_AT = 6;
    private static final int OBSERVED_FROM = 7;
    private static final int OBSERVED_TO = 8;
    private static final int FIRST_TERM = 9;

    private final Batch batch;
    private final double[] terms;
    private final Deque<double[]> stages = new ArrayDeque<>();

    /** For each register, its place in the batch's buffer. */
    private int[] places = {0};

    private int spare = 1;

    Tape(Batch batch, int terms) {
        this.batch = batch;
        this.terms = new double[terms];
    }

    /** Sets the equation's own numbers for the stages to come, from the one at {@code first} on. */
    public synchronized void setTerms(int first, double... values) {
        System.arraycopy(values, 0, terms, first, values.length);
    }

    /** As {@link Registers#reserve}. */
    public void reserve(int count) {
        batch.reserve(count + 2);
        synchronized (this) {
            int[] known = places;
            places = IntStream.range(0, Math.max(known.length, count + 1))
                    .map(register -> register < known.length ? known[register] : register + 1)
                    .toArray();
        }
    }

    /** Where a register lies once all stages have run. */
    public synchronized int place(int register) {
        return places[register];
    }

    /** out = keep·out + scale·F(in). */
    public void rate(int in, double keep, double scale, int out) {
        if (in == out) {
            throw new IllegalArgumentException("The two registers of a right-hand side must differ");
        }
        if (recordRate(in, keep, scale, out) > 2 * batch.depth) {
            batch.play(batch.depth);
        }
    }

    /** Returns how many stages wait. One that only observes the same register takes the right-hand side along. */
    private synchronized int recordRate(int in, double keep, double scale, int out) {
        double[] last = stages.peekLast();
        double[] stage = last != null && last[HAS_RATE] == 0 && last[UPDATES] == 0 && last[INPUT] == places[in]
                ? last
                : open(in);
        System.arraycopy(terms, 0, stage, FIRST_TERM, terms.length);
        stage[HAS_RATE] = 1;
        stage[OUTPUT] = places[out];
        stage[KEEP] = keep;
        stage[SCALE] = scale;
        return stages.size();
    }

    /** As {@link Registers#combine}. */
    public synchronized void combine(int out, double a, int x, double b, int y) {
        if (stages.isEmpty()) {
            open(Registers.STATE);
        }
        double[] stage = stages.removeLast();
        double[] update = {places[out], a, places[x], b, places[y]};
        if (places[out] == stage[INPUT]) {
            update[0] = spare;
            spare = places[out];
            places[out] = (int) update[0];
        }
        stage[UPDATES]++;
        stages.addLast(Doubles.concat(stage, update));
    }

    /** Has the kernel write the state's observables {@code from} to {@code to − 1} into its results, from {@code at} on. */
    public synchronized void observe(int at, int from, int to) {
        double[] stage = open(Registers.STATE);
        stage[OBSERVED_AT] = at;
        stage[OBSERVED_FROM] = from;
        stage[OBSERVED_TO] = to;
    }

    private double[] open(int input) {
        double[] stage = new double[FIRST_TERM + terms.length];
        stage[INPUT] = places[input];
        System.arraycopy(terms, 0, stage, FIRST_TERM, terms.length);
        stages.addLast(stage);
        return stage;
    }

    public synchronized boolean isEmpty() {
        return stages.isEmpty();
    }

    /** Gives up its oldest stages. */
    synchronized List<double[]> take(int most) {
        return Stream.generate(stages::removeFirst)
                .limit(Math.min(most, stages.size()))
                .toList();
    }
}
