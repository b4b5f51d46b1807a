package org.bendlight.dg.potentials;

import org.bendlight.api.capability.ChamberPotentials;
import org.bendlight.api.capability.Waveguide;
import org.bendlight.api.model.Complex;
import org.hipparchus.special.Erf;

/**
 * The modes of one wavenumber. Source and witness are both smoothed by a taper over the last of them, since a sharp end would ring out to the walls.
 *
 * @param zeta the wall's surface impedance over Z₀
 */
record ModeBand(Complex k, Complex zeta, Taper across, Taper up) {
    /** Modes whose phase turns faster than this in the window's T have next to no far past. */
    private static final double PHASE = 6;

    /** The cone of the radiation reaches so many times (k²κ)^⅓. */
    private static final double CONE = 1.6;

    /** The share of the steepest ray's angle that the modes carry. Steeper rays have fallen behind before they return. */
    private static final double RAYS = 0.27;

    /** The gain ½·erfc((q − centre)/width) at the transverse wavenumber q. It is cut off {@code tail} widths beyond its centre. */
    record Taper(double centre, double width, double tail) {
        double highest() {
            return centre + tail * width;
        }

        double at(double wavenumber) {
            return width == 0 ? 1 : Erf.erfc((wavenumber - centre) / width) / 2;
        }
    }

    /**
     * The smoothed source reaches a wall at the distance d with exp(−(width·d/2)²). The resistance is a small difference, so it needs that to be tiny,
     * and in y as well.
     *
     * @param curvature the largest of the beamline, and {@code angle} that of its steepest ray
     */
    static ModeBand of(Complex k, Complex zeta, ChamberPotentials.Layout layout, double curvature, double angle) {
        double size = k.abs();
        double window = layout.window() * Math.max(1, size / layout.knee());
        double up = Math.max(Math.sqrt(2 * PHASE * size / window), CONE * Math.cbrt(size * size * curvature));
        up = layout.refinement() * Math.max(up, 10 / layout.clearance());
        double across = up + layout.refinement() * RAYS * size * angle;
        if (zeta.abs() == 0) {
            double width = Math.max(3 / layout.clearance(), 0.08 * across);
            return new ModeBand(k, zeta, new Taper(across + width, width, 2.2), new Taper(up, 0, 0));
        }
        double width = 7 / layout.clearance();
        return new ModeBand(
                k,
                zeta,
                new Taper(Math.max(3.2 * width, across + width), width, 3.2),
                new Taper(Math.max(3.2 * width, up), width, 3.2));
    }

    boolean isResistive() {
        return zeta.abs() > 0;
    }

    Waveguide.Cutoff cutoff() {
        return new Waveguide.Cutoff(across.highest(), up.highest());
    }
}
