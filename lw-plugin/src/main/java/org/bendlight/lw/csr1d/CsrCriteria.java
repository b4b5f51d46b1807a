package org.bendlight.lw.csr1d;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.ModelLimits;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.OffOrbitField;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.model.Section;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.EffectCriteria;
import org.bendlight.api.tracking.EffectCriteria.Need;
import org.bendlight.api.tracking.EffectCriteria.Offer;
import org.bendlight.api.tracking.Preview;
import org.bendlight.lw.spacecharge.SpaceCharge;

/** Coherent radiation matters from the first bend on. {@link CsrEffect} holds where no wall echoes it but plates parallel to the bends. */
record CsrCriteria(Beamline beamline, Chamber chamber, Optional<Source> source) implements EffectCriteria {
    /** The preview knows no wakes, so walls are also judged for a bunch that is this much longer. */
    private static final double MARGIN = 1.3;

    /** No effect has the radiation of wigglers, so a case is refused where that would spoil the result. */
    @Override
    public List<Need> needs(Preview preview) {
        List<Need> needs = new ArrayList<>();
        List<Orbit.Arc> bends = preview.path().bends();
        if (!bends.isEmpty()) {
            needs.add(new Need(Effect.COHERENT_RADIATION, bends.get(0).start(), beamline.finiteLength(), ""));
        }
        ForceEstimate estimate = ForceEstimate.of(preview, Bunch.of(source).orElseThrow(), chamber, 1);
        double wigglers = estimate.wigglers();
        if (ModelLimits.isTooStrongToOmit(wigglers, estimate.bends() + estimate.spaceCharge(), wigglers)) {
            String reason = "It would change energies by about " + Dimension.NONE.format(100 * wigglers) + "%.";
            for (Preview.Cell cell : preview.cells()) {
                Optional<OffOrbitField> field = cell.element().offOrbitField(cell.energy());
                if (field.isPresent() && field.get().period() > 0) {
                    needs.add(new Need("coherent radiation of wigglers", cell.from(), cell.to(), reason));
                }
            }
        }
        return needs;
    }

    /** The walls' share of the space charge goes with the bunch's own, to {@link SpaceCharge}. */
    @Override
    public List<Offer> offers(Preview preview) {
        Set<String> forces = Set.of(Effect.COHERENT_RADIATION);
        if (chamber.isFreeSpace()) {
            return List.of(Offer.of(forces, 0, beamline.finiteLength(), 1));
        }
        return BendGroup.of(preview, chamber, beamline.finiteLength()).stream()
                .map(group -> Offer.of(forces, group.from(), group.to(), 1)
                        .withKeys(Map.of("image-space-charge", "false"))
                        .objecting(objection(group, preview)))
                .toList();
    }

    private Optional<String> objection(BendGroup group, Preview preview) {
        List<Orbit.Arc> arcs = preview.path().arcs();
        return group.bends().stream()
                .filter(bend -> hasEchoes(bend, preview))
                .findFirst()
                .map(bend -> "Walls that it leaves out send the radiation of the bend at s = "
                        + Dimension.LENGTH.format(arcs.get(bend).start()) + " back to the bunch.");
    }

    /** Whether walls that plates do not stand for send a bend's radiation back to the bunch. In a curved pipe, all walls count. */
    private boolean hasEchoes(int bend, Preview preview) {
        Orbit.Arc arc = preview.path().arcs().get(bend);
        boolean upright = Shielding.isUpright(arc);
        List<Preview.Cell> cells = preview.cells(arc.start(), arc.end());
        DoubleSummaryStatistics lengths =
                cells.stream().mapToDouble(Preview.Cell::length).summaryStatistics();
        double offset = cells.stream()
                .mapToDouble(cell -> Math.abs((upright ? cell.y() : cell.x()).mean()))
                .max()
                .orElse(0);
        Optional<Section> section = chamber.crossSection();
        boolean curved = section.filter(outline -> !outline.isRectangle()).isPresent();
        double gap = curved
                ? Double.POSITIVE_INFINITY
                : Shielding.about(chamber, preview.path()).gap(arc);
        double wall;
        if (Double.isInfinite(gap)) {
            wall = section.map(Section::clearance).orElse(chamber.height() / 2);
        } else {
            int x = upright ? 0 : 1;
            wall = section.map(outline -> Math.min(outline.reach(x, 1 - x), outline.reach(-x, x - 1)))
                    .orElse(Double.POSITIVE_INFINITY);
        }
        double clearance = Math.max(wall / 10, wall - offset);
        return Double.isFinite(wall)
                && DoubleStream.of(lengths.getMin(), lengths.getMax(), MARGIN * lengths.getMax())
                        .mapToObj(length -> new SideEchoes(preview.path(), bend, length, gap))
                        .anyMatch(rays -> rays.reachesBunch(clearance) || (curved && rays.returnsFromAbove(clearance)));
    }
}
