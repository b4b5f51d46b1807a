package org.bendlight.fdtd.wall;

import jakarta.inject.Inject;
import java.util.List;
import org.bendlight.api.grid.GridWall;
import org.bendlight.api.settings.Key;

/**
 * Zagorodnov, Schuhmann and Weiland's cut cells (2007), changed so that l₁ + l₂ ≤ 2A on every face. That keeps the full step. In
 * general they converge at first order, with a much smaller error than the staircase.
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
            Method method) {}

    @Inject
    public SimplifiedConformal {}

    @Override
    public List<VirtualFace> apply(Shares shares) {
        if (settings.method() == Method.EDGE_LENGTH) {
            FaceCoupling.shortenEdges(shares, 1);
        } else {
            FaceCoupling.ALL.forEach(coupling -> coupling.forStiffFaces(
                    shares,
                    1,
                    (k, i) -> shares.of(coupling.face())[k][i] =
                            (coupling.edge(shares, k, i, 0) + coupling.edge(shares, k, i, 1)) / 2));
        }
        return List.of();
    }
}
