package org.bendlight.dg.paraxial;

import java.util.function.DoubleConsumer;
import org.bendlight.api.RunContext;

/** One progress report for a job of passes whose number is not known at the start. */
final class JobProgress implements AutoCloseable {
    private static final double UNITS = 1e9;

    private final RunContext.Progress progress;
    private double left = UNITS;

    JobProgress(String job, RunContext context) {
        progress = context.progress(job, (long) UNITS);
    }

    /** Gives a pass a share of what is left of the job. The result hears of each fraction of the pass that is done. */
    DoubleConsumer pass(double share) {
        double units = share * left;
        left -= units;
        return fraction -> progress.advance(Math.round(fraction * units));
    }

    /** For refinement, where each pass costs about twice the last, and the second or third is most often the final one. */
    DoubleConsumer refining(int done) {
        return pass(done == 0 ? 0.25 : done == 1 ? 0.7 : 0.8);
    }

    @Override
    public void close() {
        progress.close();
    }
}
