package org.bendlight.lw.tracking;

import org.bendlight.api.model.Section;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.ParticleBlock;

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
}
