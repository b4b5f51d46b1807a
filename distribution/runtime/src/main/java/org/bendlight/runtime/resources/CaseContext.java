package org.bendlight.runtime.resources;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntConsumer;
import java.util.function.LongToDoubleFunction;
import java.util.function.Supplier;
import org.bendlight.api.RunContext;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.result.Notice;
import org.bendlight.runtime.messages.Console;

/** The runtime's side of {@link RunContext}. Notices are held back until the case is accepted. */
public final class CaseContext implements RunContext, AutoCloseable {
    /** The rest of the heap is for the runtime, the writers and the garbage collector. */
    private static final double SOLVER_SHARE = 0.85;

    private final Workers workers;
    private final Console console;
    private final Set<Notice> notices = new LinkedHashSet<>();
    private final InputFiles inputs = new InputFiles();
    private final LongAccumulator mostUnknowns = new LongAccumulator(Math::max, 0);
    private final LongAdder allSteps = new LongAdder();
    private boolean accepted;

    private final Resources resources;
    private Optional<Device> device = Optional.empty();
    private volatile boolean shared;
    private volatile boolean toleranceMissed;
    private boolean sameCase;

    public CaseContext(Resources resources, Console console) {
        this.resources = resources;
        workers = new Workers(resources.threads());
        this.console = console;
    }

    public synchronized void accept() {
        accepted = true;
        notices.forEach(console::show);
    }

    public synchronized List<Notice> notices() {
        return List.copyOf(notices);
    }

    private synchronized void add(Notice notice) {
        if (notices.add(notice) && accepted) {
            console.show(notice);
        }
    }

    @Override
    public void notice(String message) {
        add(new Notice(false, message));
    }

    @Override
    public void warn(String message) {
        add(new Notice(true, message));
    }

    @Override
    public void missTolerance(String message) {
        toleranceMissed = true;
        warn(message);
    }

    public boolean isToleranceMissed() {
        return toleranceMissed;
    }

    @Override
    public void dependsOn(Path file) {
        inputs.add(file);
    }

    /** The files that the case reads. */
    public Set<Path> inputs() {
        return inputs.all();
    }

    /** The SHA-256 of each file that the case reads, by its path. */
    public SortedMap<String, String> checksums() {
        return inputs.checksums();
    }

    @Override
    public Progress progress(String task, long total) {
        return console.progress(task, total);
    }

    @Override
    public void countSteps(long unknowns, long steps) {
        mostUnknowns.accumulate(unknowns);
        allSteps.add(steps);
    }

    /** The cost of a run that took these times, with what its solver has counted on this rank. */
    public Cost cost(double seconds, double cpuSeconds) {
        LongToDoubleFunction known = count -> count > 0 ? (double) count : Double.NaN;
        return new Cost(
                seconds, cpuSeconds, known.applyAsDouble(mostUnknowns.get()), known.applyAsDouble(allSteps.sum()));
    }

    /** A clock that goes only while this run's own threads work. */
    public double cpuSeconds() {
        return workers.cpuSeconds();
    }

    @Override
    public int threads() {
        return workers.threads();
    }

    @Override
    public void inParallel(int count, IntConsumer task) {
        workers.run(count, task);
    }

    @Override
    public double memory() {
        return SOLVER_SHARE * resources.heap();
    }

    @Override
    public Ranks ranks() {
        shared = true;
        return resources.ranks();
    }

    /**
     * Lets components share the reading of files if the ranks have the same case, and so will build the same ones in the same order. It is
     * collective.
     */
    public void shareFilesIfSame(Supplier<String> caseText) {
        Ranks ranks = resources.ranks();
        // Where a run is only planned, every rank answers as the first does, and none can be reached.
        sameCase = ranks.max(ranks.rank()) > 0 && RankAgreement.holds(ranks, caseText.get());
    }

    @Override
    public Ranks readersOf(Path file) {
        return sameCase && RankAgreement.holds(resources.ranks(), inputs.checksum(file))
                ? resources.ranks()
                : Ranks.ALONE;
    }

    public Resources resources() {
        return resources;
    }

    /** Whether anything has asked for the ranks. */
    public boolean isShared() {
        return shared;
    }

    /** Takes over a device. */
    public void use(Optional<Device> opened) {
        device = opened;
    }

    @Override
    public Optional<Device> device() {
        return device;
    }

    @Override
    public void close() {
        workers.close();
        device.ifPresent(Device::close);
    }
}
