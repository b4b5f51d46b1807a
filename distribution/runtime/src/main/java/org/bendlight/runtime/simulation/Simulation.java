package org.bendlight.runtime.simulation;

import com.google.common.base.Suppliers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.bendlight.api.BadInputException;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.result.RunRecord;
import org.bendlight.runtime.casefile.CaseFile;
import org.bendlight.runtime.casefile.Identity;
import org.bendlight.runtime.casefile.Sections;
import org.bendlight.runtime.messages.Console;
import org.bendlight.runtime.messages.RefusedException;
import org.bendlight.runtime.migration.Migration;
import org.bendlight.runtime.migration.StoredCase;
import org.bendlight.runtime.output.Destination;
import org.bendlight.runtime.output.Footprint;
import org.bendlight.runtime.output.OutputFolder;
import org.bendlight.runtime.plugins.Catalog;
import org.bendlight.runtime.resources.CaseContext;
import org.bendlight.runtime.resources.Cost;
import org.bendlight.runtime.resources.RankAgreement;
import org.bendlight.runtime.resources.Resources;
import org.bendlight.runtime.settings.Fineness;
import org.bendlight.runtime.wiring.WiredCase;
import org.bendlight.runtime.wiring.Wiring;

/** One case on its way from file to results: check it by building this, then run it once. */
public final class Simulation implements AutoCloseable {
    private final Catalog catalog;

    private final CaseFile caseFile;
    private final String title;
    private final Set<Path> alsoRead = new HashSet<>();
    private final Resources resources;
    private final CaseContext context;
    private final WiredCase wired;
    private final MemoryNeed memory;
    private final double work;
    private final Supplier<Forecast> forecast;
    private final double setupSeconds;
    private DoubleSupplier cpuClock = () -> Double.NaN;

    /**
     * A run that came to its end.
     *
     * @param folder where its files are, if it wrote any
     *
     */
    public record Outcome(RunRecord results, Optional<Path> folder, Cost cost) {}

    /**
     * Reads and checks a case.
     *
     * @throws RefusedException for bad input
     */
    public Simulation(Catalog catalog, CaseFile given, Resources resources, Console console) {
        long start = System.nanoTime();
        this.catalog = catalog;
        Migration migration = new Migration(catalog);
        caseFile = migration.upgraded(given);
        title = caseFile.title();
        caseFile.file().ifPresent(alsoRead::add);
        this.resources = resources;
        context = new CaseContext(resources, console);
        migration.notice(given).ifPresent(context::notice);
        try {
            context.shareFilesIfSame(() -> Sections.typedForAllRanks(caseFile.root()));
            wired = Wiring.of(catalog, caseFile.root(), context);
            memory = new MemoryNeed(wired, context);
            memory.require(caseFile.root());
            work = context.device().isPresent() ? Double.NaN : wired.solver().work();
            forecast = context.device().map(this::forecastOn).orElse(() -> Forecast.of(work, resources));
            if (mayBeLong()) {
                forecast.get().warnIfLong(context);
            }
            RankAgreement.require(resources.ranks(), "cases", this::sharedByRanks);
        } catch (BadInputException fault) {
            context.close();
            throw caseFile.locate(fault);
        } catch (RefusedException refusal) {
            context.close();
            throw refusal;
        }
        context.accept();
        setupSeconds = 1e-9 * (System.nanoTime() - start);
    }

    /** It probes the device when it is first asked. */
    private Supplier<Forecast> forecastOn(Device device) {
        return Suppliers.memoize(
                () -> Forecast.of(wired.solver().deviceLoad(), DeviceSpeed.of(device, System::nanoTime), resources));
    }

    /** This spares most runs the probe of their device. */
    private boolean mayBeLong() {
        return context.device().isEmpty()
                || Forecast.of(wired.solver().deviceLoad(), DeviceSpeed.SLOWEST, resources)
                        .isLong();
    }

    /** What must be the same on all ranks. */
    public String sharedByRanks() {
        return new Identity(Sections.sharedByRanks(wired.filledCase()), context.checksums()).withoutPaths();
    }

    /** Derived values, the bunch, the parts in use, the resolution, and the memory and time needed, by label. */
    public Map<String, String> facts() {
        Map<String, String> facts = wired.facts(true);
        facts.put("memory", memory.describe());
        facts.put("time", forecast.get().describe());
        return facts;
    }

    /** About the seconds that one core would take; NaN if that is not known, or if the run has a device. */
    public double work() {
        return work;
    }

    /** How many runs like this can share the process. Each gets four times what it plans for, since it may refine. A device serves one. */
    public int mostSideBySide() {
        double fit = Math.min(resources.threads(), context.memory() / (4 * memory.bytes()));
        return context.device().isPresent() ? 1 : (int) Math.max(1, fit);
    }

    /** The keys that set a resolution, by their paths. */
    public Map<String, Fineness> resolution() {
        return wired.resolution();
    }

    /** The filled-in case, without the keys that leave its results as they are, and the checksums of its files. */
    public Identity identity() {
        return wired.identity();
    }

    /** The case with every default filled in. */
    public String filledCase() {
        return wired.filledCase();
    }

    /** What the run reads, with the case file, and what it writes. */
    public Footprint footprint() {
        return wired.footprint().alsoReading(alsoRead);
    }

    /** Protects the inputs of the study that this run belongs to like its own. */
    public void spare(Set<Path> inputs) {
        alsoRead.addAll(inputs);
    }

    /** Has the run measure its processor time too. Loading that clock would slow the start of a plain run. */
    public void measureCpuTime() {
        cpuClock = context::cpuSeconds;
    }

    /** Runs without writing any file. */
    public Outcome run() {
        return run(Optional.empty());
    }

    /** What {@code summary.json} would hold for that run, with its tables. */
    public String json(Outcome outcome) {
        return Summary.withTables(
                outcome.results(),
                Map.of("setup", setupSeconds, "solver", outcome.cost().seconds()),
                context);
    }

    /** Runs, and writes the results. A case that resumes must be {@link StoredCase#asBegun}. */
    public Outcome runInto(Destination destination) {
        Path stored = destination.folder().resolve(OutputFolder.FILLED_CASE);
        if (destination.resumed().isPresent()) {
            if (resources.ranks().any(Files.exists(stored))) {
                return resumeIn(destination.folder());
            }
            context.notice("The folder holds no run to resume, so the run starts at the beginning.");
        }
        // A folder's own filled-in case may run again in place, as long as nothing in it would change.
        String filled = new Identity(filledCase(), context.checksums()).text();
        Footprint footprint = filled.equals(StoredCase.textOf(stored))
                ? footprint().keepingIfRead(destination.folder(), OutputFolder.FILLED_CASE)
                : footprint();
        return run(Optional.of(OutputFolder.among(resources.ranks(), () -> destination.open(title, () -> footprint))));
    }

    /** Goes on with the run in a folder, from its last sound checkpoint.  */
    private Outcome resumeIn(Path folder) {
        Identity identity = identity();
        StoredCase stored = new StoredCase(catalog, resources);

        if (!stored.requireSame(folder, identity)) {
            context.notice(StoredCase.UNCHECKED);
        }
        boolean found = wired.checkpoints().find(folder, text -> stored.requireSame(folder, text, identity));
        // The first rank changes the folder only once all have read it, and all must have found the same.
        if (resources.ranks().sum(found ? 1 : 0)[0] % resources.ranks().count() != 0) {
            throw new RefusedException(
                    "--resume",
                    "Only some ranks can read the checkpoint in " + folder + ".",
                    "Use a file system that all nodes share.");
        }
        return run(Optional.of(OutputFolder.among(
                resources.ranks(), () -> OutputFolder.resumed(folder, OutputFolder.FILLED_CASE, footprint()))));
    }

    private Outcome run(Optional<OutputFolder> folder) {
        Recorder recorder = new Recorder(title, wired, folder, setupSeconds, cpuClock);
        try {
            new Execution(wired, recorder, folder).run();
        } catch (BadInputException fault) {
            // Some faults of a case, such as a record that is too short, show only in the run.
            throw caseFile.locate(fault);
        } finally {
            folder.ifPresent(OutputFolder::close);
        }
        return new Outcome(recorder.soFar(), folder.map(OutputFolder::path), recorder.cost());
    }

    @Override
    public void close() {
        context.close();
    }
}
