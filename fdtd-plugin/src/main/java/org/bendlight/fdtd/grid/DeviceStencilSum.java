package org.bendlight.fdtd.grid;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.parallel.Device.Buffer;
import org.bendlight.api.parallel.Device.Queue;

/** A {@link StencilSum} on a device. The memory of its absorbing layers stays there until it is fetched. */
final class DeviceStencilSum {
    private record Layer(Absorption host, Buffer indices, Buffer gain, Buffer decay, Buffer memory) {}

    private final DeviceGrid device;
    private final Layout layout;
    private final StencilSum sum;
    private final Buffer target;
    private final List<Layer> layers;

    /** The joined faces: where the members of each start, their planes and columns, their weights, and each one's area. */
    private final List<Buffer> faces;

    DeviceStencilSum(DeviceGrid device, Layout layout, StencilSum sum) {
        this.device = device;
        this.layout = layout;
        this.sum = sum;
        target = device.buffer(sum.target);
        Queue queue = device.queue;
        layers = Stream.of(sum.layers)
                .map(layer -> new Layer(
                        layer,
                        queue.copyOf(layer.stretching.indices),
                        queue.copyOf(layer.stretching.gain),
                        queue.copyOf(layer.stretching.decay),
                        queue.copyOf(SlabDecomposition.joined(List.of(layer.memory)))))
                .toList();
        int[] starts = IntStream.concat(IntStream.of(0), sum.joined.stream().mapToInt(face -> face.weights().length))
                .toArray();
        Arrays.parallelPrefix(starts, Integer::sum);
        List<JoinedFace> joined = sum.joined;
        int[] planes = Ints.concat(joined.stream().map(JoinedFace::planes).toArray(int[][]::new));
        int[] columns = Ints.concat(joined.stream().map(JoinedFace::columns).toArray(int[][]::new));
        double[] weights =
                Doubles.concat(joined.stream().map(JoinedFace::weights).toArray(double[][]::new));
        double[] areas = joined.stream().mapToDouble(JoinedFace::area).toArray();
        faces = joined.isEmpty()
                ? List.of()
                : List.of(
                        queue.copyOf(starts),
                        queue.copyOf(planes),
                        queue.copyOf(columns),
                        queue.copyOf(weights),
                        queue.copyOf(areas));
    }

    /** The arguments for a difference, or for none beyond the last. */
    private List<Object> slope(int n) {
        return n < sum.slopes.length ? arguments(sum.slopes[n]) : List.of(target, 0, 0.0);
    }

    private List<Object> arguments(CentredDifference slope) {
        return List.of(
                device.buffer(slope.source),
                slope.reach * (slope.along == Axis.X ? 1 : slope.along == Axis.Y ? 2 : 3),
                slope.factor);
    }

    /** Each pass takes two differences and one multiple. */
    void apply(Region region) {
        long[] items = {
            region.columns().size(), region.rows().size(), region.planes().size()
        };
        for (int pass = 0; pass == 0 || 2 * pass < sum.slopes.length || pass < sum.multiples.length; pass++) {
            device.run(
                    "add",
                    items,
                    target,
                    device.walls(sum.place),
                    region.planes().from(),
                    region.rows().from(),
                    region.columns().from(),
                    layout.firstRow(sum.place),
                    sum.replaces && pass == 0 ? 0 : 1,
                    slope(2 * pass),
                    slope(2 * pass + 1),
                    pass < sum.multiples.length
                            ? List.of(device.buffer(sum.multiples[pass].source()), sum.multiples[pass].factor())
                            : List.of(target, 0.0));
        }
    }

    /** What is left to do after {@link #apply} on the whole grid. */
    void finish() {
        List<Object> onto = List.of(target, device.walls(sum.place), layout.firstRow(sum.place));
        for (Layer layer : layers) {
            Axis along = layer.host.slope.along;
            int count = layer.host.stretching.indices.length;
            int width = along == Axis.X ? count : layout.padded;
            long[] items = {
                width, along == Axis.Y ? count : layout.y.cells(), along == Axis.Z ? count : layout.z.cells()
            };
            List<Buffer> filter = List.of(layer.indices, layer.gain, layer.decay, layer.memory);
            device.run("absorb", items, onto, width, arguments(layer.host.slope), filter);
        }
        for (int n = 0; !faces.isEmpty() && n < sum.slopes.length; n++) {
            device.run(
                    "join", new long[] {sum.joined.size(), layout.y.cells()}, onto, slope(n), sum.joined.size(), faces);
        }
    }

    void fetch() {
        for (Layer layer : layers) {
            List<double[]> planes = List.of(layer.host.memory);
            double[] all = SlabDecomposition.joined(planes);
            device.queue.read(layer.memory, 0, all);
            SlabDecomposition.spread(all, planes);
        }
    }
}
