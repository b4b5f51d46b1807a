package org.bendlight.fdtd.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Register;
import org.bendlight.api.grid.Stage;
import org.bendlight.api.grid.Stencil;
import org.bendlight.api.grid.Term;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.parallel.Slabs.Span;

/** The arrays of a grid and the weights of its walls. Plane k of an array is its entry k + 1. */
public final class YeeGrid implements Resumable, AutoCloseable {
    public final Layout layout;
    public final SlabDecomposition split;
    public final Stencil stencil;
    public final WideDifferences differences;
    public final RunContext context;

    final List<JoinedFace> joined;

    private final Walls source;
    private final Map<Object, double[][]> arrays = new LinkedHashMap<>();
    private final Map<FieldComponent, WallRow[]> walls = new EnumMap<>(FieldComponent.class);
    private final Optional<DeviceGrid> device;

    /** The arrays whose values move with a window. */
    private final List<double[][]> lasting = new ArrayList<>();

    Currents currents = Currents.NONE;
    private long shift;

    public YeeGrid(Layout layout, Stencil stencil, Walls source, RunContext context) {
        this.layout = layout;
        this.stencil = stencil;
        differences = new WideDifferences(this, stencil);

        this.context = context;
        split = new SlabDecomposition(layout.z.cells(), context.ranks());
        this.source = source;
        for (FieldComponent field : layout.fields()) {
            walls.put(field, new WallRow[layout.z.cells() + 2]);
            Arrays.fill(walls(field), source.metal());
        }
        for (int k = 0; k < layout.z.cells(); k++) {
            for (FieldComponent field : layout.fields()) {
                walls(field)[k + 1] = source.row(field, k);
            }
        }
        joined = source.joined();
        layout.fields().forEach(field -> lasting.add(planes(Register.of(field))));
        device = context.device().map(found -> new DeviceGrid(this, source, found));
    }

    public Optional<DeviceGrid> device() {
        return device;
    }

    /** A new array of the grid's size. */
    public double[][] allocate() {
        return split.allocate(any -> layout.planeLength());
    }

    /** The same, for values that move with a window. */
    public double[][] allocateLasting() {
        double[][] planes = allocate();
        lasting.add(planes);
        return planes;
    }

    /** Brings the fields at one place from the device, if they are stepped on one. */
    public void fetch(Corner corner) {
        device.ifPresent(copy -> copy.host.fetch(corner));
    }

    private void fetch() {
        device.ifPresent(copy -> copy.host.fetch());
    }

    /** Makes the fields right on the own planes, and in the halos to a depth. */
    public void refresh(int depth) {
        refresh(depth, Cutout.WHOLE);
    }

    /** The same, but the halos only in and next to a region. */
    public void refresh(int depth, Region region) {
        refresh(depth, Cutout.around(region, layout));
    }

    private void refresh(int depth, Cutout cutout) {
        fetch();
        split.exchange(lasting.subList(0, layout.fields().size()), depth, cutout);
    }

    /** Replaces a plane of a field, on the rank that owns it. A device keeps the values for the next time, so they must never change. */
    public void set(FieldComponent field, int plane, double[] values) {
        if (split.owns(plane)) {
            System.arraycopy(values, 0, planes(Register.of(field))[plane + 1], 0, values.length);
            device.ifPresent(copy -> copy.set(field, plane, values));
        }
    }

    /** What registers have in common if they share their storage. */
    static Object storage(Register register) {
        return register.scratch() == 0 ? register.place() : register.scratch();
    }

    public double[][] planes(Register register) {
        return arrays.computeIfAbsent(storage(register), key -> allocate());
    }

    WallRow[] walls(FieldComponent field) {
        return Objects.requireNonNull(walls.get(field));
    }

    public WallRow wall(FieldComponent field, int plane) {
        return walls(field)[plane + 1];
    }

    /** The columns that may be read or written on a plane. All others are metal. */
    public Span columns(int plane) {
        return layout.columns(plane + shift);
    }

    /** Where a position lies among the values of a field, on the grid as it has moved. It is 0 along y in two dimensions. */
    public double index(FieldComponent field, Axis axis, double position) {
        Extent extent = layout.along(axis);
        double moved = axis == Axis.Z ? (double) shift : 0;
        return extent.isFlat() ? 0 : extent.index(position) - Layout.offset(field, axis) - moved;
    }

    /** The terms of a stage that exist in this number of dimensions. */
    List<Term> terms(Stage stage) {
        return Program.terms(stage).stream().filter(this::has).toList();
    }

    boolean has(Term term) {
        return term.source().place().existsIn(layout.space())
                && term.derivative().filter(axis -> layout.along(axis).isFlat()).isEmpty();
    }

    /** Programs that are compiled from now on use these. */
    public void drive(Currents flowing) {
        currents = flowing;
    }

    public Program compile(List<Stage> stages, double step, OptionalInt stepsPerSweep) {
        return new Program(this, stages, step, stepsPerSweep);
    }

    /** Among how many threads the work is best shared. */
    public int shares() {
        return Stretches.count(context, layout.cells() / split.ranks.count());
    }

    /** Cuts planes or lines into so many stretches, which threads do side by side. */
    public void inStretches(Span all, int count, Consumer<Span> work) {
        Stretches.run(context, all, count, work);
    }

    /** By how many planes the grid has moved. */
    public long shift() {
        return shift;
    }

    /** Drops the first plane, and adds an empty one after the last. */
    public void moveOn() {
        int cells = layout.z.cells();
        shift++;
        split.start(lasting, 0, 1).run();
        lasting.forEach(split::rotate);
        walls.forEach((field, rows) -> {
            System.arraycopy(rows, 2, rows, 1, cells - 1);
            rows[cells] = source.row(field, shift + cells - 1);
        });
        device.ifPresent(DeviceGrid::moveOn);
    }

    @Override
    public void transfer(Archive archive) {
        for (double moved = archive.number((double) shift); (double) shift < moved; ) {
            moveOn();
        }
        fetch();
        layout.fields().forEach(field -> transfer(archive, planes(Register.of(field))));
    }

    /** Passes an array through a checkpoint, which holds whole rows whatever the band. */
    public void transfer(Archive archive, double[][] planes) {
        split.transfer(layout.isBanded() ? new WholeRows(archive, this) : archive, planes);
    }

    @Override
    public void close() {
        device.ifPresent(DeviceGrid::close);
    }

    /** Sets every field from its value at a place. */
    public void load(ToDoubleBiFunction<FieldComponent, Triple> values) {
        for (FieldComponent field : layout.fields()) {
            double[][] planes = planes(Register.of(field));
            context.inParallel(split.own.size(), n -> {
                int k = split.own.from() + n;
                double[] weights = wall(field, k).dense(layout.padded);
                double z = layout.z.position(k + Layout.offset(field, Axis.Z));
                for (int j = layout.firstRow(field); j < layout.y.cells(); j++) {
                    double y = layout.y.position(j + Layout.offset(field, Axis.Y));
                    for (int i = 0; i < layout.x.cells(); i++) {
                        double share = field.isElectric() ? weights[i] : Math.signum(weights[i]);
                        double x = layout.x.position(i + Layout.offset(field, Axis.X));
                        planes[k + 1][layout.row(j) + i] =
                                share == 0 ? 0 : share * values.applyAsDouble(field, new Triple(x, y, z));
                    }
                }
            });
            wrap(Register.of(field));
        }
    }

    /** Fills the indices −1 and n along periodic axes. */
    void wrap(Register register) {
        double[][] planes = planes(register);
        int rows = layout.y.cells();
        int columns = layout.x.cells();
        for (int k = split.own.from() + 1; k <= split.own.to() && (layout.x.periodic() || layout.y.periodic()); k++) {
            double[] u = planes[k];
            for (int j = 0; j < rows && layout.x.periodic(); j++) {
                u[layout.row(j) - 1] = u[layout.row(j) + columns - 1];
                u[layout.row(j) + columns] = u[layout.row(j)];
            }
            if (layout.y.periodic()) {
                System.arraycopy(u, layout.row(rows - 1) - 1, u, layout.row(-1) - 1, columns + 2);
                System.arraycopy(u, layout.row(0) - 1, u, layout.row(rows) - 1, columns + 2);
            }
        }
        if (layout.z.periodic()) {
            split.wrap(planes);
        }
    }
}
