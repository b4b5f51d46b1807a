package org.bendlight.testkit;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bendlight.api.Archive;
import org.bendlight.api.Assembly;
import org.bendlight.api.BoundaryCondition;
import org.bendlight.api.Component;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.Discretization;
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
    /** What the solver {@code parts-only} has built. */
    private static final ThreadLocal<Object> BUILT = new ThreadLocal<>();

    @Override
    public List<Component> components() {
        return List.of(
                Component.of(
                        "parts-only", "Builds the one part that the case names, and solves nothing", PartsOnly.class),
                Component.of("stopwatch", "The processor time at which it is attached", Stopwatch.class),
                Component.of(
                        "power-cut", "Fails a run after its last step, unless it is a resumed one", PowerCut.class));
    }

    /** The source that the runtime builds from the text of a case. */
    static Source source(Plugin plugin, String entry) {
        return (Source) built(plugin, "source", entry);
    }

    /** The same for the key {@code source}, {@code discretization} or {@code boundaries.wall}. */
    static Object built(Plugin plugin, String key, String entry) {
        try {
            Case.parse("{solver: parts-only, diagnostics: [stopwatch]}")
                    .with(key, entry)
                    .withPlugin(plugin)
                    .withPlugin(new ContractPlugin())
                    .withThreads(1)
                    .run();
            return BUILT.get();
        } finally {
            BUILT.remove();
        }
    }

    static final class PartsOnly implements Solver {
        private final Object part;

        PartsOnly(Optional<Source> source, Assembly assembly) {
            part = source.isPresent()
                    ? source.get()
                    : assembly.names("discretization")
                            ? assembly.pick("discretization", Discretization.class, any -> {})
                            : assembly.pick("boundaries.wall", BoundaryCondition.class, any -> {});
        }

        @Override
        public Plan plan() {
            return new Plan(Map.of(), 0, OptionalDouble.empty());
        }

        @Override
        public void run(Results results) {
            BUILT.set(part);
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
