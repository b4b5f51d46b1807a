package org.bendlight.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bendlight.api.parallel.Ranks;

/** Runs the benchmarks whose names are given, or all of them. */
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] names) throws IOException {
        Bench bench = new Bench(Ranks.ALONE);
        ParaxialBenchmark paraxial = new ParaxialBenchmark(bench);
        Map<String, Runnable> all = new LinkedHashMap<>();
        CommandBenchmark commands = new CommandBenchmark();
        all.put("commands", commands::run);
        all.put("python", commands::runPython);
        all.put("long-commands", commands::runLong);
        all.put("mpi-commands", commands::runRanks);
        all.put("paraxial-field", paraxial::field);
        all.put("paraxial-dg-sweep", paraxial::dgSweep);
        all.put("paraxial-default-sweep", paraxial::defaultSweep);
        all.put("paraxial-short-bunch", paraxial::shortBunch);
        Host host = Host.measure();
        MaxwellBenchmark maxwell = new MaxwellBenchmark(bench, host);
        all.put("maxwell-kernel", maxwell::kernel);
        all.put("maxwell-scaling", maxwell::scaling);

        RetardedBenchmark retarded = new RetardedBenchmark(bench);
        all.put("retarded-map", retarded::map);
        all.put("retarded-tracking", retarded::tracking);
        TrackingBenchmark tracking = new TrackingBenchmark(bench);
        all.put("tracking-maps", tracking::maps);
        all.put("tracking-length", tracking::length);
        all.put("tracking-3d", tracking::potentials);
        all.put("microbunching", new MicrobunchingBenchmark(bench)::run);
        FieldBenchmark fields = new FieldBenchmark(bench, host);
        all.put("fields-2d", fields::flat);
        all.put("fields-3d", fields::solid);
        all.put("particles", fields::particles);
        all.put("ranks", RanksBenchmark::launch);
        all.put("bunch-files", new FileBenchmark()::run);
        List<String> chosen = all.keySet().stream()
                .filter(name -> names.length == 0 || Arrays.stream(names).anyMatch(name::startsWith))
                .toList();
        if (chosen.isEmpty()) {
            System.err.println("The benchmarks are: " + String.join(", ", all.keySet()));
            System.exit(2);
        }
        Bench.print(
                "Java %s, %d cores, heap limit %d MiB",
                Runtime.version(),
                Runtime.getRuntime().availableProcessors(),
                Runtime.getRuntime().maxMemory() >> 20);
        Bench.print(
                "One core reaches %.0f Gflop/s, and moves %.1f GB/s to and from memory",
                host.flops() / 1e9, host.bandwidth() / 1e9);
        for (String name : chosen) {
            Bench.print("%n%s", name);
            Objects.requireNonNull(all.get(name)).run();
        }
    }
}
