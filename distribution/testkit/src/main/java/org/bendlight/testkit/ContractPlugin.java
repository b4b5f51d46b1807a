package org.bendlight.testkit;

import jakarta.inject.Inject;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bendlight.api.Archive;
import org.bendlight.api.Component;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.Plugin;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.Solver;
import org.bendlight.api.Source;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Results;
import org.bendlight.embed.Case;

/** The components through which a contract sees into a run. */
final class ContractPlugin implements Plugin {
    private static final ThreadLocal<Source> LAST_SOURCE = new ThreadLocal<>();

    @Override
    public List<Component> components() {
        return List.of(
                Component.of("source-only", "Builds the source, and solves nothing", SourceOnly.class),
                Component.of("stopwatch", "The processor time at which it is attached", Stopwatch.class),
                Component.of(
                        "power-cut", "Fails a run after its last step, unless it is a resumed one", PowerCut.class));
    }

    /** The source that the runtime builds from the text of a case. */
    static Source source(Plugin plugin, String entry) {
        try {
            Case.parse("{solver: source-only, diagnostics: [stopwatch]}")
                    .with("source", entry)
                    .withPlugin(plugin)
                    .withPlugin(new ContractPlugin())
                    .withThreads(1)
                    .run();
            return LAST_SOURCE.get();
        } finally {
            LAST_SOURCE.remove();
        }
    }

    record SourceOnly(Optional<Source> source) implements Solver {
        @Inject
        SourceOnly {}

        @Override
        public Plan plan() {
            return new Plan(Map.of(), 0, OptionalDouble.empty());
        }

        @Override
        public void run(Results results) {
            LAST_SOURCE.set(source.orElseThrow());
        }
    }

    static final class Stopwatch implements Diagnostic<Solver> {
        @Override
        public Class<Solver> needs() {
            return Solver.class;
        }

        @Override
        public Measurement attach(Solver solver) {
            double seconds = 1e-9 * (double) ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            return results -> results.add(Headline.ofBookkeeping("stopwatch", "stopwatch", seconds));
        }
    }

    static final class PowerCut implements Diagnostic<Solver>, Diagnostic.Measurement, Resumable {
        private boolean resumed;

        @Override
        public Class<Solver> needs() {
            return Solver.class;
        }

        @Override
        public Measurement attach(Solver solver) {
            return this;
        }

        @Override
        public void transfer(Archive archive) {
            resumed |= archive.isLoading();
        }

        @Override
        public void report(Results results) {
            if (!resumed) {
                throw new RunFailedException("The power is off.");
            }
        }
    }
}
