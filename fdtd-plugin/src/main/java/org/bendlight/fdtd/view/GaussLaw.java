package org.bendlight.fdtd.view;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.FieldScheme;
import org.bendlight.api.grid.Register;
import org.bendlight.api.grid.Stage;
import org.bendlight.api.parallel.Slabs.Span;
import org.bendlight.fdtd.grid.DeviceDivergence;
import org.bendlight.fdtd.grid.Extent;
import org.bendlight.fdtd.grid.Layout;
import org.bendlight.fdtd.grid.Program;
import org.bendlight.fdtd.grid.Region;
import org.bendlight.fdtd.grid.YeeGrid;

/** The residual of Gauss's law, for the field and the stencil that a scheme keeps it for. */
final class GaussLaw implements Resumable {

    /** The derived fields of TE/TM reach this many cells out of an absorbing layer. */
    private static final int CLEARANCE = 3;

    /** The ends of a moving window cut through fields. */
    private static final int RIM = 2;

    private final YeeGrid grid;
    private final Layout layout;
    private final FieldView.Charges charges;
    private final Map<Axis, Register> fields = new EnumMap<>(Axis.class);
    private final Map<Axis, Program> programs = new EnumMap<>(Axis.class);
    private final double[][] now;
    private final double[][] first;
    private final Optional<DeviceDivergence> onDevice;

    GaussLaw(YeeGrid grid, FieldScheme scheme, double step, FieldView.Charges charges) {
        this.grid = grid;
        this.charges = charges;
        layout = grid.layout;
        boolean explicit = true;
        for (Axis axis : layout.axes()) {
            FieldScheme.Derived derived = scheme.gaussField(axis, step);
            fields.put(axis, derived.result());
            programs.put(axis, grid.compile(derived.stages(), 0, OptionalInt.of(1)));
            explicit &= derived.stages().stream().noneMatch(Stage.Relax.class::isInstance);
        }
        onDevice = explicit
                ? grid.device().map(device -> new DeviceDivergence(device, fields, programs))
                : Optional.empty();
        now = grid.allocate();
        first = grid.allocateLasting();
    }

    /** Takes the present residual as the one to compare with. */
    void start() {
        measure(first);
    }

    @Override
    public void transfer(Archive archive) {
        onDevice.ifPresentOrElse(device -> device.transfer(archive, first), () -> grid.transfer(archive, first));
    }

    /** NaN marks the nodes that touch a wall, which holds charge of its own. */
    private void measure(double[][] residual) {
        Stream.of(residual).forEach(plane -> Arrays.fill(plane, 0));
        if (onDevice.isPresent()) {
            charges.subtractFrom(residual);
            onDevice.get().addTo(residual);
        } else {
            addDivergence(residual);
            charges.subtractFrom(residual);
        }
    }

    private void addDivergence(double[][] residual) {
        grid.refresh(0);
        fields.forEach((axis, register) -> {
            Objects.requireNonNull(programs.get(axis)).advance(0, 1);
            double[][] field = grid.differences.filteredAlongItself(register);
            grid.split.exchange(List.<double[][]>of(field), axis == Axis.Z ? 1 : 0);
            grid.inStretches(grid.split.own, grid.shares(), planes -> {
                for (int k = planes.from(); k < planes.to(); k++) {
                    addDerivative(register.place(), field, k, residual[k + 1]);
                }
            });
        });
    }

    private void addDerivative(FieldComponent place, double[][] field, int k, double[] residual) {
        Axis axis = place.axis();
        int before = axis == Axis.Z ? k - 1 : k;
        double[] high = field[k + 1];
        double[] low = field[before + 1];
        double[] highShare = grid.wall(place, k).dense(layout.padded);
        double[] lowShare =
                grid.wall(place, before < 0 && layout.z.periodic() ? 0 : before).dense(layout.padded);
        int stride = axis == Axis.Z ? 0 : axis == Axis.X ? 1 : layout.pitch;
        Span columns = grid.columns(k).and(new Span(0, layout.x.cells()));
        for (int i = columns.from(); i < columns.to(); i++) {
            double share =
                    axis != Axis.X ? lowShare[i] : i > 0 ? lowShare[i - 1] : layout.x.periodic() ? lowShare[0] : 0;
            for (int j = 0; j < layout.y.cells(); j++) {
                int at = layout.row(j) + i;
                residual[at] += share * highShare[i] == 0
                        ? Double.NaN
                        : (high[at] / highShare[i] - low[at - stride] / share)
                                / layout.along(axis).size();
            }
        }
    }

    /** The largest change since the start. A plane that has entered a window since then started without any field. */
    double change() {
        measure(now);
        int rim = grid.shift() > 0 ? RIM : 0;
        Region inner = new Region(
                new Span(from(layout.z) + rim, to(layout.z) - rim),
                new Span(from(layout.y), to(layout.y)),
                new Span(from(layout.x), to(layout.x)));
        return onDevice.map(device -> device.largestChange(now, first, inner)).orElseGet(() -> largestChange(inner));
    }

    private double largestChange(Region region) {
        double largest = 0;
        Span planes = region.planes().and(grid.split.own);
        for (int k = planes.from(); k < planes.to(); k++) {
            Span columns = grid.columns(k).and(region.columns());
            for (int j = region.rows().from(); j < region.rows().to(); j++) {
                for (int at = layout.row(j) + columns.from(); at < layout.row(j) + columns.to(); at++) {
                    double change = Math.abs(now[k + 1][at] - first[k + 1][at]);
                    largest = change > largest ? change : largest;
                }
            }
        }
        return grid.split.ranks.max(largest);
    }

    /** The first node whose divergence reaches neither beyond a wall nor into a layer. */
    private int from(Extent extent) {
        return extent.isFlat() || extent.periodic()
                ? 0
                : wider() + (extent.below().isPresent() ? extent.cellsBelow() + CLEARANCE : 1);
    }

    private int to(Extent extent) {
        return extent.isFlat() || extent.periodic()
                ? extent.cells()
                : extent.cells() - wider() - (extent.above().isPresent() ? extent.cellsAbove() + CLEARANCE : 0);
    }

    /** How many cells further than Yee's the scheme's divergence reaches. */
    private int wider() {
        return grid.stencil.weights().size() - 1;
    }
}
