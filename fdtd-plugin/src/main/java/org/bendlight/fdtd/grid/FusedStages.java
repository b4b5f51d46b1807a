package org.bendlight.fdtd.grid;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A {@link StageGroup} on a device. One kernel does all its sums with their absorbing layers, and loads and stores each array once. */
final class FusedStages {
    private final DeviceGrid device;
    private final StageGroup group;
    private final List<DeviceAbsorption> layers;
    private final String source;
    private final List<Object> arguments;
    private final Optional<DeviceJoins> joins;

    FusedStages(DeviceGrid device, StageGroup group) {
        this.device = device;
        this.group = group;
        layers = group.sums.stream()
                .flatMap(sum -> Stream.of(sum.layers))
                .map(layer -> new DeviceAbsorption(device.queue, layer))
                .toList();
        CellCode code = new CellCode(device);
        StringBuilder statements = new StringBuilder();
        group.sums.forEach(sum -> statements.append(code.statement(sum, layers)));
        source = code.source("fused.cl", Map.of("STAGES", statements + code.stores(), "IDLE", idle(code)));
        arguments = code.arguments();
        List<StencilSum> joining =
                group.sums.stream().filter(StencilSum::joinsFaces).toList();
        joins = joining.isEmpty() ? Optional.empty() : Optional.of(new DeviceJoins(device, joining));
    }

    /** Stages that only add differences change nothing in metal, which is much of a grid around a bend. */
    private String idle(CellCode code) {
        return layers.isEmpty() && group.sums.stream().allMatch(sum -> !sum.replaces && sum.multiples.length == 0)
                ? group.sums.stream()
                        .map(sum -> "(" + code.wall(sum.place) + " == 0)")
                        .collect(Collectors.joining(" & "))
                : "false";
    }

    /** Does the sums in a region, without joining faces. */
    void applyTo(Region region) {
        if (!group.sums.isEmpty()) {
            int columns = region.columns().size();
            // A GPU starts larger groups at less cost for each item. They are taken where no more items stay empty.
            int groups = (columns + DeviceGrid.GROUP - 1) / DeviceGrid.GROUP;
            int size = groups % 2 == 0 ? 2 * DeviceGrid.GROUP : DeviceGrid.GROUP;
            long[] items = {columns, region.rows().size(), region.planes().size()};
            device.runInGroups(source, "stages", items, size, region.start(), arguments);
        }
    }

    /** Does all stages on the whole grid, in the step of this length that starts at a time. */
    void apply(double time, double step) {
        applyTo(Region.whole(device.grid.layout));
        joins.ifPresent(DeviceJoins::correct);
        if (!group.drives.isEmpty()) {
            device.drive.add(group.drives.stream()
                    .map(drive -> new DeviceGrid.Driven(
                            drive.target().place(),
                            time + drive.when() * step,
                            -drive.duration(),
                            device.buffer(device.grid.planes(drive.target()))))
                    .toList());
        }
    }

    /** Brings the memory of the absorbing layers to the host. */
    void fetch() {
        layers.forEach(DeviceAbsorption::fetch);
    }
}
