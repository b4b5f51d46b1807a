package org.bendlight.fdtd.pic.deposit;

import java.util.Arrays;
import java.util.Optional;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.Columns;
import org.bendlight.api.grid.Deposition.Moves;
import org.bendlight.fdtd.kernel.Batches;
import org.bendlight.fdtd.kernel.Stencils;

/**
 * Esirkepov's density decomposition (2001). With the mean M and the change D of the shape along each axis, the flux along z is
 *
 * <pre>
 *   −Σ Dz · (Mx·My + Dx·Dy/12),
 * </pre>
 *
 * summed over the nodes up to the edge, and likewise along x and y. It conserves charge to round-off.
 */
public record Esirkepov(ShapeKeys keys) implements SplineDeposition {
    /** A batch that is spread over more cells than this goes particle by particle. */
    private static final int MOST_BLOCKS = 512;

    @Override
    public Tool newTool() {
        return new Decomposition(order());
    }

    @Override
    public Optional<String> deviceKernel() {
        return Optional.of("esirkepov");
    }

    private static final class Decomposition implements Tool {
        private final int order;
        private final MoveShapes x = new MoveShapes();
        private final MoveShapes y = new MoveShapes();
        private final MoveShapes z = new MoveShapes();
        private final TileDeposit tile = new TileDeposit();
        private final SolidDeposit solid = new SolidDeposit(x, y, z);
        private final int[] places = new int[BATCH];
        private final double[] means = new double[Stencils.LEAD + Stencils.ROW * BATCH];
        private final double[] passes = new double[means.length];
        private final double[] blocks = new double[Stencils.LEAD + Stencils.BLOCK * MOST_BLOCKS];
        private final double[] range = new double[4];

        Decomposition(int order) {
            this.order = order;
        }

        @Override
        public void deposit(Moves moves, int count, Box box, Columns fluxes) {
            boolean flat = fluxes.y().length == 0;
            if (flat && order == 2 && count == BATCH && tile.add(moves, box, fluxes)) {
                return;
            }
            if (flat && order <= 2 && inBlocks(moves, count, box, fluxes)) {
                return;
            }
            x.prepare(order, moves, Axis.X, count);
            z.prepare(order, moves, Axis.Z, count);
            if (!flat) {
                y.prepare(order, moves, Axis.Y, count);
                if (order <= 2 && solid.add(order, moves.weights(), count, box, fluxes)) {
                    return;
                }
            }
            for (int p = 0; p < count; p++) {
                one(p, moves.weights()[p], box, fluxes);
            }
        }

        private boolean inBlocks(Moves moves, int count, Box box, Columns fluxes) {
            double[] weights = moves.weights();
            Stencils.moves(order, moves.from().z(), moves.to().z(), count, z.first, z.mean, z.passed);
            Stencils.moves(order, moves.from().x(), moves.to().x(), count, x.first, x.mean, x.passed);
            Arrays.fill(x.passed[3], 0);
            // Sorted particles lie between the first and the last, which spares most of the search.
            Arrays.setAll(range, n -> (n < 2 ? z : x).first[n % 2 * (count - 1)]);
            Arrays.sort(range, 0, 2);
            Arrays.sort(range, 2, 4);
            Batches.bound(z.first, count, range, 0);
            Batches.bound(x.first, count, range, 2);
            int columns = (int) (range[3] - range[2]) + 1;
            double cells = columns * (range[1] - range[0] + 1);
            if (cells > MOST_BLOCKS) {
                return false;
            }
            Batches.places(z.first, columns, x.first, range[0] * columns + range[2], Stencils.BLOCK, count, places);
            Stencils.transpose(x.mean, weights, count, 0, means);
            Stencils.transpose(x.passed, weights, count, 4, passes);
            Stencils.accumulate(blocks, places, z.passed, means, z.mean, passes, count);
            for (int n = 0; n < cells; n++) {
                for (int k = 0; k < 4; k++) {
                    int at = box.index((int) range[0] + n / columns + k, 0, (int) range[2] + n % columns);
                    int from = Stencils.LEAD + n * Stencils.BLOCK + k * Stencils.ROW;
                    for (int i = 0; i < 4; i++) {
                        fluxes.z()[at + i] += blocks[from + i];
                        fluxes.x()[at + i] += blocks[from + 4 + i];
                    }
                }
            }
            Arrays.fill(blocks, 0, Stencils.LEAD + Stencils.BLOCK * (int) cells, 0);
            return true;
        }

        private void one(int p, double weight, Box box, Columns fluxes) {
            double[] alongX = fluxes.x();
            double[] alongY = fluxes.y();
            double[] alongZ = fluxes.z();
            // A particle that stays within its cell along an axis has nothing on the last node there.
            int rows = alongY.length == 0 ? 0 : y.mean[order + 1][p] == 0 ? order : order + 1;
            int columns = x.mean[order + 1][p] == 0 ? order : order + 1;
            int first = box.index((int) z.first[p], (int) y.first[p], (int) x.first[p]);
            int plane = box.stride(Axis.Z);
            double m0 = z.mean[0][p];
            double m1 = z.mean[1][p];
            double m2 = z.mean[2][p];
            double m3 = z.mean[3][p];
            double d0 = z.change[0][p];
            double d1 = z.change[1][p];
            double d2 = z.change[2][p];
            double d3 = z.change[3][p];
            double c0 = z.passed[0][p];
            double c1 = z.passed[1][p];
            double c2 = z.passed[2][p];
            for (int j = 0; j <= rows; j++) {
                double meanY = weight * y.mean[j][p];
                double changeY = weight * y.change[j][p] * (1.0 / 12);
                double passedY = weight * y.passed[j][p];
                for (int i = 0; i <= columns; i++) {
                    double meanX = x.mean[i][p];
                    double changeX = x.change[i][p];
                    int at = first + j * box.columns() + i;
                    double across = meanX * meanY + changeX * changeY;
                    alongZ[at] += across * c0;
                    alongZ[at + plane] += across * c1;
                    alongZ[at + 2 * plane] += across * c2;
                    if (order > 2) {
                        alongZ[at + 3 * plane] += across * z.passed[3][p];
                    }
                    for (int side = i < columns ? 0 : 1; side < (j < rows ? 2 : 1); side++) {
                        double[] flux = side == 0 ? alongX : alongY;
                        double a = side == 0 ? x.passed[i][p] * meanY : passedY * meanX;
                        double b = side == 0 ? x.passed[i][p] * changeY : passedY * changeX * (1.0 / 12);
                        flux[at] += a * m0 + b * d0;
                        flux[at + plane] += a * m1 + b * d1;
                        flux[at + 2 * plane] += a * m2 + b * d2;
                        flux[at + 3 * plane] += a * m3 + b * d3;
                        if (order > 2) {
                            flux[at + 4 * plane] += a * z.mean[4][p] + b * z.change[4][p];
                        }
                    }
                }
            }
        }
    }
}
