package org.bendlight.io.beam;

import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Space;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;
import org.bendlight.api.settings.Quantity;

/** A bunch of even current with rounded ends. */
final class FlatTopBunch extends ShapedBunch {

    record Settings(
            @Key(
                    value = "full length or duration at half height",
                    unit = Dimension.LENGTH,
                    orUnit = Dimension.TIME,
                    positive = true)
            Quantity length,

            @Key(
                    value = "rms width of the Gaussian that rounds the ends; by default a twentieth of the length",
                    unit = Dimension.LENGTH,
                    orUnit = Dimension.TIME,
                    positive = true)
            Optional<Quantity> edge,

            @Key(inline = true) ShapedBunchKeys keys) {
        Settings {
            double whole = keys.beam().length(length);
            double width = edge.map(keys.beam()::length).orElse(whole);
            if (width < whole / 1000 || width > whole) {
                throw BadInputException.atKey(
                        "edge",
                        "This edge does not suit the length.",
                        "Keep it between a thousandth of the length and the length.");
            }
        }

        FlatTopDensity density() {
            double whole = keys.beam().length(length);
            return new FlatTopDensity(whole, edge.map(keys.beam()::length).orElse(whole / 20));
        }
    }

    FlatTopBunch(Settings settings, Space space, RunContext context) {
        super(settings.keys(), settings.density(), space, context);
    }
}
