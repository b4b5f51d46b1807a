package org.bendlight.lw.csr3d;

import java.util.Arrays;
import java.util.stream.Stream;
import org.bendlight.api.Archive;
import org.bendlight.api.RunContext;
import org.hipparchus.util.MathArrays;

/**
 * The filtered density f of the bunch over the scaled coordinates (a, b), with its gradient. It also has the gradient of the current j
 * that is left when the mean slope is fitted by a plane. The integral of f is the share of the particles that the mesh holds.
 *
 * @param box from the first node to the last
 * @param cutoffA the wavenumber in a that the filter halves
 * @param lost the share of ∫f² that the filter has removed, apart from shot noise
 */
record DensityMesh(Box box, double cutoffA, double cutoffB, double lost, RetardedKernel.Table table) {
    /** Integrals across the bunch average out the errors of interpolation in b, so its cells may be coarser. */
    private static final MeshFilter ALONG = new MeshFilter(0.7);

    private static final MeshFilter ACROSS = new MeshFilter(1.0);

    /** The rim of the mesh is cut off where f stays below this share of its peak. */
    private static final double FAINT = 1e-4;

    static DensityMesh of(ScaledParticles particles, Box extent, double cutoffA, double cutoffB, RunContext context) {
        double cellA = ALONG.phase / cutoffA;
        double cellB = ACROSS.phase / cutoffB;
        int rows = (int) ((extent.highA() - extent.lowA()) / cellA) + 2 * ALONG.reach + 2;
        int columns = (int) ((extent.highB() - extent.lowB()) / cellB) + 2 * ACROSS.reach + 2;
        double lowA = extent.lowA() - ALONG.reach * cellA;
        double lowB = extent.lowB() - ACROSS.reach * cellB;
        Box whole = new Box(lowA, lowA + (rows - 1) * cellA, lowB, lowB + (columns - 1) * cellB);

        double[][] parts = new double[ScaledParticles.PARTS][];
        context.inParallel(parts.length, part -> parts[part] = deposit(particles, part, whole, rows, columns));
        double[] all =
                particles.ranks.sum(Stream.of(parts).reduce(MathArrays::ebeAdd).orElseThrow());
        float[][][] sums = new float[2][rows][columns];
        double each = 1 / (particles.total * cellA * cellB);
        for (int i = 0; i < rows; i++) {
            for (int k = 0; k < columns; k++) {
                sums[0][i][k] = (float) (each * all[2 * (i * columns + k)]);
                sums[1][i][k] = (float) (each * all[2 * (i * columns + k) + 1]);
            }
        }
        float[][][] tables = new float[5][][];
        float[][] along = {ALONG.value, ALONG.slope, ALONG.value, ALONG.middleSlope, ALONG.middleValue};
        float[][] across = {ACROSS.value, ACROSS.value, ACROSS.slope, ACROSS.middleValue, ACROSS.middleSlope};
        context.inParallel(tables.length, n -> {
            float[][] filtered = MeshFilter.apply(along[n], sums[n / 3]);
            tables[n] = MeshFilter.apply(across[n], MeshFilter.transposed(filtered));
        });

        // A particle that is shared linearly among four nodes adds 4/9 to the sum of squares, on average.
        double raw = squares(sums[0]) - 4.0 / 9 * particles.squares * each * each;
        return cropped(tables, whole, cutoffA, cutoffB, raw > 0 ? Math.max(0, 1 - squares(tables[0]) / raw) : 0);
    }

    /** The charge and the current at each node, side by side. Sums in double precision do not show how the particles were shared. */
    private static double[] deposit(ScaledParticles particles, int part, Box box, int rows, int columns) {
        double[] sums = new double[2 * rows * columns];
        float lowA = (float) box.lowA();
        float lowB = (float) box.lowB();
        float perA = (float) ((rows - 1) / (box.highA() - box.lowA()));
        float perB = (float) ((columns - 1) / (box.highB() - box.lowB()));
        for (int i = particles.first(part), end = particles.first(part + 1); i < end; i++) {
            float a = (particles.a[i] - lowA) * perA;
            if (!Float.isNaN(a)) {
                float b = (particles.b[i] - lowB) * perB;
                int row = (int) a;
                int column = (int) b;
                int at = 2 * (row * columns + column);
                share(sums, at, 2 * columns, a - row, b - column, particles.weight(i));
                share(sums, at + 1, 2 * columns, a - row, b - column, particles.weight(i) * particles.slope[i]);
            }
        }
        return sums;
    }

    private static void share(double[] grid, int at, int stride, float a, float b, float amount) {
        float upper = amount * a;
        float lower = amount - upper;
        grid[at] += lower * (1 - b);
        grid[at + 2] += lower * b;
        grid[at + stride] += upper * (1 - b);
        grid[at + stride + 2] += upper * b;
    }

    private static double squares(float[][] grid) {
        double sum = 0;
        for (float[] row : grid) {
            for (float value : row) {
                sum += value * value;
            }
        }
        return sum;
    }

    /** The tables have b as their first index. The result keeps a rim of zeros, which stands for all that lies outside. */
    private static DensityMesh cropped(float[][][] tables, Box whole, double cutoffA, double cutoffB, double lost) {
        float[][] f = tables[0];
        float[][] fA = tables[1];
        float[][] fB = tables[2];
        float[][] jA = tables[3];
        float[][] jB = tables[4];
        float[] peaksA = new float[f[0].length];
        float[] peaksB = new float[f.length];
        for (int k = 0; k < peaksB.length; k++) {
            for (int i = 0; i < peaksA.length; i++) {
                float size = Math.abs(f[k][i]);
                peaksA[i] = size > peaksA[i] ? size : peaksA[i];
                peaksB[k] = size > peaksB[k] ? size : peaksB[k];
            }
        }
        int[] rows = occupied(peaksA);
        int[] columns = occupied(peaksB);
        RetardedKernel.Table table = new RetardedKernel.Table(rows[1] - rows[0] + 1, columns[1] - columns[0] + 1);
        for (int i = rows[0] + 1; i < rows[1] - 1; i++) {
            for (int k = columns[0] + 1; k < columns[1] - 1; k++) {
                table.set(i - rows[0], k - columns[0], f[k][i], fA[k][i], fB[k][i], jA[k][i], jB[k][i]);
            }
        }
        double cellA = ALONG.phase / cutoffA;
        double cellB = ACROSS.phase / cutoffB;
        Box box = new Box(
                whole.lowA() + rows[0] * cellA,
                whole.lowA() + rows[1] * cellA,
                whole.lowB() + columns[0] * cellB,
                whole.lowB() + columns[1] * cellB);
        return new DensityMesh(box, cutoffA, cutoffB, lost, table);
    }

    /** The first and last index to keep, with the rim. */
    private static int[] occupied(float[] peaks) {
        float peak = 0;
        for (float value : peaks) {
            peak = Math.max(peak, value);
        }
        int first = 0;
        int last = peaks.length - 1;
        while (peaks[first] < FAINT * peak) {
            first++;
        }
        while (peaks[last] < FAINT * peak) {
            last--;
        }
        return new int[] {first - 1, last + 2};
    }

    double cellA() {
        return ALONG.phase / cutoffA;
    }

    double cellB() {
        return ACROSS.phase / cutoffB;
    }

    /** f, interpolated linearly. */
    double density(double a, double b) {
        return table.density((a - box.lowA()) / cellA(), (b - box.lowB()) / cellB());
    }

    DensityMesh transfer(Archive archive) {
        double[] head =
                archive.array(new double[] {box.lowA(), box.highA(), box.lowB(), box.highB(), cutoffA, cutoffB, lost});
        int rows = archive.count(table.rows());
        int columns = archive.count(table.columns());
        double[] words =
                archive.array(Arrays.stream(table.words()).asDoubleStream().toArray());
        RetardedKernel.Table loaded = new RetardedKernel.Table(
                rows, columns, Arrays.stream(words).mapToInt(word -> (int) word).toArray());
        return new DensityMesh(new Box(head[0], head[1], head[2], head[3]), head[4], head[5], head[6], loaded);
    }
}
