package org.bendlight.dg.potentials;

/**
 * The side walls, between which the modes are sines and cosines from the left one.
 *
 * @param left the distance of that wall from the orbit
 */
record SideWalls(double left, double width) {
    double wavenumber(int mode) {
        return mode * Math.PI / width;
    }

    double norm(int mode) {
        return Math.sqrt((mode == 0 ? 1 : 2) / width);
    }
}
