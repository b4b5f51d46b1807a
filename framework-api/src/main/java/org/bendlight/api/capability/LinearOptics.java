package org.bendlight.api.capability;

import java.util.List;

/** A solver that knows the linear map about the path of a particle that starts on the orbit, without effects and wakes. */
public interface LinearOptics {
    /** At rising positions. */
    List<Point> optics(double[] s);

    /**
     * The optics at one position.
     *
     * @param matrix from s = 0, by rows, in (x, px/p₀, y, py/p₀, z, Δp/p₀), with p₀ the bunch's design momentum at either end
     * @param dispersion the first four of these for each Δp/p₀ that a particle has here, if it had none of them at s = 0
     * @param energy the design energy in eV
     */
    record Point(double[][] matrix, double[] dispersion, double energy) {}
}
