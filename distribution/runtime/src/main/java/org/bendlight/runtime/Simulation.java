package org.bendlight.runtime;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Role;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.result.Results;
import org.bendlight.api.result.RunRecord;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.casefile.CaseNode;
import org.bendlight.runtime.run.Context;
import org.bendlight.runtime.run.Keeper;
import org.bendlight.runtime.run.OutputFolder;
import org.bendlight.runtime.run.Recorder;
import org.bendlight.runtime.run.Summary;
import org.bendlight.runtime.settings.Fineness;
import org.bendlight.runtime.wiring.Wiring;

/** One case on its way from file to results: check it by building this, then run it once. */
public final class Simulation implements AutoCloseable {
    private final Catalog catalog;
    private final CaseFile caseFile;
    private final Console console;
    private final String title;
    private final Resources resources;
    private final Context context;
    private final Wiring wiring;
    private final double setupSeconds;

    /**
     * A run that came to its end.
     *
     * @param folder where its files are, if it wrote any
     * @param seconds of computing, without setting up and writing
     */
    public record Outcome(RunRecord results, Optional<Path> folder, double seconds) {}

    /**
     * Reads and checks a case.
     *
     * @throws RefusedException for bad input
     */
    public Simulation(Catalog catalog, CaseFile caseFile, Resources resources, Console console) {
        long start = System.nanoTime();
        this.catalog = catalog;
        this.caseFile = caseFile;
        this.console = console;
        title = caseFile.title();
        this.resources = resources;
        context = new Context(resources, console);
        try {
            wiring = Wiring.of(catalog, caseFile.root(), context);
            requireMemory(caseFile.root());
        } catch (BadInputException fault) {
            context.close();
            throw caseFile.locate(fault);
        }
        context.accept();
        setupSeconds = 1e-9 * (System.nanoTime() - start);
    }

    private void requireMemory(CaseNode root) {
        context.device()
                .filter(device -> wiring.plan().bytes() > device.memory())
                .ifPresent(device -> {
                    throw root.nearest(Role.BACKEND.section())
                            .fault(
                                    "The run needs about " + size(wiring.plan().bytes())
                                            + " of memory, and the device has " + size(device.memory()) + ".",
                                    "Lower the resolution, or use --backend cpu.");
                });
        if (!(wiring.plan().bytes() <= context.memory())) {
            throw root.find(Role.DISCRETIZATION.section())
                    .orElse(root.nearest(Role.DIAGNOSTIC.section()))
                    .fault(
                            "The run needs about " + size(wiring.plan().bytes()) + " of memory, and "
                                    + size(context.memory()) + " is available.",
                            "Lower the resolution or the range of the diagnostics, use fewer threads, or allow more memory, as in"
                                    + " BENDLIGHT_JAVA_OPTS=-Xmx64g.");
        }
    }

    private static String size(double bytes) {
        return bytes < 0x1p30
                ? String.format(Locale.ROOT, "%.0f MiB", Math.ceil(bytes / 0x1p20))
                : String.format(Locale.ROOT, "%.3g GiB", bytes / 0x1p30);
    }

    /** Derived values, the parts in use, the resolution and the memory needed, by label. */
    public Map<String, String> facts() {
        Map<String, String> facts = wiring.facts();
        facts.put("memory", "about " + size(wiring.plan().bytes()) + " of " + size(context.memory()));
        return facts;
    }

    /** The keys that set a resolution, by their paths. */
    public Map<String, Fineness> resolution() {
        return wiring.resolution();
    }

    /** The filled-in case, without the keys that leave its results as they are. */
    public String identity() {
        return Wiring.identity(wiring.filledCase());
    }

    /** Runs without writing any file. */
    public Outcome run() {
        return run(Optional.empty());
    }

    /** Runs into a new folder under {@code parent}. */
    public Outcome runUnder(Path parent) {
        return run(Optional.of(OutputFolder.among(
                resources.ranks(), () -> OutputFolder.fresh(parent, title.replaceFirst("\\.[^.]*$", "")))));
    }

    /** Runs into a given folder, which may hold earlier results only if {@code force} is set. */
    public Outcome runInto(Path folder, boolean force) {
        Set<String> stems = new HashSet<>(List.of("report", "bunch", "zlongit"));
        wiring.diagnostics().forEach(diagnostic -> stems.add(diagnostic.name()));
        return run(Optional.of(OutputFolder.among(resources.ranks(), () -> OutputFolder.at(folder, force, stems))));
    }

    /** Goes on with the run in a folder, from its last sound checkpoint. */
    public Outcome resumeIn(Path folder) {
        String identity = identity();
        StoredCase stored = new StoredCase(catalog, resources);
        if (stored.needsFormerDefaults(folder, caseFile, identity)) {
            try (Simulation former = new Simulation(catalog, caseFile.withFormerDefaults(), resources, console)) {
                former.context.notice(
                        "An older Bendlight started this run, so it goes on with the defaults of that version.");
                return former.resumeIn(folder);
            }
        }
        UnaryOperator<String> inTodaysTerms = text -> stored.inTodaysTerms(text, identity);
        try {
            if (resources.ranks().max(Files.exists(folder.resolve(OutputFolder.FILLED_CASE)) ? 1 : 0) == 0) {
                context.notice("The folder holds no run to resume, so the run starts at the beginning.");
                return runInto(folder, false);
            }
            Keeper.requireSame(
                    folder,
                    inTodaysTerms.apply(Wiring.identity(Files.readString(folder.resolve(OutputFolder.FILLED_CASE)))),
                    identity);
        } catch (IOException e) {
            throw new RefusedException(
                    "--resume", "The case in " + folder + " cannot be read: " + e + ".", "Check its permissions.");
        }
        // The first rank changes the folder only once all have read it, and all must have found the same.
        if (resources.ranks().sum(wiring.keeper().find(folder, identity, inTodaysTerms) ? 1 : 0)[0]
                        % resources.ranks().count()
                != 0) {
            throw new RefusedException(
                    "--resume",
                    "Only some ranks can read the checkpoint in " + folder + ".",
                    "Use a file system that all nodes share.");
        }
        return run(Optional.of(OutputFolder.among(resources.ranks(), () -> OutputFolder.resumed(folder))));
    }

    private Outcome run(Optional<OutputFolder> folder) {
        Recorder recorder = new Recorder(title, wiring, context, folder, setupSeconds);
        try (Keeper keeper = wiring.keeper()) {
            try {
                if (folder.isPresent()) {
                    wiring.writeInto(folder.get());
                    keeper.open(folder.get().path(), identity(), wiring.resumables());
                    folder.get().writeText(OutputFolder.FILLED_CASE, wiring.filledCase());
                }
                summarise(recorder, folder, false, Optional.empty());
                compute(recorder);
            } catch (RunFailedException | OutOfMemoryError failure) {
                summarise(recorder, folder, true, Optional.of(String.valueOf(failure.getMessage())));
                throw failure;
            }
            summarise(recorder, folder, true, Optional.empty());
            if (folder.isPresent()) {
                folder.get().dropEarlierResults();
                keeper.discard();
            }
        } catch (IOException | UncheckedIOException e) {
            throw new RunFailedException("The results could not be written: " + e.getMessage(), e);
        }
        return new Outcome(recorder, folder.map(OutputFolder::path), recorder.computing());
    }

    private void compute(Recorder recorder) {
        Map<String, Integer> copies = new HashMap<>();
        List<Runnable> reports = new ArrayList<>();
        List<Runnable> partial = new ArrayList<>();
        for (Wiring.Attached diagnostic : wiring.diagnostics()) {
            Results results = recorder.results(copies.merge(diagnostic.name(), 1, Integer::sum));
            diagnostic.measurement().start(results);
            partial.add(() -> diagnostic.measurement().reportSoFar(results));
            reports.add(() -> recorder.phase(
                    diagnostic.name(), () -> diagnostic.measurement().report(results)));
        }
        try {
            recorder.phase("solver", () -> wiring.solver().run(recorder.results(1)));
        } catch (RunFailedException failure) {
            partial.forEach(Runnable::run);
            throw failure;
        }
        reports.forEach(Runnable::run);
        if (resources.ranks().count() > 1 && !context.isShared()) {
            context.warn(
                    "This solver does not share its work among ranks, so each has done all of it. Use --threads, or a study.");
        }
        recorder.finish();
    }

    private void summarise(Recorder recorder, Optional<OutputFolder> folder, boolean ended, Optional<String> failure)
            throws IOException {
        if (folder.isPresent()) {
            folder.get()
                    .writeText(
                            OutputFolder.SUMMARY,
                            Summary.json(recorder, resources, folder.get().files(), ended, failure));
        }
    }

    @Override
    public void close() {
        context.close();
    }
}
