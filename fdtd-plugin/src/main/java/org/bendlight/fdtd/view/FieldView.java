package org.bendlight.fdtd.view;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.FieldScheme;
import org.bendlight.api.grid.GridFields;
import org.bendlight.api.grid.Register;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Constants;
import org.bendlight.api.parallel.Slabs;
import org.bendlight.api.parallel.Slabs.Span;
import org.bendlight.api.result.Column;
import org.bendlight.api.result.Snapshot;
import org.bendlight.api.settings.Dimension;
import org.bendlight.fdtd.grid.Corner;
import org.bendlight.fdtd.grid.DeviceReadings;
import org.bendlight.fdtd.grid.Energy;
import org.bendlight.fdtd.grid.Extent;
import org.bendlight.fdtd.grid.Layout;
import org.bendlight.fdtd.grid.YeeGrid;
import org.jspecify.annotations.Nullable;

/** Reads a grid between two steps. */
public class FieldView implements GridFields.View, Resumable {
    /** The charge on a grid's nodes. */
    @FunctionalInterface
    public interface Charges {
        /** Takes ρ/ε0 from planes that are laid out as the fields are, as far as this rank owns them. It is collective. */
        void subtractFrom(double[][] divergence);
    }

    private final YeeGrid grid;
    private final Layout layout;
    private final Supplier<GaussLaw> gaussLaw;
    private final Energy energy;
    private final Optional<DeviceReadings> onDevice;
    private @Nullable GaussLaw started;

    public FieldView(YeeGrid grid, FieldScheme scheme, double step, Charges charges) {
        this.grid = grid;
        layout = grid.layout;
        gaussLaw = () -> new GaussLaw(grid, scheme, step, charges);
        energy = new Energy(grid, scheme.energyCorrection(step));
        onDevice = grid.device().map(DeviceReadings::new);
    }

    private double value(FieldComponent field, int plane, int row, int column) {
        if (!layout.x.periodic() && !grid.columns(plane).has(column)) {
            return 0;
        }
        double held = grid.planes(Register.of(field))[plane + 1][layout.row(row) + column];
        if (!field.isElectric() || held == 0) {
            return held;
        }
        return held / grid.wall(field, plane % layout.z.cells()).at(column % layout.x.cells());
    }

    @Override
    public double at(FieldComponent field, Triple position) {
        double sum = 0;
        if (field.existsIn(layout.space())) {
            for (Corner corner : Corner.around(grid, field, position)) {
                if (grid.split.owns(corner.plane())) {
                    grid.fetch(corner);
                    sum += corner.weight() * value(field, corner.plane(), corner.row(), corner.column());
                }
            }
        }
        return grid.split.ranks.sum(sum)[0];
    }

    @Override
    public Complex amplitude(FieldComponent field, Triple wavenumber) {
        Function<Axis, List<Complex>> phases =
                axis -> IntStream.range(0, layout.along(axis).cells())
                        .mapToObj(n -> Complex.phasor(
                                -wavenumber.get(axis) * layout.along(axis).position(n + Layout.offset(field, axis))))
                        .toList();
        return onDevice.map(device -> device.amplitude(field, phases)).orElseGet(() -> amplitude(field, phases));
    }

    private Complex amplitude(FieldComponent field, Function<Axis, List<Complex>> phases) {
        List<Complex> alongX = phases.apply(Axis.X);
        List<Complex> alongY = phases.apply(Axis.Y);
        List<Complex> alongZ = phases.apply(Axis.Z);
        double[][] planes = grid.planes(Register.of(field));
        Complex sum = Complex.ZERO;
        grid.refresh(0);
        for (int k = grid.split.own.from(); k < grid.split.own.to(); k++) {
            for (int j = 0; j < alongY.size(); j++) {
                double re = 0;
                double im = 0;
                for (int i = 0; i < alongX.size(); i++) {
                    re += alongX.get(i).re() * planes[k + 1][layout.row(j) + i];
                    im += alongX.get(i).im() * planes[k + 1][layout.row(j) + i];
                }
                sum = sum.plus(new Complex(re, im).times(alongY.get(j)).times(alongZ.get(k)));
            }
        }
        double[] parts = grid.split.ranks.sum(sum.re(), sum.im());
        return new Complex(parts[0], parts[1]);
    }

    @Override
    public double energy() {
        return energy.measure();
    }

    @Override
    public double gaussResidual() {
        if (started == null) {
            started = gaussLaw.get();
            started.start();
        }
        return started.change();
    }

    @Override
    public void transfer(Archive archive) {
        if (archive.count(started == null ? 0 : 1) == 1) {
            started = started == null ? gaussLaw.get() : started;
            started.transfer(archive);
        }
    }

    @Override
    public double peak() {
        return onDevice.map(DeviceReadings::peak).orElseGet(this::peakOverPlanes);
    }

    private double peakOverPlanes() {
        grid.refresh(0);
        double peak = 0;
        for (FieldComponent field : layout.fields()) {
            for (int k = grid.split.own.from(); field.isElectric() && k < grid.split.own.to(); k++) {
                for (double value : grid.planes(Register.of(field))[k + 1]) {
                    peak = Math.abs(value) > peak ? Math.abs(value) : peak;
                }
            }
        }
        return grid.split.ranks.max(peak);
    }

    /** All fields at the centres of every {@code thin}-th cell, without the absorbing layers. */
    public Snapshot snapshot(int thin, double time) {
        Function<Axis, Snapshot.Axis> axis = along -> {
            Extent extent = layout.along(along);
            return new Snapshot.Axis(
                    extent.position(extent.cellsBelow() + 0.5 + (along == Axis.Z ? (double) grid.shift() : 0)),
                    extent.isFlat() ? 1 : thin * extent.size(),
                    (extent.cells() - extent.cellsBelow() - extent.cellsAbove() - 1) / thin + 1);
        };
        Snapshot.Grid points = new Snapshot.Grid(axis.apply(Axis.X), axis.apply(Axis.Y), axis.apply(Axis.Z));
        double seconds = time / Constants.SPEED_OF_LIGHT;
        grid.refresh(1);
        Slabs planes = new Slabs(
                grid.split.ranks,
                IntStream.of(grid.split.slabs.cuts())
                        .map(cut -> Math.min(
                                points.z().points(), (Math.max(0, cut - layout.z.cellsBelow()) + thin - 1) / thin))
                        .toArray());
        return new Snapshot(
                "fields",
                "The field at t = " + Dimension.TIME.format(seconds),
                grid.split.isAlone() ? points : new Snapshot.Slab(points, planes),
                layout.fields().stream()
                        .map(field -> column(field, centred(field, points, planes.own(), thin)))
                        .toList(),
                OptionalDouble.of(seconds));
    }

    /** A field under its name in results, from values as the grid has them, with Z0·H for H. */
    public static Column column(FieldComponent field, double[] values) {
        String name = field.name().toLowerCase(Locale.ROOT);
        String label = field.name().charAt(0) + name.substring(1);
        if (field.isElectric()) {
            return new Column(name + "_v_per_m", label, "V/m", values);
        }
        double[] h = Arrays.stream(values)
                .map(value -> value / Constants.VACUUM_IMPEDANCE)
                .toArray();
        return new Column(name + "_a_per_m", label, "A/m", h);
    }

    private double[] centred(FieldComponent field, Snapshot.Grid points, Span planes, int thin) {
        double[] values = new double[points.x().points() * points.y().points() * planes.size()];
        int[] spans = Stream.of(Axis.Z, Axis.Y, Axis.X)
                .mapToInt(axis -> field.isStaggered(axis) || layout.along(axis).isFlat() ? 1 : 2)
                .toArray();
        int count = spans[0] * spans[1] * spans[2];
        for (int n = 0; n < values.length; n++) {
            int i = layout.x.cellsBelow() + thin * (n % points.x().points());
            int j = layout.y.cellsBelow()
                    + thin * (n / points.x().points() % points.y().points());
            int k = layout.z.cellsBelow()
                    + thin
                            * (planes.from()
                                    + n / points.x().points() / points.y().points());
            values[n] = grid.wall(FieldComponent.HY, k).at(i) == 0 ? Double.NaN : 0;
            for (int c = 0; c < count; c++) {
                values[n] += value(field, k + c % spans[0], j + c / spans[0] % spans[1], i + c / spans[0] / spans[1])
                        / count;
            }
        }
        return values;
    }
}
