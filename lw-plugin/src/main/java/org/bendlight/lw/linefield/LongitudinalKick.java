package org.bendlight.lw.linefield;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.bendlight.api.density.LineCharge;
import org.bendlight.api.tracking.BunchView;
import org.bendlight.api.tracking.Kick;
import org.bendlight.api.tracking.ParticleBlock;

/** The energy change by a line field that gives dE/ds for one coulomb. */
public record LongitudinalKick(UnaryOperator<double[]> field, GridField onGrids, double charge) implements Kick {
    public static Kick of(BunchView bunch, LineField.Response response, RealFft fft) {
        return of(bunch.profile().clumps(), bunch.charge(), response, fft);
    }

    /** For some clumps that have this charge between them. */
    public static Kick of(List<LineCharge> clumps, double charge, LineField.Response response, RealFft fft) {
        LineField line = new LineField(clumps, response, fft);
        return new LongitudinalKick(line::at, line.onSources(), charge);
    }

    /** From the field at any positions. */
    public static Kick of(BunchView bunch, UnaryOperator<double[]> field) {
        List<LineCharge> clumps = bunch.profile().clumps();
        List<double[]> values =
                clumps.stream().map(LineCharge::positions).map(field).toList();
        return new LongitudinalKick(field, new GridField(clumps, values), bunch.charge());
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
