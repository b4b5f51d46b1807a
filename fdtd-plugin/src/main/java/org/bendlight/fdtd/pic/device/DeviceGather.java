package org.bendlight.fdtd.pic.device;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.parallel.Device.Buffer;
import org.bendlight.api.parallel.GrowingBuffer;
import org.bendlight.fdtd.grid.DeviceGrid;
import org.bendlight.fdtd.grid.DeviceGrid.Driven;
import org.bendlight.fdtd.grid.DeviceProgram;
import org.bendlight.fdtd.grid.Region;
import org.bendlight.fdtd.grid.YeeGrid;
import org.bendlight.fdtd.pic.gather.CentredFields;
import org.bendlight.fdtd.pic.gather.Gather;
import org.bendlight.fdtd.pic.gather.Lagrange;
import org.bendlight.fdtd.pic.particles.Patch;

/** {@link CentredFields} on a device, and their values for the particles and for diagnostics. */
final class DeviceGather {
    /** The values of a node: E and H along each axis. Those that two dimensions lack stay zero. */
    private static final int SLOTS = 6;

    private final DeviceGrid device;
    private final YeeGrid grid;
    private final CentredFields centred;
    private final DeviceCurrent current;
    private final DeviceProgram centring;
    private final String source;
    private final List<Buffer> fields;
    private final List<Driven> lagging;
    private final Buffer taps;
    private final GrowingBuffer nodes;
    private final GrowingBuffer stencils;
    private final GrowingBuffer samples;

    DeviceGather(YeeGrid grid, CentredFields centred, DeviceCurrent current, String source) {
        this.grid = grid;
        this.centred = centred;
        this.current = current;
        this.source = source;
        device = grid.device().orElseThrow();
        centring = new DeviceProgram(centred.program, device);
        fields = device.buffers(centred::of);
        lagging = device.fields.stream()
                .filter(field -> centred.currentFactor(field) != 0)
                .map(field -> new Driven(field, 0, centred.currentFactor(field), device.buffer(centred.of(field))))
                .toList();
        taps = device.queue.copyOf(device.fields.stream()
                .flatMap(field -> DeviceGrid.AXES.stream().map(axis -> Gather.taps(field, axis, grid.layout)))
                .flatMapToDouble(Arrays::stream)
                .toArray());
        nodes = new GrowingBuffer(device.queue);
        stencils = new GrowingBuffer(device.queue);
        samples = new GrowingBuffer(device.queue);
    }

    /** As {@link CentredFields#update}. */
    private void update(Region wanted) {
        centring.applyTo(centred.around(wanted));
        current.addLast(lagging);
    }

    /** The fields at the points from which the particles of a patch interpolate them. */
    Buffer collocate(Patch patch) {
        update(patch.region(grid));
        Buffer values = nodes.atLeast((long) SLOTS * patch.box().size());
        long[] items = {patch.box().size(), device.fields.size()};
        device.run(source, "collocate", items, patch.arguments(), fields, taps, values);
        return values;
    }

    /** As {@link CentredFields#electric}. Only these values come back. */
    double[] electric(Region around, List<PlanePoint> points) {
        update(around);
        double[] values = new double[2 * points.size()];
        Buffer weights = stencils.holding(points.stream()
                .flatMap(point ->
                        Stream.of(centred.stencil(FieldComponent.EZ, point), centred.stencil(FieldComponent.EX, point)))
                .flatMap(List::stream)
                .flatMapToDouble(Lagrange::packed)
                .toArray());
        Buffer found = samples.atLeast(values.length);
        device.run(source, "interpolate", new long[] {values.length}, fields, values.length, weights, found);
        device.queue.read(found, 0, values);
        return values;
    }
}
