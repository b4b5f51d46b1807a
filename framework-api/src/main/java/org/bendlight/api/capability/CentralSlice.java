package org.bendlight.api.capability;

/**
 * The thin slice of a bunch at z = 0, in the order and the units of {@link org.bendlight.api.model.Particles.Coordinate}.
 *
 * @param lineDensity λ(0) in 1/m, without any {@link Modulation}
 * @param mean its centroid
 * @param slope how that changes with z: the bunch's tilt and chirp. The entry of z itself is 1
 * @param covariance about the centroid. The row and the column of z are zero
 */
public record CentralSlice(double lineDensity, double[] mean, double[] slope, double[][] covariance) {
    /** The rms energy spread in eV. */
    public double energySpread() {
        return Math.sqrt(covariance[5][5]);
    }
}
