package org.bendlight.lw.csr3d;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.bendlight.mesh.simd.VectorFma.fma;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The integrals of the retarded potentials along a line of sources, for a group of segments side by side. A witness is the distance D
 * from the line, and t = D sinh v runs along it from the foot. Then R = D cosh v and dt/R = dv, and the midpoint rule in v converges
 * exponentially.
 *
 * <p>Single precision is enough, since only the changes dt and dR from a segment's start are formed, and without cancellation: with
 * p = De^v/2 and m = De^−v/2 at the start, and e and g for the shares by which these have grown, dt = p·e − m·g.
 *
 * <p>An instance has scratch arrays, and serves one thread.
 */
final class RetardedKernel {
    /** The segments of a group share their number of points. It is fixed, so that results do not depend on the machine's vectors. */
    static final int GROUP = 16;

    static final int MOST_POINTS = 499;

    /** The rows of {@link #segments}: the start in the table's cells, and p, m and t there. */
    static final int ROW = 0;

    static final int COLUMN = GROUP;
    static final int RISING = 2 * GROUP;
    static final int FALLING = 3 * GROUP;
    static final int FOOT = 4 * GROUP;

    /** At the start: R·n along the witness's x, the witness's slope less the source's, and 1 + κx. Then the length in v. */
    static final int SIDEWAYS = 5 * GROUP;

    static final int SLOPE = 6 * GROUP;
    static final int STRETCH = 7 * GROUP;
    static final int SPAN = 8 * GROUP;

    /** The number of integrals: φ, V, ∂V/∂τ, ∂V/∂x, ∂V/∂y over the height, βA⊥, its ∂/∂τ, and ∂φ/∂x. */
    static final int SUMS = 8;

    static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > GROUP ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);

    /** Adding this rounds a float to a whole number, which then stands in its lowest bits. */
    private static final float ROUNDER = 0x1.8p23f;

    /**
     * A density on a mesh, in three words for each node: f, its two slopes per cell, and those of the current in the middle of the cell.
     * Looking up costs more than all arithmetic, so slopes keep only the upper half of a float. That rounding is far below the shot noise.
     */
    record Table(int rows, int columns, int[] words) {
        Table(int rows, int columns) {
            this(rows, columns, new int[3 * rows * columns]);
        }

        void set(int row, int column, float f, float fA, float fB, float jA, float jB) {
            int at = 3 * (row * columns + column);
            words[at] = Float.floatToRawIntBits(f);
            words[at + 1] = pair(fA, fB);
            words[at + 2] = pair(jA, jB);
        }

        private static int pair(float upper, float lower) {
            return ((Float.floatToRawIntBits(upper) + 0x8000) & 0xffff0000)
                    | ((Float.floatToRawIntBits(lower) + 0x8000) >>> 16);
        }

        /** f between the nodes, and zero outside. */
        double density(double row, double column) {
            if (!(row >= 0 && row < rows - 1 && column >= 0 && column < columns - 1)) {
                return 0;
            }
            double sum = 0;
            for (int corner = 0; corner < 4; corner++) {
                int i = (int) row + corner / 2;
                int k = (int) column + corner % 2;
                sum += (1 - Math.abs(row - i))
                        * (1 - Math.abs(column - k))
                        * Float.intBitsToFloat(words[3 * (i * columns + k)]);
            }
            return sum;
        }
    }

    /** Something that changes linearly along the line, with t and with the retarded time, which falls as R rises. */
    record Rate(float perT, float perR) {}

    /**
     * What all witnesses share for one line. With d for the witness's slope less the source's, K = k0 + d·(k1 + d·k2/2).
     *
     * @param slope that of d
     * @param stretch the change of 1 + κx with t, and {@code sideways} that of R·n
     */
    record Line(Table table, Rate row, Rate column, Rate slope, float stretch, float sideways, float[] k) {}

    /** One row of {@link #GROUP} values for each of the constants above. */
    final float[] segments = new float[SPAN + GROUP];

    /** One row of {@link #GROUP} values for each integral. */
    final float[] sums = new float[SUMS * GROUP];

    private final float[] dt = new float[MOST_POINTS * GROUP];
    private final float[] dr = new float[dt.length];
    private final float[] distance = new float[dt.length];
    private final float[] rowPart = new float[dt.length];
    private final float[] columnPart = new float[dt.length];

    /** The first word of each point's cell, and after {@link #fetch} the current there. */
    private final int[] node = new int[dt.length];

    private final int[] corner00 = new int[dt.length];
    private final int[] corner01 = new int[dt.length];
    private final int[] corner10 = new int[dt.length];
    private final int[] corner11 = new int[dt.length];
    private final float[] density = new float[dt.length];
    private final float[] densityRate = new float[dt.length];
    private final float[] currentRate = new float[dt.length];

    /** Fills {@link #sums}. No segment may be longer in v than 1.5 for each point. */
    void integrate(Line line, int points) {
        for (int lane = 0; lane < GROUP; lane += FLOATS.length()) {
            start(lane, points);
            walk(lane, points);
            locate(line, lane, points);
        }
        fetch(line.table(), points * GROUP);
        Arrays.fill(densityRate, 0, points * GROUP, 0);
        interpolate(0, rowPart, -line.row().perR(), points * GROUP);
        interpolate(16, columnPart, -line.column().perR(), points * GROUP);
        findCurrent(-line.row().perR(), -line.column().perR(), points * GROUP);

        // Two small loops with their sums in memory: in two runs of five, the compiler boxed the vectors of one large
        // loop.
        Arrays.fill(sums, 0);
        for (int lane = 0; lane < GROUP; lane += FLOATS.length()) {
            addAcross(line, lane, points);
            addPotentials(line, lane, points);
        }
        for (int at = 0; at < sums.length; at += GROUP) {
            for (int lane = 0; lane < GROUP; lane++) {
                sums[at + lane] *= segments[SPAN + lane] * (1f / points);
            }
        }
    }

    /** Leaves e for the first point in {@link #dt}. */
    private void start(int lane, int points) {
        FloatVector halfStep = fromArray(FLOATS, segments, SPAN + lane).mul(0.5f / points);
        FloatVector series =
                halfStep.mul(1f / 8).add(1f).mul(halfStep).mul(1f / 7).add(1f);
        series = series.mul(halfStep)
                .mul(1f / 6)
                .add(1f)
                .mul(halfStep)
                .mul(1f / 5)
                .add(1f);
        series = series.mul(halfStep)
                .mul(1f / 4)
                .add(1f)
                .mul(halfStep)
                .mul(1f / 3)
                .add(1f);
        series.mul(halfStep).mul(1f / 2).add(1f).mul(halfStep).intoArray(dt, lane);
    }

    private void walk(int lane, int points) {
        FloatVector e = fromArray(FLOATS, dt, lane);
        FloatVector g = e.neg().div(e.add(1f));
        FloatVector rise = e.add(2f).mul(e);
        FloatVector fall = g.add(2f).mul(g);
        FloatVector p = fromArray(FLOATS, segments, RISING + lane);
        FloatVector m = fromArray(FLOATS, segments, FALLING + lane);
        FloatVector t = fromArray(FLOATS, segments, FOOT + lane);
        FloatVector beyond = t.max(0f);
        FloatVector before = beyond.sub(t);
        FloatVector lesser = p.min(m);
        for (int at = lane; at < points * GROUP; at += GROUP) {
            p.mul(e).sub(m.mul(g)).intoArray(dt, at);
            beyond.mul(e).add(before.sub(lesser.mul(e)).mul(g)).intoArray(dr, at);
            FloatVector grown = e.add(1f);
            FloatVector shrunk = g.add(1f);
            p.mul(grown).add(m.mul(shrunk)).intoArray(distance, at);
            e = fma(grown, rise, e);
            g = fma(shrunk, fall, g);
        }
    }

    private void locate(Line line, int lane, int points) {
        FloatVector firstRow = fromArray(FLOATS, segments, ROW + lane);
        FloatVector firstColumn = fromArray(FLOATS, segments, COLUMN + lane);
        float rowPerT = line.row().perT();
        float rowPerR = line.row().perR();
        float columnPerT = line.column().perT();
        float columnPerR = line.column().perR();
        float lastRow = line.table().rows() - 1.5f;
        float lastColumn = line.table().columns() - 1.5f;
        float columns = line.table().columns();
        for (int at = lane; at < points * GROUP; at += GROUP) {
            FloatVector t = fromArray(FLOATS, dt, at);
            FloatVector r = fromArray(FLOATS, dr, at);
            FloatVector row = t.mul(rowPerT).add(r.mul(rowPerR)).add(firstRow);
            FloatVector column = t.mul(columnPerT).add(r.mul(columnPerR)).add(firstColumn);
            row = row.blend(0f, row.lt(0f)).blend(lastRow, row.compare(VectorOperators.GT, lastRow));
            column = column.blend(0f, column.lt(0f)).blend(lastColumn, column.compare(VectorOperators.GT, lastColumn));
            FloatVector i = row.sub(0.5f).add(ROUNDER).sub(ROUNDER);
            FloatVector k = column.sub(0.5f).add(ROUNDER).sub(ROUNDER);
            row.sub(i).intoArray(rowPart, at);
            column.sub(k).intoArray(columnPart, at);
            i.mul(columns)
                    .add(k)
                    .mul(3f)
                    .add(ROUNDER)
                    .reinterpretAsInts()
                    .sub(Float.floatToRawIntBits(ROUNDER))
                    .intoArray(node, at);
        }
    }

    /** Plain copies are faster here than the machine's gathers. */
    private void fetch(Table table, int count) {
        int[] words = table.words();
        int next = 3 * table.columns();
        for (int n = 0; n < count; n++) {
            int at = node[n];
            density[n] = Float.intBitsToFloat(words[at]);
            corner00[n] = words[at + 1];
            node[n] = words[at + 2];
            corner01[n] = words[at + 4];
            corner10[n] = words[at + next + 1];
            corner11[n] = words[at + next + 4];
        }
    }

    /**
     * One of the two slopes, which the shift brings to the upper half. It is bilinear, and f follows from a corner by the trapezoid rule.
     */
    private void interpolate(int shift, float[] part, float perTau, int count) {
        FloatVector rate = broadcast(FLOATS, perTau);
        for (int at = 0; at < count; at += FLOATS.length()) {
            FloatVector first = unpack(corner00, at, shift);
            FloatVector third = unpack(corner10, at, shift);
            FloatVector b = fromArray(FLOATS, columnPart, at);
            FloatVector lower = fma(unpack(corner01, at, shift).sub(first), b, first);
            FloatVector upper = fma(unpack(corner11, at, shift).sub(third), b, third);
            FloatVector slope = fma(upper.sub(lower), fromArray(FLOATS, rowPart, at), lower);
            fma(slope.add(first).mul(0.5f), fromArray(FLOATS, part, at), fromArray(FLOATS, density, at))
                    .intoArray(density, at);
            fma(slope, rate, fromArray(FLOATS, densityRate, at)).intoArray(densityRate, at);
        }
    }

    private void findCurrent(float rowPerTau, float columnPerTau, int count) {
        for (int at = 0; at < count; at += FLOATS.length()) {
            unpack(node, at, 0)
                    .mul(rowPerTau)
                    .add(unpack(node, at, 16).mul(columnPerTau))
                    .intoArray(currentRate, at);
        }
    }

    private static FloatVector unpack(int[] pairs, int at, int shift) {
        return IntVector.fromArray(INTS, pairs, at)
                .lanewise(VectorOperators.LSHL, shift)
                .and(0xffff0000)
                .reinterpretAsFloats();
    }

    /** Adds the two integrals of A⊥. It leaves fK in {@link #rowPart}, and its rate in {@link #columnPart}. */
    private void addAcross(Line line, int lane, int points) {
        FloatVector firstSlope = fromArray(FLOATS, segments, SLOPE + lane);
        FloatVector firstStretch = fromArray(FLOATS, segments, STRETCH + lane);
        float slopePerT = line.slope().perT();
        float slopePerR = line.slope().perR();
        float k0 = line.k()[0];
        float k1 = line.k()[1];
        float k2 = line.k()[2];
        for (int at = lane; at < points * GROUP; at += GROUP) {
            FloatVector t = fromArray(FLOATS, dt, at);
            FloatVector d = t.mul(slopePerT)
                    .add(fromArray(FLOATS, dr, at).mul(slopePerR))
                    .add(firstSlope);
            FloatVector stretch = t.mul(line.stretch()).add(firstStretch);
            FloatVector sine = d.mul(k2).add(k1);
            FloatVector k = sine.add(k1).mul(d).mul(0.5f).add(k0);
            FloatVector f = fromArray(FLOATS, density, at).mul(stretch);
            FloatVector fTau = fromArray(FLOATS, densityRate, at).mul(stretch);
            FloatVector turning =
                    fromArray(FLOATS, currentRate, at).mul(stretch).add(f.mul(slopePerR));
            f.intoArray(density, at);
            fTau.intoArray(densityRate, at);
            f.mul(k).intoArray(rowPart, at);
            k.mul(fTau).sub(sine.mul(turning)).intoArray(columnPart, at);
            f.mul(sine).mul(-1f).add(fromArray(FLOATS, sums, 5 * GROUP + lane)).intoArray(sums, 5 * GROUP + lane);
            turning.mul(k2)
                    .sub(sine.mul(fTau))
                    .add(fromArray(FLOATS, sums, 6 * GROUP + lane))
                    .intoArray(sums, 6 * GROUP + lane);
        }
    }

    private void addPotentials(Line line, int lane, int points) {
        FloatVector firstSideways = fromArray(FLOATS, segments, SIDEWAYS + lane);
        for (int at = lane; at < points * GROUP; at += GROUP) {
            FloatVector sideways =
                    fromArray(FLOATS, dt, at).mul(line.sideways()).add(firstSideways);
            FloatVector inverse = broadcast(FLOATS, -1f).div(fromArray(FLOATS, distance, at));
            FloatVector f = fromArray(FLOATS, density, at);
            FloatVector fk = fromArray(FLOATS, rowPart, at);
            FloatVector fkTau = fromArray(FLOATS, columnPart, at);
            FloatVector radial = fkTau.sub(fk.mul(inverse)).mul(inverse);
            f.add(fromArray(FLOATS, sums, lane)).intoArray(sums, lane);
            fk.add(fromArray(FLOATS, sums, GROUP + lane)).intoArray(sums, GROUP + lane);
            fkTau.add(fromArray(FLOATS, sums, 2 * GROUP + lane)).intoArray(sums, 2 * GROUP + lane);
            radial.mul(sideways).add(fromArray(FLOATS, sums, 3 * GROUP + lane)).intoArray(sums, 3 * GROUP + lane);
            radial.add(fromArray(FLOATS, sums, 4 * GROUP + lane)).intoArray(sums, 4 * GROUP + lane);
            fromArray(FLOATS, densityRate, at)
                    .sub(f.mul(inverse))
                    .mul(inverse)
                    .mul(sideways)
                    .add(fromArray(FLOATS, sums, 7 * GROUP + lane))
                    .intoArray(sums, 7 * GROUP + lane);
        }
    }
}
