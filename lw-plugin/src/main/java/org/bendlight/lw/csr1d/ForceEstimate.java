package org.bendlight.lw.csr1d;

import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.ModelLimits;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.OffOrbitField;
import org.bendlight.api.tracking.Preview;

/** The peak changes of energy by three forces along a whole beamline, as shares of the kinetic energy. They are good to a factor of two. */
public record ForceEstimate(double spaceCharge, double bends, double wigglers) {
    /** For structure that is {@code detail} times as fine as the bunch. */
    public static ForceEstimate of(Preview preview, Bunch bunch, Chamber chamber, double detail) {
        Shielding walls = Shielding.about(chamber, preview.path());
        double gap = Math.min(walls.width(), walls.height());
        double rest = bunch.species().restEnergy();
        double spaceCharge = 0;
        double bends = 0;
        double wigglers = 0;
        for (Preview.Cell cell : preview.cells()) {
            double scale = Constants.COULOMB * bunch.charge().orElseThrow() * cell.width() / (cell.energy() - rest);
            double length = cell.length() / detail;
            spaceCharge += scale * ModelLimits.spaceChargeField(length, cell.energy() / rest, cell.radius(), gap);
            bends += scale * ModelLimits.radiationField(length, cell.curvature(), gap);
            // For a bunch that is longer than the resonant wavelength, the wiggle θ² acts as 1/γ² does in space charge.
            double theta2 = cell.element()
                    .offOrbitField(bunch.species().momentum(cell.energy()))
                    .map(OffOrbitField::meanSquareAngle)
                    .orElse(0.0);
            wigglers += scale * theta2 / (length * length);
        }
        return new ForceEstimate(spaceCharge, bends, wigglers);
    }
}
