package org.bendlight.dg.maxwell;

import org.bendlight.api.model.Constants;

/**
 * The vertical mode p of a chamber of height h, with α = πp/h.
 *
 * @param amplitude turns the field of a unit source into V/m in the midplane, per coulomb of the bunch
 */
record Mode(int p, double alpha, double amplitude) {
    /** The index-th odd mode, from 0. A bunch on the midplane excites no even ones. */
    static Mode of(int index, double height, double sigmaY) {
        int p = 2 * index + 1;
        double alpha = Math.PI * p / height;
        return new Mode(
                p,
                alpha,
                Constants.SPEED_OF_LIGHT
                        * Constants.VACUUM_IMPEDANCE
                        * 2
                        / height
                        * Math.exp(-Math.pow(alpha * sigmaY, 2) / 2));
    }
}
