package org.bendlight.lw.tracking;

import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.settings.Finer;
import org.bendlight.api.settings.Key;

/** The keys of the line density of a tracked bunch. */
public record DensityKeys(
        @Key(
                value =
                        "rms width of a filter on the line density, as a share of the bunch length; by default only noise is filtered",
                min = 0.01,
                max = 1)
        Optional<Double> smoothing,

        @Key(
                value =
                        "wavelength at the start of the line down to which the line density keeps everything, noise too, as the bunch is compressed",
                unit = Dimension.LENGTH,
                positive = true)
        Optional<Double> shortestWavelength,

        @Key(
                value = "least number of bins in one rms width of the filter",
                byDefault = "3",
                min = 2,
                max = 20,
                finer = Finer.WHEN_LARGER)
        int bins) {
    public DensityKeys {
        if (smoothing.isPresent() && shortestWavelength.isPresent()) {
            throw BadInputException.atKey(
                    "shortest-wavelength",
                    "This and smoothing each state the filter of the line density.",
                    "Remove one of them.");
        }
    }
}
