package org.bendlight.lw.effect;

import java.util.Arrays;
import org.bendlight.api.tracking.BunchView;
import org.bendlight.api.tracking.Kick;
import org.bendlight.api.tracking.ParticleBlock;
import org.bendlight.lw.numeric.GridField;
import org.bendlight.lw.numeric.LineField;
import org.bendlight.lw.numeric.Transforms;

/** The energy change by a line field that gives dE/ds for one coulomb. */
final class LongitudinalKick implements Kick {
    private final LineField field;
    private final GridField onGrids;
    private final double charge;

    LongitudinalKick(BunchView bunch, LineField.Response response, Transforms transforms) {
        field = new LineField(bunch.profile().clumps(), response, transforms);
        onGrids = field.onSources();
        charge = bunch.charge();
    }

    @Override
    public void apply(ParticleBlock particles, double length) {
        onGrids.addTo(particles, particles.energy(), charge * length);
    }

    @Override
    public double[] rates(double[] z) {
        return Arrays.stream(field.at(z)).map(value -> charge * value).toArray();
    }
}
