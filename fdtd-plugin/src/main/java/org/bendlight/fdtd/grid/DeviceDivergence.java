package org.bendlight.fdtd.grid;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.bendlight.api.Archive;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Register;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.parallel.Slabs.Span;

/** The residual of Gauss's law on a device. The host's arrays only name the device's, and bring the charge there. */
public final class DeviceDivergence {
    private static final String SOURCE =
            CellCode.functions() + Device.source(DeviceDivergence.class.getResourceAsStream("divergence.cl"), Map.of());

    private final DeviceGrid device;
    private final Layout layout;
    private final Map<Register, DeviceProgram> fields = new LinkedHashMap<>();

    /** For each axis, the register with the field along it, and the program that fills that. */
    public DeviceDivergence(DeviceGrid device, Map<Axis, Register> registers, Map<Axis, Program> programs) {
        this.device = device;
        layout = device.grid.layout;
        registers.forEach((axis, register) ->
                fields.put(register, new DeviceProgram(Objects.requireNonNull(programs.get(axis)), device)));
    }

    /** Sets the device's copy of an array to the host's values plus the divergence. */
    public void addTo(double[][] residual) {
        send(residual);
        fields.forEach((register, program) -> {
            program.derive();
            Axis axis = register.place().axis();
            double[][] field = device.grid.differences.filteredAlongItself(
                    register,
                    (own, f, factor, sum, target) -> forEachCell(
                            "filter_along",
                            axis,
                            own,
                            device.buffer(f),
                            factor,
                            device.buffer(sum),
                            device.buffer(device.grid.planes(target))));
            forEachCell(
                    "add_derivative", axis, layout.along(axis).size(), device.buffer(field), device.buffer(residual));
        });
    }

    private void forEachCell(String kernel, Axis axis, Object... arguments) {
        long[] items = {layout.x.cells(), layout.y.cells(), layout.z.cells()};
        device.run(SOURCE, kernel, items, DeviceGrid.AXES.indexOf(axis), List.of(arguments));
    }

    /** Only the planes around the charge have anything to send. */
    private void send(double[][] planes) {
        device.queue.clear(device.buffer(planes), 0, (long) planes.length * device.length);
        IntSummaryStatistics filled = IntStream.range(0, layout.z.cells())
                .filter(k -> Arrays.stream(planes[k + 1]).anyMatch(value -> value != 0))
                .summaryStatistics();
        if (filled.getCount() > 0) {
            device.host.send(planes, new Span(filled.getMin(), filled.getMax() + 1));
        }
    }

    /** The largest difference of two residuals in a region, apart from the nodes that touch a wall. */
    public double largestChange(double[][] now, double[][] first, Region region) {
        List<Integer> end = List.of(
                region.planes().to(), region.rows().to(), region.columns().to());
        return device.reduction.largest(device.reduction.overCells(
                SOURCE, "largest_change", region.start(), end, device.buffer(now), device.buffer(first)));
    }

    /** Passes the device's copy of a residual through a checkpoint. */
    public void transfer(Archive archive, double[][] residual) {
        if (archive.isLoading()) {
            device.grid.transfer(archive, residual);
            send(residual);
        } else {
            device.host.fetch(residual);
            device.grid.transfer(archive, residual);
        }
    }
}
