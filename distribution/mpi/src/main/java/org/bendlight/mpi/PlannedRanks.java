package org.bendlight.mpi;

import java.util.function.BinaryOperator;
import org.bendlight.api.parallel.Ranks;

/** The first of several ranks, which takes the others to be like itself. That is enough to plan a run, and needs no MPI. */
record PlannedRanks(int count) implements Ranks {
    @Override
    public int rank() {
        return 0;
    }

    @Override
    public double[] broadcast(int root, double[] values) {
        return values;
    }

    @Override
    public double[] reduce(double[] values, BinaryOperator<double[]> join) {
        double[] joined = values;
        for (int other = 1; other < count; other++) {
            joined = join.apply(joined, values);
        }
        return joined;
    }

    @Override
    public void send(int to, double[] values) {
        throw notRunning();
    }

    @Override
    public double[] receive(int from) {
        throw notRunning();
    }

    private static IllegalStateException notRunning() {
        return new IllegalStateException("Ranks exchange no messages while a run is planned");
    }
}
