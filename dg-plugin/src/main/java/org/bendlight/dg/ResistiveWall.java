package org.bendlight.dg;

import org.bendlight.api.BadInputException;
import org.bendlight.api.capability.ImpedanceWall;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Metal;

/**
 * A smooth wall of the chamber's metal, thicker than the skin depth.
 *
 * <p>Source: Leontovich's surface impedance, as in Bane and Sands, AIP Conf. Proc. 367, 131 (1996).
 */
final class ResistiveWall implements ImpedanceWall {
    private final Metal metal;

    ResistiveWall(Chamber chamber) {
        metal = chamber.material()
                .orElseThrow(() -> BadInputException.unsupported(
                        "boundaries.wall",
                        "A resistive wall needs the chamber's material.",
                        "Add it, as in material: copper."));
    }

    @Override
    public Complex surfaceImpedance(Complex k) {
        return metal.surfaceImpedance(k);
    }
}
