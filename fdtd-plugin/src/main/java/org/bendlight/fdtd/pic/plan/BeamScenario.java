package org.bendlight.fdtd.pic.plan;

import java.util.Optional;
import java.util.function.Function;
import org.bendlight.api.Assembly;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.capability.ModelLimits;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.Deposition;
import org.bendlight.api.grid.GridFields;
import org.bendlight.api.grid.ParticleLayout;
import org.bendlight.api.grid.PoissonSolver;
import org.bendlight.api.grid.Pusher;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Beamline;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Space;
import org.bendlight.api.model.Survey;
import org.bendlight.api.settings.Dimension;
import org.bendlight.fdtd.cavity.CavityScenario;
import org.bendlight.fdtd.grid.Extent;
import org.bendlight.fdtd.grid.Layout;
import org.bendlight.fdtd.pic.BeamCase;
import org.bendlight.fdtd.pic.BeamRun;
import org.bendlight.fdtd.pic.device.DeviceBeam;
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

    /** Whether the grid moves with the bunch, and how much longer it is behind the bunch than the design orbit needs. */
    public record Window(boolean moves, double tail) {}

    private final BeamCase beam;
    private final Chamber chamber;
    private final Optional<CavityScenario> cavity;
    private final boolean windowed;
    private double ahead;
    private double behind;
    private double overrun;

    /** {@code cavity} is the closed chamber, if there is one in place of a beamline. */
    public BeamScenario(
            Beamline beamline,
            Chamber chamber,
            Bunch bunch,
            Space space,
            Optional<CavityScenario> cavity,
            Window window,
            Assembly assembly,
            RunContext context) {
        PoissonSolver.Surroundings surroundings = cavity.isPresent()
                ? PoissonSolver.Surroundings.WALLS
                : chamber.isFreeSpace() ? PoissonSolver.Surroundings.OPEN : PoissonSolver.Surroundings.PIPE;
        BeamCase.Schemes schemes = new BeamCase.Schemes(
                bunch.particleCount().isEmpty()
                        ? Optional.empty()
                        : Optional.of(assembly.pick(
                                "pusher",
                                Pusher.class,
                                pusher -> requireKernel(
                                        context,
                                        "pusher",
                                        pusher.deviceKernel().equals(Optional.of(DeviceBeam.PUSHER))),
                                "boris")),
                assembly.pick(
                        "deposition",
                        Deposition.class,
                        deposition -> requireKernel(
                                context,
                                "deposition",
                                deposition.deviceKernel().equals(Optional.of(DeviceBeam.DEPOSITION))),
                        "esirkepov"),
                assembly.pick(
                        "initial-field",
                        PoissonSolver.class,
                        solver -> {
                            if (!solver.suits(surroundings)) {
                                throw BadInputException.unsupported(
                                        "initial-field", "It is made for other walls than this chamber has.", "");
                            }
                        },
                        "sine-transform"),
                assembly.pick("particle-layout", ParticleLayout.class, any -> {}, "uniform"));
        beam = new BeamCase(beamline, new Survey(beamline), bunch, space, schemes, context);
        this.chamber = chamber;
        this.cavity = cavity;
        windowed = window.moves() && cavity.isEmpty();
        if (beam.steepest() > STEEPEST) {
            throw BadInputException.unsupported(
                    "beamline",
                    "The orbit turns " + Dimension.ANGLE.format(beam.steepest())
                            + " away from z, and the grid follows it up to 1 rad.",
                    "Treat a part of it.");
        }
        ahead = beam.extent() + 6 * beam.sigmaX() * Math.sin(beam.steepest());
        behind = ahead + window.tail();
        if (cavity.isEmpty() && chamber.flat().isPresent()) {
            Chamber.Flat flat = chamber.flat().get();
            requireClear(
                    Math.min(
                            -flat.lower().trace().get(0).across(),
                            flat.upper().trace().get(0).across()),
                    "x",
                    beam.sigmaX());
        }
        Optional<Chamber.Footprint> footprint = cavity.map(CavityScenario::footprint);
        footprint.filter(shape -> !shape.isRound()).ifPresent(box -> {
            requireClear(box.width() / 2, "x", beam.sigmaX());
            requireClear(box.length() / 2, "z", bunch.lineDensity().rms());
        });
        footprint
                .filter(shape -> shape.isRound())
                .ifPresent(circle -> requireClear(
                        circle.width() / 2,
                        "x or sigma-z",
                        Math.max(beam.sigmaX(), bunch.lineDensity().rms())));
        requireClear(
                cavity.map(CavityScenario::height)
                                .orElseGet(() -> new ChamberOnGrid(beam, chamber, Double.POSITIVE_INFINITY).height())
                        / 2,
                "y",
                beam.sigmaY());
    }

    private static void requireKernel(RunContext context, String part, boolean hasOne) {
        if (context.device().isPresent() && !hasOne) {
            throw BadInputException.noKernel(part, "This " + part);
        }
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
                - beam.bunch().lineDensity().rms()
                - reach(narrowest());
    }

    private double narrowest() {
        if (cavity.isPresent()) {
            return Math.min(cavity.get().height(), cavity.get().footprint().width());
        }
        ChamberOnGrid pipe =
                new ChamberOnGrid(beam, chamber, Math.sqrt(2 * beam.beamline().finiteLength() * 2 * beam.extent()));
        return Math.min(pipe.height(), pipe.upper() - pipe.lower());
    }

    /** How far the field reaches before and behind the charge, in a pipe of this width. */
    private double reach(double width) {
        return E_FOLDS * width / (Math.PI * beam.gamma());
    }

    @Override
    public Triple firstCell() {
        return new CellChoice(beam, chamber).first();
    }

    @Override
    public Triple fittedCell(Function<Triple, GridRun> plan) {
        return new CellChoice(beam, chamber).fitted(plan);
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
        BeamRun.Path path = new BeamRun.Path(start(), windowed, chamber.isFreeSpace());
        if (cavity.isPresent()) {
            GridMethod closed = method.apply(cavity.get().domain(cell));
            Layout layout = closed.domain.layout();
            if (layout.isPeriodic() || layout.x.hasLayers() || layout.y.hasLayers()) {
                throw BadInputException.inCase(
                        "boundaries",
                        "A bunch needs walls around it, and cannot pass periodic sides.",
                        "Keep at most a pml along z.");
            }
            return new BeamRun(
                    beam,
                    path,
                    closed,
                    closed.setup(cavity.get().timing(closed.step(), 0)),
                    nodes(layout, 0, 0, layout.x.cells()));
        }
        double end = beam.beamline().finiteLength() + overrun;
        double duration = (end - path.start()) / beam.beta();
        double slip = duration - (beam.survey().toGlobal(end, 0).along() - path.start());
        double rim = reach(narrowest()) + CLEARANCE * cell.z();
        ChamberOnGrid pipe = new ChamberOnGrid(
                beam,
                chamber,
                6 * Math.max(beam.sigmaX(), beam.sigmaY()) + Math.sqrt(2 * duration * (ahead + behind + slip)));
        // A window that never moves starts with the same nodes, so that the two can be compared.
        double back = Math.ceil((behind + rim + slip) / cell.z());
        double cells =
                back + Math.ceil((ahead + rim + (windowed ? 0 : path.open() ? 2 * duration : duration)) / cell.z());
        double beyond =
                (ahead + 2 * rim + slip + (path.open() ? duration : 0) + chamber(pipe) * Math.tan(beam.steepest()))
                        / Math.cos(beam.steepest());
        GridMethod open = method.apply(pipe.domain(
                Extent.closed(Domain.count(cells), path.start() - back * cell.z(), cell.z()),
                pipe.outline(path.start() - (back + CLEARANCE) * cell.z(), end + beyond, cell),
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
        Extent x = open.domain.layout().x;
        return new BeamRun(
                beam,
                path,
                open,
                open.setup(new GridFields.Timing(open.step(), (long) steps, Double.POSITIVE_INFINITY)),
                nodes(
                        open.domain.layout(),
                        path.start(),
                        (int) Math.round((pipe.lower() - x.origin()) / x.size()),
                        (int) Math.round((pipe.upper() - x.origin()) / x.size())));
    }

    private double chamber(ChamberOnGrid pipe) {
        return chamber.hasSideWalls()
                ? Math.max(
                        chamber.reach(-1, 0, beam.beamline().finiteLength() + 1),
                        chamber.reach(1, 0, beam.beamline().finiteLength() + 1))
                : pipe.far();
    }

    /** The nodes that the bunch's field reaches at the start, between two columns. */
    private Patch nodes(Layout layout, double centre, int fromColumn, int toColumn) {
        double halfLength = chamber.isFreeSpace()
                ? Math.max(ahead, behind) + reach(narrowest()) + layout.z.cells() * layout.z.size()
                : beam.extent() + reach(narrowest()) + CLEARANCE * layout.z.size();
        int first = (int) Math.max(0, (centre - halfLength - layout.z.origin()) / layout.z.size());
        int last = (int) Math.min(
                layout.z.cells() - (cavity.isPresent() ? 0 : 1),
                (centre + halfLength - layout.z.origin()) / layout.z.size());
        return new Patch(
                first,
                0,
                fromColumn,
                new Box(last - first + 1, layout.y.isFlat() ? 1 : layout.y.cells() + 1, toColumn - fromColumn + 1));
    }

    @Override
    public void advise(GridRun run, boolean fitted) {
        ModelLimits limits = new ModelLimits(beam.context());
        beam.bunch()
                .particleCount()
                .ifPresentOrElse(limits::enoughParticles, () -> limits.centredBunch(beam.bunch(), chamber, true));
        if (beam.isRigid()
                && beam.steepest() > ASKEW
                && Math.abs(beam.sigmaX() / beam.bunch().lineDensity().rms() - 1) > ASKEW) {
            beam.context()
                    .warn("A rigid bunch keeps the axes of the grid, so it flies askew by up to "
                            + Dimension.ANGLE.format(beam.steepest())
                            + ". Give the source particles, which turn with the orbit.");
        }
        new CellChoice(beam, chamber).advise(run, fitted);
    }
}
