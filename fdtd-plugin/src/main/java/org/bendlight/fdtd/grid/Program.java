package org.bendlight.fdtd.grid;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Stage;
import org.bendlight.api.grid.Term;

/** A list of stages, ready to run on a grid. */
public final class Program implements TimeStepper.Stepping, Resumable {
    /** What a sweep may keep in the last cache, in bytes. Tiles that fit the nearer caches are too short for the prefetcher. */
    private static final double CACHE = 8e6;

    private static final int MOST_STEPS = 16;

    /** With fewer steps in a sweep, more threads would only wait for memory. */
    private static final int FEWEST_STEPS = 4;

    /** A tile has at least this many rows. */
    private static final int LEAST_ROWS = 8;

    final YeeGrid grid;
    final double step;
    final List<Sweep.Entry> entries = new ArrayList<>();

    /** Only for a program without implicit stages. */
    final Supplier<List<StageGroup>> groups = Suppliers.memoize(() -> StageGroup.of(this));

    private final boolean stageByStage;
    private final int stepsPerSweep;
    private final int tileRows;
    private final Map<Integer, List<DoubleConsumer>> plans = new HashMap<>();

    /** With a step of 0, the stages are no time step, and absorbing layers count as vacuum. */
    Program(YeeGrid grid, List<Stage> stages, double step, OptionalInt wanted) {
        this.grid = grid;
        this.step = step;
        Layout layout = grid.layout;
        stages.stream()
                .filter(this::exists)
                .flatMap(stage -> grid.differences.narrowed(stage).stream())
                .forEach(stage -> entries.add(new Sweep.Entry(bind(stage), stage, 0)));
        stageByStage = layout.isPeriodic() || !grid.joined.isEmpty();
        double rowsInCache = CACHE / (8.0 * layout.pitch * layout.fields().size());
        boolean blocked = !stageByStage
                && entries.stream()
                        .noneMatch(entry ->
                                entry.operation().isWhole() || entry.operation().needsPlanes());
        int inCache =
                (int) Math.max(1, Math.min(MOST_STEPS, rowsInCache / (layout.y.isFlat() ? 1 : 2 * LEAST_ROWS) - 2));
        int steps = blocked ? wanted.orElseGet(() -> Math.min(inCache, stepsForAllThreads())) : 1;
        tileRows = (int) Math.max(LEAST_ROWS, rowsInCache / (steps + 2));
        // Operations on the whole grid end each sweep anyway, and the end of one step can share a sweep with the start
        // of the next.
        stepsPerSweep =
                entries.stream().anyMatch(entry -> entry.operation().isWhole()) ? wanted.orElse(MOST_STEPS) : steps;
    }

    /** The more steps a sweep takes, the more planes each thread needs. Ranks must take the same steps, whatever threads each has. */
    private int stepsForAllThreads() {
        int room = grid.layout.z.cells() / grid.split.ranks.count() / grid.shares() - Sweep.LEAST_PLANES;
        return grid.shares() == 1 || !grid.split.isAlone()
                ? MOST_STEPS
                : Math.max(FEWEST_STEPS, room / Math.max(1, 2 * reach()));
    }

    static List<Term> terms(Stage stage) {
        return stage instanceof Stage.Add add
                ? add.terms()
                : stage instanceof Stage.Assign assign ? assign.terms() : List.of();
    }

    private boolean exists(Stage stage) {
        return stage.target().place().existsIn(grid.layout.space())
                && !(stage instanceof Stage.Relax relax
                        && grid.layout.along(relax.along()).isFlat())
                && !(stage instanceof Stage.Drive && grid.currents.equals(Currents.NONE));
    }

    private Operation bind(Stage stage) {
        double[][] target = grid.planes(stage.target());
        FieldComponent place = stage.target().place();
        if (stage instanceof Stage.Relax relax) {
            Extent extent = grid.layout.along(relax.along());
            return extent.periodic() || extent.hasLayers()
                    ? new OpenLines(grid, relax, step)
                    : new Tridiagonal(grid, relax);
        }
        if (stage instanceof Stage.Drive drive) {
            double when = drive.when() * step;
            return (plane, fromRow, toRow, time, workspace) ->
                    grid.currents.add(place, plane, fromRow, toRow, time + when, -drive.duration(), target[plane + 1]);
        }
        if (stage instanceof Stage.Add || stage instanceof Stage.Assign) {
            double layerStep = WideDifferences.isFilter(stage) ? 0 : step;
            return new StencilSum(grid, place, target, terms(stage), stage instanceof Stage.Assign, layerStep);
        }
        throw new IllegalArgumentException("A grid cannot do the stage " + stage);
    }

    @Override
    public void advance(double time, long steps) {
        // Times come from whole step counts, so they do not depend on how the steps are grouped.
        long first = step == 0 ? 0 : Math.round(time / step);
        for (long done = 0; done < steps; done += stepsPerSweep) {
            for (DoubleConsumer part : plans.computeIfAbsent((int) Math.min(stepsPerSweep, steps - done), this::plan)) {
                part.accept((double) (first + done));
            }
        }
    }

    /** Runs stages that only add terms in a region. Near its rim, what they derive from each other is wrong. */
    public void applyTo(Region region) {
        for (StageGroup group : groups.get()) {
            grid.inStretches(
                    region.planes(), Stretches.count(grid.context, region.cells() * group.sums.size()), planes -> {
                        Operation.Workspace workspace = new Operation.Workspace();
                        for (int k = planes.from(); k < planes.to(); k++) {
                            for (StencilSum sum : group.sums) {
                                sum.applyTo(k, region, workspace);
                            }
                        }
                    });
        }
    }

    /** Fuses what lies between the operations that need the whole grid. Each part takes the number of its first step. */
    private List<DoubleConsumer> plan(int steps) {
        List<DoubleConsumer> parts = new ArrayList<>();
        List<Sweep.Entry> fused = new ArrayList<>();
        for (int n = 0; n < steps * entries.size(); n++) {
            Sweep.Entry entry = entries.get(n % entries.size());
            if (!entry.operation().isWhole()) {
                fused.add(new Sweep.Entry(entry.operation(), entry.stage(), n / entries.size()));
                if (!grid.split.isAlone() && !new Sweep(grid, fused, tileRows).fitsHalo()) {
                    close(fused.subList(0, fused.size() - 1), parts);
                }
            }
            boolean barrier = stageByStage || entry.operation().isWhole();
            if (!fused.isEmpty() && (barrier || n == steps * entries.size() - 1)) {
                close(fused, parts);
            }
            if (barrier) {
                parts.add(first -> {
                    entry.operation().finish();
                    grid.wrap(entry.stage().target());
                });
            }
        }
        return parts;
    }

    private void close(List<Sweep.Entry> fused, List<DoubleConsumer> parts) {
        Sweep sweep = new Sweep(grid, fused, tileRows);
        parts.add(first -> sweep.run(first, step));
        fused.clear();
    }

    /** Over how many planes a value can act in one step. */
    public int reach() {
        return entries.isEmpty() ? 0 : new Sweep(grid, entries, LEAST_ROWS).reach();
    }

    /** What lasts from step to step besides the fields. */
    @Override
    public void transfer(Archive archive) {
        entries.forEach(entry -> entry.operation().transfer(archive));
    }
}
