package org.bendlight.fdtd.grid;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Register;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.parallel.Device.Buffer;
import org.bendlight.api.parallel.Device.Queue;
import org.bendlight.fdtd.kernel.Rows;
import org.jspecify.annotations.Nullable;

/**
 * A grid's arrays on a device, and the launching of kernels on them. The fields go there before the first kernel, and come back only
 * through {@link HostCopy}. The planes of an array form a ring, so a window moves by clearing one.
 */
public final class DeviceGrid implements AutoCloseable {
    /** The items of a work group, which lie along x. */
    public static final int GROUP = 64;

    /** The axes in the order in which kernels number them. */
    public static final List<Axis> AXES = List.of(Axis.Z, Axis.X, Axis.Y);

    /** With the layout's own lead, this starts each row on a multiple of 64 bytes. */
    static final int LEAD = 2;

    static final String SOURCE = source(DeviceGrid.class.getResourceAsStream("fields.cl"), Map.of());

    public final Queue queue;

    /** The fields in the order in which kernels number them. */
    public final List<FieldComponent> fields;

    public final DeviceReduction reduction;

    final YeeGrid grid;
    final HostCopy host;

    /** The doubles of one plane. */
    final int length;

    Drive drive = driven -> {};

    private final Layout layout;
    private final DeviceWalls walls;
    private final IdentityHashMap<double[][], Buffer> arrays = new IdentityHashMap<>();
    private final IdentityHashMap<double[], Buffer> constantPlanes = new IdentityHashMap<>();
    private boolean started;

    /** An array that takes factor·Z0·J of the current at a time, times the share of each edge. */
    public record Driven(FieldComponent field, double time, double factor, Buffer target) {}

    /** {@link Currents} on the device. */
    @FunctionalInterface
    public interface Drive {
        /** There is at least one array, and at most one for each axis. */
        void add(List<Driven> driven);
    }

    DeviceGrid(YeeGrid grid, Walls source, Device device) {
        this.grid = grid;
        layout = grid.layout;
        queue = device.queue();
        fields = Stream.concat(
                        AXES.stream().map(FieldComponent::electric),
                        AXES.stream().map(FieldComponent::magnetic))
                .filter(layout.fields()::contains)
                .toList();
        length = (layout.planeLength() + LEAD + Rows.CHUNK - 1) / Rows.CHUNK * Rows.CHUNK;
        walls = new DeviceWalls(grid, source, fields, queue);
        host = new HostCopy(this);
        reduction = new DeviceReduction(this);
    }

    /** Kernels that can use what grid.cl and reduce.cl define. */
    public static String source(@Nullable InputStream kernels, Map<String, ?> defines) {
        return Device.source(DeviceGrid.class.getResourceAsStream("grid.cl"), defines)
                + Device.source(DeviceGrid.class.getResourceAsStream("reduce.cl"), Map.of("GROUP", GROUP))
                + Device.source(kernels, Map.of());
    }

    public void drive(Drive currents) {
        drive = currents;
    }

    /** Runs a kernel that starts with GRID. A list among the arguments stands for its entries. */
    public void run(String source, String kernel, long[] items, Object... arguments) {
        runInGroups(source, kernel, items, GROUP, arguments);
    }

    /** The same with work groups of another size. */
    public void runInGroups(String source, String kernel, long[] items, int group, Object... arguments) {
        if (!started) {
            started = true;
            walls.send();
            host.send();
        }
        List<Object> all = new ArrayList<>(List.of(geometry(), walls.buffer));
        flatten(List.of(arguments), all);
        queue.run(source, kernel, items, group, all.toArray());
    }

    private static void flatten(Object argument, List<Object> all) {
        if (argument instanceof List<?> list) {
            list.forEach(entry -> flatten(entry, all));
        } else {
            all.add(argument);
        }
    }

    /** The struct Grid of grid.cl. */
    private Device.Struct geometry() {
        return new Device.Struct(
                (int) grid.shift(),
                slot(-1),
                walls.slot(grid.shift() - 1),
                walls.slots,
                layout.z.cells(),
                layout.y.cells(),
                layout.x.cells(),
                fields.size(),
                layout.z.periodic() ? 1 : 0,
                layout.y.periodic() ? 1 : 0,
                layout.x.periodic() ? 1 : 0,
                layout.firstRow(FieldComponent.EZ),
                layout.padded,
                layout.pitch,
                LEAD + layout.row(0),
                length);
    }

    public Buffer buffer(double[][] planes) {
        return arrays.computeIfAbsent(planes, any -> queue.doubles((long) planes.length * length));
    }

    /** What a kernel takes as FIELDS. In two dimensions, the three that there are fill it twice. */
    public List<Buffer> buffers(Function<FieldComponent, double[][]> planes) {
        return IntStream.range(0, FieldComponent.values().length)
                .mapToObj(n -> buffer(planes.apply(fields.get(n % fields.size()))))
                .toList();
    }

    /** What a kernel takes as DRIVEN. */
    public static List<Object> arguments(List<Driven> driven, ToDoubleFunction<Driven> factor) {
        List<Object> arguments = new ArrayList<>(Collections.nCopies(AXES.size(), List.of(driven.get(0).target, 0.0)));
        driven.forEach(
                one -> arguments.set(AXES.indexOf(one.field.axis()), List.of(one.target, factor.applyAsDouble(one))));
        return arguments;
    }

    /** Adds values to the {@link #arguments} of DRIVEN at a few edges, each given as its axis, plane, row and column. */
    public void scatter(List<Object> driven, Buffer edges, Buffer values, int count) {
        run(SOURCE, "scatter", new long[] {1}, driven, edges, values, count);
    }

    /** Where a plane lies in the ring. */
    int slot(int plane) {
        return (int) ((plane + 1 + grid.shift()) % (layout.z.cells() + 2));
    }

    /** Follows {@link YeeGrid#set}. The values go to the device only the first time. */
    void set(FieldComponent field, int plane, double[] values) {
        if (started) {
            Buffer target = buffer(grid.planes(Register.of(field)));
            Buffer kept = constantPlanes.computeIfAbsent(values, queue::copyOf);
            run(SOURCE, "set_plane", new long[] {values.length}, target, plane, LEAD, values.length, kept);
        }
    }

    /** Follows the grid, which has just moved on by a plane. */
    void moveOn() {
        if (started) {
            arrays.values().forEach(buffer -> queue.clear(buffer, (long) slot(-1) * length, length));
            walls.moveOn();
            host.outdate();
        }
    }

    @Override
    public void close() {
        queue.close();
    }
}
