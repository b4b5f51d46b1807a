package org.bendlight.fdtd.grid;

import java.util.Optional;
import java.util.stream.IntStream;
import org.bendlight.api.grid.GridSide;

/**
 * The filter 1/s = (∂τ + α)/(∂τ + α + σ) at each index along an axis, by the trapezoidal rule. A difference d becomes d − w, with
 *
 * <pre>
 *   w = gain·d + ψ,     and for the next step     ψ = decay·w + gain·d.
 * </pre>
 *
 * Every use of a difference in a step has its own ψ. The result is the same scheme on a complex coordinate, whatever its stages
 * are, which is why the layer also matches ADI and TE/TM.
 */
final class Stretching {
    final double[] gain;
    final double[] decay;

    /** The indices that lie in a layer. */
    final int[] indices;

    Stretching(Extent extent, boolean staggered, double step) {
        gain = new double[extent.cells() + 1];
        decay = new double[gain.length];
        for (int n = 0; n < gain.length; n++) {
            double place = n + (staggered ? 0.5 : 0);
            boolean low = place < extent.cellsBelow();
            double into = low ? extent.cellsBelow() - place : place - (extent.cells() - extent.cellsAbove());
            Optional<GridSide.Layer> layer = low ? extent.below() : extent.above();
            if (into > 0 && layer.isPresent()) {
                double depth = into / layer.get().cells();
                double damping = layer.get().damping(depth) * step / (2 * extent.size());
                double both = damping + layer.get().shift(depth) * step / (2 * extent.size());
                gain[n] = damping / (1 + both);
                decay[n] = (1 - both) / (1 + both);
            }
        }
        indices = IntStream.range(0, extent.cells()).filter(n -> gain[n] > 0).toArray();
    }

    /** Returns w for a difference at index n, and moves its ψ on. */
    double filter(int n, double difference, double[] memory, int at) {
        double taken = gain[n] * difference + memory[at];
        memory[at] = decay[n] * taken + gain[n] * difference;
        return taken;
    }
}
