package org.bendlight.fdtd.source;

import org.bendlight.api.grid.Excitation;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Space;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.fdtd.setup.Position;

/** A sine under a Gaussian. It is odd about a whole step, so its samples add up to zero and no charge is left. */
public final class Pulse implements Excitation.Dipole {
    private static final double HALF_LENGTH = 6;

    /** The keys of this source. */
    public record Settings(
            @Key("where the current flows") Position at,

            @Key("which way it flows") Direction direction,

            @Key(value = "centre of the spectrum", unit = Dimension.FREQUENCY, positive = true)
            double frequency,

            @Key(value = "full width of the spectrum at half height", unit = Dimension.FREQUENCY, positive = true)
            double bandwidth) {}

    private final Triple position;
    private final Triple direction;
    private final double wavenumber;
    private final double rms;

    public Pulse(Settings settings, Space space) {
        position = settings.at().triple();
        direction = settings.direction().unit(space, "direction");
        wavenumber = 2 * Math.PI * settings.frequency() / Constants.SPEED_OF_LIGHT;
        rms = Math.sqrt(2 * Math.log(2)) * Constants.SPEED_OF_LIGHT / (Math.PI * settings.bandwidth());
    }

    @Override
    public Triple position() {
        return position;
    }

    @Override
    public Triple direction() {
        return direction;
    }

    @Override
    public double bandwidth() {
        return wavenumber + 2 / rms;
    }

    @Override
    public double end(double step) {
        return 2 * step * Math.ceil(HALF_LENGTH * rms / step);
    }

    @Override
    public double moment(double time, double step) {
        double late = time - end(step) / 2;
        return Math.abs(late) > (end(step) - step / 2) / 2
                ? 0
                : Math.exp(-late * late / (2 * rms * rms)) * Math.sin(wavenumber * late);
    }
}
