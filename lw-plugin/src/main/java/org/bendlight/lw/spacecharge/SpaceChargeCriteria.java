package org.bendlight.lw.spacecharge;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.ModelLimits;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Constants;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.EffectCriteria;
import org.bendlight.api.tracking.EffectCriteria.Need;
import org.bendlight.api.tracking.EffectCriteria.Offer;
import org.bendlight.api.tracking.Preview;
import org.bendlight.lw.csr1d.ForceEstimate;

/**
 * Space charge matters on the whole beamline, unless it stays far below the CSR even for the bunch's finest structure. {@link SpaceCharge}
 * has its longitudinal part, and holds until the transverse one dominates the beam's size.
 */
public record SpaceChargeCriteria(Beamline beamline, Chamber chamber, Optional<Source> source)
        implements EffectCriteria {
    /** The share of the CSR below which it is left out. */
    private static final double NEGLIGIBLE = 3e-3;

    /** The largest share by which the transverse force may change the beam's size. */
    private static final double SWELLING = 0.2;

    private Bunch bunch() {
        return Bunch.of(source).orElseThrow();
    }

    /** A bunch without width has no definite space charge, and is refused for that only where it would spoil the result. */
    @Override
    public List<Need> needs(Preview preview) {
        Bunch bunch = bunch();
        double detail = SpaceCharge.hasWidth(bunch) ? preview.detail() : 1;
        ForceEstimate estimate = ForceEstimate.of(preview, bunch, chamber, detail);
        double own = estimate.spaceCharge();
        double radiation = estimate.bends();
        boolean matters = SpaceCharge.hasWidth(bunch)
                ? own > NEGLIGIBLE * radiation
                : ModelLimits.isTooStrongToOmit(own, radiation, own);
        return matters ? List.of(new Need(Effect.SPACE_CHARGE, 0, beamline.finiteLength(), "")) : List.of();
    }

    @Override
    public List<Offer> offers(Preview preview) {
        double swelling = swelling(preview);
        return List.of(Offer.of(Set.of(Effect.SPACE_CHARGE), 0, beamline.finiteLength(), 1)
                .withKeys(chamber.isFreeSpace() ? Map.of() : Map.of("walls", "true"))
                .objecting(Optional.of(swelling)
                        .filter(share -> share > SWELLING)
                        .map(share -> "It leaves out the transverse force, which would change the beam's size "
                                + (share > 1 ? "several times over" : "by some " + Math.round(100 * share) + "%")
                                + ". With effects: [csr-3d], that acts too.")));
    }

    /** Whether the transverse force changes the beam's size so much that the longitudinal one alone will not do. */
    public boolean swells(Preview preview) {
        return swelling(preview) > SWELLING;
    }

    /**
     * The share by which the transverse force widens a round beam. In the envelope equation r″ = K/2r + ε²/r³, its term is summed twice over
     * each stretch on which it is the greater. Elsewhere it merely shifts the betatron phase, of which the effect warns.
     */
    private double swelling(Preview preview) {
        Bunch bunch = bunch();
        double rest = bunch.species().restEnergy();
        double emittance = bunch.spreads()
                .map(spreads -> (spreads.emittanceX() + spreads.emittanceY()) / 2)
                .orElse(0.0);
        double widest = 0;
        double slope = 0;
        double growth = 0;
        double largest = 0;
        for (Preview.Cell cell : preview.cells()) {
            widest = Math.max(widest, cell.radius());
            double gamma = cell.energy() / rest;
            double momentum = Math.sqrt(gamma * gamma - 1);
            double perveance = Constants.COULOMB
                    * bunch.charge().orElseThrow()
                    / (2 * Math.sqrt(Math.PI) * cell.length() * rest * gamma * momentum * momentum);
            boolean dominates =
                    cell.radius() > 0 && perveance / 2 > Math.pow(emittance / (momentum * cell.radius()), 2);
            // A cold beam's focus is too short to count by its own radius.
            double gain = dominates ? perveance * cell.width() / Math.max(2 * cell.radius(), widest) : 0;
            growth = dominates ? growth + (slope + gain / 2) * cell.width() : 0;
            slope = dominates ? slope + gain : 0;
            largest = dominates ? Math.max(largest, growth / widest) : largest;
        }
        return largest;
    }
}
