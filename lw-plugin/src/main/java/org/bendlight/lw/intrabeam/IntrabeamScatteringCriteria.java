package org.bendlight.lw.intrabeam;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bendlight.api.RunContext;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.CentralSlice;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Constants;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.EffectCriteria;
import org.bendlight.api.tracking.EffectCriteria.Need;
import org.bendlight.api.tracking.EffectCriteria.Offer;
import org.bendlight.api.tracking.Preview;

/** Intrabeam scattering matters on the whole beamline if it raises the slice energy spread. Its model holds while that spread is small. */
record IntrabeamScatteringCriteria(Beamline beamline, Optional<Source> source) implements EffectCriteria {
    /** It matters if it adds this share to the variance that the source has, which is 3% to the spread. */
    private static final double ADDED = 0.06;
    /** A source without any spread counts as one with this share of its energy. */
    private static final double COLD = 4e-5;
    /** The model leaves out a factor 1 − (8/π)·σδ/θ. It earns a warning if that takes this share of the heating. */
    private static final double HOT = 0.3;

    /** The variance that scattering adds, over the square of the compression, and the share of it that a warm beam would not get. */
    private record Heating(double variance, double overstated) {
        static Heating of(Preview preview, Bunch bunch, Effect.Stretch stretch) {
            double rest = bunch.species().restEnergy();
            double variance = 0;
            double excess = 0;
            for (Preview.Cell cell : preview.cells(stretch.from(), stretch.to())) {
                double compression = preview.cells().get(0).length() / cell.length();
                double betaGamma = bunch.species().momentum(cell.energy()) / rest;
                double slopeX = cell.x().emittance() / cell.x().size();
                double slopeY = cell.y().emittance() / cell.y().size();
                double current = bunch.charge().orElseThrow()
                        * betaGamma
                        * rest
                        / cell.energy()
                        * Constants.SPEED_OF_LIGHT
                        / (Math.sqrt(2 * Math.PI) * cell.length());
                double rate = IntrabeamScattering.diffusion(
                        IntrabeamScattering.COULOMB_LOG,
                        cell.x().size() * cell.y().size(),
                        slopeX,
                        slopeY,
                        betaGamma);
                double added = cell.width() * current * rate / (compression * compression);
                variance += added;
                double delta =
                        compression * Math.sqrt(Math.pow(spread(preview, bunch), 2) + variance) / (betaGamma * rest);
                excess +=
                        added > 0 ? added * Math.min(1, 8 / Math.PI * delta / (betaGamma * (slopeX + slopeY) / 2)) : 0;
            }
            return new Heating(variance, excess / variance);
        }
    }

    static boolean hasEmittance(Bunch bunch) {
        return bunch.spreads()
                .filter(spreads -> spreads.emittanceX() > 0 && spreads.emittanceY() > 0)
                .isPresent();
    }

    private static double spread(Preview preview, Bunch bunch) {
        return bunch.centralSlice()
                .map(CentralSlice::energySpread)
                .orElseGet(() -> preview.cells().get(0).spread());
    }

    private static boolean matters(Heating heating, Preview preview, Bunch bunch) {
        double spread = spread(preview, bunch);
        return heating.variance()
                > ADDED * Math.pow(spread > 0 ? spread : COLD * bunch.energy().orElseThrow(), 2);
    }

    static void warnIfHot(Preview preview, Bunch bunch, Effect.Stretch stretch, RunContext context) {
        Heating heating = Heating.of(preview, bunch, stretch);
        if (heating.overstated() > HOT && matters(heating, preview, bunch)) {
            context.warn(
                    "In its rest frame the beam is nearly as warm along z as across, so 'intrabeam-scattering' overstates the heating by about "
                            + Dimension.NONE.format(Math.rint(100 * heating.overstated())) + "% of what it gives.");
        }
    }

    @Override
    public List<Need> needs(Preview preview) {
        Bunch bunch = Bunch.of(source).orElseThrow();
        return hasEmittance(bunch)
                        && !preview.cells().isEmpty()
                        && matters(Heating.of(preview, bunch, Effect.Stretch.WHOLE), preview, bunch)
                ? List.of(new Need(Effect.INTRABEAM_SCATTERING, 0, beamline.finiteLength(), ""))
                : List.of();
    }

    @Override
    public List<Offer> offers(Preview preview) {
        return List.of(Offer.of(Set.of(Effect.INTRABEAM_SCATTERING), 0, beamline.finiteLength(), 0.3));
    }
}
