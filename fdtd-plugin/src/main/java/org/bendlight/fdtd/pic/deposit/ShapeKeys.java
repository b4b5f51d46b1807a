package org.bendlight.fdtd.pic.deposit;

import org.bendlight.api.settings.Key;

/** The keys that all depositions share. */
public record ShapeKeys(
        @Key(
                value = "degree of the particles' spline, for the current and the gather",
                byDefault = "2",
                min = 1,
                max = 3)
        int order,

        @Key(
                value = "passes of a binomial filter on the current along z, against numerical Cherenkov radiation",
                byDefault = "0",
                min = 0,
                max = 50)
        int filter) {}
