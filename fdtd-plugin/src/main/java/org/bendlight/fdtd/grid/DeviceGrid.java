package org.bendlight.fdtd.grid;

import java.io.InputStream;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Register;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.parallel.Device.Buffer;
import org.bendlight.api.parallel.Device.Queue;
import org.bendlight.api.parallel.Slabs.Span;
import org.bendlight.fdtd.kernel.Rows;
import org.jspecify.annotations.Nullable;

/**
 * The copy of a grid on a device. It is made at the first step, and the grid's own arrays then only get the planes that are looked
 * at. The planes of an array form a ring, so a window moves by clearing one.
 */
public final class DeviceGrid implements AutoCloseable {
    /** The items of a work group, which lie along x. */
    public static final int GROUP = 64;

    private static final String SOURCE = source(DeviceGrid.class.getResourceAsStream("fields.cl"), Map.of());

    /** With the layout's own lead, this starts each row on a multiple of 64 bytes. */
    private static final int LEAD = 2;

    public final Queue queue;

    private final YeeGrid grid;
    private final Layout layout;
    private final int length;
    private final Buffer geometry;
    private final IdentityHashMap<double[][], Buffer> arrays = new IdentityHashMap<>();
    private final Map<FieldComponent, Buffer> walls = new EnumMap<>(FieldComponent.class);
    private final BitSet fetched = new BitSet();
    Drive drive = (field, time, factor, target) -> {};
    private boolean started;
    private int ring;

    /** {@link Currents} on the device. */
    @FunctionalInterface
    public interface Drive {
        void add(FieldComponent field, double time, double factor, Buffer target);
    }

    DeviceGrid(YeeGrid grid, Device device) {
        this.grid = grid;
        layout = grid.layout;
        queue = device.queue();
        length = (layout.planeLength() + LEAD + Rows.CHUNK - 1) / Rows.CHUNK * Rows.CHUNK;
        geometry = queue.copyOf(new int[] {
            0,
            layout.z.cells(),
            layout.y.cells(),
            layout.x.cells(),
            layout.padded,
            layout.pitch,
            LEAD + layout.row(0),
            length
        });
    }

    /** Kernels that can use what grid.cl defines. */
    public static String source(@Nullable InputStream kernels, Map<String, ?> defines) {
        return Device.source(DeviceGrid.class.getResourceAsStream("grid.cl"), defines)
                + Device.source(kernels, Map.of());
    }

    public void drive(Drive currents) {
        drive = currents;
    }

    /** Runs a kernel whose first argument is the grid. A list among the arguments stands for its entries. */
    public void run(String source, String kernel, long[] items, Object... arguments) {
        start();
        Object[] all = flattened(List.of(geometry, List.of(arguments))).toArray();
        queue.run(source, kernel, items, GROUP, all);
    }

    private static Stream<Object> flattened(Object argument) {
        return argument instanceof List<?> list ? list.stream().flatMap(DeviceGrid::flattened) : Stream.of(argument);
    }

    void run(String kernel, long[] items, Object... arguments) {
        run(SOURCE, kernel, items, arguments);
    }

    public Buffer buffer(double[][] planes) {
        return arrays.computeIfAbsent(planes, any -> queue.doubles((long) planes.length * length));
    }

    public Buffer walls(FieldComponent field) {
        return walls.computeIfAbsent(field, any -> queue.doubles((layout.z.cells() + 2L) * layout.padded));
    }

    private long slot(int plane) {
        return (plane + 1L + ring) % (layout.z.cells() + 2);
    }

    private void start() {
        if (!started) {
            started = true;
            for (FieldComponent field : layout.fields()) {
                for (int k = -1; k <= layout.z.cells(); k++) {
                    send(field, k);
                    sendWall(field, k);
                }
            }
            fetched.set(0, layout.z.cells() + 2);
        }
    }

    /** Copies a plane of the grid to the device. */
    void send(FieldComponent field, int plane) {
        double[][] planes = grid.planes(Register.of(field));
        queue.write(buffer(planes), slot(plane) * length + LEAD, planes[plane + 1]);
    }

    private void sendWall(FieldComponent field, int plane) {
        queue.write(
                walls(field),
                slot(plane) * layout.padded,
                grid.wall(field, plane).dense(layout.padded));
    }

    /** Notes that the fields on the device have changed. */
    void touch() {
        fetched.clear();
    }

    void fetch(Span planes) {
        for (int k = planes.from(); started && k < planes.to(); k++) {
            for (FieldComponent field : fetched.get(k + 1) ? List.<FieldComponent>of() : layout.fields()) {
                double[][] array = grid.planes(Register.of(field));
                queue.read(buffer(array), slot(k) * length + LEAD, array[k + 1]);
            }
            fetched.set(k + 1);
        }
    }

    /** Follows the grid, which has just moved on by a plane. */
    void moveOn() {
        if (started) {
            arrays.values().forEach(buffer -> queue.clear(buffer, slot(0) * length, length));
            ring = (ring + 1) % (layout.z.cells() + 2);
            queue.write(geometry, 0, new int[] {ring});
            layout.fields().forEach(field -> sendWall(field, layout.z.cells() - 1));
            touch();
        }
    }

    /** Adds multiples of some values at a few places, each given as its plane, row and column. */
    public void scatter(Buffer target, Buffer places, Buffer values, int count, double factor) {
        run("scatter", new long[] {1}, target, places, values, count, factor);
    }

    /** Fills the indices −1 and n along periodic axes. */
    void wrap(Buffer array) {
        if (layout.x.periodic()) {
            run("wrap_x", new long[] {layout.y.cells(), layout.z.cells()}, array);
        }
        if (layout.y.periodic()) {
            run("wrap_y", new long[] {layout.x.cells() + 2, layout.z.cells()}, array);
        }
        if (layout.z.periodic()) {
            run("wrap_z", new long[] {length}, array);
        }
    }

    @Override
    public void close() {
        queue.close();
    }
}
