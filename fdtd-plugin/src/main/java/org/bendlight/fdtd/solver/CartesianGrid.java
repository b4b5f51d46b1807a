package org.bendlight.fdtd.solver;

import java.util.Optional;
import java.util.OptionalInt;
import org.bendlight.api.BadInputException;
import org.bendlight.api.grid.GridDiscretization;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Space;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Finer;
import org.bendlight.api.settings.Key;

/** A grid of equal cells. */
public record CartesianGrid(Settings settings, Space space) implements GridDiscretization {
    record Cell(
            @Key(value = "size along z", unit = Dimension.LENGTH, positive = true)
            double z,

            @Key(value = "size along x", unit = Dimension.LENGTH, positive = true)
            double x,

            @Key(value = "size along y; needed in three dimensions", unit = Dimension.LENGTH, positive = true)
            Optional<Double> y) {
        Triple in(Space space) {
            return new Triple(x, space == Space.TWO_D ? Double.POSITIVE_INFINITY : y.orElseThrow(), z);
        }
    }

    /** The keys of this discretization. */
    public record Settings(
            @Key(value = "the size of a cell; by default as small as the tolerance needs", finer = Finer.WHEN_SMALLER)
            Optional<Cell> cell,

            @Key(
                    value = "how many steps one sweep over memory takes; by default what fits the cache",
                    min = 1,
                    max = 64)
            Optional<Integer> stepsPerSweep) {}

    public CartesianGrid {
        if (space == Space.THREE_D
                && settings.cell().filter(cell -> cell.y().isEmpty()).isPresent()) {
            throw BadInputException.atKey(
                    "cell", "The key 'y' is missing.", "Add the size along y, or set dimensions: 2.");
        }
    }

    @Override
    public boolean isFixed() {
        return settings.cell().isPresent();
    }

    @Override
    public Optional<Triple> cell() {
        return settings.cell().map(cell -> cell.in(space));
    }

    @Override
    public OptionalInt stepsPerSweep() {
        return settings.stepsPerSweep().map(OptionalInt::of).orElse(OptionalInt.empty());
    }
}
