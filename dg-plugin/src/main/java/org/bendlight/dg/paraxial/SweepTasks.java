package org.bendlight.dg.paraxial;

import static org.bendlight.dg.kernel.LinearCombinations.sum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bendlight.api.Archive;
import org.bendlight.api.Checkpoints;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;

/**
 * Runs the tasks of a sweep on all ranks and threads, and keeps what they found in checkpoints. A resumed run asks for the same tasks, and finds
 * them done.
 */
final class SweepTasks implements Resumable {
    /** Checkpoints are taken between rounds of this many tasks for each thread. */
    private static final int ROUND = 8;

    /**
     * The work at one wavenumber, for each part of the field.
     *
     * @param cost in proportion to its time
     * @param key the numbers that tell a part of this task from all others
     * @param run takes a part, and a listener for each share of it that is done
     */
    record Task(double cost, IntFunction<List<Double>> key, BiFunction<Integer, DoubleConsumer, double[]> run) {}

    private final Checkpoints checkpoints;
    private final RunContext context;
    private final Map<List<Double>, double[]> done = new LinkedHashMap<>();
    private long unsaved;

    SweepTasks(Checkpoints checkpoints, RunContext context) {
        this.checkpoints = checkpoints;
        this.context = context;
    }

    void open() {
        checkpoints.resume(this);
    }

    /** The result of each task, summed over the parts. Those that are {@code kept} go into checkpoints. */
    List<double[]> run(List<Task> tasks, int parts, boolean kept, DoubleConsumer progress) {
        // The costliest go first, so that no thread is left with a long task at the end.
        List<Integer> order = IntStream.range(0, tasks.size())
                .boxed()
                .sorted(Comparator.comparingDouble(n -> -tasks.get(n).cost()))
                .toList();
        double total = parts
                * tasks.stream().mapToDouble(Task::cost).sum()
                / context.ranks().count();
        IntFunction<double[]> part = n -> {
            Task task = tasks.get(order.get(n / parts));
            return task.run().apply(n % parts, share -> progress.accept(share * task.cost() / total));
        };
        List<List<Double>> keys = order.stream()
                .flatMap(n -> IntStream.range(0, parts).mapToObj(tasks.get(n).key()))
                .toList();
        List<double[]> found = kept ? results(keys, part) : context.amongRanks(keys.size(), part);
        double[][] sums = new double[tasks.size()][];
        for (int n = 0; n < sums.length; n++) {
            sums[order.get(n)] = sum(found.subList(n * parts, (n + 1) * parts));
        }
        return List.of(sums);
    }

    private List<double[]> results(List<List<Double>> keys, IntFunction<double[]> task) {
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
