package org.bendlight.fdtd.setup;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bendlight.api.Archive;
import org.bendlight.api.BadInputException;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldScheme;
import org.bendlight.api.grid.GridFields;
import org.bendlight.api.grid.GridWall;
import org.bendlight.api.grid.Stage;
import org.bendlight.api.grid.StaggeredCurls;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.settings.Dimension;
import org.bendlight.fdtd.grid.DeviceProgram;
import org.bendlight.fdtd.grid.Layout;
import org.bendlight.fdtd.grid.OneWaySides;
import org.bendlight.fdtd.grid.Program;
import org.bendlight.fdtd.grid.SlabDecomposition;
import org.bendlight.fdtd.grid.Walls;
import org.bendlight.fdtd.grid.WideDifferences;
import org.bendlight.fdtd.grid.YeeGrid;

/** A domain with its wall and scheme, which is what a stepper sees. The arrays are made when they are first needed. */
public final class GridMethod implements StaggeredCurls, Resumable {
    /** More slack would gain nothing, and cost the smallest faces their digits. */
    private static final double MOST_SLACK = 64;

    public final Domain domain;
    public final FieldScheme scheme;
    private final GridWall wall;
    private final OptionalInt stepsPerSweep;
    private final RunContext context;

    /** The size of these cells over that of the cells for which the case gives its step. */
    private final double scale;

    private final List<Resumable> programs = new ArrayList<>();
    private final Supplier<YeeGrid> grid;

    public GridMethod(
            Domain domain,
            FieldScheme scheme,
            GridWall wall,
            OptionalInt stepsPerSweep,
            double scale,
            RunContext context) {
        this.scale = scale;
        this.domain = domain;
        this.scheme = scheme;
        this.wall = wall;
        this.stepsPerSweep = stepsPerSweep;
        this.context = context;
        Layout layout = domain.layout();
        grid = Suppliers.memoize(() ->
                new YeeGrid(layout, scheme.stencil(), new Walls(layout, domain.outline(), wall, slack()), context));
        if (OneWaySides.areIn(layout)) {
            requireOneWay();
        }
        int planes = layout.z.cells();
        int mostRanks = Math.max(1, planes / SlabDecomposition.LEAST);
        if (context.ranks().count() > mostRanks) {
            throw BadInputException.inCase(
                    "discretization",
                    "The grid has " + planes + " cells along z, and each of the "
                            + context.ranks().count() + " ranks needs " + SlabDecomposition.LEAST + ".",
                    "Use at most " + mostRanks + " ranks, with more threads each.");
        }
    }

    private void requireOneWay() {
        if (context.device().isPresent()) {
            throw BadInputException.noKernel("boundaries", "A one-way side");
        }
        if (scheme.stencil().isWide() || !OneWaySides.suit(scheme.stages(cell(), step()))) {
            throw BadInputException.inCase(
                    "stepper",
                    "A one-way side needs an explicit stepper that updates E last, with Yee's differences.",
                    "Use yee, or the side pml.");
        }
    }

    /** The memory of an array of the grid's size on one rank. */
    public double arrayBytes() {
        return domain.layout().fieldBytes()
                * new SlabDecomposition(domain.layout().z.cells(), context.ranks()).share();
    }

    public YeeGrid grid() {
        return grid.get();
    }

    @Override
    public Triple cell() {
        return domain.layout().cell();
    }

    @Override
    public long unknowns() {
        return (long) (domain.layout().cells() * domain.layout().fields().size());
    }

    @Override
    public Triple stableCell() {
        double share = domain.cuts() ? 1 / Math.sqrt(wall.stiffness()) : 1;
        return Triple.of(axis -> cell().get(axis) * (axis == Axis.Y ? 1 : share));
    }

    /** How many times stiffer the differences along x could be, before the step is at its limit. */
    public double slack() {
        double step = step();
        double slack = 1;
        for (double factor = Math.sqrt(MOST_SLACK); factor > 1.001; factor = Math.sqrt(factor)) {
            Triple stable = stableCell();
            Triple stiffer = new Triple(stable.x() / Math.sqrt(slack * factor), stable.y(), stable.z());
            if (scheme.stableStep(new Stiffened(this, stiffer)) >= step) {
                slack *= factor;
            }
        }
        return slack;
    }

    /** A grid with another size for stability. */
    private record Stiffened(StaggeredCurls grid, Triple stableCell) implements StaggeredCurls {
        @Override
        public Triple cell() {
            return grid.cell();
        }

        @Override
        public TimeStepper.Stepping compile(List<Stage> stages, double step) {
            return grid.compile(stages, step);
        }
    }

    @Override
    public TimeStepper.Stepping compile(List<Stage> stages, double step) {
        Program program = grid().compile(stages, step, stepsPerSweep);
        Optional<DeviceProgram> onDevice = grid().device().map(device -> new DeviceProgram(program, device));
        programs.add(onDevice.isPresent() ? onDevice.get() : program);
        if (OneWaySides.areIn(domain.layout())) {
            return new OneWaySides(grid(), program, step);
        }
        return onDevice.isPresent() ? onDevice.get() : program;
    }

    /** The fields, and the memory of the absorbing layers in the steps that have been compiled. */
    @Override
    public void transfer(Archive archive) {
        grid().transfer(archive);
        programs.forEach(program -> program.transfer(archive));
    }

    /** Whether the grid can leave out the metal beside a chamber. Implicit solves, joined faces and a device need whole rows. */
    public boolean canSkipMetal() {
        Stream<Stage> stages = Stream.concat(
                scheme.stages(cell(), step()).stream(),
                Stream.of(Axis.values()).flatMap(axis -> scheme.gaussField(axis, step()).stages().stream()));
        return !domain.layout().y.isFlat()
                && context.device().isEmpty()
                && !wall.joinsFaces()
                && stages.noneMatch(Stage.Relax.class::isInstance);
    }

    /** The case's step or the default. */
    public double step() {
        double standard = scheme.defaultStep(this);
        double step = scale * scheme.fixedStep(standard / scale).orElse(standard / scale);
        if (step > scheme.stableStep(this) * (1 + 1e-12)) {
            throw BadInputException.inCase(
                    "stepper",
                    "A step of " + Dimension.LENGTH.format(step) + " is above the stability limit of "
                            + Dimension.LENGTH.format(scheme.stableStep(this)) + " for this grid and wall.",
                    "Shorten it, leave it out, or use an ADI scheme.");
        }
        return step;
    }

    GridFields.Setup setup(GridFields.Timing timing) {
        Layout layout = domain.layout();
        return new GridFields.Setup(
                layout.space(),
                Triple.of(axis -> layout.along(axis).low()),
                Triple.of(axis -> layout.along(axis).high()),
                cell(),
                layout.axes().stream()
                        .filter(axis -> layout.along(axis).periodic())
                        .collect(Collectors.toSet()),
                domain::holds,
                scheme,
                timing);
    }

    /** About the seconds for one step on one core, from measured rates. */
    public double workPerStep() {
        Layout layout = domain.layout();
        double values = layout.fieldBytes() / Double.BYTES * layout.fields().size();
        return 5e-6 + values * (scheme.workspace() > 0 || scheme.stencil().isWide() ? 4e-9 : 6e-10);
    }

    /** The fields, the stepper's scratch space and factors, and the memory of the absorbing layers. */
    public double bytes() {
        Layout layout = domain.layout();
        double layers = Stream.of(layout.z, layout.x, layout.y)
                .mapToDouble(extent -> !extent.hasLayers()
                        ? 0
                        : scheme.workspace() > 0
                                ? 6
                                : 8.0 * (extent.cellsBelow() + extent.cellsAbove()) / extent.cells())
                .sum();
        double bytes = arrayBytes()
                        * (layout.fields().size()
                                + scheme.workspace() * (domain.cuts() ? 7 : 1)
                                + (scheme.stencil().isWide() ? WideDifferences.ARRAYS : 0)
                                + layers)
                + 48.0 * layout.x.cells() * (wall.joinsFaces() ? layout.z.cells() : 136);
        // Java's arrays end near two billion entries.
        return layout.fieldBytes() / (layout.z.cells() + 2) > 1.6e10 ? Math.max(bytes, 1e15) : bytes;
    }
}
