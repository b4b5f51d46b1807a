package org.bendlight.lw.csr3d;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Registry;
import org.bendlight.api.Source;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.ModelLimits;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.model.Section;
import org.bendlight.api.tracking.Effect;
import org.bendlight.api.tracking.Effect.Stretch;
import org.bendlight.api.tracking.EffectCriteria;
import org.bendlight.api.tracking.EffectCriteria.Need;
import org.bendlight.api.tracking.EffectCriteria.Offer;
import org.bendlight.api.tracking.Preview;
import org.bendlight.lw.csr1d.BendGroup;
import org.bendlight.lw.csr1d.CsrValidity;
import org.bendlight.lw.csr1d.Shielding;
import org.bendlight.lw.spacecharge.SpaceChargeCriteria;

/**
 * The field in three dimensions matters in a group of bends where the bunch is wide, is compressed, or is deflected by its own field. It is asked for
 * only where {@link Csr3dEffect} holds and is affordable. Elsewhere the line models act, and warn of what they leave out.
 */
record Csr3dCriteria(Beamline beamline, Chamber chamber, Optional<Source> source, Registry registry)
        implements EffectCriteria {
    private static final double COST = 100;

    /** From this change of the bunch's length on, the work that goes into its own field is a good part of the loss. */
    private static final double COMPRESSED = 1.3;

    /** Bends are in one group up to this many metres apart, and while the energy changes by less than this share. */
    private static final double FARTHEST = 30;

    private static final double SAME_ENERGY = 0.02;

    /** As in the 1D model, radiation is forgotten once the energy has changed by this share. */
    private static final double OTHER_ENERGY = 0.1;

    /** A smaller emittance, in metres, is that of rounding. Such a bunch has none that could grow by a share. */
    private static final double COLD = 1e-15;

    /** Bends count as in one plane within this angle. */
    private static final double ALIGNED = 1e-2;

    /** The field of a pipe may take so many seconds on one thread. */
    private static final double MOST_WORK = 60;

    /** In a machine with several groups of bends, the mesh holds only the bunch's outline. Following a horn would take up to ten times as long. */
    private static final Map<String, String> COARSE = Map.of("finest", "9");

    private Bunch bunch() {
        return Bunch.of(source).orElseThrow();
    }

    @Override
    public List<Need> needs(Preview preview) {
        return stretches(preview).stream()
                .filter(stretch -> matters(stretch, preview))
                .map(stretch -> new Need(Effect.TRANSVERSE_FORCE, stretch.from(), stretch.to(), ""))
                .toList();
    }

    @Override
    public List<Offer> offers(Preview preview) {
        boolean isMachine = groups(new Orbit(beamline), preview.path()).size() > 1;
        return stretches(preview).stream()
                .map(stretch -> Offer.of(
                                Csr3dEffect.forces(chamber.material().isPresent()), stretch.from(), stretch.to(), COST)
                        .withKeys(isMachine ? COARSE : Map.of())
                        .asOne())
                .toList();
    }

    /** Those on which the effect holds. In a pipe they are those of {@code chamber-wake}, so that the two can take turns. */
    private List<Stretch> stretches(Preview preview) {
        double length = beamline.finiteLength();
        if (!preview.hasParticles()
                || length == 0
                || !(bunch().sigmaX().orElse(0) > 0 && bunch().sigmaY().orElse(0) > 0)) {
            return List.of();
        }
        Orbit design = new Orbit(beamline);
        List<Stretch> all = new SpaceChargeCriteria(beamline, chamber, source).swells(preview)
                ? List.of(new Stretch(0, length))
                : chamber.hasSideWalls()
                        ? BendGroup.of(preview, chamber, length).stream()
                                .map(group -> new Stretch(group.from(), group.to()))
                                .toList()
                        : groups(design, preview.path());
        return all.stream().filter(stretch -> holds(stretch, design, preview)).toList();
    }

    /** Each goes on behind its last bend for as long as it is itself, and at least a metre, unless a cavity or another bend comes first. */
    private List<Stretch> groups(Orbit design, Orbit path) {
        List<Stretch> groups = new ArrayList<>();
        List<Orbit.Arc> bends = design.bends();
        for (int first = 0, last = 0; first < bends.size(); first = ++last) {
            while (last + 1 < bends.size() && belongTogether(bends.get(last), bends.get(last + 1), path)) {
                last++;
            }
            double from = bends.get(first).start();
            double end = bends.get(last).end();
            double limit = last + 1 < bends.size() ? bends.get(last + 1).start() : beamline.finiteLength();
            double tail = Math.min(limit - end, Math.max(1, end - from));
            tail = limit - end < 2 * tail ? limit - end : tail;
            while (tail > 0.1 && Math.abs(path.energy(end + tail) / path.energy(end) - 1) > SAME_ENERGY) {
                tail /= 2;
            }
            groups.add(new Stretch(from, tail == limit - end ? limit : end + tail));
        }
        return groups;
    }

    private static boolean belongTogether(Orbit.Arc first, Orbit.Arc second, Orbit path) {
        return second.start() - first.end() < FARTHEST
                && Math.abs(Math.sin(first.tilt() + first.roll() - second.tilt() - second.roll())) < ALIGNED
                && Math.abs(path.energy(second.start()) / path.energy(first.end()) - 1) < SAME_ENERGY;
    }

    private boolean holds(Stretch stretch, Orbit design, Preview preview) {
        List<Preview.Cell> cells = preview.cells(stretch.from(), stretch.to());
        for (int n = 0; n < cells.size(); n++) {
            Preview.Cell cell = cells.get(n);
            boolean isStraight = cell.element().curvature() == 0;
            // It has no radiation of wigglers and kickers, and no field for a length that jumps, as at a matrix.
            if (isStraight
                    && (cell.element().offOrbitField(cell.energy()).isPresent()
                            || Math.abs(cell.curvature()) * cell.width() > BendGroup.STEERING)) {
                return false;
            }
            if (isStraight
                    && n > 0
                    && cells.get(n - 1).element().curvature() == 0
                    && Math.abs(Math.log(cell.length() / cells.get(n - 1).length())) > Math.log(COMPRESSED)) {
                return false;
            }
        }
        try {
            BendPlane plane = new BendPlane(design, stretch, beamline.finiteLength());
            if (!chamber.hasSideWalls()) {
                return startsAfresh(stretch, preview.path())
                        && (chamber.isFreeSpace() || Math.abs(Math.sin(plane.tilt(stretch.from()))) < ALIGNED);
            }
            if (chamber.crossSection().filter(Section::isRectangle).isEmpty()) {
                return false;
            }
            PipePlan plan = PipePlan.of(
                    plane, stretch, chamber, preview, bunch().species().restEnergy(), registry, "paraxial");
            return plan.work(plan.gaussian(1)) < MOST_WORK;
        } catch (BadInputException beyondTheModel) {
            return false;
        }
    }

    /** The effect knows no bend before its stretch, so the radiation of those must have faded. */
    private static boolean startsAfresh(Stretch stretch, Orbit path) {
        return path.bends().stream()
                .filter(bend -> bend.angle() > BendGroup.STEERING && bend.end() < stretch.from() + BendPlane.SAME_PLACE)
                .allMatch(bend -> stretch.from() - bend.end() >= FARTHEST
                        || Math.abs(path.energy(stretch.from()) / path.energy(bend.end()) - 1) > OTHER_ENERGY);
    }

    private boolean matters(Stretch stretch, Preview preview) {
        List<Preview.Cell> bent = preview.cells(stretch.from(), stretch.to()).stream()
                .filter(cell -> cell.element().curvature() != 0)
                .toList();
        if (bent.isEmpty()) {
            return false;
        }
        Orbit.Arc first = preview.path().arc((bent.get(0).from() + bent.get(0).to()) / 2);
        boolean upright = Shielding.isUpright(first);
        DoubleSummaryStatistics lengths =
                bent.stream().mapToDouble(Preview.Cell::length).summaryStatistics();
        boolean isWide = bent.stream()
                .anyMatch(cell -> ModelLimits.isWide(
                        ModelLimits.derbenev((upright ? cell.y() : cell.x()).size(), cell.length(), cell.curvature())));
        // The deflections of reverse bends cancel.
        double angle = bent.stream()
                .mapToDouble(cell -> cell.curvature()
                        * cell.width()
                        * Math.cos(preview.path()
                                        .arc((cell.from() + cell.to()) / 2)
                                        .tilt()
                                - first.tilt()))
                .sum();
        Preview.Cell entrance = bent.get(0);
        Preview.Plane beam = upright ? entrance.y() : entrance.x();
        boolean deflects = beam.emittance() > COLD
                && CsrValidity.deflects(angle
                        * CsrValidity.deflection(
                                bunch().charge().orElseThrow(),
                                entrance.energy(),
                                entrance.length(),
                                beam.size(),
                                beam.emittance()));
        return isWide || deflects || lengths.getMax() > COMPRESSED * lengths.getMin();
    }
}
