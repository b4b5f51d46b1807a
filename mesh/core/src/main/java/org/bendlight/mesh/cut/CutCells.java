package org.bendlight.mesh.cut;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.GridWall;
import org.bendlight.api.result.Snapshot;

/** The shares of a grid's edges and faces that lie inside an outline. They are exact for its lines and arcs. */
public final class CutCells {
    /** A share this near 0 or 1 comes from a wall on a grid line. */
    private static final double ON_GRID_LINE = 1e-7;

    private final Snapshot.Axis z;
    private final Snapshot.Axis x;
    private final double[][] area;
    private final double[][] alongZ;
    private final double[][] alongX;
    private final double[][] nodes;

    private CutCells(Snapshot.Axis z, Snapshot.Axis x) {
        this.z = z;
        this.x = x;
        area = new double[z.points()][x.points()];
        alongZ = new double[z.points()][x.points()];
        alongX = new double[z.points()][x.points()];
        nodes = new double[z.points()][x.points()];
    }

    /** For the cells whose first corners lie on these axes. An edge that lies in a wall, or has no vacuum on one side, gets 0. */
    public static GridWall.Shares of(Outline outline, Snapshot.Axis z, Snapshot.Axis x) {
        CutCells cells = new CutCells(z, x);
        for (Stroke stroke : outline.strokes) {
            double first = Math.floor((stroke.start().along() - z.first()) / z.spacing()) - 1;
            for (int k = (int) Math.max(0, first);
                    k < z.points()
                            && z.first() + k * z.spacing() <= stroke.end().along();
                    k++) {
                cells.addStrip(stroke, k);
                cells.addLine(stroke, k);
            }
        }
        cells.clean();
        Map<FieldComponent, double[][]> shares = new EnumMap<>(FieldComponent.class);
        shares.putAll(Map.of(
                FieldComponent.HY,
                cells.area,
                FieldComponent.EZ,
                cells.alongZ,
                FieldComponent.EX,
                cells.alongX,
                FieldComponent.EY,
                cells.nodes,
                FieldComponent.HX,
                copy(cells.alongZ),
                FieldComponent.HZ,
                copy(cells.alongX)));
        return new GridWall.Shares(shares);
    }

    private static double[][] copy(double[][] rows) {
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }

    /** Adds, with the stroke's sign, what lies below it between two grid lines. */
    private void addStrip(Stroke stroke, int k) {
        double from = Math.max(stroke.start().along(), z.first() + k * z.spacing());
        double to = Math.min(stroke.end().along(), z.first() + (k + 1) * z.spacing());
        if (to <= from) {
            return;
        }
        boolean rises = stroke.x(to) > stroke.x(from);
        double least = stroke.x(rises ? from : to);
        double most = stroke.x(rises ? to : from);
        double weight = stroke.sign() / z.spacing();
        for (int i = 0; i < x.points() && x.first() + i * x.spacing() < most; i++) {
            double line = x.first() + i * x.spacing();
            if (line + x.spacing() <= least) {
                alongZ[k][i] += weight * (to - from);
                area[k][i] += weight * (to - from);
            } else {
                double enters = line <= least ? (rises ? from : to) : Math.max(from, Math.min(to, stroke.z(line)));
                double leaves = line + x.spacing() >= most
                        ? (rises ? to : from)
                        : Math.max(from, Math.min(to, stroke.z(line + x.spacing())));
                alongZ[k][i] += weight * (rises ? to - enters : enters - from);
                area[k][i] += weight
                        * ((rises ? to - leaves : leaves - from)
                                + stroke.integral(Math.min(enters, leaves), Math.max(enters, leaves), line)
                                        / x.spacing());
            }
        }
    }

    /** The same on the grid line itself. */
    private void addLine(Stroke stroke, int k) {
        double line = z.first() + k * z.spacing();
        if (stroke.start().along() <= line && line < stroke.end().along()) {
            double place = (stroke.x(line) - x.first()) / x.spacing();
            for (int i = 0; i < x.points() && i < place; i++) {
                alongX[k][i] += stroke.sign() * Math.min(1, place - i);
                nodes[k][i] += stroke.sign();
            }
        }
    }

    private void clean() {
        for (int k = 0; k < z.points(); k++) {
            for (int i = 0; i < x.points(); i++) {
                area[k][i] = snap(area[k][i]);
                alongZ[k][i] = i > 0 && area[k][i] > 0 && area[k][i - 1] > 0 ? snap(alongZ[k][i]) : 0;
                alongX[k][i] = k > 0 && area[k][i] > 0 && area[k - 1][i] > 0 ? snap(alongX[k][i]) : 0;
                nodes[k][i] = nodes[k][i] > 0
                                && alongZ[k][i] > 0
                                && alongX[k][i] > 0
                                && alongZ[k - 1][i] > 0
                                && alongX[k][i - 1] > 0
                        ? 1
                        : 0;
            }
        }
    }

    private static double snap(double share) {
        return share < ON_GRID_LINE ? 0 : share > 1 - ON_GRID_LINE ? 1 : share;
    }
}
