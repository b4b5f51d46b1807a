package org.bendlight.dg.section;

import java.util.Optional;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.settings.Key;

/** A number of grid cells over the whole cross-section. */
public record Cells(
        @Key(value = "cells across the full width", min = 2) int x,

        @Key(value = "cells across the full height", min = 2)
        int y) {
    /** The given cells refined, or else the fewest even numbers of cells no larger than {@code size}. */
    static Cells choose(Optional<Cells> given, Chamber.Uniform chamber, double size, double refinement) {
        if (given.isPresent() && refinement == 1) {
            return given.get();
        }
        return new Cells(
                even(refinement * given.map(cells -> (double) cells.x()).orElse(chamber.width() / size)),
                even(refinement * given.map(cells -> (double) cells.y()).orElse(chamber.height() / size)));
    }

    private static int even(double count) {
        return 2 * (int) Math.min(1e9, Math.ceil(count / 2 - 1e-9));
    }

    /** The longer side of a cell. */
    double size(Chamber.Uniform chamber) {
        return Math.max(chamber.width() / x, chamber.height() / y);
    }

    String text() {
        return x + " x " + y + " cells";
    }
}
