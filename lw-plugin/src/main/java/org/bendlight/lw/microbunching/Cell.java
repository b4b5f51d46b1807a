package org.bendlight.lw.microbunching;

import java.util.Arrays;
import java.util.List;
import org.bendlight.api.model.Complex;
import org.bendlight.api.tracking.BeamSlice;
import org.bendlight.api.tracking.LinearResponse;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * A short piece of the beamline, with the quantities of {@link SliceOptics} in its middle.
 *
 * @param length over which the impedances act; 1 for the wake of a thin element
 * @param covariance Σ, referred to s = 0: the initial one, and all Gaussian kicks up to here
 * @param heaters how many laser heaters lie before it
 * @param share how much of one {@link Node} it takes up
 */
record Cell(
        BeamSlice slice,
        double length,
        List<LinearResponse> responses,
        double compression,
        RealVector u,
        RealVector v,
        RealMatrix covariance,
        int heaters,
        double share) {
    /** √(uΣu): the rms range of initial z from which the slice's particles come, without what heaters add. */
    double smear() {
        return Math.sqrt(covariance.operate(u).dotProduct(u));
    }

    /** The sizes that initial wavenumbers have here. */
    double[] local(double[] k) {
        double factor = Math.abs(compression) / slice.beta();
        return Arrays.stream(k).map(initial -> factor * initial).toArray();
    }

    /**
     * W = I·Z/mc² of some responses, for initial wavenumbers: the loss of γ in this cell for a bunching of 1. Real and imaginary parts alternate.
     * Over-compression turns the ripple round, and Z(−k) is the conjugate of Z(k).
     */
    double[] loss(List<LinearResponse> some, double[] k) {
        double[] sum = new double[2 * k.length];
        double factor = length * slice.current() / slice.species().restEnergy();
        for (LinearResponse response : some) {
            Complex[] impedance = response.impedance(slice, local(k));
            for (int i = 0; i < k.length; i++) {
                sum[2 * i] += factor * impedance[i].re();
                sum[2 * i + 1] += factor * impedance[i].im() * Math.signum(compression);
            }
        }
        return sum;
    }
}
