package org.bendlight.runtime.optimise;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.result.Headline;
import org.bendlight.api.result.Notice;
import org.bendlight.api.result.RunRecord;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.casefile.Identity;
import org.bendlight.runtime.messages.Console;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.messages.WriteFailure;
import org.bendlight.runtime.migration.Migration;
import org.bendlight.runtime.migration.StoredCase;
import org.bendlight.runtime.output.Destination;
import org.bendlight.runtime.output.Footprint;
import org.bendlight.runtime.output.OutputFolder;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.resources.Interruption;
import org.bendlight.runtime.resources.Resources;
import org.bendlight.runtime.simulation.Simulation;
import org.bendlight.runtime.variant.KeyTypes;
import org.bendlight.runtime.variant.Range;
import org.bendlight.runtime.variant.StudyResults;
import org.bendlight.runtime.variant.Trial;
import org.bendlight.runtime.variant.TrialRunner;
import org.bendlight.runtime.variant.Variant;

/** A search for the best values of some keys: check it by building this, then run it once. */
public final class Optimisation {
    private static final String BEST = "best";

    /**
     * A search that came to its end.
     *
     * @param values the best trial's, by their keys
     * @param reached whether it settled on a trial that keeps all ranges and its tolerance
     */
    public record Outcome(
            Map<String, String> values, List<Headline> headlines, int trials, Path folder, boolean reached) {}

    /** Ends a search that has had all its trials. */
    private static final class OutOfTrials extends RuntimeException {}

    private final Catalog catalog;
    private final CaseFile base;
    private final Resources resources;
    private final Console console;
    private final Goal goal;

    /** That of the case at its start. The aim and the limits may change on resuming, since no trial depends on them. */
    private final Identity identity;

    private final Footprint footprint;

    /** The trials by their keys and values. */
    private final Map<Map<String, String>, Trial> trials = Collections.synchronizedMap(new LinkedHashMap<>());

    private final List<Notice> notices = new ArrayList<>();

    /** Reads the section {@code optimise}, and checks the case at the start. */
    public Optimisation(Catalog catalog, CaseFile given, Resources resources, Console console) {
        this.catalog = catalog;
        base = new Migration(catalog).stamped(given);
        this.resources = resources.withoutRanks();
        this.console = console;
        goal = base.located(() -> new Goal(base.root(), new KeyTypes(catalog)));
        try (Simulation start = open(goal.variant(goal.start), Console.SILENT)) {
            identity = start.identity();
            footprint = start.footprint();
        }
        new Migration(catalog).notice(base).ifPresent(text -> console.notice(text));
    }

    /** The case in the format in which the search in a folder began. */
    public static CaseFile asBegun(Catalog catalog, CaseFile base, Resources resources, Path folder) {
        StoredCase stored = new StoredCase(catalog, resources.withoutRanks());
        Goal goal = base.located(() -> new Goal(base.root(), new KeyTypes(catalog)));
        String start = Files.exists(folder.resolve(TrialLog.NAME))
                ? TrialLog.load(folder).identity()
                : "";
        return stored.asBegun(
                base,
                start,
                candidate -> stored.isThatOf(goal.variant(goal.start).applyTo(candidate), start) ? 1 : 0);
    }

    private Simulation open(Variant variant, Console voice) {
        return new Simulation(catalog, variant.applyTo(base), resources, voice);
    }

    /** How many keys vary, and for how long. */
    public String size() {
        return goal.knobs.size() + " to vary, in at most " + goal.settings.trials() + " runs";
    }

    public Outcome runInto(Destination destination) {
        Path folder = destination.folder();
        Supplier<Footprint> own = () -> {
            OutputFolder.requireRoom(folder.resolve(BEST), footprint);
            return Footprint.of(
                    footprint.inputs(),
                    StudyResults.writers(catalog),
                    List.of("trials"),
                    Set.of(TrialLog.NAME, BEST + ".yaml"));
        };
        if (destination.resumed().isPresent() && Files.exists(folder.resolve(TrialLog.NAME))) {
            TrialLog log = TrialLog.load(folder);
            new StoredCase(catalog, resources).requireSame(folder, log.identity(), identity);
            log.trials().forEach(trial -> trials.put(trial.variant().values(), trial));
            if (trials.keySet().stream().anyMatch(values -> !values.keySet().equals(Set.copyOf(goal.keys())))) {
                throw new RefusedException(
                        "--resume", "Other keys varied in " + folder + ".", "Start anew in another folder.");
            }
            console.notice("The " + trials.size() + " trials in the folder are taken over.");
            return run(OutputFolder.resumedStudy(folder, TrialLog.NAME, own.get()));
        }
        return run(destination.open(base.title(), own));
    }

    private Outcome run(OutputFolder folder) {
        Interruption.Watch watch = resources.interruption().watch(() -> interrupted(folder));
        try (folder;
                watch) {
            return base.located(() -> search(folder));
        } catch (UncheckedIOException e) {
            throw WriteFailure.explain(Objects.requireNonNull(e.getCause()));
        }
    }

    private void interrupted(OutputFolder folder) {
        console.show(new Notice(
                true,
                "The search was interrupted after " + trials.size()
                        + " trials, which are kept. To go on, repeat the command with --resume --out "
                        + folder.path()));
        folder.close();
    }

    private Outcome search(OutputFolder folder) {
        Variant start = goal.variant(goal.start);
        Trial first = Objects.requireNonNullElseGet(trials.get(start.values()), () -> attempt(start));
        if (!first.isFinished()) {
            throw new RunFailedException("The search cannot start at " + start.name() + ". " + first.reason()
                    + " Give the keys under optimise.vary another start.");
        }
        Ranking ranking =
                new Ranking(goal.objective(first), goal.settings.minimise().isPresent() ? 1 : -1, goal.limits(first));
        if (Double.isNaN(ranking.miss(first))) {
            throw new RunFailedException(
                    "At the start, " + start.name() + ", a headline that the search needs has no value.");
        }
        if (!trials.containsKey(start.values())) {
            record(first, ranking, folder);
        }
        boolean settled = true;
        try {
            AugmentedLagrangian.minimise(
                    shares -> ranking.values(trial(goal.variant(shares), ranking, folder)),
                    goal.start,
                    goal.settings.precision(),
                    Ranking.MARGIN / 2);
        } catch (OutOfTrials enough) {
            settled = false;
            warn("The search has not settled within " + trials.size()
                    + " trials. To go on, raise optimise.trials, and repeat the command with --resume --out "
                    + folder.path());
        }
        return finish(ranking, settled, folder);
    }

    private Trial trial(Variant variant, Ranking ranking, OutputFolder folder) {
        Trial trial = trials.get(variant.values());
        if (trial == null) {
            if (trials.size() >= goal.settings.trials()) {
                throw new OutOfTrials();
            }
            trial = attempt(variant);
            record(trial, ranking, folder);
        }
        return trial;
    }

    private Trial attempt(Variant variant) {
        Trial trial =
                new TrialRunner(catalog, base, resources, console, OptionalDouble.empty()).attempt(variant, identity);
        if (resources.interruption().isRequested()) {
            throw Interruption.failure();
        }
        return trial.withoutTables();
    }

    private void record(Trial trial, Ranking ranking, OutputFolder folder) {
        trials.put(trial.variant().values(), trial);
        save(ranking, folder, ranking.best(trials.values()).equals(trial));
        String result = trial.isFinished()
                ? ranking.kinds().stream()
                        .map(kind -> kind.label() + " " + trial.headline(kind).text())
                        .collect(Collectors.joining(", "))
                : trial.status().word() + ". " + trial.reason();
        console.notice("Trial " + trials.size() + ", " + trial.variant().name() + ": " + result);
    }

    /** Whenever a search stops, its folder holds all trials and the best case so far. */
    private void save(Ranking ranking, OutputFolder folder, boolean withBest) {
        try {
            new TrialLog(identity.text(), List.copyOf(trials.values())).save(folder);
            ranking.findings(base, goal.keys(), List.copyOf(trials.values()), notices)
                    .write(catalog, folder);
            if (withBest) {
                try (Simulation best = open(ranking.best(trials.values()).variant(), Console.SILENT)) {
                    folder.writeText(BEST + ".yaml", best.filledCase());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void warn(String message) {
        notices.add(new Notice(true, message));
        console.show(notices.get(notices.size() - 1));
    }

    /** The best trial runs once more, to write its files and to show its warnings. */
    private Outcome finish(Ranking ranking, boolean settled, OutputFolder folder) {
        Trial best = ranking.best(trials.values());
        boolean kept = ranking.miss(best) == 0;
        if (!kept) {
            warn(
                    "No trial keeps all ranges, and the best case is only the nearest. Widen a range, or start elsewhere.");
        }
        long failed =
                trials.values().stream().filter(trial -> !trial.isFinished()).count();
        if (failed > 0) {
            warn(
                    failed + " of " + trials.size()
                            + " trials gave no result, which may have kept the search from a better place. trials.csv has the reasons.");
        }
        for (List<Range> knob : goal.knobs) {
            Range range = knob.get(0);
            CaseNode value = Objects.requireNonNull(best.variant().changes().get(range.key()));
            if (Math.abs(range.share(range.parse(value)) - 0.5) > 0.5 - 2 * goal.settings.precision()) {
                warn("The best " + range.key() + ", " + value.text()
                        + ", is at the end of its range. A wider one may do better.");
            }
        }
        try (Simulation simulation = open(best.variant(), console)) {
            folder.holdVariants(List.of(BEST));
            RunRecord results = simulation
                    .runInto(new Destination(folder.path().resolve(BEST), Destination.Earlier.REPLACE))
                    .results();
            results.notices().stream().filter(Notice::warning).forEach(notices::add);
            save(ranking, folder, true);
            folder.dropEarlierResults();
            return new Outcome(
                    best.variant().values(),
                    results.headlines(),
                    trials.size(),
                    folder.path(),
                    settled && kept && results.toleranceReached());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
