package org.bendlight.fdtd.grid;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bendlight.api.parallel.Device.Queue;

/** Corrects the {@link JoinedFace}s of several stages in one launch. */
final class DeviceJoins {
    private final DeviceGrid device;
    private final int count;
    private final String source;
    private final List<Object> arguments;

    DeviceJoins(DeviceGrid device, List<StencilSum> sums) {
        this.device = device;
        CellCode code = new CellCode(device);
        source = code.source(
                "join.cl",
                Map.of(
                        "TARGET", byStage(sums, sum -> code.array(sum.target)),
                        "FIRST_ROW", byStage(sums, sum -> code.firstRow(sum.place)),
                        "FLUX", byStage(sums, sum -> code.differences(sum, List.of())),
                        "WEIGHT", byStage(sums, sum -> code.wall(sum.place))));
        List<JoinedFace> faces =
                sums.stream().flatMap(sum -> sum.joined.stream()).toList();
        count = faces.size();
        int[] stages = IntStream.range(0, sums.size())
                .flatMap(n -> sums.get(n).joined.stream().mapToInt(face -> n))
                .toArray();
        int[] starts = IntStream.concat(IntStream.of(0), faces.stream().mapToInt(face -> face.weights().length))
                .toArray();
        Arrays.parallelPrefix(starts, Integer::sum);
        Queue queue = device.queue;
        arguments = List.of(
                count,
                queue.copyOf(stages),
                queue.copyOf(starts),
                queue.copyOf(Ints.concat(faces.stream().map(JoinedFace::planes).toArray(int[][]::new))),
                queue.copyOf(Ints.concat(faces.stream().map(JoinedFace::columns).toArray(int[][]::new))),
                queue.copyOf(
                        Doubles.concat(faces.stream().map(JoinedFace::weights).toArray(double[][]::new))),
                queue.copyOf(faces.stream().mapToDouble(JoinedFace::area).toArray()),
                code.arguments());
    }

    /** An expression that picks that of the kernel's {@code stage}. */
    private static String byStage(List<StencilSum> sums, Function<StencilSum, String> expression) {
        return IntStream.range(0, sums.size())
                .mapToObj(n -> (n + 1 < sums.size() ? "stage == " + n + " ? " : "") + expression.apply(sums.get(n)))
                .collect(Collectors.joining(" : ", "(", ")"));
    }

    void correct() {
        device.run(source, "join", new long[] {count, device.grid.layout.y.cells()}, arguments);
    }
}
