package org.bendlight.api.capability;

import java.util.Optional;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Section;

/** The pipe that a {@link SectionDiscretization} is offered, with the field that the beam has in it before any bend. Thread-safe. */
public interface StraightPipe {
    /** The outline in metres. The beam is at x = y = 0, so an offset beam shows as a shifted outline. */
    Section section();

    /** Empty for a perfect conductor. */
    Optional<ImpedanceWall> wall();

    /** The chamber, if it is a rectangle or ellipse with a perfect wall and the beam at its centre. */
    Optional<Chamber.Uniform> uniform();

    /**
     * E⁰ as {Ex, Ey} in 1/m, at a point in the pipe or on its wall. It is the field within a perfect conductor, and tends to (x, y)/r² at
     * the beam, where it is NaN. The first call solves for it, so a check of the pipe should do without.
     */
    double[] beamField(double x, double y);
}
