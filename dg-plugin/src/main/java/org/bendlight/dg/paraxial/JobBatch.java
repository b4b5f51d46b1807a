package org.bendlight.dg.paraxial;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;

/** Evaluates a probe for many jobs, on all ranks and threads. */
record JobBatch(March march, TaskCheckpoints saved, RunContext context) {
    /** {@code progress} hears of each fraction of the work that is done. */
    List<double[]> evaluate(Probe probe, List<March.Job> jobs, DoubleConsumer progress) {
        if (jobs.isEmpty()) {
            return List.of();
        }
        // The finest levels go first, so that no thread is left with a long job at the end.
        List<ResolutionLevels.Level> all = jobs.stream()
                .map(March.Job::level)
                .distinct()
                .sorted(Comparator.comparingDouble(level -> -level.cutoff()))
                .toList();
        double[] cost = jobs.stream()
                .mapToDouble(job -> Math.pow(job.level().cutoff() / all.get(0).cutoff(), 3))
                .toArray();
        double total = Arrays.stream(cost).sum();
        prepare(all);
        int parts = all.get(0).mesh().parts().size();
        int[] order = IntStream.range(0, jobs.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -cost[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        int ranks = context.ranks().count();
        IntFunction<double[]> read = task -> {
            int i = order[task / parts];
            March.Job job = jobs.get(i);
            return march.read(
                    probe,
                    job,
                    job.level().mesh().parts().get(task % parts),
                    share -> progress.accept(share * cost[i] * ranks / (parts * total)));
        };
        int tasks = jobs.size() * parts;
        // A cross-section is one large result, and not worth keeping.
        List<double[]> found = probe instanceof Probe.Section
                ? context.amongRanks(tasks, read)
                : saved.results(
                        IntStream.range(0, tasks)
                                .mapToObj(task -> key(jobs.get(order[task / parts]), task % parts))
                                .toList(),
                        read);
        double[][] values = new double[jobs.size()][];
        IntStream.range(0, values.length)
                .forEach(n -> values[order[n]] = sum(found.subList(n * parts, (n + 1) * parts)));
        return List.of(values);
    }

    private static List<Double> key(March.Job job, int part) {
        return List.of(
                job.k(), job.level().cutoff(), job.level().mesh().layout.wavenumber(), job.squeeze(), (double) part);
    }

    /** Builds what the jobs share, so that threads do not queue for it. */
    private void prepare(List<ResolutionLevels.Level> all) {
        context.inParallel(all.size(), i -> all.get(i).mesh().parts());
        int parts = all.get(0).mesh().parts().size();
        context.inParallel(all.size() * parts, task -> {
            ResolutionLevels.Level level = all.get(task / parts);
            level.mesh().parts().get(task % parts).prepare(march.stepper().needs(), level.cutoff());
        });
    }

    static double[] sum(List<double[]> parts) {
        double[] sum = new double[parts.get(0).length];
        for (double[] part : parts) {
            Arrays.setAll(sum, i -> sum[i] + part[i]);
        }
        return sum;
    }
}
