package org.bendlight.api.tracking;

import java.util.List;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Orbit;

/**
 * What the bunch will be like along the beamline, as the elements alone make it of a Gaussian with the source's second moments. It is a
 * guide to which forces matter and which models hold, and no result. The solver implements it, and later versions may add methods.
 */
public interface Preview {
    /** As in {@link Effect.Pass#path}. */
    Orbit path();

    /** They follow each other from s = 0 to the end of the beamline. Each lies within one element, and has a length. */
    List<Cell> cells();

    /** The wavenumber of the source's finest structure, as a multiple of that of a Gaussian of its length. It is at least 1. */
    double detail();

    /** Whether particles will be tracked. If not, only an effect's {@link Effect#linearResponse} counts. */
    default boolean hasParticles() {
        return true;
    }

    /**
     * A piece of the beamline, with the bunch in its middle.
     *
     * @param curvature that of the path
     * @param energy the total energy in eV
     * @param spread the rms energy spread in eV that is not linear in z
     * @param length the rms length of the bunch's core
     */
    record Cell(
            double from,
            double to,
            Element element,
            double curvature,
            double energy,
            double spread,
            double length,
            Plane x,
            Plane y) {
        public double width() {
            return to - from;
        }

        /** The mean of the two rms sizes. */
        public double radius() {
            return (x.size() + y.size()) / 2;
        }
    }

    /** The centroid's distance from the orbit, the rms size, and the geometric emittance. */
    record Plane(double mean, double size, double emittance) {}

    /** The cells that reach into a stretch. */
    default List<Cell> cells(double from, double to) {
        return cells().stream()
                .filter(cell -> cell.to() > from + 1e-9 && cell.from() < to - 1e-9)
                .toList();
    }
}
