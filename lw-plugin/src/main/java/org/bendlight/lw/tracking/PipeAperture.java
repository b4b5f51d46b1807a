package org.bendlight.lw.tracking;

import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Section;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.ParticleBlock;
import org.bendlight.lw.element.Aperture;

/** Removes the particles that are outside a section of any shape. */
final class PipeAperture implements ElementMap {
    private final Section section;
    private final double safe;

    PipeAperture(Section section) {
        this.section = section;
        safe = Math.pow(section.clearance(), 2);
    }

    @Override
    public void advance(ParticleBlock particles, double from, double to) {
        double[] x = particles.x();
        double[] y = particles.y();
        for (int i = particles.from(); i < particles.to(); i++) {
            if (x[i] * x[i] + y[i] * y[i] > safe && !section.contains(x[i], y[i])) {
                particles.lose(i);
            }
        }
    }

    /** The aperture of a chamber; empty for free space. */
    static Optional<ElementMap> of(Chamber chamber, String solver) {
        if (chamber.isFreeSpace()) {
            return Optional.empty();
        }
        if (!chamber.hasSideWalls() || chamber.isRectangular() || chamber.isElliptical()) {
            return Optional.of(Aperture.of(
                    chamber.isElliptical() ? Aperture.Shape.ELLIPTICAL : Aperture.Shape.RECTANGULAR,
                    2 * chamber.reach(1, 0, 0),
                    chamber.height()));
        }
        if (chamber.crossSection().isPresent()) {
            return chamber.crossSection().map(PipeAperture::new);
        }
        throw BadInputException.unsupported(
                "chamber",
                "Solver '" + solver + "' cannot represent this chamber.",
                "Use free-space, plates, or a pipe of one cross-section.");
    }
}
