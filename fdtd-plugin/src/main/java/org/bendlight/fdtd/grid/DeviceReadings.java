package org.bendlight.fdtd.grid;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Register;
import org.bendlight.api.model.Complex;
import org.bendlight.api.parallel.Device.Buffer;
import org.bendlight.api.parallel.GrowingBuffer;

/** Readings of whole fields on a device. Only their results come back. */
public final class DeviceReadings {
    private static final String SOURCE =
            DeviceGrid.source(DeviceReadings.class.getResourceAsStream("readings.cl"), Map.of());

    private final DeviceGrid device;
    private final GrowingBuffer phases;

    public DeviceReadings(DeviceGrid device) {
        this.device = device;
        phases = new GrowingBuffer(device.queue);
    }

    private double[][] planes(FieldComponent field) {
        return device.grid.planes(Register.of(field));
    }

    /** The sum over all cells of a field, times a factor for the cell's index along each axis. */
    public Complex amplitude(FieldComponent field, Function<Axis, List<Complex>> factors) {
        Buffer sent = phases.holding(DeviceGrid.AXES.stream()
                .flatMap(axis -> factors.apply(axis).stream())
                .flatMapToDouble(factor -> DoubleStream.of(factor.re(), factor.im()))
                .toArray());
        double[] parts = device.reduction.sums(
                2, device.reduction.overCells(SOURCE, "amplitude", device.buffer(planes(field)), sent));
        return new Complex(parts[0], parts[1]);
    }

    /** The largest component of E. */
    public double peak() {
        int electric = device.grid.layout.axes().size();
        return device.reduction.largest(
                device.reduction.overCells(SOURCE, "peak", device.buffers(this::planes), electric));
    }
}
