package org.bendlight.fdtd.grid;

import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.fdtd.kernel.Rows;

/** A multiple of the centred difference of an array along an axis, at the places of another field. */
final class CentredDifference {
    final Axis along;

    /** +1 if it reaches to the next index, −1 if to the one before. */
    final int reach;

    final double[][] source;
    final double factor;

    private final int highPlane;
    private final int lowPlane;
    private final int highShift;
    private final int lowShift;

    CentredDifference(Layout layout, FieldComponent target, double[][] source, Axis along, double factor) {
        this.source = source;
        this.along = along;
        this.factor = factor / layout.along(along).size();
        reach = target.isStaggered(along) ? 1 : -1;
        int stride = along == Axis.Z ? 0 : along == Axis.X ? 1 : layout.pitch;
        highShift = reach > 0 ? stride : 0;
        lowShift = highShift - stride;
        highPlane = along == Axis.Z && reach > 0 ? 2 : 1;
        lowPlane = along == Axis.Z ? highPlane - 1 : 1;
    }

    void bind(int plane, Rows.Difference difference) {
        difference.high = source[plane + highPlane];
        difference.low = source[plane + lowPlane];
        difference.highShift = highShift;
        difference.lowShift = lowShift;
        difference.factor = factor;
    }

    /** Adds its values at indices that are {@code pitch} apart to some sums. */
    void addColumn(int plane, int first, int pitch, double[] sums) {
        double[] high = source[plane + highPlane];
        double[] low = source[plane + lowPlane];
        for (int j = 0, at = first; j < sums.length; j++, at += pitch) {
            sums[j] += factor * (high[at + highShift] - low[at + lowShift]);
        }
    }

    double at(int plane, int index) {
        return factor * (source[plane + highPlane][index + highShift] - source[plane + lowPlane][index + lowShift]);
    }
}
