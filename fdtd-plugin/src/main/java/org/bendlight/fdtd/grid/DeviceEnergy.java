package org.bendlight.fdtd.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Register;

/** The sum that {@link Energy} needs, taken on a device. One number comes back. */
final class DeviceEnergy {

    private final DeviceGrid device;
    private final DeviceProgram preparation;
    private final DeviceReduction.Launch launch;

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
        String source = code.source("energy.cl", Map.of("DENSITY", CellCode.sum(densities)));
        launch = device.reduction.overCells(source, "energy", code.arguments());
    }

    double sum() {
        preparation.derive();
        return device.reduction.sums(1, launch)[0];
    }
}
