package org.bendlight.fdtd.cavity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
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
import org.bendlight.fdtd.grid.DeviceGrid.Driven;
import org.bendlight.fdtd.grid.Extent;
import org.bendlight.fdtd.grid.Layout;
import org.bendlight.fdtd.grid.YeeGrid;
import org.bendlight.fdtd.view.FieldView;

/** A point current, spread onto the edges around it. It keeps count of what it has added to each, on the rank that owns it. */
final class DipoleCurrent implements Currents, FieldView.Charges, Resumable {
    /** An edge by its number, with Z0·J for a moment of 1, and its share in vacuum. */
    private record Edge(int number, FieldComponent field, Corner corner, double density, double share) {}

    private final YeeGrid grid;
    private final Excitation.Dipole dipole;
    private final double step;
    private final List<Edge> edges = new ArrayList<>();
    private final double[] added;
    private final BitSet planes = new BitSet();

    DipoleCurrent(YeeGrid grid, Excitation.Dipole dipole, double step) {
        this.grid = grid;
        this.dipole = dipole;
        this.step = step;
        Layout layout = grid.layout;
        for (Axis axis : layout.axes()) {
            FieldComponent field = FieldComponent.electric(axis);
            for (Corner at : Corner.around(grid, field, dipole.position())) {
                double share = grid.wall(field, at.plane()).at(at.column());
                if (at.row() >= layout.firstRow(field) && at.row() < layout.y.cells() && share > 0) {
                    double current = Constants.VACUUM_IMPEDANCE
                            * at.weight()
                            * dipole.direction().get(axis);
                    edges.add(new Edge(edges.size(), field, at, current / layout.cellVolume(), share));
                    planes.set(at.plane());
                }
            }
        }
        added = new double[edges.size()];
        grid.device().ifPresent(this::driveOn);
    }

    private void driveOn(DeviceGrid device) {
        Buffer places = device.queue.copyOf(edges.stream()
                .flatMapToInt(edge -> IntStream.of(
                        DeviceGrid.AXES.indexOf(edge.field.axis()),
                        edge.corner.plane(),
                        edge.corner.row(),
                        edge.corner.column()))
                .toArray());
        Buffer values = device.queue.copyOf(
                edges.stream().mapToDouble(edge -> edge.density * edge.share).toArray());
        device.drive(driven -> {
            ToDoubleFunction<Driven> strength = one -> one.factor() * dipole.moment(one.time(), step);
            for (Driven one : driven) {
                double change = strength.applyAsDouble(one);
                edges.stream()
                        .filter(edge -> edge.field == one.field())
                        .forEach(edge -> added[edge.number] += change * edge.density);
            }
            if (driven.stream().anyMatch(one -> strength.applyAsDouble(one) != 0)) {
                device.scatter(DeviceGrid.arguments(driven, strength), places, values, edges.size());
            }
        });
    }

    @Override
    public void add(
            FieldComponent field, int plane, int fromRow, int toRow, double time, double factor, double[] target) {
        for (int n = 0; planes.get(plane) && n < added.length; n++) {
            Edge edge = edges.get(n);
            Corner at = edge.corner;
            if (edge.field == field && at.plane() == plane && at.row() >= fromRow && at.row() < toRow) {
                double change = factor * edge.density * dipole.moment(time, step);
                if (grid.split.owns(plane)) {
                    added[n] += change;
                }
                target[grid.layout.row(at.row()) + at.column()] += change * edge.share;
            }
        }
    }

    @Override
    public void transfer(Archive archive) {
        double[] all = archive.array(grid.split.ranks.sum(added));
        Arrays.setAll(added, n -> grid.split.owns(edges.get(n).corner.plane()) ? all[n] : 0);
    }

    /** The charge is what the current has left, by the scheme's own divergence. */
    @Override
    public void subtractFrom(double[][] divergence) {
        double[] all = grid.split.ranks.sum(added);
        List<Double> weights = grid.stencil.weights();
        for (Edge edge : edges) {
            for (int m = 0; m < weights.size(); m++) {
                addAtNode(edge, -m, -weights.get(m) * all[edge.number], divergence);
                addAtNode(edge, m + 1, weights.get(m) * all[edge.number], divergence);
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
