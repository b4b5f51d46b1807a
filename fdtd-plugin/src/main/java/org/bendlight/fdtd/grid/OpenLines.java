package org.bendlight.fdtd.grid;

import java.util.stream.IntStream;
import org.bendlight.api.Archive;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Stage;
import org.bendlight.api.parallel.Slabs;
import org.bendlight.api.parallel.Slabs.Span;
import org.jspecify.annotations.Nullable;

/**
 * {@link Stage.Relax} along an axis that is periodic or ends in absorbing layers, one line at a time. It solves
 * u − h²·m·D̃(m′·D̃u) = f, where D̃ is the difference after {@link Stretching}, and m and m′ are the walls' weights.
 */
final class OpenLines implements Operation {
    private final YeeGrid grid;
    private final Layout layout;
    private final FieldComponent place;
    private final Axis along;
    private final double[][] target;
    private final double strength;
    private final int cells;

    /** The partner's link n lies between the values n + shift and n + shift + 1, so the value n has the links n − shift − 1 and n − shift. */
    private final int shift;

    private final Stretching inner;
    private final Stretching outer;

    /** The lines that each rank solves. */
    private final Slabs lines;

    /** For each of this rank's lines, ψ of the links and then of the values. */
    private final double[][] memory;

    OpenLines(YeeGrid grid, Stage.Relax stage, double step) {
        this.grid = grid;
        layout = grid.layout;
        place = stage.target().place();
        along = stage.along();
        target = grid.planes(stage.target());
        Extent extent = layout.along(along);
        cells = extent.cells();
        strength = Math.pow(stage.length() / extent.size(), 2);
        shift = place.isStaggered(along) ? -1 : 0;
        inner = new Stretching(extent, !place.isStaggered(along), step);
        outer = new Stretching(extent, place.isStaggered(along), step);
        int count = (int) (layout.cells() / cells);
        Slabs planes = grid.split.slabs;
        int[] cuts = IntStream.of(planes.cuts())
                .map(cut -> cut * (count / layout.z.cells()))
                .toArray();
        lines = along == Axis.Z ? planes.lines(count) : new Slabs(planes.ranks(), cuts);
        double[] none = new double[0];
        memory = IntStream.range(0, count)
                .mapToObj(line -> extent.periodic() || !lines.own().has(line) ? none : new double[2 * cells])
                .toArray(double[][]::new);
    }

    @Override
    public boolean isWhole() {
        return true;
    }

    @Override
    public void apply(int plane, int fromRow, int toRow, double time, Workspace workspace) {
        throw new IllegalStateException("This works on the whole grid");
    }

    @Override
    public void transfer(Archive archive) {
        if (!layout.along(along).periodic()) {
            lines.transfer(archive, memory, lines::owner);
        }
    }

    @Override
    public void finish() {
        if (along != Axis.Z || grid.split.isAlone()) {
            relaxAll(null);
            return;
        }
        Span own = grid.split.own;
        int columns = layout.x.cells();
        int rows = layout.y.cells();
        double[] values = new double[Math.multiplyExact(own.size(), memory.length)];
        for (int n = 0; n < own.size() * rows; n++) {
            System.arraycopy(target[own.from() + n / rows + 1], layout.row(n % rows), values, n * columns, columns);
        }
        grid.split.slabs.alongLines(values, memory.length, 1, this::relaxAll);
        for (int n = 0; n < own.size() * rows; n++) {
            System.arraycopy(values, n * columns, target[own.from() + n / rows + 1], layout.row(n % rows), columns);
        }
    }

    /** Solves this rank's lines in the grid, or in planes that have been gathered for them alone. */
    private void relaxAll(double @Nullable [] gathered) {
        grid.inStretches(lines.own(), grid.shares(), some -> {
            Line line = new Line();
            for (int n = some.from(); n < some.to(); n++) {
                line.relax(n, gathered);
            }
        });
    }

    /** One thread's space. Values and links are kept from index −1 on. */
    private final class Line {
        private final double[] u = new double[cells + 2];
        private final double[] own = new double[cells];
        private final double[] link = new double[cells + 2];
        private final double[] upper = new double[cells + 2];
        private final double[] flux = new double[cells + 2];

        void relax(int line, double @Nullable [] gathered) {
            Span mine = lines.own();
            int across = along == Axis.X ? layout.y.cells() : layout.x.cells();
            int major = line / across;
            int minor = line % across;
            WallRow[] walls = grid.walls(place);
            WallRow[] partners = grid.walls(place.partner(along));
            int partnerFloor = layout.firstRow(place.partner(along));
            int floor = layout.firstRow(place);
            for (int n = 0; n < cells; n++) {
                int k = along == Axis.Z ? n : major;
                int j = along == Axis.Y ? n : along == Axis.Z ? major : minor;
                int i = along == Axis.X ? n : minor;
                u[n + 1] = gathered == null
                        ? target[k + 1][layout.row(j) + i]
                        : gathered[n * mine.size() + line - mine.from()];
                own[n] = j < floor ? 0 : strength * walls[k + 1].at(i);
                link[n + 1] = j < partnerFloor ? 0 : partners[k + 1].at(i);
            }
            if (layout.along(along).periodic()) {
                solveCyclic(own[0] * link[1]);
            } else {
                solveLayered(memory[line]);
            }
            for (int n = 0; n < cells; n++) {
                int j = along == Axis.Y ? n : along == Axis.Z ? major : minor;
                if (gathered == null) {
                    target[(along == Axis.Z ? n : major) + 1][layout.row(j) + (along == Axis.X ? n : minor)] = u[n + 1];
                } else {
                    gathered[n * mine.size() + line - mine.from()] = u[n + 1];
                }
            }
        }

        /** The weights are the same all along, and 1 − c·D² = (1 − r·S)·(1 − r·S⁻¹)/(1 − r)² for the shift S. */
        private void solveCyclic(double c) {
            double r = 2 * c / (1 + 2 * c + Math.sqrt(1 + 4 * c));
            for (int direction = -1; direction <= 1; direction += 2) {
                double last = 0;
                for (int n = 0; n < cells; n++) {
                    last = (1 - r) * u[direction > 0 ? n + 1 : cells - n] + r * last;
                }
                last /= 1 - Math.pow(r, cells);
                for (int n = 0; n < cells; n++) {
                    last = (1 - r) * u[direction > 0 ? n + 1 : cells - n] + r * last;
                    u[direction > 0 ? n + 1 : cells - n] = last;
                }
            }
        }

        private void solveLayered(double[] psi) {
            for (int n = 0; n < cells; n++) {
                flux[n + 1] = -link[n + 1] * psi[n];
            }
            for (int n = 0; n < cells; n++) {
                int low = n - shift;
                double weight = own[n] * (1 - outer.gain[n]);
                double below = low == 0 ? 0 : weight * link[low] * (1 - inner.gain[low - 1]);
                double above = weight * link[low + 1] * (1 - inner.gain[low]);
                double pivot = 1 / (1 + below + above - below * upper[n]);
                upper[n + 1] = above * pivot;
                u[n + 1] = (u[n + 1] + weight * (flux[low + 1] - flux[low]) - own[n] * psi[cells + n] + below * u[n])
                        * pivot;
            }
            for (int n = cells - 2; n >= 0; n--) {
                u[n + 1] += upper[n + 1] * u[n + 2];
            }
            for (int n = 0; n < cells; n++) {
                double difference = u[n + shift + 2] - u[n + shift + 1];
                flux[n + 1] = link[n + 1] * (difference - inner.filter(n, difference, psi, n));
            }
            for (int n = 0; n < cells; n++) {
                outer.filter(n, flux[n - shift + 1] - flux[n - shift], psi, cells + n);
            }
        }
    }
}
