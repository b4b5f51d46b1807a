package org.bendlight.lw.csr3d;

import static org.bendlight.lw.csr3d.PlaneParticles.TAU;
import static org.bendlight.lw.csr3d.PlaneParticles.X;
import static org.bendlight.lw.csr3d.PlaneParticles.Y;
import static org.bendlight.lw.csr3d.TrilinearKernel.FIELDS;

import java.util.Arrays;
import org.bendlight.api.RunContext;
import org.bendlight.api.tracking.ParticleBlock;

/** Fields on a {@link WitnessMesh} and over |y|, made fine enough for particles to read them linearly. */
final class FieldTable {
    private static final int FINER = 3;

    /** The levels in |y| are this many bins of {@link HeightRule} apart. */
    private static final int BINS = 3;

    private static final int LEVELS = HeightRule.BINS / BINS + 1;

    /** A level that marks a stray, and still lies in the first cell. */
    private static final float STRAY = -0.5f;

    /** Gives the fields. */
    @FunctionalInterface
    interface Source {
        /** At a witness, and an edge of the bins in |y|. */
        void get(int witness, int edge, double[] fields);
    }

    private final WitnessMesh mesh;
    private final TrilinearKernel kernel;

    /** The first field is odd in y, and the others are even. */
    FieldTable(WitnessMesh mesh, Source source, RunContext context) {
        this.mesh = mesh;
        FinerGrid across = FinerGrid.of(mesh.columns, FINER);
        FinerGrid along = FinerGrid.of(mesh.rows, FINER);
        float[][] coarse = new float[mesh.rows][across.size() * LEVELS * FIELDS];
        context.inParallel(mesh.rows, row -> {
            float[][] witnesses = new float[mesh.columns][];
            for (int column = 0; column < witnesses.length; column++) {
                witnesses[column] = levels(source, row * witnesses.length + column);
            }
            for (int column = 0; column < across.size(); column++) {
                System.arraycopy(
                        across.row(column, witnesses), 0, coarse[row], column * LEVELS * FIELDS, LEVELS * FIELDS);
            }
        });
        float[][] rows = new float[along.size()][];
        context.inParallel(rows.length, row -> rows[row] = along.row(row, coarse));
        kernel = new TrilinearKernel(rows, across.size(), LEVELS);
    }

    /** Less a twelfth of the second difference, which linear interpolation adds on average. */
    private float[] levels(Source source, int witness) {
        double[][] exact = new double[LEVELS][FIELDS];
        for (int level = 0; level < LEVELS; level++) {
            source.get(witness, BINS * level, exact[level]);
        }
        float[] levels = new float[LEVELS * FIELDS];
        for (int level = 0; level < LEVELS; level++) {
            for (int n = 0; n < FIELDS; n++) {
                double below = (level == 0 && n == 0 ? -1 : 1) * exact[Math.abs(level - 1)][n];
                double bow = level == LEVELS - 1 ? 0 : below - 2 * exact[level][n] + exact[level + 1][n];
                levels[level * FIELDS + n] = (float) (exact[level][n] - bow / 12);
            }
        }
        return levels;
    }

    /**
     * The fields at each particle of a block in turn, for its |y|. A stray ahead of the mesh or behind it feels none.
     *
     * @param turn the tilt of the plane in the beam frame
     */
    float[] read(ParticleBlock block, double turn) {
        Envelope envelope = mesh.envelope;
        double[] mean = envelope.mean();
        double tilt = envelope.tilt();
        double perLength = 1 / envelope.length();
        double perWidth = 1 / envelope.width();
        double perLevel = 1 / (BINS * HeightRule.BIN * envelope.rms(Y));
        int count = block.to() - block.from();
        float[] row = new float[count];
        float[] column = new float[count];
        float[] level = new float[count];
        double cos = Math.cos(turn);
        double sin = Math.sin(turn);
        double perBeta = block.referenceEnergy() / block.referenceMomentum();
        double[] x = block.x();
        double[] y = block.y();
        double[] z = block.z();
        int lastRow = kernel.rows().length - 1;
        for (int n = 0, i = block.from(); n < count; n++, i++) {
            double tau = -z[i] * perBeta - mean[TAU];
            double a = tau * perLength;
            double place = FINER * mesh.row(a);
            double height = Math.abs(y[i] * cos - x[i] * sin - mean[Y]) * perLevel;
            if (place >= 0 && place < lastRow) {
                row[n] = (float) place;
                column[n] =
                        (float) (FINER * mesh.column(a, (x[i] * cos + y[i] * sin - mean[X] - tilt * tau) * perWidth));
                level[n] = (float) (height < LEVELS - 1 ? height : LEVELS - 1);
            } else {
                level[n] = STRAY;
            }
        }
        float[] fields = new float[FIELDS * count];
        kernel.apply(row, column, level, count, fields);
        for (int n = 0; n < count; n++) {
            if (level[n] == STRAY) {
                Arrays.fill(fields, FIELDS * n, FIELDS * (n + 1), 0);
            }
        }
        return fields;
    }
}
