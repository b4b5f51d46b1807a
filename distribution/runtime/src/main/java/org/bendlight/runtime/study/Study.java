package org.bendlight.runtime.study;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.bendlight.api.Role;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.result.Notice;
import org.bendlight.api.result.StudyRecord;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.casefile.Identity;
import org.bendlight.runtime.casefile.Sections;
import org.bendlight.runtime.casefile.YamlWriter;
import org.bendlight.runtime.checkpoint.CheckpointStore;
import org.bendlight.runtime.messages.Console;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.messages.WriteFailure;
import org.bendlight.runtime.migration.Migration;
import org.bendlight.runtime.migration.StoredCase;
import org.bendlight.runtime.output.Footprint;
import org.bendlight.runtime.output.OutputFolder;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.resources.Interruption;
import org.bendlight.runtime.resources.RankAgreement;
import org.bendlight.runtime.resources.Resources;
import org.bendlight.runtime.resources.Workers;
import org.bendlight.runtime.simulation.Simulation;

/** The variants of a case: check them by building this, then run and compare them. */
public final class Study {
    private static final String CASE = "study-case.yaml";
    private static final Pattern FOLDER_CELL = Pattern.compile("(?m),((?:[a-z0-9][a-z0-9.-]*)?_[0-9a-f]{8})(?=,|$)");

    /** What becomes of earlier results in the folder. */
    public enum Earlier {
        REFUSE,
        REPLACE,
        RESUME
    }

    /** A study that came to its end, with how many of its variants did, and how many of those met their tolerance. */
    public record Outcome(StudyRecord results, Path folder, long finished, long accurate) {}

    private final Catalog catalog;
    private final CaseFile base;
    private final Design design;
    private final Console console;
    private final Resources resources;
    private final Ranks ranks;
    private final List<Notice> notices = new ArrayList<>();
    private final List<Entry> entries = new ArrayList<>();

    /** Those of the variants that can run. */
    private final Map<Entry, Identity> identities = new LinkedHashMap<>();

    private final Map<Entry, Footprint> footprints = new LinkedHashMap<>();

    /** What any variant reads. */
    private final Set<Path> inputs = new HashSet<>();

    private int sideBySide = Integer.MAX_VALUE;

    /** Reads the study and checks each variant. It is refused only if all of them are. */
    public Study(Catalog catalog, CaseFile given, Resources resources, Console console) {
        this.resources = resources;
        ranks = resources.ranks();
        Resources each = resources.withoutRanks();
        this.catalog = catalog;
        base = new Migration(catalog).stamped(given);
        this.console = console;
        design = base.located(() -> new Design(base.root(), new KeyTypes(catalog)));
        List<RefusedException> refusals = new ArrayList<>();
        StringBuilder shared = new StringBuilder();
        for (Variant variant : design.variants) {
            shared.append(variant.name()).append('\n');
            try (Simulation simulation = new Simulation(catalog, variant.applyTo(base), each, Console.SILENT)) {
                entries.add(new Entry(
                        variant, simulation.resolution(), Trial.without(Trial.Status.FAILED, "It has not run.")));
                identities.put(entries.get(entries.size() - 1), simulation.identity());
                footprints.put(entries.get(entries.size() - 1), simulation.footprint());
                inputs.addAll(simulation.footprint().inputs());
                shared.append(simulation.sharedByRanks());
                sideBySide = Math.min(sideBySide, simulation.mostSideBySide());
            } catch (RefusedException refusal) {
                if (variant.picks().isEmpty()) {
                    throw refusal;
                }
                refusals.add(refusal);
                entries.add(new Entry(variant, Map.of(), Trial.without(Trial.Status.REFUSED, refusal.getMessage())));
            }
        }
        Entry.separateResolution(entries);
        RankAgreement.require(
                ranks,
                "studies",
                () -> shared
                        + YamlWriter.flow(base.root().nearest(Sections.STUDY).plain()));
        if (identities.keySet().stream().allMatch(entry -> entry.variant.picks().isEmpty())) {
            throw refusals.get(0);
        }
        new Migration(catalog).notice(base).map(text -> new Notice(false, text)).ifPresent(this::tell);
        entries.stream().filter(entry -> !identities.containsKey(entry)).forEach(this::warn);
    }

    /** The case in the format in which the study in a folder began, so that the variants that are left match those that have run. */
    public static CaseFile asBegun(Catalog catalog, CaseFile base, Resources resources, Path folder) {
        StoredCase stored = new StoredCase(catalog, resources.withoutRanks());
        List<Variant> variants = base.located(() -> new Design(base.root(), new KeyTypes(catalog))).variants;
        return stored.asBegun(
                base,
                StoredCase.textOf(folder.resolve(CASE)),
                candidate -> variants.stream()
                        .filter(variant -> stored.isThatOf(
                                variant.applyTo(candidate),
                                StoredCase.textOf(
                                        folder.resolve(variant.folder()).resolve(OutputFolder.FILLED_CASE))))
                        .count());
    }

    private void warn(Entry entry) {
        tell(new Notice(true, entry.variant.name() + ": " + entry.trial.status().word() + ". " + entry.trial.reason()));
    }

    private void tell(Notice notice) {
        notices.add(notice);
        console.show(notice);
    }

    /** How many variants there are, and how many can run. */
    public String size() {
        return entries.size() + " variants, of which " + identities.size() + " can run";
    }

    static String text(CaseFile base) {
        Map<String, Object> sections = new LinkedHashMap<>();
        base.root().children().forEach(section -> sections.put(CaseNode.fold(section.name()), section.plain()));
        return YamlWriter.write(sections);
    }

    /** Runs into a new folder under {@code parent}. */
    public Outcome runUnder(Path parent) {
        return run(() -> OutputFolder.fresh(parent, base.title().replaceFirst("\\.[^.]*$", "")), false);
    }

    public Outcome runInto(Path folder, Earlier earlier) {
        Footprint own = Footprint.of(inputs, StudyResults.writers(catalog), List.of("study"), Set.of(CASE));
        if (earlier == Earlier.RESUME && ranks.max(Files.exists(folder.resolve(CASE)) ? 1 : 0) > 0) {
            StoredCase stored = new StoredCase(catalog, resources.withoutRanks());

            identities.forEach((entry, identity) -> recall(entry, identity, folder, stored));
            return run(() -> OutputFolder.resumedStudy(withRoomForVariants(folder, true), CASE, own), true);
        }
        Footprint footprint =
                stampedText().equals(StoredCase.textOf(folder.resolve(CASE))) ? own.keepingIfRead(folder, CASE) : own;
        return run(
                () -> OutputFolder.at(withRoomForVariants(folder, false), earlier == Earlier.REPLACE, footprint),
                false);
    }

    private Path withRoomForVariants(Path folder, boolean resume) {
        footprints.forEach((entry, footprint) -> {
            if (!entry.trial.isFinished()) {
                OutputFolder.requireRoom(
                        folder.resolve(entry.variant.folder()),
                        (resume ? footprint.resuming() : footprint).alsoReading(inputs));
            }
        });
        return folder;
    }

    private String stampedText() {
        return text(base.inFormat(base.format().orElse(CaseFile.FORMAT)));
    }

    /** Takes over a finished variant. One that is finished or has a checkpoint must be unchanged, or the whole study is refused. */
    private void recall(Entry entry, Identity identity, Path study, StoredCase stored) {
        Path folder = study.resolve(entry.variant.folder());
        Notice unchecked = new Notice(false, StoredCase.UNCHECKED);
        TrialFile.load(folder, text -> {
                    if (!stored.requireSame(folder, text, identity) && !notices.contains(unchecked)) {
                        tell(unchecked);
                    }
                })
                .ifPresent(trial -> entry.trial = trial);
        if (!entry.trial.isFinished() && CheckpointStore.hasCheckpoint(folder)) {
            stored.requireSame(folder, identity);
        }
    }

    /** Each rank runs every so many of the variants that are left, alone, and then tells the others how they went. */
    private void runVariants(Path folder, boolean resume) throws IOException {
        List<Entry> left = identities.keySet().stream()
                .filter(entry -> !entry.trial.isFinished())
                .toList();
        if (ranks.max(left.size()) != -ranks.max(-left.size())) {
            throw new RefusedException(
                    "--resume",
                    "The ranks see different files in " + folder + ".",
                    "Use a file system that all nodes share.");
        }
        identities.keySet().stream()
                .filter(entry -> entry.trial.isFinished())
                .forEach(entry ->
                        console.show(new Notice(false, "This variant is already finished: " + entry.variant.name())));
        for (int n = ranks.rank(); n < left.size(); n += ranks.count()) {
            Path variant = folder.resolve(left.get(n).variant.folder());
            Files.deleteIfExists(variant.resolve(TrialFile.NAME));
            if (!resume) {
                CheckpointStore.deleteCheckpoints(variant);
            }
        }
        runOwn(left, folder, resume);
        for (int n = 0; n < left.size(); n++) {
            Entry entry = left.get(n);
            if (ranks.count() > 1) {
                entry.trial = TrialFile.parse(ranks.broadcast(n % ranks.count(), TrialFile.text("", entry.trial)));
            }
            if (!entry.trial.isFinished()) {
                warn(entry);
            }
        }
    }

    /** A scan needs no timing, so its variants run side by side, each on its share of the threads and the memory. */
    private void runOwn(List<Entry> left, Path folder, boolean resume) {
        int own = (left.size() - ranks.rank() + ranks.count() - 1) / ranks.count();
        boolean timed = design.asksForTiming || !Scan.is(design, entries);
        int lanes = timed ? 1 : Math.max(1, Math.min(own, sideBySide));
        Runner runner = new Runner(
                catalog,
                resources.withoutRanks().dividedBy(lanes),
                lanes > 1 ? console.noticesOnly() : console,
                timed ? OptionalDouble.of(design.settings.warmUp()) : OptionalDouble.empty());
        AtomicBoolean checked = new AtomicBoolean(
                design.keys().stream().anyMatch(key -> Factor.within(key, Role.DIAGNOSTIC.section())));
        try (Workers workers = new Workers(lanes)) {
            workers.run(own, task -> {
                int n = ranks.rank() + task * ranks.count();
                Entry entry = left.get(n);
                console.show(
                        new Notice(false, "Variant " + (n + 1) + " of " + left.size() + ": " + entry.variant.name()));
                entry.trial = runner.run(
                        entry.variant.name(),
                        entry.variant.applyTo(base),
                        Objects.requireNonNull(identities.get(entry)),
                        inputs,
                        folder.resolve(entry.variant.folder()),
                        resume);
                if (resources.interruption().isRequested()) {
                    throw Interruption.failure();
                }
                if (entry.trial.isFinished() && !checked.getAndSet(true)) {
                    // Only a result shows a wrong name of a table or column, and that should not wait for the last
                    // variant.
                    base.located(() ->
                            new Comparison(design, List.of(new Entry(entry.variant, entry.resolution, entry.trial))));
                }
            });
        }
    }

    /** Counts in the folder, since the other ranks have not yet told of their variants. */
    private void interrupted(OutputFolder folder) {
        long finished = identities.keySet().stream()
                .filter(entry -> Files.exists(
                        folder.path().resolve(entry.variant.folder()).resolve(TrialFile.NAME)))
                .count();
        console.show(new Notice(
                true,
                "The study was interrupted with " + finished + " of " + identities.size()
                        + " variants finished, which are kept. To go on, repeat the command with --resume --out "
                        + folder.path()));
        folder.close();
    }

    /** Release 0.1 listed the folders of its variants only in its table. */
    private static List<String> foldersInTable(Path folder) throws IOException {
        Path table = folder.resolve("study.csv");
        return Files.isRegularFile(table)
                ? FOLDER_CELL
                        .matcher(Files.readString(table, StandardCharsets.ISO_8859_1))
                        .results()
                        .map(cell -> cell.group(1))
                        .toList()
                : List.of();
    }

    private Outcome run(Supplier<OutputFolder> opener, boolean resume) {
        try (OutputFolder folder = OutputFolder.among(ranks, opener)) {
            Interruption.Watch watch = resources.interruption().watch(() -> interrupted(folder));
            try (watch) {
                return runIn(folder, resume);
            }
        }
    }

    private Outcome runIn(OutputFolder folder, boolean resume) {
        try {
            folder.holdVariants(
                    identities.keySet().stream()
                            .map(entry -> entry.variant.folder())
                            .toList(),
                    resume || ranks.rank() > 0 ? List.of() : foldersInTable(folder.path()));
            folder.writeText(CASE, stampedText());
            runVariants(folder.path(), resume);
            StudyResults findings = base.located(() -> StudyResults.of(base, design, entries, notices));
            findings.write(catalog, folder);
            folder.dropEarlierResults();
            return new Outcome(
                    findings,
                    folder.path(),
                    entries.stream().filter(entry -> entry.trial.isFinished()).count(),
                    entries.stream()
                            .filter(entry -> entry.trial.status() == Trial.Status.DONE)
                            .count());
        } catch (IOException e) {
            throw WriteFailure.explain(e);
        }
    }
}
