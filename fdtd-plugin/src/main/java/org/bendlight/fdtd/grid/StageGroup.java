package org.bendlight.fdtd.grid;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.bendlight.api.grid.Stage;

/**
 * Consecutive stages that one pass over the cells can do, in any order of the cells. So none of them takes a difference of an array
 * that another changes. Joined faces and then currents are added after the pass, so no stage may need those either.
 */
final class StageGroup {
    /** This keeps a kernel's arguments within the 1024 bytes that every device takes. */
    private static final int MOST_TERMS = 12;

    final List<StencilSum> sums = new ArrayList<>();
    final List<Stage.Drive> drives = new ArrayList<>();

    // Arrays compare by identity.
    private final Set<Object> changed = new HashSet<>();
    private final Set<Object> differenced = new HashSet<>();
    private final Set<Object> completedLater = new HashSet<>();
    private int terms;

    private StageGroup() {}

    /** Cuts a program without implicit stages into groups, each as long as it can be. */
    static List<StageGroup> of(Program program) {
        List<StageGroup> groups = new ArrayList<>();
        for (Sweep.Entry entry : program.entries) {
            if (groups.isEmpty() || !groups.get(groups.size() - 1).admits(entry)) {
                groups.add(new StageGroup());
            }
            groups.get(groups.size() - 1)
                    .add(entry, program.grid.planes(entry.stage().target()));
        }
        return groups;
    }

    private boolean admits(Sweep.Entry entry) {
        if (entry.stage() instanceof Stage.Drive drive) {
            return drives.stream()
                    .noneMatch(other -> other.target().place() == drive.target().place());
        }
        StencilSum sum = (StencilSum) entry.operation();
        return terms + sum.slopes.length + sum.multiples.length <= MOST_TERMS
                && !differenced.contains(sum.target)
                && !(sum.replaces && completedLater.contains(sum.target))
                && Stream.of(sum.slopes).noneMatch(slope -> changed.contains(slope.source))
                && Stream.of(sum.multiples).noneMatch(multiple -> completedLater.contains(multiple.source()));
    }

    private void add(Sweep.Entry entry, double[][] target) {
        changed.add(target);
        if (entry.stage() instanceof Stage.Drive drive) {
            drives.add(drive);
            completedLater.add(target);
            return;
        }
        StencilSum sum = (StencilSum) entry.operation();
        sums.add(sum);
        terms += Math.max(1, sum.slopes.length + sum.multiples.length);
        Stream.of(sum.slopes).forEach(slope -> differenced.add(slope.source));
        if (sum.joinsFaces()) {
            completedLater.add(target);
        }
    }
}
