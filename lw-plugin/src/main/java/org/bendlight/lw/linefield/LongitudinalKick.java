package org.bendlight.lw.linefield;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bendlight.api.density.LineCharge;
import org.bendlight.api.tracking.BunchView;
import org.bendlight.api.tracking.Kick;
import org.bendlight.api.tracking.ParticleBlock;

/** The energy change by a line field that gives dE/ds for one coulomb. */
public final class LongitudinalKick implements Kick {
    private final UnaryOperator<double[]> field;
    private final GridField onGrids;
    private final double charge;

    public LongitudinalKick(BunchView bunch, LineField.Response response, RealFft fft) {
        LineField line = new LineField(bunch.profile().clumps(), response, fft);
        field = line::at;
        onGrids = line.onSources();
        charge = bunch.charge();
    }

    /** From the field at any positions. */
    public LongitudinalKick(BunchView bunch, UnaryOperator<double[]> field) {
        this.field = field;
        List<LineCharge> clumps = bunch.profile().clumps();
        onGrids = new GridField(
                clumps,
                clumps.stream()
                        .map(clump -> field.apply(IntStream.range(0, clump.points())
                                .mapToDouble(clump::position)
                                .toArray()))
                        .toList());
        charge = bunch.charge();
    }

    @Override
    public void apply(ParticleBlock particles, double length) {
        onGrids.addTo(particles, particles.energy(), charge * length);
    }

    @Override
    public double[] rates(double[] z) {
        return Arrays.stream(field.apply(z)).map(value -> charge * value).toArray();
    }
}
