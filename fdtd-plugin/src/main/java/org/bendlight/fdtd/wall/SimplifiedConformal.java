package org.bendlight.fdtd.wall;

import java.util.List;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.GridWall;
import org.bendlight.api.settings.Key;

/**
 * Zagorodnov, Schuhmann and Weiland's cut cells (2007), changed so that l₁ + l₂ ≤ 2A on every face. That keeps the full step. In
 * general they converge at first order, with a much smaller error than the staircase.
 *
 * <p>A step of one cell along z is far below the limit across, where the cells are wider. With that slack r, l₁ + l₂ ≤ 2rA is enough along
 * x, and all but the smallest faces keep their true edges, as Dey and Mittra's do. This matters for a bunch: at an angle θ to the grid, its
 * field has Ez = θ·Ex at the wall, and shortened edges act on that as a dielectric layer of about θ²Δx/r.
 */
public record SimplifiedConformal(Settings settings) implements GridWall {
    /** What gives way. */
    public enum Method {
        EDGE_LENGTH,
        AREA
    }

    /** The keys of this wall. */
    public record Settings(
            @Key(value = "whether edges are shortened or faces enlarged", byDefault = "edge-length")
            Method method,

            @Key(
                    value =
                            "whether cut cells change only as far as the time step needs, which is far less where they are wider than long",
                    byDefault = "true")
            boolean useSlack) {}

    @Override
    public List<VirtualFace> apply(Shares shares) {
        return apply(shares, 1);
    }

    @Override
    public List<VirtualFace> apply(Shares shares, double slack) {
        double alongX = settings.useSlack() ? slack : 1;
        for (FaceCoupling coupling : FaceCoupling.ALL) {
            double stiffness = coupling.along() == Axis.Z ? 1 : alongX;
            if (settings.method() == Method.EDGE_LENGTH) {
                coupling.shortenEdges(shares, stiffness);
            } else {
                coupling.enlargeFaces(shares, stiffness);
            }
        }
        return List.of();
    }
}
