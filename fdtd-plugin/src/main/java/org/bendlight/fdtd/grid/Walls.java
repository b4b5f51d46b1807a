package org.bendlight.fdtd.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.GridWall;
import org.bendlight.api.result.Snapshot;
import org.bendlight.mesh.cut.CutCells;
import org.bendlight.mesh.cut.Outline;

/** The wall's weights for the planes of a grid, made a batch at a time as they are asked for. */
public final class Walls {
    private static final int MARGIN = 4;
    private static final int BATCH = 128;

    private final Layout layout;
    private final Outline outline;
    private final GridWall scheme;
    private final double slack;
    private final double[] ones;
    private final Map<FieldComponent, WallRow[]> batch = new EnumMap<>(FieldComponent.class);
    private final List<JoinedFace> joined = new ArrayList<>();
    private long batchStart;
    private int batchLength;

    public Walls(Layout layout, Outline outline, GridWall scheme, double slack) {
        this.slack = slack;
        this.layout = layout;
        this.outline = outline;
        this.scheme = scheme;
        ones = new double[layout.padded];
        Arrays.fill(ones, 1);
    }

    /** The row of a plane, counted from the layout's origin. Planes are best asked for in rising order. */
    WallRow row(FieldComponent field, long plane) {
        if (plane < batchStart || plane >= batchStart + batchLength) {
            cut(plane);
        }
        return Objects.requireNonNull(batch.get(field))[(int) (plane - batchStart)];
    }

    /** The first plane beyond those that are at hand. */
    long batchEnd() {
        return batchStart + batchLength;
    }

    WallRow metal() {
        return new WallRow(new double[layout.padded], ones);
    }

    /** The virtual faces, once all planes have been asked for. */
    List<JoinedFace> joined() {
        return joined;
    }

    private void cut(long plane) {
        batchStart = plane;
        batchLength = scheme.joinsFaces() ? layout.z.cells() : BATCH;
        GridWall.Shares shares = CutCells.of(
                outline,
                new Snapshot.Axis(
                        layout.z.position((double) (plane - MARGIN)), layout.z.size(), batchLength + 2 * MARGIN),
                new Snapshot.Axis(layout.x.position(-MARGIN), layout.x.size(), layout.x.cells() + 2 * MARGIN));
        for (GridWall.VirtualFace face : scheme.apply(shares, slack)) {
            if (face.field().existsIn(layout.space())) {
                joined.add(JoinedFace.of(face, shares.of(face.field()), MARGIN));
            }
        }
        for (FieldComponent field : layout.fields()) {
            WallRow[] rows = new WallRow[batchLength];
            double[][] values = shares.of(field);
            for (int k = 0; k < batchLength; k++) {
                rows[k] = k > 0 && Arrays.equals(values[k + MARGIN], values[k + MARGIN - 1])
                        ? rows[k - 1]
                        : new WallRow(weights(field, values[k + MARGIN]), ones);
            }
            batch.put(field, rows);
        }
    }

    private double[] weights(FieldComponent field, double[] shares) {
        double[] weights = new double[layout.padded];
        for (int i = 0; i < layout.x.cells(); i++) {
            double share = shares[i + MARGIN];
            weights[i] = field.isElectric() || share == 0 ? share : 1 / share;
        }
        return weights;
    }
}
