package org.bendlight.api.capability;

import java.util.Arrays;
import java.util.List;
import org.bendlight.api.BadInputException;

/** A solver that knows the linear map about the path of a particle that starts on the orbit, without effects and wakes. */
public interface LinearOptics {
    /** At rising positions. */
    List<Point> optics(double[] s);

    /** The same for a beam that has a dispersion of (x, px/p₀, y, py/p₀) at s = 0. */
    default List<Point> optics(double[] s, double[] dispersion) {
        if (Arrays.stream(dispersion).anyMatch(value -> value != 0)) {
            throw BadInputException.unsupported(
                    "solver",
                    "This solver's optics cannot start with the bunch's dispersion.",
                    "Set it to zero in the diagnostic's twiss-x and twiss-y.");
        }
        return optics(s);
    }

    /**
     * The optics at one position.
     *
     * @param matrix from s = 0, by rows, in (x, px/p₀, y, py/p₀, z, Δp/p₀), with p₀ the bunch's design momentum at either end
     * @param dispersion the first four of these for each Δp/p₀ that a particle has here, from the dispersion at s = 0, which is zero unless it is given
     * @param energy the design energy in eV
     */
    record Point(double[][] matrix, double[] dispersion, double energy) {}
}
