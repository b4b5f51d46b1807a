package org.bendlight.runtime.variant;

import com.google.common.util.concurrent.Uninterruptibles;
import jakarta.inject.Inject;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bendlight.api.Component;
import org.bendlight.api.Diagnostic;
import org.bendlight.api.Plugin;
import org.bendlight.api.RunContext;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.Solver;
import org.bendlight.api.Source;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Results;
import org.bendlight.api.result.Table;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Finer;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Samples;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.messages.Console;
import org.bendlight.runtime.output.Destination;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.resources.Resources;
import org.bendlight.runtime.study.Study;

/** A third party's plugin whose results are known: y′ = −r·y from y(0) = 1, by n of Euler's steps in a second, gives (1 − r/n)^(n·t). */
public final class Decay implements Plugin {
    /** How many tasks share the solver's processor time. */
    public static final int TASKS = 4;

    private static final String CASE = """
            solver: {type: euler, steps: 10}
            source: {type: decay, rate: 1 Hz}
            diagnostics: [{type: curve, at: {from: 0 s, to: 1 s, points: 11}}]
            """;

    record Rate(
            @Key(value = "r", unit = Dimension.FREQUENCY, min = 0)
            double rate) {}

    record Sample(Rate keys) implements Source {
        @Inject
        Sample {}
    }

    record Stepping(
            @Key(value = "n", min = 1, finer = Finer.WHEN_LARGER)
            int steps,

            @Key(value = "processor seconds of each task", byDefault = "0")
            double busy,

            @Key(value = "seconds of sleep", byDefault = "0")
            double idle,

            @Key(value = "whether the run fails", byDefault = "false")
            boolean fails) {}

    record Euler(Stepping keys, Optional<Source> source, RunContext context) implements Solver {
        @Inject
        Euler {}

        double at(double t) {
            return Math.pow(1 - ((Sample) source.orElseThrow()).keys().rate() / keys.steps(), keys.steps() * t);
        }

        @Override
        public Plan plan() {
            return new Plan(Map.of(), 1, OptionalDouble.empty());
        }

        @Override
        public void run(Results results) {
            if (keys.fails()) {
                throw new RunFailedException("It was told to.");
            }
            if (((Sample) source.orElseThrow()).keys().rate() > keys.steps()) {
                throw RunFailedException.unstable("The step is too long.");
            }
            context.countSteps(1, keys.steps());
            context.inParallel(TASKS, task -> {
                ThreadMXBean clock = ManagementFactory.getThreadMXBean();
                long end = clock.getCurrentThreadCpuTime() + Math.round(1e9 * keys.busy());
                while (clock.getCurrentThreadCpuTime() < end) {
                    Thread.onSpinWait();
                }
            });
            Uninterruptibles.sleepUninterruptibly(Duration.ofNanos(Math.round(1e9 * keys.idle())));
            results.add(new Headline("y_end", "y at the end", at(1), Double.NaN, ""));
            results.add(new Headline("miss", "squared distance from a half", Math.pow(at(1) - 0.5, 2), Double.NaN, ""));
        }
    }

    record Times(
            @Key(value = "t", unit = Dimension.TIME) Samples at,

            @Key(value = "the result's column", byDefault = "y")
            String column) {}

    record Curve(Times keys) implements Diagnostic<Euler> {
        @Inject
        Curve {}

        @Override
        public Class<Euler> needs() {
            return Euler.class;
        }

        @Override
        public Measurement attach(Euler solver) {
            double[] t = keys.at().values();
            return results -> results.add(new Table(
                    "curve",
                    "",
                    List.of(
                            new Column("time_s", "time", "s", t),
                            new Column(
                                    keys.column(),
                                    "y",
                                    "",
                                    Arrays.stream(t).map(solver::at).toArray())),
                    List.of()));
        }
    }

    @Override
    public List<Component> components() {
        return List.of(
                Component.of("euler", "", Stepping.class, Euler.class),
                Component.of("decay", "", Rate.class, Sample.class),
                Component.of("curve", "", Times.class, Curve.class));
    }

    public static Catalog catalog() {
        return new Catalog(List.of(new Decay()));
    }

    /** The case with one more section, and with keys changed as by {@code --set}. */
    public static CaseFile caseWith(String section, String... changes) {
        return CaseFile.parse("decay.yaml", CASE + section).with(List.of(changes));
    }

    /** Runs a study, or goes on with the one in the folder. */
    public static Study.Outcome study(Path folder, int threads, String section, String... changes) {
        return new Study(catalog(), caseWith("study: " + section, changes), Resources.alone(threads), Console.SILENT)
                .runInto(new Destination(folder, Destination.Earlier.RESUME));
    }

    /** NaN for an empty cell. */
    public static double[] column(Study.Outcome study, String name) {
        return study.results().rows().stream()
                .mapToDouble(row -> (Double) row.getOrDefault(name, Double.NaN))
                .toArray();
    }
}
