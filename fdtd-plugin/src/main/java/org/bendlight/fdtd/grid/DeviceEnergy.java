package org.bendlight.fdtd.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Register;
import org.bendlight.api.parallel.Device.Buffer;

/** The sum that {@link Energy} needs, taken on a device. One number comes back. */
final class DeviceEnergy {
    /** So many work items fill a large GPU. Beyond that, each takes several planes. */
    private static final int ITEMS = 1 << 19;

    private final DeviceGrid device;
    private final DeviceProgram preparation;
    private final String source;
    private final List<Object> arguments;
    private final long[] items;
    private final int partCount;
    private final Buffer parts;
    private final Buffer result;

    DeviceEnergy(DeviceGrid device, Program preparation, List<Energy.Pair> corrections) {
        this.device = device;
        this.preparation = new DeviceProgram(preparation, device);
        CellCode code = new CellCode(device);
        List<String> densities = new ArrayList<>();
        for (FieldComponent field : device.fields) {
            String value = code.value(device.grid.planes(Register.of(field)));
            List<String> products = new ArrayList<>(List.of(value + " * " + value));
            corrections.stream()
                    .filter(pair -> pair.place() == field)
                    .forEach(pair -> products.add(
                            code.terms(pair.left(), List.of()) + " * " + code.terms(pair.right(), List.of())));
            densities.add(CellCode.call("weighed", CellCode.sum(products), code.wall(field)));
        }
        source = code.source("energy.cl", Map.of("DENSITY", CellCode.sum(densities), "GROUP", DeviceGrid.GROUP));
        arguments = code.arguments();

        Layout layout = device.grid.layout;
        int groupsInPlane = (layout.x.cells() + DeviceGrid.GROUP - 1) / DeviceGrid.GROUP * layout.y.cells();
        int planes = Math.max(1, Math.min(layout.z.cells(), ITEMS / DeviceGrid.GROUP / groupsInPlane));
        items = new long[] {layout.x.cells(), layout.y.cells(), planes};
        partCount = groupsInPlane * planes;
        parts = device.queue.doubles(partCount);
        result = device.queue.doubles(1);
    }

    double sum() {
        preparation.derive();
        device.run(source, "energy", items, parts, arguments);
        device.run(source, "total", new long[] {DeviceGrid.GROUP}, parts, partCount, result);
        double[] sum = new double[1];
        device.queue.read(result, 0, sum);
        return sum[0];
    }
}
