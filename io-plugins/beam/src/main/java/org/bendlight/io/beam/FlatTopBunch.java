package org.bendlight.io.beam;

import jakarta.inject.Inject;
import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Space;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;

/** A bunch of even current with rounded ends. */
final class FlatTopBunch extends ShapedBunch {

    record Settings(
            @Key(value = "full length at half height", unit = Dimension.LENGTH, positive = true)
            double length,

            @Key(
                    value = "rms width of the Gaussian that rounds the ends; by default a twentieth of the length",
                    unit = Dimension.LENGTH,
                    positive = true)
            Optional<Double> edge,

            @Key(value = "the rest", inline = true) BeamKeys beam) {
        Settings {
            if (edge.filter(width -> width < length / 1000 || width > length).isPresent()) {
                throw BadInputException.atKey(
                        "edge",
                        "This edge does not suit the length.",
                        "Keep it between a thousandth of the length and the length.");
            }
        }

        FlatTopDensity density() {
            return new FlatTopDensity(length, edge.orElse(length / 20));
        }
    }

    @Inject
    FlatTopBunch(Settings settings, Space space, RunContext context) {
        super(settings.beam(), settings.density(), space, context);
    }
}
