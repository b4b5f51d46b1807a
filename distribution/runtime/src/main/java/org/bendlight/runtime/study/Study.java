package org.bendlight.runtime.study;

import com.google.inject.Guice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Component;
import org.bendlight.api.ResultWriter;
import org.bendlight.api.Role;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.result.Notice;
import org.bendlight.api.result.StudyRecord;
import org.bendlight.runtime.Catalog;
import org.bendlight.runtime.Console;
import org.bendlight.runtime.RefusedException;
import org.bendlight.runtime.Resources;
import org.bendlight.runtime.Simulation;
import org.bendlight.runtime.StoredCase;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.casefile.YamlWriter;
import org.bendlight.runtime.run.OutputFolder;

/** The variants of a case: check them by building this, then run and compare them. */
public final class Study {
    private static final String CASE = "study-case.yaml";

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
    private final Runner runner;
    private final Resources resources;
    private final Ranks ranks;
    private final List<Notice> notices = new ArrayList<>();
    private final List<Entry> entries = new ArrayList<>();

    /** The filled-in case of each variant that can run. */
    private final Map<Entry, String> identities = new LinkedHashMap<>();

    /** Reads the study and checks each variant. It is refused only if all of them are. */
    public Study(Catalog catalog, CaseFile base, Resources resources, Console console) {
        this.resources = resources;
        ranks = resources.ranks();
        Resources each = new Resources(resources.threads(), Ranks.ALONE, resources.heap());
        this.catalog = catalog;
        this.base = base;
        this.console = console;
        design = located(() -> new Design(base.root()));
        runner = new Runner(catalog, each, console, design.settings.warmUp());
        List<RefusedException> refusals = new ArrayList<>();
        for (Variant variant : design.variants) {
            try (Simulation simulation = new Simulation(catalog, variant.applyTo(base), each, Console.SILENT)) {
                entries.add(new Entry(
                        variant, simulation.resolution(), Trial.without(Trial.Status.FAILED, "It has not run.")));
                identities.put(entries.get(entries.size() - 1), simulation.identity());
            } catch (RefusedException refusal) {
                if (variant.picks().isEmpty()) {
                    throw refusal;
                }
                refusals.add(refusal);
                entries.add(new Entry(variant, Map.of(), Trial.without(Trial.Status.REFUSED, refusal.getMessage())));
            }
        }
        if (identities.keySet().stream().allMatch(entry -> entry.variant.picks().isEmpty())) {
            throw refusals.get(0);
        }
        entries.stream().filter(entry -> !identities.containsKey(entry)).forEach(this::warn);
    }

    private <T> T located(Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException fault) {
            throw base.locate(fault);
        }
    }

    private void warn(Entry entry) {
        notices.add(new Notice(
                true, entry.variant.name() + ": " + entry.trial.status().word() + ". " + entry.trial.reason()));
        console.show(notices.get(notices.size() - 1));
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
        if (earlier == Earlier.RESUME && ranks.max(Files.exists(folder.resolve(CASE)) ? 1 : 0) > 0) {
            StoredCase stored = new StoredCase(catalog, runner.resources());
            // The variants that are left must match those that an older release has run.
            if (identities.entrySet().stream()
                    .anyMatch(known -> stored.needsFormerDefaults(
                            folder.resolve(known.getKey().variant.folder()),
                            known.getKey().variant.applyTo(base),
                            known.getValue()))) {
                return new Study(catalog, base.withFormerDefaults(), resources, console).runInto(folder, earlier);
            }
            identities.forEach(
                    (entry, identity) -> TrialFile.load(folder.resolve(entry.variant.folder()), identity, stored)
                            .ifPresent(trial -> entry.trial = trial));
            return run(() -> OutputFolder.at(folder, true, Set.of()), true);
        }
        return run(() -> OutputFolder.at(folder, earlier == Earlier.REPLACE, Set.of("study", "report")), false);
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
            Files.deleteIfExists(folder.resolve(left.get(n).variant.folder()).resolve(TrialFile.NAME));
        }
        boolean checked = design.keys().stream().anyMatch(key -> Factor.within(key, Role.DIAGNOSTIC.section()));
        for (int n = ranks.rank(); n < left.size(); n += ranks.count()) {
            Entry entry = left.get(n);
            console.show(new Notice(false, "Variant " + (n + 1) + " of " + left.size() + ": " + entry.variant.name()));
            entry.trial = runner.run(
                    entry.variant.name(), entry.variant.applyTo(base), folder.resolve(entry.variant.folder()), resume);
            if (entry.trial.isFinished() && !checked) {
                // Only a result shows a wrong name of a table or column, and that should not wait for the last variant.
                checked = true;
                located(() -> new Comparison(design, List.of(new Entry(entry.variant, entry.resolution, entry.trial))));
            }
        }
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

    private Outcome run(Supplier<OutputFolder> opener, boolean resume) {
        OutputFolder folder = OutputFolder.among(ranks, opener);
        try {
            folder.writeText(CASE, text(base));
            runVariants(folder.path(), resume);
            Findings findings = located(() -> Findings.of(base, design, entries, notices));
            for (Component writer : catalog.in(Role.WRITER)) {
                if (writer.isStandard()) {
                    ((ResultWriter) Guice.createInjector().getInstance(writer.type())).finish(findings, folder);
                }
            }
            folder.dropEarlierResults();
            return new Outcome(
                    findings,
                    folder.path(),
                    entries.stream().filter(entry -> entry.trial.isFinished()).count(),
                    entries.stream()
                            .filter(entry -> entry.trial.status() == Trial.Status.DONE)
                            .count());
        } catch (IOException e) {
            throw new RunFailedException("The results could not be written: " + e.getMessage(), e);
        }
    }
}
