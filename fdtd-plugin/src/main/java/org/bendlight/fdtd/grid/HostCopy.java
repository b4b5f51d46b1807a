package org.bendlight.fdtd.grid;

import java.util.ArrayList;
import java.util.List;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Register;
import org.bendlight.api.parallel.Device.Buffer;
import org.bendlight.api.parallel.GrowingBuffer;
import org.bendlight.api.parallel.Slabs.Span;

/** Moves the fields between a grid's own arrays and its device, and knows which of the former are up to date. */
final class HostCopy {
    /** A transfer takes as many planes as fit in so many doubles, since each has a fixed cost. */
    private static final int TRANSFER = 1 << 20;

    private final DeviceGrid device;
    private final YeeGrid grid;
    private final Layout layout;
    private final GrowingBuffer packed;

    /** The parts that are up to date while the whole is not. */
    private final List<Region> fetched = new ArrayList<>();

    private boolean current = true;

    HostCopy(DeviceGrid device) {
        this.device = device;
        grid = device.grid;
        layout = grid.layout;
        packed = new GrowingBuffer(device.queue);
    }

    /** Notes that the fields on the device have changed. */
    void outdate() {
        current = false;
        fetched.clear();
    }

    private double[][] planes(FieldComponent field) {
        return grid.planes(Register.of(field));
    }

    /** Cuts planes into runs that lie together on the device, and that one transfer can take. */
    private List<Span> runs(int from, int to) {
        List<Span> runs = new ArrayList<>();
        for (int k = from; k < to; ) {
            int together = Math.min(layout.z.cells() + 2 - device.slot(k), Math.max(1, TRANSFER / device.length));
            runs.add(new Span(k, Math.min(to, k + together)));
            k += together;
        }
        return runs;
    }

    void send() {
        device.fields.forEach(field -> send(planes(field), new Span(-1, layout.z.cells() + 1)));
    }

    /** Sends some planes of any array of the grid's size. */
    void send(double[][] planes, Span which) {
        for (Span run : runs(which.from(), which.to())) {
            double[] values = new double[run.size() * device.length];
            for (int n = 0; n < run.size(); n++) {
                double[] plane = planes[run.from() + n + 1];
                System.arraycopy(plane, 0, values, n * device.length + DeviceGrid.LEAD, plane.length);
            }
            device.queue.write(device.buffer(planes), (long) device.slot(run.from()) * device.length, values);
        }
    }

    /** Brings back any array of the grid's size. */
    void fetch(double[][] planes) {
        for (Span run : runs(0, layout.z.cells())) {
            double[] values = new double[run.size() * device.length];
            device.queue.read(device.buffer(planes), (long) device.slot(run.from()) * device.length, values);
            for (int n = 0; n < run.size(); n++) {
                double[] plane = planes[run.from() + n + 1];
                System.arraycopy(values, n * device.length + DeviceGrid.LEAD, plane, 0, plane.length);
            }
        }
    }

    /** Brings all fields back, and makes their periodic copies, which a device does not keep. */
    void fetch() {
        if (current) {
            return;
        }
        for (FieldComponent field : device.fields) {
            fetch(planes(field));
            grid.wrap(Register.of(field));
        }
        current = true;
    }

    /** Brings back the fields at a place. Enough of its neighbours come along that one transfer serves all fields at a point. */
    void fetch(Corner corner) {
        if (current || !Region.whole(layout).has(corner) || fetched.stream().anyMatch(region -> region.has(corner))) {
            return;
        }
        Region box = new Region(
                        new Span(corner.plane(), corner.plane() + 2),
                        new Span(corner.row(), corner.row() + 2),
                        new Span(corner.column(), corner.column() + 2))
                .widened(1, layout);
        int width = box.columns().size();
        int cells = box.planes().size() * box.rows().size() * width;
        double[] values = new double[device.fields.size() * cells];
        Buffer buffer = packed.atLeast(values.length);
        device.run(
                DeviceGrid.SOURCE,
                "pack",
                new long[] {cells, device.fields.size()},
                device.buffers(this::planes),
                box.start(),
                List.of(box.planes().size(), box.rows().size(), width),
                buffer);
        device.queue.read(buffer, 0, values);
        int at = 0;
        for (FieldComponent field : device.fields) {
            for (int k = box.planes().from(); k < box.planes().to(); k++) {
                for (int j = box.rows().from(); j < box.rows().to(); j++) {
                    System.arraycopy(
                            values,
                            at,
                            planes(field)[k + 1],
                            layout.row(j) + box.columns().from(),
                            width);
                    at += width;
                }
            }
        }
        fetched.add(box);
    }
}
