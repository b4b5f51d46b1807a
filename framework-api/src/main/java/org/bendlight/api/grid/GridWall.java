package org.bendlight.api.grid;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bendlight.api.BoundaryCondition;

/** A way to put a perfectly conducting wall on a Yee grid, between a floor and a ceiling that lie on the grid. */
public interface GridWall extends BoundaryCondition {
    /**
     * Changes the shares in place, from those of the geometry to those that the scheme is to use. The outermost four rows and
     * columns are not used afterwards.
     *
     * @return the faces that are joined to their neighbours, if any
     */
    List<VirtualFace> apply(Shares shares);

    /**
     * The same for a time step that has room to spare: along x, (l₁ + l₂)/2A may be {@code slack} times the {@link #stiffness}, and the
     * steps stay stable. The slack is at least 1.
     */
    default List<VirtualFace> apply(Shares shares, double slack) {
        return apply(shares);
    }

    /** A bound on (l₁ + l₂)/2A over the faces' areas and their opposite edges, whatever the geometry. 1 costs no time step. */
    default double stiffness() {
        return 1;
    }

    /** Whether {@link #apply} joins faces. Implicit schemes, and sides that are not walls, cannot work with that. */
    default boolean joinsFaces() {
        return false;
    }

    /** How much of each edge or face is in vacuum, as [z][x]. A face with Hx has the share of its edge along z, and so on. */
    record Shares(Map<FieldComponent, double[][]> byField) {
        public double[][] of(FieldComponent field) {
            return Objects.requireNonNull(byField.get(field));
        }
    }

    /**
     * A weighted sum of faces that shares one value of H. Over all virtual faces, the weights of a face add up to 1.
     *
     * @param rows the index along z of each face
     */
    record VirtualFace(FieldComponent field, int[] rows, int[] columns, double[] weights) {}
}
