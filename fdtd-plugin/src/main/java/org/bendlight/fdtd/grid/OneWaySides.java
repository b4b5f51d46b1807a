package org.bendlight.fdtd.grid;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.bendlight.api.TimeStepper;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.GridSide;
import org.bendlight.api.grid.Register;
import org.bendlight.api.grid.Stage;
import org.bendlight.api.grid.Term;
import org.bendlight.api.parallel.Slabs.Span;

/** Takes steps one at a time, and after each lets the one-way sides set their tangential E. Where two meet, the later in z, y, x has the edge. */
public final class OneWaySides implements TimeStepper.Stepping {
    /**
     * One side of the box.
     *
     * @param index of the nodes on the side
     * @param inwards +1 or −1
     */
    private record Side(GridSide.OneWay condition, Axis axis, int index, int inwards) {}

    /** One tangential component on a side, before a step. */
    private record Before(Side side, FieldComponent field, double[] onSide, double[] inner) {}

    private final YeeGrid grid;
    private final TimeStepper.Stepping fields;
    private final double step;
    private final List<Side> sides;

    public OneWaySides(YeeGrid grid, TimeStepper.Stepping fields, double step) {
        this.grid = grid;
        this.fields = fields;
        this.step = step;
        sides = sides(grid.layout).stream()
                .filter(side -> side.axis() != Axis.Z || grid.split.owns(side.index()))
                .toList();
    }

    private static List<Side> sides(Layout layout) {
        List<Side> found = new ArrayList<>();
        for (Axis axis : List.of(Axis.Z, Axis.Y, Axis.X)) {
            Extent extent = layout.along(axis);
            if (extent.below().orElse(null) instanceof OneWayLayer layer) {
                found.add(new Side(layer.side(), axis, 1, 1));
            }
            if (extent.above().orElse(null) instanceof OneWayLayer layer) {
                found.add(new Side(layer.side(), axis, extent.cells() - 1, -1));
            }
        }
        return found;
    }

    public static boolean areIn(Layout layout) {
        return !sides(layout).isEmpty();
    }

    /** Whether a step can be mended afterwards: nothing in it reads an E that it has changed, or solves for one. */
    public static boolean suit(List<Stage> stages) {
        Set<Register> changed = new HashSet<>();
        for (Stage stage : stages) {
            if (stage instanceof Stage.Relax
                    || Program.terms(stage).stream().map(Term::source).anyMatch(changed::contains)) {
                return false;
            }
            if (stage.target().scratch() == 0 && stage.target().place().isElectric()) {
                changed.add(stage.target());
            }
        }
        return true;
    }

    @Override
    public void advance(double time, long steps) {
        for (long n = 0; n < steps; n++) {
            List<Before> before = new ArrayList<>();
            for (Side side : sides) {
                for (FieldComponent field : grid.layout.fields()) {
                    if (field.isElectric() && field.axis() != side.axis()) {
                        before.add(new Before(side, field, read(field, side, 0), read(field, side, 1)));
                    }
                }
            }
            fields.advance(time + (double) n * step, 1);
            before.forEach(this::update);
            sides.forEach(this::clearBeyond);
            grid.layout.fields().forEach(field -> grid.wrap(Register.of(field)));
        }
    }

    private void update(Before old) {
        Side side = old.side();
        double courant = step / grid.layout.along(side.axis()).size();
        side.condition().update(courant, old.onSide(), old.inner(), read(old.field(), side, 1));
        visit(old.field(), side.axis(), side.index(), (plane, at, n) -> plane[at] = old.onSide()[n]);
    }

    private void clearBeyond(Side side) {
        for (FieldComponent field : grid.layout.fields()) {
            if (field.isStaggered(side.axis())) {
                visit(field, side.axis(), side.inwards() > 0 ? 0 : side.index(), (plane, at, n) -> plane[at] = 0);
            }
        }
    }

    /** The values that lie so many cells inside a side. */
    private double[] read(FieldComponent field, Side side, int depth) {
        int index = side.index() + depth * side.inwards();
        Region sheet = sheet(side.axis(), index);
        double[] values = new double
                [sheet.planes().size() * sheet.rows().size() * sheet.columns().size()];
        visit(field, side.axis(), index, (plane, at, n) -> values[n] = plane[at]);
        return values;
    }

    /** Hears of the n-th value of a sheet, and of its place in a plane. */
    private interface Visitor {
        void see(double[] plane, int at, int n);
    }

    private void visit(FieldComponent field, Axis axis, int index, Visitor visitor) {
        Region sheet = sheet(axis, index);
        double[][] planes = grid.planes(Register.of(field));
        int n = 0;
        for (int k = sheet.planes().from(); k < sheet.planes().to(); k++) {
            for (int j = sheet.rows().from(); j < sheet.rows().to(); j++) {
                for (int i = sheet.columns().from(); i < sheet.columns().to(); i++) {
                    visitor.see(planes[k + 1], grid.layout.row(j) + i, n++);
                }
            }
        }
    }

    /** This rank's cells at one index along an axis. */
    private Region sheet(Axis axis, int index) {
        Region whole = Region.whole(grid.layout);
        Span one = new Span(index, index + 1);
        return new Region(
                axis == Axis.Z ? one : grid.split.own,
                axis == Axis.Y ? one : whole.rows(),
                axis == Axis.X ? one : whole.columns());
    }
}
