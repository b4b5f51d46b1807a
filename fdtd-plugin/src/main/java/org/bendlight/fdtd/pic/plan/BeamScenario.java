package org.bendlight.fdtd.pic.plan;

import java.util.Optional;
import java.util.function.Function;
import org.bendlight.api.BadInputException;
import org.bendlight.api.capability.ModelLimits;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.GridFields;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.settings.Dimension;
import org.bendlight.fdtd.cavity.CavityScenario;
import org.bendlight.fdtd.grid.Extent;
import org.bendlight.fdtd.grid.Layout;
import org.bendlight.fdtd.pic.BeamCase;
import org.bendlight.fdtd.pic.BeamRun;
import org.bendlight.fdtd.pic.particles.Patch;
import org.bendlight.fdtd.setup.Domain;
import org.bendlight.fdtd.setup.GridMethod;
import org.bendlight.fdtd.setup.GridRun;
import org.bendlight.fdtd.setup.Scenario;

/**
 * Lays out the grid for a bunch. On a beamline the window moves at c, so that nothing can enter it from behind or leave it in front,
 * and it is as much longer as the bunch slips back.
 */
public final class BeamScenario implements Scenario {
    private static final double STEEPEST = 1;

    /** A rigid bunch is askew from this angle on, unless it is round to this share. */
    private static final double ASKEW = 0.1;

    /** The bunch's field has fallen by this many e-folds at the ends of the grid. */
    private static final double E_FOLDS = 12;

    /** The ends of the window keep this many cells from whatever is wanted. */
    private static final int CLEARANCE = 16;

    private final BeamCase beam;
    private final Chamber chamber;
    private final Optional<CavityScenario> cavity;
    private final boolean windowed;
    private double ahead;
    private double behind;
    private double overrun;

    /** A {@code cavity} stands in place of a beamline. A window that {@code moves} has a {@code tail} of more room than the design orbit needs. */
    public BeamScenario(BeamCase beam, Optional<CavityScenario> cavity, boolean moves, double tail) {
        this.beam = beam;
        chamber = beam.chamber();
        this.cavity = cavity;
        windowed = moves && cavity.isEmpty();
        if (beam.steepest() > STEEPEST) {
            throw BadInputException.unsupported(
                    "beamline",
                    "The orbit turns " + Dimension.ANGLE.format(beam.steepest())
                            + " away from z, and the grid follows it up to 1 rad.",
                    "Treat a part of it.");
        }
        ahead = beam.extent() + 6 * beam.sigmaX() * Math.sin(beam.steepest());
        behind = ahead + tail;
        Chamber.Footprint footprint = chamber.footprint().orElse(null);
        ChamberOnGrid pipe = new ChamberOnGrid(beam, chamber, Double.POSITIVE_INFINITY);
        if (footprint == null) {
            requireClear(Math.min(-pipe.lower(), pipe.upper()), "x", beam.sigmaX());
        } else if (footprint.isRound()) {
            requireClear(footprint.width() / 2, "x or sigma-z", Math.max(beam.sigmaX(), beam.sigmaZ()));
        } else {
            requireClear(footprint.width() / 2, "x", beam.sigmaX());
            requireClear(footprint.length() / 2, "z", beam.sigmaZ());
        }
        requireClear(pipe.height() / 2, "y", beam.sigmaY());
    }

    private void requireClear(double distance, String axis, double sigma) {
        String cure =
                "Keep sigma-" + axis + " below " + Dimension.LENGTH.format(distance / 6) + ", or widen the chamber.";
        if (distance < 3 * sigma) {
            throw BadInputException.inCase("source", "The bunch touches a wall at the start.", cure);
        }
        if (distance < 5 * sigma) {
            beam.context().warn("The bunch's tails touch a wall at the start, and their charge is lost. " + cure);
        }
    }

    public BeamCase beam() {
        return beam;
    }

    /** Widens the window to hold a point around the centroid. */
    public void cover(double along, double across) {
        double tilt = Math.abs(across) * Math.sin(beam.steepest());
        ahead = Math.max(ahead, along + tilt);
        behind = Math.max(behind, tilt - along);
    }

    /** Lets the run go on until a witness at z has passed the end. */
    public void await(double z) {
        overrun = Math.max(overrun, -z);
    }

    /** Where the centroid is at the time 0: before the first face, with all of the bunch. */
    public double start() {
        if (cavity.isPresent()) {
            return 0;
        }
        double slant = beam.beamline().elements().stream()
                .mapToDouble(element -> Math.abs(Math.tan(element.e1())))
                .max()
                .orElse(0);
        return new ChamberOnGrid(beam, chamber, 0).firstFeature()
                - beam.extent()
                - 6 * beam.sigmaX() * slant
                - beam.sigmaZ()
                - fieldReach();
    }

    /** How far the field reaches before and behind the charge. */
    private double fieldReach() {
        return E_FOLDS * narrowest() / (Math.PI * beam.gamma());
    }

    private double narrowest() {
        if (cavity.isPresent()) {
            return Math.min(cavity.get().height(), cavity.get().footprint().width());
        }
        ChamberOnGrid pipe =
                new ChamberOnGrid(beam, chamber, Math.sqrt(2 * beam.beamline().finiteLength() * 2 * beam.extent()));
        return Math.min(pipe.height(), pipe.upper() - pipe.lower());
    }

    @Override
    public Triple firstCell() {
        return new CellChoice(beam).first();
    }

    @Override
    public Triple fittedCell(Function<Triple, GridRun> plan) {
        return new CellChoice(beam).fitted(plan);
    }

    @Override
    public boolean isFixed() {
        return !beam.isRigid();
    }

    @Override
    public boolean converges() {
        return cavity.map(CavityScenario::lastsForATime).orElse(true);
    }

    @Override
    public GridRun prepare(Triple cell, Function<Domain, GridMethod> method) {

        if (cavity.isPresent()) {
            GridMethod closed = method.apply(cavity.get().domain(cell));
            Layout layout = closed.domain.layout();
            if (layout.isPeriodic() || layout.x.hasLayers() || layout.y.hasLayers()) {
                throw BadInputException.inCase(
                        "boundaries",
                        "A bunch needs walls around it, and cannot pass periodic sides.",
                        "Keep at most a pml along z.");
            }
            GridFields.Timing timing = cavity.get().timing(closed.step(), 0);
            return new BeamRun(beam, closed, timing, 0, false, nodes(layout, 0, 0, layout.x.cells()));
        }
        double start = start();
        double end = beam.beamline().finiteLength() + overrun;
        double duration = (end - start) / beam.beta();
        double slip = duration - (beam.survey().toGlobal(end, 0).along() - start);
        double rim = fieldReach() + CLEARANCE * cell.z();
        double far = 6 * Math.max(beam.sigmaX(), beam.sigmaY()) + Math.sqrt(2 * duration * (ahead + behind + slip));
        ChamberOnGrid pipe = new ChamberOnGrid(beam, chamber, far);
        boolean free = chamber.isFreeSpace();
        // A window that never moves starts with the same nodes, so that the two can be compared.
        double back = Math.ceil((behind + rim + slip) / cell.z());
        double cells = back + Math.ceil((ahead + rim + (windowed ? 0 : free ? 2 * duration : duration)) / cell.z());
        double beyond = (ahead + 2 * rim + slip + (free ? duration : 0) + pipe.reach() * Math.tan(beam.steepest()))
                / Math.cos(beam.steepest());
        GridMethod open = method.apply(pipe.domain(
                Extent.closed(Domain.count(cells), start - back * cell.z(), cell.z()),
                pipe.outline(start - (back + CLEARANCE) * cell.z(), end + beyond, cell),
                cell));
        double steps = Math.ceil(duration / open.step());
        if (steps > 1e9) {
            throw BadInputException.inCase(
                    "discretization",
                    "This takes " + Dimension.NONE.format(steps) + " steps.",
                    "Check the unit of the cells.");
        }
        if (chamber.hasSideWalls() && open.canSkipMetal()) {
            Domain whole = open.domain;
            long planes = whole.layout().z.cells() + (windowed ? (long) ((steps + 1) * open.step() / cell.z()) + 1 : 0);
            open = method.apply(
                    new Domain(whole.layout().banded(whole.outline(), planes), whole.outline(), whole.cuts()));
        }
        Layout layout = open.domain.layout();
        int lower = (int) Math.round(layout.x.index(pipe.lower()));
        int upper = (int) Math.round(layout.x.index(pipe.upper()));
        GridFields.Timing timing = new GridFields.Timing(open.step(), (long) steps, Double.POSITIVE_INFINITY);
        return new BeamRun(beam, open, timing, start, windowed, nodes(layout, start, lower, upper));
    }

    /** The nodes that the bunch's field reaches at the start, between two columns. */
    private Patch nodes(Layout layout, double centre, int fromColumn, int toColumn) {
        double halfLength = chamber.isFreeSpace()
                ? Math.max(ahead, behind) + fieldReach() + layout.z.cells() * layout.z.size()
                : beam.extent() + fieldReach() + CLEARANCE * layout.z.size();
        int first = (int) Math.max(0, layout.z.index(centre - halfLength));
        int last = (int) Math.min(layout.z.cells() - (cavity.isPresent() ? 0 : 1), layout.z.index(centre + halfLength));
        int rows = layout.y.isFlat() ? 1 : layout.y.cells() + 1;
        return new Patch(first, 0, fromColumn, new Box(last - first + 1, rows, toColumn - fromColumn + 1));
    }

    @Override
    public void advise(GridRun run, boolean fitted) {
        ModelLimits limits = new ModelLimits(beam.context());
        beam.bunch()
                .particleCount()
                .ifPresentOrElse(limits::enoughParticles, () -> limits.centredBunch(beam.bunch(), chamber, true));
        if (beam.isRigid() && beam.steepest() > ASKEW && Math.abs(beam.sigmaX() / beam.sigmaZ() - 1) > ASKEW) {
            beam.context()
                    .warn("A rigid bunch keeps the axes of the grid, so it flies askew by up to "
                            + Dimension.ANGLE.format(beam.steepest())
                            + ". Give the source particles, which turn with the orbit.");
        }
        new CellChoice(beam).advise(run, fitted);
    }
}
