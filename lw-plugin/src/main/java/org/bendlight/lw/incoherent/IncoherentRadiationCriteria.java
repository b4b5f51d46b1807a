package org.bendlight.lw.incoherent;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.ModelLimits;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.EffectCriteria;
import org.bendlight.api.tracking.EffectCriteria.Need;
import org.bendlight.api.tracking.EffectCriteria.Offer;
import org.bendlight.api.tracking.Preview;

/** Incoherent radiation matters from the magnet at which its loss or its spread first shows, to the last. Its model holds everywhere. */
record IncoherentRadiationCriteria(Beamline beamline, Chamber chamber, Optional<Source> source)
        implements EffectCriteria {
    /** The loss shows above this share of the energy, or the next share of the CSR's. */
    private static final double LOSS = 1e-6;

    private static final double OF_COHERENT = 3e-3;

    /** The spread shows above this share of the slice's own, but never below the next share of the energy. */
    private static final double SPREAD = 0.03;

    private static final double COLDEST = 1e-8;

    /** The stretch starts where a tenth of what shows has built up, so that what it leaves out before does not. */
    @Override
    public List<Need> needs(Preview preview) {
        Bunch bunch = Bunch.of(source).orElseThrow();
        double rest = bunch.species().restEnergy();
        double loss = 0;
        double coherent = 0;
        double variance = 0;
        double from = Double.POSITIVE_INFINITY;
        double to = 0;
        double strongest = 0;
        for (Preview.Cell cell : preview.cells()) {
            double momentum = bunch.species().momentum(cell.energy());
            IntToDoubleFunction curvature =
                    power -> IncoherentRadiation.meanCurvature(cell.element(), cell.curvature(), power, momentum);
            if (curvature.applyAsDouble(2) > 0) {
                loss += cell.width() * IncoherentRadiation.lossRate(momentum / rest, curvature.applyAsDouble(2));
                variance += cell.width() * IncoherentRadiation.diffusion(momentum / rest, curvature.applyAsDouble(3));
                double field = ModelLimits.radiationField(cell.length(), cell.curvature(), chamber.height());
                coherent += cell.width() * Constants.COULOMB * bunch.charge().orElseThrow() * field / 2;
                double coldest = COLDEST * cell.energy();
                double leastLoss = Math.max(coldest, Math.min(LOSS * cell.energy(), OF_COHERENT * coherent));
                double leastSpread = Math.max(coldest, SPREAD * cell.spread());
                double shown = Math.max(loss / leastLoss, Math.sqrt(variance) / leastSpread);
                Orbit.Arc arc = preview.path().arc((cell.from() + cell.to()) / 2);
                from = shown > 0.1 ? Math.min(from, arc.start()) : from;
                to = cell.to();
                strongest = Math.max(strongest, shown);
            }
        }
        return strongest > 1 ? List.of(new Need(Effect.INCOHERENT_RADIATION, from, to, "")) : List.of();
    }

    @Override
    public List<Offer> offers(Preview preview) {
        return List.of(Offer.of(Set.of(Effect.INCOHERENT_RADIATION), 0, beamline.finiteLength(), 0.1));
    }
}
