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

    /** Where a rank takes its pieces together, a round has up to this many for it. */
    private static final int ROUND_TOGETHER = 512;

    /**
     * The work at one wavenumber, for each part of the field.
     *
     * @param cost in proportion to its time
     * @param key the numbers that tell a part of this task from all others
     * @param run takes a part, and a listener for each share of it that is done
     */
    record Task(double cost, IntFunction<List<Double>> key, BiFunction<Integer, DoubleConsumer, double[]> run) {}

    /** One part of the task with this index, and a listener for each share of it that is done. */
    record Piece(int task, int part, DoubleConsumer progress) {}

    /** Gives the results of some pieces, in their order. */
    interface Runner {
        List<double[]> run(List<Piece> pieces);
    }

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
        Runner oneByOne = pieces -> context.amongRanks(pieces.size(), n -> {
            Piece piece = pieces.get(n);
            return tasks.get(piece.task()).run().apply(piece.part(), piece.progress());
        });
        return sums(
                tasks,
                parts,
                progress,
                (keys, pieces) ->
                        kept ? results(keys, pieces, ROUND * context.threads(), oneByOne) : oneByOne.run(pieces));
    }

    /** The same, but each rank hands all its pieces of a round to {@code together}.  */
    List<double[]> runTogether(List<Task> tasks, int parts, boolean kept, DoubleConsumer progress, Runner together) {
        Runner shared = pieces -> byRanks(pieces, together);
        int round = (int) Math.max(ROUND, Math.min(ROUND_TOGETHER, checkpoints.interval()));
        return sums(
                tasks,
                parts,
                progress,
                (keys, pieces) -> kept ? results(keys, pieces, round, shared) : shared.run(pieces));
    }

    /** Ranks may differ in their backends, so this deals and gathers the pieces just as a rank does that takes them one by one. */
    private List<double[]> byRanks(List<Piece> pieces, Runner together) {
        int ranks = context.ranks().count();
        List<double[]> own =
                together.run(IntStream.iterate(context.ranks().rank(), n -> n < pieces.size(), n -> n + ranks)
                        .mapToObj(pieces::get)
                        .toList());
        return context.amongRanks(pieces.size(), n -> own.get(n / ranks));
    }

    private List<double[]> sums(
            List<Task> tasks,
            int parts,
            DoubleConsumer progress,
            BiFunction<List<List<Double>>, List<Piece>, List<double[]>> find) {
        // The costliest go first, so that no thread is left with a long task at the end.
        List<Integer> order = IntStream.range(0, tasks.size())
                .boxed()
                .sorted(Comparator.comparingDouble(n -> -tasks.get(n).cost()))
                .toList();
        double total = parts
                * tasks.stream().mapToDouble(Task::cost).sum()
                / context.ranks().count();
        List<Piece> pieces = order.stream()
                .flatMap(n -> IntStream.range(0, parts)
                        .mapToObj(part -> new Piece(
                                n,
                                part,
                                share -> progress.accept(share * tasks.get(n).cost() / total))))
                .toList();
        List<List<Double>> keys = pieces.stream()
                .map(piece -> tasks.get(piece.task()).key().apply(piece.part()))
                .toList();
        List<double[]> found = find.apply(keys, pieces);
        double[][] sums = new double[tasks.size()][];
        for (int n = 0; n < sums.length; n++) {
            sums[order.get(n)] = sum(found.subList(n * parts, (n + 1) * parts));
        }
        return List.of(sums);
    }

    /** Runs the pieces that are not done yet, in rounds to which this rank adds {@code share}. */
    private List<double[]> results(List<List<Double>> keys, List<Piece> pieces, int share, Runner runner) {
        int[] open = IntStream.range(0, keys.size())
                .filter(n -> !done.containsKey(keys.get(n)))
                .toArray();
        int round = (int) context.ranks().sum(share)[0];
        for (int from = 0; from < open.length; from += round) {
            int first = from;
            List<double[]> found = runner.run(Arrays.stream(open, from, Math.min(open.length, from + round))
                    .mapToObj(pieces::get)
                    .toList());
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
