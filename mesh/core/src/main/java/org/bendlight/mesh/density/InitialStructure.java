package org.bendlight.mesh.density;

import java.util.DoubleSummaryStatistics;
import org.bendlight.api.density.ChargeProfile;

/**
 * What a bunch shows only at its start. Tracking soon mixes the order of a quiet start away, and a faint ripple then sinks into the noise
 * although it still grows. So the ripple is not looked for again, but followed as the bunch is compressed.
 *
 * @param bands the wavenumbers at the start that are to be passed
 * @param lengths those of {@link Quantiles#lengths} at the start
 */
record InitialStructure(Rounding rounding, PassBands bands, double[] lengths) {
    /** Whether there is anything to follow. */
    boolean isPlain() {
        return bands.isEmpty() && rounding.leastWidth() == 0;
    }

    /** The factors by which the slices of a later profile are compressed. */
    DoubleSummaryStatistics compression(ChargeProfile profile) {
        return new Quantiles(profile.body()).compression(lengths);
    }
}
