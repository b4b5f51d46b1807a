package org.bendlight.lw.tracking;

import java.util.Optional;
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
                value = "least number of bins in one rms width of the filter",
                byDefault = "3",
                min = 2,
                max = 20,
                finer = Finer.WHEN_LARGER)
        int bins) {}
