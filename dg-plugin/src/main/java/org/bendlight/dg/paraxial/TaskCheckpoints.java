package org.bendlight.dg.paraxial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bendlight.api.Archive;
import org.bendlight.api.Checkpoints;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;

/** Runs tasks on all ranks and threads, and keeps what they found in checkpoints. A resumed run asks for the same tasks, and finds them done. */
final class TaskCheckpoints implements Resumable {
    /** Checkpoints are taken between rounds of this many tasks for each thread. */
    private static final int ROUND = 8;

    private final Checkpoints checkpoints;
    private final RunContext context;
    private final Map<List<Double>, double[]> done = new LinkedHashMap<>();
    private long unsaved;

    TaskCheckpoints(Checkpoints checkpoints, RunContext context) {
        this.checkpoints = checkpoints;
        this.context = context;
    }

    void open() {
        checkpoints.resume(this);
    }

    /** The results of tasks in their order. Each is known by numbers that tell it from all others. */
    List<double[]> results(List<List<Double>> keys, IntFunction<double[]> task) {
        int[] open = IntStream.range(0, keys.size())
                .filter(n -> !done.containsKey(keys.get(n)))
                .toArray();
        int round = ROUND * (int) context.ranks().sum(context.threads())[0];
        for (int from = 0; from < open.length; from += round) {
            int first = from;
            List<double[]> found =
                    context.amongRanks(Math.min(round, open.length - from), n -> task.apply(open[first + n]));
            IntStream.range(0, found.size()).forEach(n -> done.put(keys.get(open[first + n]), found.get(n)));
            unsaved += found.size();
            if (unsaved >= checkpoints.interval() || checkpoints.isDue()) {
                unsaved = 0;
                checkpoints.save();
            }
        }
        return keys.stream().map(key -> Objects.requireNonNull(done.get(key))).toList();
    }

    @Override
    public void transfer(Archive archive) {
        List<double[]> rows = new ArrayList<>();
        done.forEach((key, values) -> {
            rows.add(key.stream().mapToDouble(Double::doubleValue).toArray());
            rows.add(values);
        });
        archive.rows(rows);
        for (int n = 0; n < rows.size(); n += 2) {
            done.put(Arrays.stream(rows.get(n)).boxed().toList(), rows.get(n + 1));
        }
    }
}
