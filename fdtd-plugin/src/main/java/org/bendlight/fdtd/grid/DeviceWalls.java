package org.bendlight.fdtd.grid;

import java.util.List;
import java.util.function.BiFunction;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.parallel.Device.Buffer;
import org.bendlight.api.parallel.Device.Queue;

/**
 * The wall's weights on a device: for each plane, a row for each field. The planes form a ring that also holds some ahead of a
 * moving window, since the host must wait for the device whenever it sends any.
 */
final class DeviceWalls {
    /** The most planes in one transfer. */
    private static final int AHEAD = 128;

    final Buffer buffer;
    final int slots;

    private final YeeGrid grid;
    private final Walls source;
    private final List<FieldComponent> fields;
    private final Queue queue;

    /** The first plane that the device lacks. Planes count from the layout's origin here. */
    private long sent;

    DeviceWalls(YeeGrid grid, Walls source, List<FieldComponent> fields, Queue queue) {
        this.grid = grid;
        this.source = source;
        this.fields = fields;
        this.queue = queue;
        slots = grid.layout.z.cells() + 2 + AHEAD;
        buffer = queue.doubles((long) slots * fields.size() * grid.layout.padded);
    }

    int slot(long plane) {
        return (int) ((plane + 1) % slots);
    }

    /** Sends the planes that the grid has now. */
    void send() {
        send(
                grid.shift(),
                grid.shift() + grid.layout.z.cells(),
                (field, plane) -> grid.wall(field, (int) (plane - grid.shift())));
    }

    /** Follows the grid, which has just moved on by a plane. */
    void moveOn() {
        if (grid.shift() + grid.layout.z.cells() > sent) {
            send(sent, Math.min(sent + AHEAD, source.batchEnd()), source::row);
        }
    }

    private void send(long from, long to, BiFunction<FieldComponent, Long, WallRow> rows) {
        int padded = grid.layout.padded;
        for (sent = from; sent < to; ) {
            int planes = (int) Math.min(to - sent, Math.min(AHEAD, slots - slot(sent)));
            double[] weights = new double[planes * fields.size() * padded];
            for (int n = 0; n < planes * fields.size(); n++) {
                WallRow row = rows.apply(fields.get(n % fields.size()), sent + n / fields.size());
                System.arraycopy(row.dense(padded), 0, weights, n * padded, padded);
            }
            queue.write(buffer, (long) slot(sent) * fields.size() * padded, weights);
            sent += planes;
        }
    }
}
