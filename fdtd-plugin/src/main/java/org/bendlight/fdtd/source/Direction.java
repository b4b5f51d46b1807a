package org.bendlight.fdtd.source;

import org.bendlight.api.BadInputException;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Space;
import org.bendlight.api.settings.Key;

/** A direction in a case file. Its length does not matter. */
public record Direction(
        @Key(value = "part along z", byDefault = "0") double z,

        @Key(value = "part along x", byDefault = "0") double x,

        @Key(value = "part along y", byDefault = "0") double y) {
    public Direction {
        if (z == 0 && x == 0 && y == 0) {
            throw BadInputException.atKey("", "All parts of this direction are zero.", "Give one such as {z: 1}.");
        }
    }

    Triple unit(Space space, String key) {
        if (space == Space.TWO_D && y != 0) {
            throw BadInputException.atKey(key + ".y", "In two dimensions nothing points along y.", "Remove it.");
        }
        return new Triple(x, y, z).times(1 / new Triple(x, y, z).length());
    }
}
