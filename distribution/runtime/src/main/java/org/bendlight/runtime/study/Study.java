package org.bendlight.runtime.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.bendlight.api.Role;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.result.Notice;
import org.bendlight.api.result.StudyRecord;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.casefile.Sections;
import org.bendlight.runtime.casefile.YamlWriter;
import org.bendlight.runtime.checkpoint.CheckpointStore;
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
import org.bendlight.runtime.resources.RankAgreement;
import org.bendlight.runtime.resources.Resources;
import org.bendlight.runtime.resources.Workers;
import org.bendlight.runtime.scan.VariedPhysics;
import org.bendlight.runtime.simulation.Simulation;
import org.bendlight.runtime.variant.CheckedVariant;
import org.bendlight.runtime.variant.Factor;
import org.bendlight.runtime.variant.KeyTypes;
import org.bendlight.runtime.variant.StudyResults;
import org.bendlight.runtime.variant.Trial;
import org.bendlight.runtime.variant.TrialFile;
import org.bendlight.runtime.variant.TrialRunner;
import org.bendlight.runtime.variant.Variant;

/** The variants of a case: check them by building this, then run and compare them. */
public final class Study {
    private static final String CASE = "study-case.yaml";

    /**
     * A study that came to its end.
     *
     * @param whyNoError sentences, by the name of the variant
     * @param finished how many of its variants did, and {@code accurate} how many of those met their tolerance
     */
    public record Outcome(
            StudyRecord results, Map<String, String> whyNoError, Path folder, long finished, long accurate) {}

    private final Catalog catalog;
    private final CaseFile base;
    private final Design design;
    private final Console console;
    private final Resources resources;
    private final Ranks ranks;
    private final VariedPhysics physics;
    private final List<Notice> notices = new ArrayList<>();
    private final Map<Variant, CheckedVariant> runnable = new LinkedHashMap<>();

    /** Of the variants that have run, and those that are refused. */
    private final Map<Variant, Trial> trials = new ConcurrentHashMap<>();

    /** What any variant reads. */
    private final Set<Path> inputs = new HashSet<>();

    private int sideBySide = Integer.MAX_VALUE;

    /** Reads the study and checks each variant. It is refused only if all of them are. */
    public Study(Catalog catalog, CaseFile given, Resources resources, Console console) {
        this.catalog = catalog;
        this.resources = resources.withoutRanks();
        this.console = console;
        ranks = resources.ranks();
        base = new Migration(catalog).stamped(given);
        design = base.located(() -> new Design(base.root(), new KeyTypes(catalog)));
        checkVariants();
        physics = new VariedPhysics(runnable.values().stream()
                .flatMap(checked -> checked.resolution().keySet().stream())
                .collect(Collectors.toSet()));
        new Migration(catalog).notice(base).ifPresent(text -> tell(new Notice(false, text)));
        design.variants.stream().filter(trials::containsKey).forEach(this::warnUnlessFinished);
    }

    private void checkVariants() {
        List<RefusedException> refusals = new ArrayList<>();
        StringBuilder shared = new StringBuilder();
        for (Variant variant : design.variants) {
            shared.append(variant.name()).append('\n');
            try (Simulation simulation = new Simulation(catalog, variant.applyTo(base), resources, Console.SILENT)) {
                runnable.put(variant, new CheckedVariant(variant, simulation));
                inputs.addAll(simulation.footprint().inputs());
                shared.append(simulation.sharedByRanks());
                sideBySide = Math.min(sideBySide, simulation.mostSideBySide());
            } catch (RefusedException refusal) {
                if (variant.isExtra()) {
                    throw refusal;
                }
                refusals.add(refusal);
                trials.put(variant, Trial.without(variant, Trial.Status.REFUSED, refusal.getMessage()));
            }
        }
        RankAgreement.require(
                ranks,
                "studies",
                () -> shared
                        + YamlWriter.flow(base.root().nearest(Sections.STUDY).plain()));
        if (runnable.keySet().stream().allMatch(Variant::isExtra)) {
            throw refusals.get(0);
        }
    }

    /** The case in the format in which the study in a folder began, so that the variants that are left match those that have run. */
    public static CaseFile asBegun(Catalog catalog, CaseFile base, Resources resources, Path folder) {
        StoredCase stored = new StoredCase(catalog, resources.withoutRanks());
        List<Variant> variants = base.located(() -> new Design(base.root(), new KeyTypes(catalog))).variants;
        Function<Variant, String> filled =
                variant -> StoredCase.textOf(folder.resolve(variant.folder()).resolve(OutputFolder.FILLED_CASE));
        ToLongFunction<CaseFile> fit = candidate -> variants.stream()
                .filter(variant -> stored.isThatOf(variant.applyTo(candidate), filled.apply(variant)))
                .count();
        return stored.asBegun(base, StoredCase.textOf(folder.resolve(CASE)), fit);
    }

    /** How many variants there are, and how many can run. */
    public String size() {
        return design.variants.size() + " variants, of which " + runnable.size() + " can run";
    }

    /** Runs the variants that the folder does not hold yet, and compares all. A case that resumes must be {@link #asBegun}. */
    public Outcome runInto(Destination destination) {
        boolean resume = destination.resumed().isPresent()
                && ranks.any(Files.exists(destination.folder().resolve(CASE)));
        if (resume) {
            runnable.values().forEach(checked -> recall(checked, destination.folder()));
        }
        OutputFolder folder = OutputFolder.among(ranks, () -> open(destination, resume));
        try (folder) {
            Interruption.Watch watch = resources.interruption().watch(() -> interrupted(folder));
            try (watch) {
                folder.holdVariants(
                        runnable.keySet().stream().map(Variant::folder).toList());
                folder.writeText(CASE, stampedText());
                runVariants(folder.path(), resume);
                return compare(folder);
            }
        } catch (IOException e) {
            throw WriteFailure.explain(e);
        }
    }

    /** Takes over a finished variant. One that is finished or has a checkpoint must be unchanged, or the whole study is refused. */
    private void recall(CheckedVariant checked, Path study) {
        Path folder = study.resolve(checked.variant().folder());
        StoredCase stored = new StoredCase(catalog, resources);
        Notice unchecked = new Notice(false, StoredCase.UNCHECKED);
        Optional<Trial> finished = TrialFile.load(checked.variant(), folder, text -> {
            if (!stored.requireSame(folder, text, checked.identity()) && !notices.contains(unchecked)) {
                tell(unchecked);
            }
        });
        finished.ifPresent(trial -> trials.put(checked.variant(), trial));
        if (finished.isEmpty() && CheckpointStore.hasCheckpoint(folder)) {
            stored.requireSame(folder, checked.identity());
        }
    }

    private List<CheckedVariant> left() {
        return runnable.values().stream()
                .filter(checked -> !trials.containsKey(checked.variant()))
                .toList();
    }

    private OutputFolder open(Destination destination, boolean resume) {
        Path folder = destination.folder();
        Supplier<Footprint> footprint = () -> {
            for (CheckedVariant checked : left()) {
                Footprint own = checked.footprint().alsoReading(inputs);
                OutputFolder.requireRoom(folder.resolve(checked.variant().folder()), resume ? own.resuming() : own);
            }
            Footprint own = Footprint.of(inputs, StudyResults.writers(catalog), List.of("study"), Set.of(CASE));
            return stampedText().equals(StoredCase.textOf(folder.resolve(CASE)))
                    ? own.keepingIfRead(folder, CASE)
                    : own;
        };
        return resume
                ? OutputFolder.resumedStudy(folder, CASE, footprint.get())
                : destination.open(base.title(), footprint);
    }

    private String stampedText() {
        return base.inFormat(base.format().orElse(CaseFile.FORMAT)).text();
    }

    /** Each rank runs every so many of the variants that are left, alone, and then tells the others how they went. */
    private void runVariants(Path folder, boolean resume) throws IOException {
        List<CheckedVariant> left = left();
        if (ranks.max(left.size()) != -ranks.max(-left.size())) {
            throw new RefusedException(
                    "--resume",
                    "The ranks see different files in " + folder + ".",
                    "Use a file system that all nodes share.");
        }
        runnable.keySet().stream()
                .filter(trials::containsKey)
                .forEach(variant -> console.notice("This variant is already finished: " + variant.name()));
        for (int n = ranks.rank(); n < left.size(); n += ranks.count()) {
            Path own = folder.resolve(left.get(n).variant().folder());
            Files.deleteIfExists(own.resolve(TrialFile.NAME));
            if (!resume) {
                CheckpointStore.deleteCheckpoints(own);
            }
        }
        runOwn(left, folder, resume);
        for (int n = 0; n < left.size(); n++) {
            Variant variant = left.get(n).variant();
            if (ranks.count() > 1) {
                String own = trials.containsKey(variant) ? TrialFile.text("", trial(variant)) : "";
                trials.put(variant, TrialFile.parse(variant, ranks.broadcast(n % ranks.count(), own)));
            }
            warnUnlessFinished(variant);
        }
    }

    /** A scan needs no timing, so its variants run side by side, each on its share of the threads and the memory. */
    private void runOwn(List<CheckedVariant> left, Path folder, boolean resume) {
        int own = (left.size() - ranks.rank() + ranks.count() - 1) / ranks.count();
        boolean timed = design.asksForTiming || !design.isScan(physics);
        int lanes = timed ? 1 : Math.max(1, Math.min(own, sideBySide));
        TrialRunner runner = new TrialRunner(
                catalog,
                base,
                resources.dividedBy(lanes),
                lanes > 1 ? console.noticesOnly() : console,
                timed ? OptionalDouble.of(design.settings.warmUp()) : OptionalDouble.empty());
        AtomicBoolean namesChecked = new AtomicBoolean(
                design.keys().stream().anyMatch(key -> Factor.within(key, Role.DIAGNOSTIC.section())));
        try (Workers workers = new Workers(lanes)) {
            workers.run(own, task -> {
                int n = ranks.rank() + task * ranks.count();
                Variant variant = left.get(n).variant();
                console.notice("Variant " + (n + 1) + " of " + left.size() + ": " + variant.name());
                trials.put(variant, runner.run(left.get(n), inputs, folder, resume));
                if (resources.interruption().isRequested()) {
                    throw Interruption.failure();
                }
                // Only a result shows a wrong name of a table or column, and that should not wait for the last run.
                if (trial(variant).isFinished() && !namesChecked.getAndSet(true)) {
                    base.located(() -> new Comparison(design, List.of(entry(variant)), false));
                }
            });
        }
    }

    private Outcome compare(OutputFolder folder) throws IOException {
        StudySummary summary = base.located(() -> new StudySummary(
                design, physics, design.variants.stream().map(this::entry).toList()));
        StudyResults results = base.located(() -> summary.results(base, notices));
        results.write(catalog, folder);
        folder.dropEarlierResults();
        List<Trial> finished =
                trials.values().stream().filter(Trial::isFinished).toList();
        long accurate = finished.stream()
                .filter(trial -> trial.status() == Trial.Status.DONE)
                .count();
        return new Outcome(results, summary.whyNoError(), folder.path(), finished.size(), accurate);
    }

    private Trial trial(Variant variant) {
        return Objects.requireNonNull(trials.get(variant));
    }

    private StudyEntry entry(Variant variant) {
        CheckedVariant checked = runnable.get(variant);
        return new StudyEntry(trial(variant), checked == null ? Map.of() : checked.resolution(), physics);
    }

    private void warnUnlessFinished(Variant variant) {
        Trial trial = trial(variant);
        if (!trial.isFinished()) {
            tell(new Notice(true, variant.name() + ": " + trial.status().word() + ". " + trial.reason()));
        }
    }

    private void tell(Notice notice) {
        notices.add(notice);
        console.show(notice);
    }

    /** Counts in the folder, since the other ranks have not yet told of their variants. */
    private void interrupted(OutputFolder folder) {
        long finished = runnable.keySet().stream()
                .filter(variant ->
                        Files.exists(folder.path().resolve(variant.folder()).resolve(TrialFile.NAME)))
                .count();
        console.show(new Notice(
                true,
                "The study was interrupted with " + finished + " of " + runnable.size()
                        + " variants finished, which are kept. To go on, repeat the command with --resume --out "
                        + folder.path()));
        folder.close();
    }
}
