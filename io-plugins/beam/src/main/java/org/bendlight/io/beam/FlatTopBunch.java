package org.bendlight.io.beam;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Space;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Key;

/** A bunch of even current with rounded ends. */
final class FlatTopBunch extends ShapedBunch {
    private static final int SAMPLES = 1 << 16;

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

    private final double extent;
    private final FlatTopDensity density;
    private double[] shares = new double[0];

    @Inject
    FlatTopBunch(Settings settings, Space space, RunContext context) {
        super(settings.beam(), settings.density(), space, context);
        density = settings.density();
        extent = density.extent(1e-10);
    }

    @Override
    double quantile(double share) {
        if (shares.length == 0) {
            shares = IntStream.rangeClosed(0, SAMPLES)
                    .mapToDouble(i -> density.shareBelow(extent * (2.0 * i / SAMPLES - 1)))
                    .toArray();
        }
        int found = Arrays.binarySearch(shares, share);
        int above = Math.max(1, Math.min(SAMPLES, found < 0 ? -found - 1 : found));
        double part = (shares[above] - share) / Math.max(1e-300, shares[above] - shares[above - 1]);
        return extent * (2 * (above - Math.max(0, Math.min(1, part))) / SAMPLES - 1);
    }
}
