package org.bendlight.fdtd.beam;

import static org.bendlight.api.grid.Deposition.BATCH;

import java.util.Arrays;
import java.util.List;
import org.bendlight.api.RunContext;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.Columns;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.model.Space;
import org.bendlight.api.parallel.Slabs.Span;
import org.bendlight.fdtd.grid.Layout;
import org.bendlight.fdtd.grid.YeeGrid;
import org.bendlight.fdtd.kernel.Batches;
import org.bendlight.fdtd.kernel.Stencils;

/**
 * The fields at the particles. All are first brought to the same points: between the nodes along z, where the transverse H is, and on
 * them across. Interpolated alike from there, E and H of a drifting bunch cancel to 1/γ².
 *
 * <p>An average over two staggered points smooths a gradient by Δ²/6 more than it does the potential's other gradients, so those get
 * the same by a filter. Otherwise the transverse field, which is hundreds of times the wake, would leak into it in a bend.
 */
final class Gather {
    private static final double[] BETWEEN = {0, 0.5, 0.5};
    private static final double[] AT_NODE = {0.5, 0.5, 0};
    private static final double[] ACROSS = {1.0 / 6, 2.0 / 3, 1.0 / 6};
    private static final double[] ALONG = {1.0 / 12, 5.0 / 6, 1.0 / 12};
    private static final double[] ITSELF = {0, 1, 0};

    private final YeeGrid grid;
    private final CentredFields centred;
    private final int order;
    private final List<FieldComponent> fields;

    /** The values at each point: the fields, and spare ones that fill the vector. */
    private final int slots;

    private double[] values = new double[0];
    private Box box = new Box(1, 1, 1);

    /** One thread's shapes and results. */
    static final class Tool {
        final Columns electric = Columns.of(BATCH, Space.THREE_D);
        final Columns magnetic = Columns.of(BATCH, Space.THREE_D);
        private final Columns first = Columns.of(BATCH, Space.THREE_D);
        private final double[][] alongX = new double[4][BATCH];
        private final double[][] alongY = new double[4][BATCH];
        private final double[][] alongZ = new double[4][BATCH];
        private final double[][][] weights = {alongZ, alongY, alongX};
        private final TileGather tile = new TileGather();
        private final int[] places = new int[BATCH];
        private final double[] sums = new double[Stencils.ROW * (BATCH + 1)];
    }

    Gather(YeeGrid grid, CentredFields centred, int order) {
        this.grid = grid;
        this.centred = centred;
        this.order = order;
        fields = grid.layout.fields();
        slots = grid.layout.y.isFlat() ? Stencils.SLOTS : Stencils.ROW;
    }

    /** Copies the centred fields of a patch, side by side for each point. */
    void prepare(Patch patch, Traffic traffic, RunContext context) {
        box = patch.box();
        if (values.length < (box.size() + 4L) * slots) {
            values = new double[Math.toIntExact((long) box.size() * slots * 5 / 4)];
        }
        int shares = Math.min(context.threads(), 1 + box.size() / 5000);
        Span own = traffic.owners(patch).own();
        int first = own.from() * box.rows();
        int lines = own.size() * box.rows();
        context.inParallel(shares, share -> {
            double[] line = new double[box.columns() + 2];
            for (int n = first + share * lines / shares; n < first + (share + 1) * lines / shares; n++) {
                for (int f = 0; f < fields.size(); f++) {
                    copyLine(patch, n, f, line);
                }
            }
        });
        traffic.toParticles(patch, values, grid.layout.y.isFlat() ? 0 : Stencils.LEAD, slots);
    }

    /** The weights of a field's values before, at and after an index. */
    static double[] taps(FieldComponent field, Axis along, Layout layout) {
        if (along == Axis.Z) {
            return !field.isStaggered(along) ? BETWEEN : field.isElectric() ? ALONG : ITSELF;
        }
        return layout.along(along).isFlat() ? ITSELF : field.isStaggered(along) ? AT_NODE : ACROSS;
    }

    private void copyLine(Patch patch, int n, int f, double[] line) {
        Layout layout = grid.layout;
        FieldComponent field = fields.get(f);
        double[] alongZ = taps(field, Axis.Z, layout);
        double[] alongY = taps(field, Axis.Y, layout);
        double[] alongX = taps(field, Axis.X, layout);
        int from = Math.max(0, 1 - patch.column());
        int to = Math.min(line.length, layout.x.cells() + 1 - patch.column());
        Arrays.fill(line, 0);
        for (int tap = 0; tap < 9; tap++) {
            long k = patch.plane() - grid.shift() + n / box.rows() + tap / 3 - 1;
            int j = patch.row() + n % box.rows() + tap % 3 - 1;
            double weight = alongZ[tap / 3] * alongY[tap % 3];
            if (weight != 0 && k >= 0 && k < layout.z.cells() && j >= 0 && j < layout.y.cells()) {
                double[] source = centred.of(field)[(int) k + 1];
                int shift = layout.row(j) + patch.column() - 1;
                for (int i = from; i < to; i++) {
                    line[i] += weight * source[shift + i];
                }
            }
        }

        for (int i = 0; i < box.columns(); i++) {
            values[(layout.y.isFlat() ? 0 : Stencils.LEAD) + (n * box.columns() + i) * slots + f] =
                    alongX[0] * line[i] + alongX[1] * line[i + 1] + alongX[2] * line[i + 2];
        }
    }

    /** Fills a tool's fields, for positions that count cells from the patch's first node. */
    void at(Columns positions, int count, Tool tool) {
        boolean flat = slots == Stencils.SLOTS;
        if (flat
                && order == 2
                && count == BATCH
                && tool.tile.at(positions, values, box, tool.electric, tool.magnetic)) {
            return;
        }
        Batches.shapes(order, positions.z(), -0.5, count, tool.first.z(), tool.alongZ);
        Batches.shapes(order, positions.x(), 0, count, tool.first.x(), tool.alongX);
        if (!flat) {
            Batches.shapes(order, positions.y(), 0, count, tool.first.y(), tool.alongY);
            Batches.kick(tool.first.x(), box.columns(), tool.first.y(), count);
        }
        Batches.places(tool.first.z(), box.stride(Axis.Z), tool.first.x(), 0, 1, count, tool.places);
        if (flat) {
            flat(count, tool);
        } else {
            solid(count, tool);
        }
    }

    private void flat(int count, Tool tool) {
        double[] sums = tool.sums;
        if (order <= 2) {
            Stencils.gather(values, tool.places, box.columns(), tool.alongZ, tool.alongX, count, sums);
        } else {
            Arrays.fill(sums, 0, slots * count, 0);
            for (int node = 0; node < 16; node++) {
                for (int p = 0; p < count; p++) {
                    double weight = tool.alongZ[node / 4][p] * tool.alongX[node % 4][p];
                    int at = slots * (tool.places[p] + node / 4 * box.columns() + node % 4);
                    for (int f = 0; f < 3; f++) {
                        sums[slots * p + f] += weight * values[at + f];
                    }
                }
            }
        }
        for (int p = 0; p < count; p++) {
            tool.electric.x()[p] = sums[Stencils.SLOTS * p];
            tool.electric.z()[p] = sums[Stencils.SLOTS * p + 1];
            tool.magnetic.y()[p] = sums[Stencils.SLOTS * p + 2];
        }
    }

    private void solid(int count, Tool tool) {
        double[] sums = tool.sums;
        Stencils.gatherSolid(values, tool.places, box, order, tool.weights, count, sums);
        for (int p = 0; p < count; p++) {
            int at = Stencils.LEAD + Stencils.ROW * p;
            tool.electric.x()[p] = sums[at];
            tool.electric.y()[p] = sums[at + 1];
            tool.electric.z()[p] = sums[at + 2];
            tool.magnetic.x()[p] = sums[at + 3];
            tool.magnetic.y()[p] = sums[at + 4];
            tool.magnetic.z()[p] = sums[at + 5];
        }
    }
}
