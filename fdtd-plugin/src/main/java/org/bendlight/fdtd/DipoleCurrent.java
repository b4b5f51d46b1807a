package org.bendlight.fdtd;

import java.util.BitSet;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Excitation;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.model.Constants;
import org.bendlight.fdtd.grid.Corner;
import org.bendlight.fdtd.grid.Currents;
import org.bendlight.fdtd.grid.Extent;
import org.bendlight.fdtd.grid.Layout;
import org.bendlight.fdtd.grid.YeeGrid;

/** A point current, spread onto the edges around it. It keeps count of what it has added to each. */
final class DipoleCurrent implements Currents, Charges, Resumable {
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
    }

    @Override
    public void add(
            FieldComponent field, int plane, int fromRow, int toRow, double time, double factor, double[] target) {
        for (int n = 0; planes.get(plane) && n < edges.length; n++) {
            Corner corner = edges[n].corner;
            if (edges[n].field == field && corner.plane() == plane && corner.row() >= fromRow && corner.row() < toRow) {
                double change = factor * edges[n].density * dipole.moment(time, step);
                edges[n].added += change;
                target[grid.layout.row(corner.row()) + corner.column()] +=
                        change * grid.wall(field, plane).at(corner.column());
            }
        }
    }

    @Override
    public void transfer(Archive archive) {
        Stream.of(edges).forEach(edge -> edge.added = archive.number(edge.added));
    }

    @Override
    public void subtractFrom(double[][] divergence) {
        Layout layout = grid.layout;
        for (Edge edge : edges) {
            Axis axis = edge.field.axis();
            Extent extent = layout.along(axis);
            IntBinaryOperator next =
                    (index, by) -> by == 1 && extent.periodic() ? (index + 1) % extent.cells() : index + by;
            divergence[edge.corner.plane() + 1][layout.row(edge.corner.row()) + edge.corner.column()] -=
                    edge.added / extent.size();
            divergence[next.applyAsInt(edge.corner.plane(), axis == Axis.Z ? 1 : 0) + 1][
                            layout.row(next.applyAsInt(edge.corner.row(), axis == Axis.Y ? 1 : 0))
                                    + next.applyAsInt(edge.corner.column(), axis == Axis.X ? 1 : 0)] +=
                    edge.added / extent.size();
        }
    }
}
