package org.bendlight.cli.parallel;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.bendlight.api.Component;
import org.bendlight.api.parallel.Backend;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.parallel.MachineShare;
import org.bendlight.api.result.RunRecord;
import org.bendlight.embed.Case;

/** OpenCL, with counts of what a run asks of it. They are the same on any device. One run at a time may use it. */
final class CountedDevice implements Backend {
    static final String LAUNCHES = "launches";
    static final String ALLOCATIONS = "allocations";
    static final String READS = "reads";
    static final String WRITES = "writes";
    static final String BYTES_READ = "bytes read";

    private static final Map<String, Long> COUNTS = new ConcurrentHashMap<>();

    /** A run's results, with the counts above, and the launches of each kernel under its name. */
    record Counted(RunRecord results, Map<String, Long> counts) {
        long of(String name) {
            return counts.getOrDefault(name, 0L);
        }
    }

    static Counted run(Case tried) {
        COUNTS.clear();
        RunRecord results = tried.withPlugin(
                        () -> List.of(Component.of("counted", "OpenCL, with its calls counted", CountedDevice.class)))
                .with("backend", "counted")
                .run();
        return new Counted(results, Map.copyOf(COUNTS));
    }

    static void count(String name, long more) {
        COUNTS.merge(name, more, Long::sum);
    }

    @Override
    public Optional<Device> open(MachineShare share) {
        return Optional.of(counting(Device.class, KernelTour.openCl()));
    }

    @Override
    public List<String> devices() {
        return List.of();
    }

    private static <T> T counting(Class<T> type, T target) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, call) -> {
            try {
                Object result = method.invoke(target, call);
                note(method.getName(), call, result);
                return result instanceof Device.Queue queue ? counting(Device.Queue.class, queue) : result;
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        }));
    }

    /** An array among a kernel's arguments is allocated for that call. A transfer of nothing never reaches the device. */
    private static void note(String method, Object[] call, Object result) {
        if (result instanceof Device.Buffer) {
            count(ALLOCATIONS, 1);
        } else if (method.equals("read") && bytes(call[2]) > 0) {
            count(READS, 1);
            count(BYTES_READ, bytes(call[2]));
        } else if (method.equals("write") && bytes(call[2]) > 0) {
            count(WRITES, 1);
        } else if (method.equals("run")) {
            count(LAUNCHES, 1);
            count((String) call[1], 1);
            count(
                    ALLOCATIONS,
                    Stream.of((Object[]) call[4])
                            .filter(argument -> argument.getClass().isArray())
                            .count());
        }
    }

    private static long bytes(Object array) {
        return array instanceof double[] values
                ? (long) Double.BYTES * values.length
                : (long) Integer.BYTES * ((int[]) array).length;
    }
}
