package org.bendlight.fdtd.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.FieldScheme;
import org.bendlight.api.grid.Register;
import org.bendlight.api.grid.Stage;
import org.bendlight.api.grid.Term;
import org.bendlight.api.model.Constants;
import org.bendlight.api.parallel.Slabs.Span;
import org.bendlight.fdtd.kernel.Rows;

/** The energy of a grid's fields, as a scheme defines it. */
public final class Energy {
    record Pair(FieldComponent place, StencilSum left, StencilSum right) {}

    private final YeeGrid grid;
    private final List<Pair> corrections;

    /** A wide difference takes several passes over the grid, so these stages put each sum that has one into a register beforehand. */
    private final List<Stage> wideSums = new ArrayList<>();

    private final Program preparation;
    private final Optional<DeviceEnergy> onDevice;

    public Energy(YeeGrid grid, List<FieldScheme.Product> products) {
        this.grid = grid;
        corrections = products.stream()
                .filter(product -> product.place().existsIn(grid.layout.space()))
                .map(product -> new Pair(
                        product.place(), sum(product.place(), product.left()), sum(product.place(), product.right())))
                .toList();
        preparation = grid.compile(wideSums, 0, OptionalInt.of(1));
        onDevice = grid.device().map(device -> new DeviceEnergy(device, preparation, corrections));
    }

    private StencilSum sum(FieldComponent place, List<Term> terms) {
        List<Term> narrow = terms;
        if (grid.stencil.isWide()
                && terms.stream().anyMatch(term -> term.derivative().isPresent())) {
            Register sum = WideDifferences.spare(place, wideSums.size());
            wideSums.add(new Stage.Assign(sum, terms));
            narrow = List.of(Term.value(1, sum));
        }
        return new StencilSum(grid, place, new double[0][], narrow, true, 0);
    }

    /** In J, or in two dimensions in J/m. */
    public double measure() {
        return onDevice.map(DeviceEnergy::sum).orElseGet(this::sumOverPlanes)
                * grid.layout.cellVolume()
                / (2 * Constants.VACUUM_IMPEDANCE * Constants.SPEED_OF_LIGHT);
    }

    private double sumOverPlanes() {
        Layout layout = grid.layout;
        grid.refresh(corrections.isEmpty() ? 0 : 1);
        preparation.advance(0, 1);
        Span own = grid.split.own;
        double[] sums = new double[own.size()];

        List<FieldComponent> fields = layout.fields();
        grid.inStretches(own, grid.shares(), planes -> {
            double[] left = new double[layout.planeLength()];
            double[] right = new double[left.length];
            Operation.Workspace workspace = new Operation.Workspace();
            for (int k = planes.from(); k < planes.to(); k++) {
                double[] lanes = new double[Rows.CHUNK];
                for (FieldComponent field : fields) {
                    double[] u = grid.planes(Register.of(field))[k + 1];
                    dot(field, k, u, u, lanes);
                }
                for (Pair pair : corrections) {
                    pair.left.into(left, k, 0, layout.y.cells(), workspace);
                    pair.right.into(right, k, 0, layout.y.cells(), workspace);
                    dot(pair.place, k, left, right, lanes);
                }
                sums[k - own.from()] = Arrays.stream(lanes).sum();
            }
        });
        return grid.split.ranks.sum(Arrays.stream(sums).sum())[0];
    }

    private void dot(FieldComponent place, int plane, double[] a, double[] b, double[] lanes) {
        for (WallRow.Stretch stretch : grid.wall(place, plane).stretches) {
            // The periodic copy after a row has the weight 0 too, but does not vanish as a value in metal does.
            double[] divisors = grid.layout.x.periodic()
                    ? Arrays.stream(stretch.weights())
                            .map(weight -> weight == 0 ? Double.POSITIVE_INFINITY : weight)
                            .toArray()
                    : stretch.weights();
            for (int j = 0; j < grid.layout.y.cells(); j++) {
                Rows.dot(a, b, grid.layout.row(j) + stretch.from(), stretch.count(), divisors, lanes);
            }
        }
    }
}
