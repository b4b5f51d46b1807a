package org.bendlight.lw.microbunching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Orbit;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * Cells that act as one thin kick in the integral equation. Their losses W add up, and their optics are averaged with the weight |W|. That is exact
 * where the optics stay as they are, so a long linac needs only a few nodes.
 *
 * @param middle the cell that stands for it in messages and pictures
 * @param sigmaU Σ·u
 * @param loss as in {@link Cell#loss}, on the {@link Ladder}
 */
record Node(Cell middle, RealVector u, RealVector v, RealVector sigmaU, double[] loss) {
    /** One without an impedance, such as an end of the line. */
    static Node passive(Cell cell, Ladder ladder) {
        return new Node(
                cell, cell.u(), cell.v(), cell.covariance().operate(cell.u()), new double[2 * ladder.k().length]);
    }

    /** Finds the impedances of all cells, on all threads and ranks, and joins them. */
    static List<Node> join(List<Cell> cells, Orbit path, Ladder ladder, RunContext context) {
        List<List<Cell>> groups = group(cells, path);
        List<double[]> sums = context.amongRanks(groups.size(), n -> lossAndWeights(groups.get(n), ladder.k()));
        List<Node> nodes = new ArrayList<>();
        for (int n = 0; n < groups.size(); n++) {
            int split = 2 * ladder.k().length;
            double[] found = sums.get(n);
            nodes.add(average(
                    groups.get(n), Arrays.copyOfRange(found, split, found.length), Arrays.copyOf(found, split)));
        }
        return nodes;
    }

    /** No node spans a heater, a full compression, or the end of a bend. */
    private static List<List<Cell>> group(List<Cell> cells, Orbit path) {
        List<List<Cell>> groups = new ArrayList<>();
        double filled = 0;
        for (int from = 0, to = 1; to <= cells.size(); to++) {
            Cell last = cells.get(to - 1);
            filled += last.share();
            if (to == cells.size() || filled + cells.get(to).share() / 2 > 1 || areApart(last, cells.get(to), path)) {
                groups.add(cells.subList(from, to));
                from = to;
                filled = 0;
            }
        }
        return groups;
    }

    private static boolean areApart(Cell first, Cell second, Orbit path) {
        return first.heaters() != second.heaters()
                || first.compression() * second.compression() < 0
                || path.arcAt(first.slice().s()) != path.arcAt(second.slice().s());
    }

    /** The sum of the losses, and then each cell's share of their sizes as a mean over k. */
    private static double[] lossAndWeights(List<Cell> cells, double[] k) {
        double[] result = new double[2 * k.length + cells.size()];
        double[][] sizes = new double[k.length][cells.size()];
        for (int c = 0; c < cells.size(); c++) {
            double[] loss = cells.get(c).loss(cells.get(c).responses(), k);
            for (int i = 0; i < k.length; i++) {
                result[2 * i] += loss[2 * i];
                result[2 * i + 1] += loss[2 * i + 1];
                sizes[i][c] = Math.sqrt(loss[2 * i] * loss[2 * i] + loss[2 * i + 1] * loss[2 * i + 1])
                        + 1e-100 * cells.get(c).length();
            }
        }
        for (double[] row : sizes) {
            double total = Arrays.stream(row).sum();
            for (int c = 0; c < row.length; c++) {
                result[2 * k.length + c] += row[c] / (total * k.length);
            }
        }
        return result;
    }

    private static Node average(List<Cell> cells, double[] weights, double[] loss) {
        RealVector u = new ArrayRealVector(6);
        RealVector v = new ArrayRealVector(6);
        RealMatrix covariance = MatrixUtils.createRealMatrix(6, 6);
        Cell middle = cells.get(0);
        double passed = 0;
        for (int c = 0; c < cells.size(); c++) {
            Cell cell = cells.get(c);
            u.combineToSelf(1, weights[c], cell.u());
            v.combineToSelf(1, weights[c], cell.v());
            covariance = covariance.add(cell.covariance().scalarMultiply(weights[c]));
            middle = passed < 0.5 ? cell : middle;
            passed += weights[c];
        }
        return new Node(middle, u, v, covariance.operate(u), loss);
    }
}
