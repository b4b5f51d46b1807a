package org.bendlight.io.formats.export;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.bendlight.api.Assembly;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.RunContext;
import org.bendlight.api.Solver;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.ParticleHistory;
import org.bendlight.api.capability.Schedule;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Results;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;

/** What writers share that ask a solver for results of their own. */
public final class Exports {
    private Exports() {}

    /** Writes something. */
    @FunctionalInterface
    public interface Saver<T> {
        void save(T value) throws IOException;
    }

    /** Refuses a writer that has nothing else to write, if the run has no final bunch. */
    public static void requireFinalBunch(Solver solver, Optional<Source> source, String remedy) {
        if (!hasParticles(source) || solver.offer(ParticleHistory.class).isEmpty()) {
            throw BadInputException.atKey("", "This run moves no particles, so there is no final bunch.", remedy);
        }
    }

    public static boolean hasParticles(Optional<Source> source) {
        return Bunch.of(source)
                .filter(bunch -> bunch.particleCount().isPresent())
                .isPresent();
    }

    /** Has the particles at the end of the run saved, if the solver moves any and any are left. */
    public static void onFinalBunch(Solver solver, Optional<Source> source, Saver<ParticleHistory.Look> saver) {
        if (hasParticles(source)) {
            solver.offer(ParticleHistory.class)
                    .ifPresent(history -> history.observe(new Schedule.Evenly(2), look -> {
                        try {
                            if (look.s() > 0
                                    && !look.check()
                                    && look.particles().count() > 0) {
                                saver.save(look);
                            }
                        } catch (IOException e) {
                            throw new UncheckedIOException(e);
                        }
                    }));
        }
    }

    /**
     * Attaches a diagnostic whose table only the caller gets, after the run. The tolerance governs it too.
     *
     * @param diagnostic as a case file would give it
     */
    public static Supplier<Table> table(String diagnostic, Solver solver, Assembly assembly, RunContext context) {
        Diagnostic.Measurement measurement = attach(assembly.diagnostic(diagnostic), solver);
        return () -> {
            List<Table> tables = new ArrayList<>();
            measurement.report(new Results() {
                @Override
                public void add(Table table) {
                    tables.add(table);
                }

                @Override
                public void add(Snapshot snapshot) {}

                @Override
                public void add(Headline headline) {}

                @Override
                public void accuracy(String result, double share) {
                    if (share > assembly.tolerance().orElse(1e-2)) {
                        context.missTolerance("The exported " + result + " may err by " + Dimension.NONE.format(share)
                                + " of its peak.");
                    }
                }
            });
            return tables.get(0);
        };
    }

    private static <C> Diagnostic.Measurement attach(Diagnostic<C> diagnostic, Solver solver) {
        return diagnostic.attach(solver.offer(diagnostic.needs())
                .orElseThrow(() -> BadInputException.unsupported(
                        "outputs",
                        "This solver gives no wake or impedance to export.",
                        "Remove that output, or change the solver.")));
    }
}
