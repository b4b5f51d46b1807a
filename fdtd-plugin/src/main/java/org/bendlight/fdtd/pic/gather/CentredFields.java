package org.bendlight.fdtd.pic.gather;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.FieldScheme;
import org.bendlight.api.grid.Register;
import org.bendlight.api.grid.Stage;
import org.bendlight.api.grid.Term;
import org.bendlight.api.model.PlanePoint;
import org.bendlight.api.parallel.Slabs.Span;
import org.bendlight.fdtd.grid.Layout;
import org.bendlight.fdtd.grid.Program;
import org.bendlight.fdtd.grid.Region;
import org.bendlight.fdtd.grid.Stretches;
import org.bendlight.fdtd.grid.YeeGrid;
import org.bendlight.fdtd.pic.deposit.BeamCurrent;

/**
 * All fields at the time of the particles' positions, on part of the grid. An H that lags takes half a step. An E that lags is the one
 * of the scheme's Gauss law, less half a step of the last current.
 */
public final class CentredFields {
    /** The scratch space below this number is the scheme's. */
    private static final int FIRST_SCRATCH = 8;

    /** The arrays that this takes, at most. */
    public static final int ARRAYS = 6;

    /** The stages reach this many cells. */
    private static final int REACH = 4;

    private final YeeGrid grid;
    private final FieldScheme scheme;
    private final double step;
    private final Map<FieldComponent, double[][]> planes = new EnumMap<>(FieldComponent.class);
    public final Program program;
    private final int depth;

    public CentredFields(YeeGrid grid, FieldScheme scheme, double step) {
        this.grid = grid;
        this.scheme = scheme;
        this.step = step;
        List<Stage> stages = new ArrayList<>();
        for (FieldComponent field : grid.layout.fields()) {
            Register result =
                    scheme.lag(field) == 0 ? Register.of(field) : new Register(field, FIRST_SCRATCH + planes.size());
            if (scheme.lag(field) != 0 && field.isElectric()) {
                FieldScheme.Derived derived = scheme.gaussField(field.axis(), step);
                stages.addAll(derived.stages());
                stages.add(new Stage.Assign(result, List.of(Term.value(1, derived.result()))));
            } else if (scheme.lag(field) != 0) {
                List<Term> terms = new ArrayList<>(List.of(Term.value(1, Register.of(field))));
                terms.addAll(Term.curl(field, scheme.lag(field) * step));
                stages.add(new Stage.Assign(result, terms));
            }
            planes.put(field, grid.planes(result));
        }
        program = grid.compile(stages, 0, OptionalInt.of(1));
        depth = Math.min(REACH, program.reach()) + 1;
    }

    /** Where the stages must run for the fields to be right in a region. */
    public Region around(Region region) {
        return region.widened(REACH, grid.layout);
    }

    /** The multiple of the last current that a field takes. */
    public double currentFactor(FieldComponent field) {
        return field.isElectric() ? -scheme.lag(field) * step : 0;
    }

    /** Makes the fields right in a region, which may reach beyond the grid, on this rank's planes and those next to them. */
    public void update(Region wanted, BeamCurrent current) {
        Region all = around(wanted);
        grid.refresh(depth, all);
        Region own = new Region(all.planes().and(grid.split.own.widened(depth)), all.rows(), all.columns());
        if (own.isEmpty()) {
            return;
        }
        program.applyTo(own);
        grid.inStretches(
                own.planes(),
                Stretches.count(grid.context, own.cells()),
                some -> addCurrent(current, some, own.rows()));
    }

    private void addCurrent(BeamCurrent current, Span some, Span rows) {
        for (FieldComponent field : grid.layout.fields()) {
            double factor = currentFactor(field);
            for (int k = some.from(); k < some.to() && factor != 0; k++) {
                current.add(current.last, field, k, rows.from(), rows.to(), factor, of(field)[k + 1]);
            }
        }
    }

    public double[][] of(FieldComponent field) {
        return Objects.requireNonNull(planes.get(field));
    }

    /** This rank's part of Ez and Ex in turn, at points of the midplane that lie within a region. */
    public double[] electric(Region around, List<PlanePoint> points, BeamCurrent current) {
        update(around, current);
        return points.stream()
                .flatMapToDouble(point -> DoubleStream.of(at(FieldComponent.EZ, point), at(FieldComponent.EX, point)))
                .toArray();
    }

    /** The weights along z, x and y for a field at a point of the midplane. */
    public List<Lagrange> stencil(FieldComponent field, PlanePoint point) {
        return List.of(
                new Lagrange(grid.index(field, Axis.Z, point.along())),
                new Lagrange(grid.index(field, Axis.X, point.across())),
                new Lagrange(grid.index(field, Axis.Y, 0)));
    }

    private double at(FieldComponent field, PlanePoint point) {
        Layout layout = grid.layout;
        List<Lagrange> stencil = stencil(field, point);
        Lagrange z = stencil.get(0);
        Lagrange x = stencil.get(1);
        Lagrange y = stencil.get(2);
        Span planes = z.indices().and(grid.split.own);
        Span rows = y.indices().and(new Span(0, layout.y.cells()));
        double sum = 0;
        for (int k = planes.from(); k < planes.to(); k++) {
            double[] values = of(field)[k + 1];
            Span columns = grid.columns(k).and(x.indices()).and(new Span(0, layout.x.cells()));
            for (int j = rows.from(); j < rows.to(); j++) {
                for (int i = columns.from(); i < columns.to(); i++) {
                    sum += z.weight(k) * y.weight(j) * x.weight(i) * values[layout.row(j) + i];
                }
            }
        }
        return sum;
    }
}
