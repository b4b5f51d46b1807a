package org.bendlight.api.tracking;

import org.bendlight.api.model.Element;
import org.bendlight.api.model.Species;

/**
 * The thin slice at the centre of the bunch, in the middle of a short cell of the beamline. The linear theory of microbunching takes it for an
 * endless, even beam.
 *
 * @param from where the cell starts, and {@code to} where it ends. The two are equal in a thin element
 * @param energy the total energy in eV
 * @param current in amperes
 * @param bunchLength the rms length that the whole bunch would have, if all of it were compressed as this slice is
 * @param x the centroid's distance from the orbit, with {@code y}
 */
public record BeamSlice(
        double from,
        double to,
        Element element,
        Species species,
        double energy,
        double current,
        double bunchLength,
        double x,
        double y,
        TransverseMoments moments) {
    public double s() {
        return (from + to) / 2;
    }

    public double gamma() {
        return energy / species.restEnergy();
    }

    public double beta() {
        return species.beta(energy);
    }
}
