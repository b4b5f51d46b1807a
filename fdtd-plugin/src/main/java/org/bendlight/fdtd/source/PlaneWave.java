package org.bendlight.fdtd.source;

import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.grid.Excitation;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Space;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.fdtd.setup.Position;

/** E = p·f(n·(r − r₀) − τ) and H = n × E, where f is a cosine, a Gaussian, or their product. */
public final class PlaneWave implements Excitation.Initial {
    /** The keys of this source. */
    public record Settings(
            @Key(value = "which way it travels", byDefault = "{z: 1}")
            Direction direction,

            @Key("the direction of E; by default in the plane of z and x")
            Optional<Direction> polarization,

            @Key(value = "wavelength of the cosine", unit = Dimension.LENGTH, positive = true)
            Optional<Double> wavelength,

            @Key(value = "rms length of a Gaussian envelope", unit = Dimension.LENGTH, positive = true)
            Optional<Double> sigma,

            @Key(value = "where the crest is at the start", byDefault = "{z: 0 m}")
            Position at) {
        public Settings {
            if (wavelength.isEmpty() && sigma.isEmpty()) {
                throw BadInputException.atKey("", "The wave has no shape.", "Give wavelength, sigma or both.");
            }
        }
    }

    private final Triple direction;
    private final Triple electric;
    private final Triple magnetic;
    private final double wavenumber;
    private final double rms;
    private final double crest;

    public PlaneWave(Settings settings, Space space) {
        direction = settings.direction().unit(space, "direction");
        Triple level = new Triple(0, 1, 0).cross(direction);
        electric = settings.polarization()
                .map(given -> given.unit(space, "polarization"))
                .orElse(level.length() == 0 ? new Triple(1, 0, 0) : level.times(1 / level.length()));
        if (Math.abs(electric.dot(direction)) > 1e-6) {
            throw BadInputException.atKey(
                    "polarization", "E is not at a right angle to the direction.", "Turn it, or leave it out.");
        }
        magnetic = direction.cross(electric);
        wavenumber = 2 * Math.PI / settings.wavelength().orElse(Double.POSITIVE_INFINITY);
        rms = settings.sigma().orElse(Double.POSITIVE_INFINITY);
        crest = direction.dot(settings.at().triple());
    }

    @Override
    public double bandwidth() {
        return wavenumber + 2 / rms;
    }

    @Override
    public double at(FieldComponent field, Triple position, double time) {
        double ahead = direction.dot(position) - crest - time;
        return (field.isElectric() ? electric : magnetic).get(field.axis())
                * Math.cos(wavenumber * ahead)
                * Math.exp(-ahead * ahead / (2 * rms * rms));
    }
}
