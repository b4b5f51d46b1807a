package org.bendlight.lw.wake;

import java.util.List;
import java.util.Optional;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.ModelLimits;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.EffectCriteria;
import org.bendlight.api.tracking.EffectCriteria.Need;
import org.bendlight.api.tracking.EffectCriteria.Offer;
import org.bendlight.api.tracking.Preview;
import org.bendlight.lw.csr1d.BendGroup;

/** The wall's resistance matters wherever a pipe has one. {@link ChamberWake} holds in a pipe for a fast bunch, over whole groups of bends. */
record ChamberWakeCriteria(Beamline beamline, Chamber chamber, Optional<Source> source) implements EffectCriteria {
    private static final double COST = 10;

    @Override
    public List<Need> needs(Preview preview) {
        return chamber.material().stream()
                .map(metal -> new Need(Effect.RESISTIVE_WALL, 0, beamline.finiteLength(), ""))
                .toList();
    }

    @Override
    public List<Offer> offers(Preview preview) {
        if (chamber.crossSection().isEmpty()) {
            return List.of();
        }
        return BendGroup.of(preview, chamber, beamline.finiteLength()).stream()
                .map(group -> Offer.of(ChamberWake.FORCES, group.from(), group.to(), COST)
                        .asOne()
                        .objecting(slowness(group, preview)))
                .toList();
    }

    private Optional<String> slowness(BendGroup group, Preview preview) {
        double rest = Bunch.of(source).orElseThrow().species().restEnergy();
        return group.bends().stream()
                .map(preview.path().arcs()::get)
                .flatMap(arc -> preview.cells(arc.start(), arc.end()).stream())
                .filter(cell -> !ModelLimits.isUltrarelativistic(
                        ChamberWake.BAND / cell.length(), cell.energy() / rest, cell.curvature()))
                .findFirst()
                .map(cell ->
                        "It takes v = c, which overstates the radiation at " + Dimension.ENERGY.format(cell.energy())
                                + " in the bend at s = " + Dimension.LENGTH.format(cell.from()) + ".");
    }
}
