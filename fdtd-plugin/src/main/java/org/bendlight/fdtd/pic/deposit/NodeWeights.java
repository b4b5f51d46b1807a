package org.bendlight.fdtd.pic.deposit;

import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.Columns;
import org.bendlight.api.grid.Triple;
import org.bendlight.fdtd.kernel.Batches;

/** Spreads single particles onto nodes. */
public final class NodeWeights {
    private final int order;
    private final double[] x = new double[4];
    private final double[] y = {1, 0, 0, 0};
    private final double[] z = new double[4];

    public NodeWeights(int order) {
        this.order = order;
    }

    /** The particle's position, less an origin, counts cells from the box's first node. */
    public void add(Columns positions, int particle, Triple origin, double weight, Box box, double[] nodes) {
        boolean flat = positions.y().length == 0;
        int first = box.index(
                Batches.shape(order, positions.z()[particle] - origin.z(), z),
                flat ? 0 : Batches.shape(order, positions.y()[particle] - origin.y(), y),
                Batches.shape(order, positions.x()[particle] - origin.x(), x));
        for (int k = 0; k <= order; k++) {
            for (int j = 0; j <= (flat ? 0 : order); j++) {
                for (int i = 0; i <= order; i++) {
                    nodes[first + box.index(k, j, i)] += weight * z[k] * y[j] * x[i];
                }
            }
        }
    }
}
