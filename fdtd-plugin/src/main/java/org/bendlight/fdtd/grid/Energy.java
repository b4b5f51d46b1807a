package org.bendlight.fdtd.grid;

import java.util.Arrays;
import java.util.List;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.FieldScheme;
import org.bendlight.api.grid.Register;
import org.bendlight.api.grid.Term;
import org.bendlight.api.model.Constants;
import org.bendlight.api.parallel.Slabs.Span;
import org.bendlight.fdtd.kernel.Rows;

/** The energy of a grid's fields, as a scheme defines it. */
public final class Energy {
    private record Pair(FieldComponent place, StencilSum left, StencilSum right) {}

    private final YeeGrid grid;
    private final List<Pair> corrections;

    public Energy(YeeGrid grid, List<FieldScheme.Product> products) {
        this.grid = grid;
        corrections = products.stream()
                .filter(product -> product.place().existsIn(grid.layout.space()))
                .map(product -> new Pair(
                        product.place(), sum(product.place(), product.left()), sum(product.place(), product.right())))
                .toList();
    }

    private StencilSum sum(FieldComponent place, List<Term> terms) {
        return new StencilSum(grid, place, new double[0][], terms, true, 0);
    }

    /** In J, or in two dimensions in J/m. */
    public double measure() {
        Layout layout = grid.layout;
        grid.refresh(corrections.isEmpty() ? 0 : 1);
        Span own = grid.split.own;
        double[] sums = new double[own.size()];
        int shares = grid.shares();
        List<FieldComponent> fields = layout.fields();
        grid.context.inParallel(shares, share -> {
            double[] left = new double[layout.planeLength()];
            double[] right = new double[left.length];
            Operation.Workspace workspace = new Operation.Workspace();
            for (int k = own.from() + share * sums.length / shares;
                    k < own.from() + (share + 1) * sums.length / shares;
                    k++) {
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
        return grid.split.ranks.sum(Arrays.stream(sums).sum())[0]
                * layout.cellVolume()
                / (2 * Constants.VACUUM_IMPEDANCE * Constants.SPEED_OF_LIGHT);
    }

    private void dot(FieldComponent place, int plane, double[] a, double[] b, double[] lanes) {
        for (WallRow.Stretch stretch : grid.wall(place, plane).stretches) {
            for (int j = 0; j < grid.layout.y.cells(); j++) {
                Rows.dot(a, b, grid.layout.row(j) + stretch.from(), stretch.count(), stretch.weights(), lanes);
            }
        }
    }
}
