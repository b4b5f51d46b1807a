package org.bendlight.fdtd.pic.gather;

import static org.bendlight.api.grid.Deposition.BATCH;

import java.util.Arrays;
import java.util.List;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.Columns;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.model.Space;
import org.bendlight.api.parallel.Slabs.Span;
import org.bendlight.fdtd.grid.Layout;
import org.bendlight.fdtd.grid.Stretches;
import org.bendlight.fdtd.grid.YeeGrid;
import org.bendlight.fdtd.kernel.Batches;
import org.bendlight.fdtd.kernel.Stencils;
import org.bendlight.fdtd.pic.particles.Patch;
import org.bendlight.fdtd.pic.ranks.PatchExchange;

/**
 * The fields at the particles. All are first brought to the same points: between the nodes along z, where the transverse H is, and on
 * them across. Interpolated alike from there, E and H of a drifting bunch cancel to 1/γ².
 *
 * <p>An average over two staggered points smooths a gradient by Δ²/6 more than it does the potential's other gradients, so those get
 * the same by a filter. Otherwise the transverse field, which is hundreds of times the wake, would leak into it in a bend.
 */
public final class Gather {
    private static final double[] BETWEEN = {0, 0.5, 0.5};
    private static final double[] AT_NODE = {0.5, 0.5, 0};
    private static final double[] ACROSS = {1.0 / 6, 2.0 / 3, 1.0 / 6};
    private static final double[] ALONG = {1.0 / 12, 5.0 / 6, 1.0 / 12};
    private static final double[] ITSELF = {0, 1, 0};

    /** A field's filter takes about so many passes over a patch. */
    private static final int FILTER_PASSES = 4;

    private final YeeGrid grid;
    private final CentredFields centred;
    private final int order;
    private final List<FieldComponent> fields;

    /** The values at each point: the fields, and spare ones that fill the vector. */
    private final int slots;

    private double[] values = new double[0];
    private Box box = new Box(1, 1, 1);

    /** One thread's shapes and results. */
    public static final class Tool {
        public final Columns electric = Columns.of(BATCH, Space.THREE_D);
        public final Columns magnetic = Columns.of(BATCH, Space.THREE_D);
        private final Columns first = Columns.of(BATCH, Space.THREE_D);
        private final double[][] alongX = new double[4][BATCH];
        private final double[][] alongY = new double[4][BATCH];
        private final double[][] alongZ = new double[4][BATCH];
        private final double[][][] weights = {alongZ, alongY, alongX};
        private final TileGather tile = new TileGather();
        private final int[] places = new int[BATCH];
        private final double[] sums = new double[Stencils.ROW * (BATCH + 1)];
    }

    public Gather(YeeGrid grid, CentredFields centred, int order) {
        this.grid = grid;
        this.centred = centred;
        this.order = order;
        fields = grid.layout.fields();
        slots = grid.layout.y.isFlat() ? Stencils.SLOTS : Stencils.ROW;
    }

    /** Copies the centred fields of a patch, side by side for each point. */
    public void prepare(Patch patch, PatchExchange exchange) {
        box = patch.box();
        if (values.length < (box.size() + 4L) * slots) {
            values = new double[Math.toIntExact((long) box.size() * slots * 5 / 4)];
        }
        int shares = Stretches.count(grid.context, (double) FILTER_PASSES * fields.size() * box.size());
        grid.inStretches(exchange.owners(patch).own(), shares, planes -> {
            double[] sheet = new double[(box.rows() + 2) * (box.columns() + 2)];
            for (int k = planes.from(); k < planes.to(); k++) {
                for (int f = 0; f < fields.size(); f++) {
                    copyPlane(patch, k, f, sheet);
                }
            }
        });
        exchange.toParticles(patch, values, grid.layout.y.isFlat() ? 0 : Stencils.LEAD, slots);
    }

    /** The weights of a field's values before, at and after an index. */
    public static double[] taps(FieldComponent field, Axis along, Layout layout) {
        if (along == Axis.Z) {
            return !field.isStaggered(along) ? BETWEEN : field.isElectric() ? ALONG : ITSELF;
        }
        return layout.along(along).isFlat() ? ITSELF : field.isStaggered(along) ? AT_NODE : ACROSS;
    }

    /** Filters one field on a plane of a patch, along z, y and x in turn. {@code sheet} takes a plane with a rim of one node. */
    private void copyPlane(Patch patch, int plane, int f, double[] sheet) {
        Layout layout = grid.layout;
        FieldComponent field = fields.get(f);
        double[] alongZ = taps(field, Axis.Z, layout);
        double[] alongY = taps(field, Axis.Y, layout);
        double[] alongX = taps(field, Axis.X, layout);
        int width = box.columns() + 2;
        Arrays.fill(sheet, 0);
        for (int tap = 0; tap < 3; tap++) {
            long k = patch.plane() - grid.shift() + plane + tap - 1;
            if (alongZ[tap] != 0 && k >= 0 && k < layout.z.cells()) {
                addPlane(patch, (int) k, centred.of(field)[(int) k + 1], alongZ[tap], sheet);
            }
        }
        int lead = layout.y.isFlat() ? 0 : Stencils.LEAD;
        for (int j = 0; j < box.rows(); j++) {
            filterRow(sheet, j * width, alongY, alongX, lead + box.index(plane, j, 0) * slots + f);
        }
    }

    private void addPlane(Patch patch, int k, double[] source, double weight, double[] sheet) {
        Layout layout = grid.layout;
        int width = box.columns() + 2;
        Span columns = grid.columns(k)
                .and(new Span(patch.column() - 1, Math.min(layout.x.cells(), patch.column() - 1 + width)));
        for (int j = Math.max(0, patch.row() - 1); j < Math.min(layout.y.cells(), patch.row() + box.rows() + 1); j++) {
            int from = layout.row(j);
            int to = (j - patch.row() + 1) * width + 1 - patch.column();
            for (int i = columns.from(); i < columns.to(); i++) {
                sheet[to + i] += weight * source[from + i];
            }
        }
    }

    /** From the three rows of the sheet that start at {@code first}. */
    private void filterRow(double[] sheet, int first, double[] alongY, double[] alongX, int target) {
        int width = box.columns() + 2;
        double left = 0;
        double centre = 0;
        for (int i = 0; i < width; i++) {
            double right = alongY[0] * sheet[first + i]
                    + alongY[1] * sheet[first + width + i]
                    + alongY[2] * sheet[first + 2 * width + i];
            if (i >= 2) {
                values[target + (i - 2) * slots] = alongX[0] * left + alongX[1] * centre + alongX[2] * right;
            }
            left = centre;
            centre = right;
        }
    }

    /** Fills a tool's fields, for positions that count cells from the patch's first node. */
    public void at(Columns positions, int count, Tool tool) {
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
