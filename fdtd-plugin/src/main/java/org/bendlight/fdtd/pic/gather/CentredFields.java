package org.bendlight.fdtd.pic.gather;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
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
        grid.refresh(all.planes().widened(1), depth);
        Region own = new Region(all.planes().and(grid.split.own.widened(depth)), all.rows(), all.columns());
        if (own.isEmpty()) {
            return;
        }
        program.applyTo(own);
        Span rows = own.rows();
        for (FieldComponent field : grid.layout.fields()) {
            double factor = currentFactor(field);
            for (int k = own.planes().from(); k < own.planes().to() && factor != 0; k++) {
                current.add(current.last, field, k, rows.from(), rows.to(), factor, of(field)[k + 1]);
            }
        }
    }

    public double[][] of(FieldComponent field) {
        return Objects.requireNonNull(planes.get(field));
    }

    /** This rank's part of a field in the midplane, by polynomials through six points each way. Linear ones would leak the transverse field into the wake. */
    public double at(FieldComponent field, PlanePoint point) {
        Layout layout = grid.layout;
        double[][] weights = new double[3][6];
        int plane = lagrange(grid.index(field, Axis.Z, point.along()), weights[0]);
        int column = lagrange(grid.index(field, Axis.X, point.across()), weights[1]);
        int row = lagrange(grid.index(field, Axis.Y, 0), weights[2]);
        double sum = 0;
        for (int k = Math.max(grid.split.own.from(), plane); k < Math.min(grid.split.own.to(), plane + 6); k++) {
            double[] values = of(field)[k + 1];
            Span columns = grid.columns(k).and(new Span(column, Math.min(layout.x.cells(), column + 6)));
            for (int j = Math.max(0, row); j < Math.min(layout.y.cells(), row + 6); j++) {
                for (int i = columns.from(); i < columns.to(); i++) {
                    sum += weights[0][k - plane]
                            * weights[2][j - row]
                            * weights[1][i - column]
                            * values[layout.row(j) + i];
                }
            }
        }
        return sum;
    }

    private static int lagrange(double place, double[] weights) {
        int first = (int) Math.floor(place) - 2;
        for (int a = 0; a < 6; a++) {
            weights[a] = 1;
            for (int b = 0; b < 6; b++) {
                weights[a] *= a == b ? 1 : (place - first - b) / (a - b);
            }
        }
        return first;
    }
}
