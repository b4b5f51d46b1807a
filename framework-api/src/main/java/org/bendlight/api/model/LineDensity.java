package org.bendlight.api.model;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.bendlight.api.BadInputException;

/** The shape of a bunch along z, with unit integral and its centroid at z = 0. The head is at z &gt; 0. */
public interface LineDensity {
    /**
     * The shape of a current profile, convolved with a Gaussian. That rounds its corners, whose spectrum no solver could follow to its end,
     * and adds edge² to its variance. The result is scaled to a unit integral and moved to its centroid.
     *
     * @param profile the current at z, in any unit. It is asked for between {@code from} and {@code to}, and is zero elsewhere
     * @param edge the rms width of the Gaussian, in metres
     */
    static LineDensity of(DoubleUnaryOperator profile, double from, double to, double edge) {
        if (!(edge >= (to - from) / 1000 && edge <= to - from && edge > 0)) {
            throw BadInputException.atKey(
                    "",
                    "The rounding of the bunch's edges does not suit its length.",
                    "Keep it between a thousandth of the length and the length.");
        }
        return GaussianSum.smoothed(profile, from, to, edge);
    }

    /** λ(z) in 1/m. */
    double at(double z);

    /** dλ/dz in 1/m². */
    double slope(double z);

    /** ∫ λ(z) exp(−ikz) dz. */
    Complex spectrum(double k);

    /** The rms length in metres. */
    double rms();

    /** The |z| beyond which λ stays below {@code share} of its peak. */
    double extent(double share);

    /** The wavenumber beyond which the spectrum's size stays below {@code share}. */
    double bandwidth(double share);

    /** This shape as a sum of Gaussians, if it is one. */
    default Optional<Gaussians> gaussians() {
        return Optional.empty();
    }

    /** The clumps that this shape is the sum of. A solver that treats them one by one spends nothing on the gaps between them. */
    default List<Part> parts() {
        return List.of(new Part(1, 0, this));
    }

    /** For a shape that comes from data: the share of a wake's peak that the noise and the filter leave open. */
    default double uncertainty() {
        return 0;
    }

    /** A share of the charge, with its own shape about a centre. */
    record Part(double weight, double centre, LineDensity shape) {}

    /** Gaussians of one rms width, with weights that add up to 1. */
    record Gaussians(double width, double[] centres, double[] weights) {}
}
