package org.bendlight.fdtd.grid;

import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.bendlight.api.parallel.Device.Buffer;
import org.bendlight.api.parallel.GrowingBuffer;

/**
 * Sums and maxima over the work items of a kernel, of which only the results come back. Each work group leaves its parts with the
 * functions of reduce.cl, and a second kernel joins them. The order is fixed, so a sum repeats to the bit.
 */
public final class DeviceReduction {
    /** So many work items fill a large GPU. Beyond that, each takes several planes. */
    private static final int ITEMS = 1 << 19;

    private static final String TOTAL =
            DeviceGrid.source(DeviceReduction.class.getResourceAsStream("total.cl"), Map.of());

    /** A kernel with its arguments after GRID and PARTS. */
    public record Launch(String source, String kernel, long[] items, List<Object> arguments) {}

    private final DeviceGrid device;
    private final GrowingBuffer parts;
    private final GrowingBuffer results;

    DeviceReduction(DeviceGrid device) {
        this.device = device;
        parts = new GrowingBuffer(device.queue);
        results = new GrowingBuffer(device.queue);
    }

    /** The launch of a kernel that loops with FOR_OWN_CELLS. */
    Launch overCells(String source, String kernel, Object... arguments) {
        Layout layout = device.grid.layout;
        long inPlane = groups(layout.x.cells()) * DeviceGrid.GROUP * layout.y.cells();
        long planes = Math.max(1, Math.min(layout.z.cells(), ITEMS / inPlane));
        return new Launch(source, kernel, new long[] {layout.x.cells(), layout.y.cells(), planes}, List.of(arguments));
    }

    private static long groups(long items) {
        return (items + DeviceGrid.GROUP - 1) / DeviceGrid.GROUP;
    }

    /** The kernel leaves so many results. */
    public double[] sums(int count, Launch launch) {
        return reduce(count, false, launch);
    }

    /** The largest of the items' values and zero. It passes over NaN. */
    double largest(Launch launch) {
        return reduce(1, true, launch)[0];
    }

    private double[] reduce(int count, boolean largest, Launch launch) {
        long groups = LongStream.of(launch.items).skip(1).reduce(groups(launch.items[0]), Math::multiplyExact);
        List<Object> room = List.of(parts.atLeast(groups * count), largest ? 1 : 0);
        device.run(launch.source, launch.kernel, launch.items, room, launch.arguments);
        Buffer found = results.atLeast(count);
        device.run(TOTAL, "total", new long[] {DeviceGrid.GROUP, count}, room, (int) groups, found);
        double[] values = new double[count];
        device.queue.read(found, 0, values);
        return values;
    }
}
