package org.bendlight.fdtd.cavity;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Excitation;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.model.Constants;
import org.bendlight.api.parallel.Device.Buffer;
import org.bendlight.fdtd.grid.Corner;
import org.bendlight.fdtd.grid.Currents;
import org.bendlight.fdtd.grid.DeviceGrid;
import org.bendlight.fdtd.grid.Extent;
import org.bendlight.fdtd.grid.Layout;
import org.bendlight.fdtd.grid.YeeGrid;
import org.bendlight.fdtd.view.NodeCharges;

/** A point current, spread onto the edges around it. It keeps count of what it has added to each, on the rank that owns it. */
final class DipoleCurrent implements Currents, NodeCharges, Resumable {
    private static final class Edge {
        final FieldComponent field;
        final Corner corner;
        final double density;
        double added;

        Edge(FieldComponent field, Corner corner, double density) {
            this.field = field;
            this.corner = corner;
            this.density = density;
        }
    }

    private final YeeGrid grid;
    private final Excitation.Dipole dipole;
    private final double step;
    private final Edge[] edges;
    private final BitSet planes = new BitSet();

    DipoleCurrent(YeeGrid grid, Excitation.Dipole dipole, double step) {
        this.grid = grid;
        this.dipole = dipole;
        this.step = step;
        Layout layout = grid.layout;
        edges = layout.fields().stream()
                .filter(FieldComponent::isElectric)
                .flatMap(field -> Corner.around(grid, field, dipole.position()).stream()
                        .filter(corner -> corner.row() >= layout.firstRow(field)
                                && corner.row() < layout.y.cells()
                                && grid.wall(field, corner.plane()).at(corner.column()) > 0)
                        .map(corner -> new Edge(
                                field,
                                corner,
                                Constants.VACUUM_IMPEDANCE
                                        * corner.weight()
                                        * dipole.direction().get(field.axis())
                                        / layout.cellVolume())))
                .toArray(Edge[]::new);
        Stream.of(edges).forEach(edge -> planes.set(edge.corner.plane()));
        grid.device().ifPresent(this::driveOn);
    }

    private void driveOn(DeviceGrid device) {
        record Targets(List<Edge> edges, Buffer places, Buffer values) {}
        Map<FieldComponent, Targets> targets = Stream.of(edges)
                .collect(Collectors.groupingBy(
                        edge -> edge.field,
                        Collectors.collectingAndThen(
                                Collectors.toList(),
                                some -> new Targets(
                                        some,
                                        device.queue.copyOf(some.stream()
                                                .flatMapToInt(edge -> IntStream.of(
                                                        edge.corner.plane(), edge.corner.row(), edge.corner.column()))
                                                .toArray()),
                                        device.queue.copyOf(some.stream()
                                                .mapToDouble(edge -> edge.density
                                                        * grid.wall(edge.field, edge.corner.plane())
                                                                .at(edge.corner.column()))
                                                .toArray())))));
        device.drive((field, time, factor, target) -> {
            Targets own = targets.get(field);
            double moment = dipole.moment(time, step);
            if (own != null && moment != 0) {
                own.edges.forEach(edge -> edge.added += factor * edge.density * moment);
                device.scatter(target, own.places, own.values, own.edges.size(), factor * moment);
            }
        });
    }

    private double[] added() {
        return grid.split.ranks.sum(
                Stream.of(edges).mapToDouble(edge -> edge.added).toArray());
    }

    @Override
    public void add(
            FieldComponent field, int plane, int fromRow, int toRow, double time, double factor, double[] target) {
        for (int n = 0; planes.get(plane) && n < edges.length; n++) {
            Corner corner = edges[n].corner;
            if (edges[n].field == field && corner.plane() == plane && corner.row() >= fromRow && corner.row() < toRow) {
                double change = factor * edges[n].density * dipole.moment(time, step);
                if (grid.split.owns(plane)) {
                    edges[n].added += change;
                }
                target[grid.layout.row(corner.row()) + corner.column()] +=
                        change * grid.wall(field, plane).at(corner.column());
            }
        }
    }

    @Override
    public void transfer(Archive archive) {
        double[] added = archive.array(added());
        for (int n = 0; n < edges.length; n++) {
            edges[n].added = grid.split.owns(edges[n].corner.plane()) ? added[n] : 0;
        }
    }

    /** The charge is what the current has left, by the scheme's own divergence. */
    @Override
    public void subtractFrom(double[][] divergence) {
        double[] added = added();
        List<Double> weights = grid.stencil.weights();
        for (int n = 0; n < edges.length; n++) {
            for (int m = 0; m < weights.size(); m++) {
                addAtNode(edges[n], -m, -weights.get(m) * added[n], divergence);
                addAtNode(edges[n], m + 1, weights.get(m) * added[n], divergence);
            }
        }
    }

    /** Adds a field over the cell size, at the node that lies so many cells along an edge from its lower end. */
    private void addAtNode(Edge edge, int cells, double field, double[][] divergence) {
        Axis axis = edge.field.axis();
        Extent extent = grid.layout.along(axis);
        Corner corner = edge.corner;
        int beyond = cells + (axis == Axis.Z ? corner.plane() : axis == Axis.Y ? corner.row() : corner.column());
        int node = extent.periodic() ? Math.floorMod(beyond, extent.cells()) : beyond;
        int plane = axis == Axis.Z ? node : corner.plane();
        if (node >= 0 && node < extent.cells() && grid.split.owns(plane)) {
            divergence[plane + 1][
                            grid.layout.row(axis == Axis.Y ? node : corner.row())
                                    + (axis == Axis.X ? node : corner.column())] +=
                    field / extent.size();
        }
    }
}
