package org.bendlight.api.capability;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.bendlight.api.result.Headline;

/** A solver that gives the factor by which the beamline amplifies a faint ripple in the current. */
public interface MicrobunchingGain {
    /** Asks, before the plan, for initial wavenumbers, or without any for those that matter. The answer is there after the run. */
    Supplier<Spectrum> requestGain(Optional<double[]> k);

    /**
     * The result at the end of the beamline.
     *
     * @param compression turns an initial wavenumber into the final one. It is negative for a bunch that has been over-compressed
     * @param gain the final bunching over the initial, for a seeded ripple
     * @param energyModulation in eV, for the same initial bunching of 1
     * @param noiseGain the final rms bunching over that of shot noise
     */
    record Spectrum(
            double[] k,
            double compression,
            Estimate gain,
            Estimate energyModulation,
            Estimate noiseGain,
            Growth growth,
            Optional<Seeded> seeded,
            List<Headline> headlines) {}

    /** The gain at the wavenumber of the source's {@link Modulation}. */
    record Seeded(double k, double gain, double error) {}

    /** The gain up to some positions, at some wavenumbers. {@code gain} has one row for each of those, along s. */
    record Growth(double[] s, double[] k, double[][] gain) {}
}
