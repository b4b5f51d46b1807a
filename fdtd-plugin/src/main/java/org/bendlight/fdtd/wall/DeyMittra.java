package org.bendlight.fdtd.wall;

import java.util.List;
import org.bendlight.api.grid.GridWall;
import org.bendlight.api.settings.Key;

/**
 * Dey and Mittra's cut cells (1997): Faraday's law with the true lengths and areas. It converges at second order, but small
 * faces limit the step. The few that would need less than the given share of it get shorter edges.
 */
public record DeyMittra(Settings settings) implements GridWall {
    /** The keys of this wall. */
    public record Settings(
            @Key(
                    value =
                            "the share of the plain stability limit that is kept; a smaller one changes fewer cut cells",
                    byDefault = "0.3",
                    min = 0.01,
                    max = 1)
            double stepShare) {}

    @Override
    public double stiffness() {
        return Math.pow(settings.stepShare(), -2);
    }

    @Override
    public List<VirtualFace> apply(Shares shares) {
        FaceCoupling.ALL.forEach(coupling -> coupling.shortenEdges(shares, stiffness()));
        return List.of();
    }
}
