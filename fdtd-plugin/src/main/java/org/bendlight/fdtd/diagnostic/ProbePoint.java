package org.bendlight.fdtd.diagnostic;

import org.bendlight.api.BadInputException;
import org.bendlight.api.grid.GridFields;
import org.bendlight.fdtd.setup.Position;

/** A point at which a diagnostic reads the fields. */
final class ProbePoint {
    private ProbePoint() {}

    static void requireInside(Position at, GridFields.Setup setup, String diagnostic) {
        if (!setup.isInside().test(at.triple())) {
            throw BadInputException.inCase(
                    "diagnostics",
                    "The point 'at' of '" + diagnostic + "' is outside the chamber.",
                    "The chamber is centred on the origin; move the point into it.");
        }
    }
}
