package org.bendlight.lw.csr3d;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.bendlight.mesh.simd.VectorFma.fma;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.bendlight.api.parallel.Fma;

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
public final class RetardedKernel {
    /** The segments of a group share their number of points. It is fixed, so that results do not depend on the machine's vectors. */
    public static final int GROUP = 16;

    public static final int MOST_POINTS = 499;

    /** The rows of {@link #segments}: the start in the table's cells, and p, m and t there. */
    public static final int ROW = 0;

    public static final int COLUMN = GROUP;
    public static final int RISING = 2 * GROUP;
    public static final int FALLING = 3 * GROUP;
    public static final int FOOT = 4 * GROUP;

    /** At the start: R·n along the witness's x, the witness's slope less the source's, and 1 + κx. Then the length in v. */
    public static final int SIDEWAYS = 5 * GROUP;

    public static final int SLOPE = 6 * GROUP;
    public static final int STRETCH = 7 * GROUP;
    public static final int SPAN = 8 * GROUP;

    /** The number of integrals: φ, V, ∂V/∂τ, ∂V/∂x, ∂V/∂y over the height, βA⊥, its ∂/∂τ, and ∂φ/∂x. */
    public static final int SUMS = 8;

    static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > GROUP ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);

    /** Adding this rounds a float to a whole number, which then stands in its lowest bits. */
    private static final float ROUNDER = 0x1.8p23f;

    /**
     * A density on a mesh, in three words for each node: f, its two slopes per cell, and those of the current in the middle of the cell.
     * Looking up costs more than all arithmetic, so slopes keep only the upper half of a float. That rounding is far below the shot noise.
     */
    public record Table(int rows, int columns, int[] words) {
        public Table(int rows, int columns) {
            this(rows, columns, new int[3 * rows * columns]);
        }

        public void set(int row, int column, float f, float fA, float fB, float jA, float jB) {
            int at = 3 * (row * columns + column);
            words[at] = Float.floatToRawIntBits(f);
            words[at + 1] = pair(fA, fB);
            words[at + 2] = pair(jA, jB);
        }

        private static int pair(float upper, float lower) {
            return (Float.floatToRawIntBits(upper) + 0x8000) & 0xffff0000
                    | (Float.floatToRawIntBits(lower) + 0x8000) >>> 16;
        }

        /** f between the nodes, and zero outside. */
        public double density(double row, double column) {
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
    public record Rate(float perT, float perR) {}

    /**
     * What all witnesses share for one line. With d for the witness's slope less the source's, K = k0 + d·(k1 + d·k2/2).
     *
     * @param slope that of d
     * @param stretch the change of 1 + κx with t, and {@code sideways} that of R·n
     */
    public record Line(Table table, Rate row, Rate column, Rate slope, float stretch, float sideways, float[] k) {}

    /** One row of {@link #GROUP} values for each of the constants above. */
    public final float[] segments = new float[SPAN + GROUP];

    /** One row of {@link #GROUP} values for each integral. */
    public final float[] sums = new float[SUMS * GROUP];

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
    public void integrate(Line line, int points) {
        for (int lane = 0; lane < GROUP; lane += FLOATS.length()) {
            walk(lane, points);
            locate(line, lane, points);
        }
        fetch(line.table(), points * GROUP);
        interpolate(0, rowPart, -line.row().perR(), 0, points * GROUP);
        interpolate(16, columnPart, -line.column().perR(), 1, points * GROUP);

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

    @SuppressWarnings("checkstyle:rawFma") // The compiler would not inline VectorFma so late in a method.
    private void walk(int lane, int points) {
        FloatVector half = fromArray(FLOATS, segments, SPAN + lane).mul(0.5f / points);
        FloatVector series = half.mul(1f / 8).add(1f).mul(half).mul(1f / 7).add(1f);
        series = series.mul(half).mul(1f / 6).add(1f).mul(half).mul(1f / 5).add(1f);
        series = series.mul(half).mul(1f / 4).add(1f).mul(half).mul(1f / 3).add(1f);
        FloatVector e = series.mul(half).mul(1f / 2).add(1f).mul(half);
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
            e = Fma.IS_FAST ? grown.fma(rise, e) : grown.mul(rise).add(e);
            g = Fma.IS_FAST ? shrunk.fma(fall, g) : shrunk.mul(fall).add(g);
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
     * {@code keep} is 0 to start the rates, and 1 to add to them.
     */
    private void interpolate(int shift, float[] part, float perTau, float keep, int count) {
        for (int at = 0; at < count; at += FLOATS.length()) {
            FloatVector first = half(corner00, at, shift);
            FloatVector third = half(corner10, at, shift);
            FloatVector b = fromArray(FLOATS, columnPart, at);
            FloatVector lower = fma(half(corner01, at, shift).sub(first), b, first);
            FloatVector upper = fma(half(corner11, at, shift).sub(third), b, third);
            FloatVector slope = fma(upper.sub(lower), fromArray(FLOATS, rowPart, at), lower);
            fma(slope.add(first).mul(0.5f), fromArray(FLOATS, part, at), fromArray(FLOATS, density, at))
                    .intoArray(density, at);
            fromArray(FLOATS, densityRate, at).mul(keep).add(slope.mul(perTau)).intoArray(densityRate, at);
            fromArray(FLOATS, currentRate, at)
                    .mul(keep)
                    .add(half(node, at, shift).mul(perTau))
                    .intoArray(currentRate, at);
        }
    }

    private static FloatVector half(int[] pairs, int at, int shift) {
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

    /** The plain twin of {@link #integrate}. */
    public void integratePlainly(Line line, int points) {
        for (int lane = 0; lane < GROUP; lane++) {
            double step = (double) segments[SPAN + lane] / points;
            double[] totals = new double[SUMS];
            for (int n = 0; n < points; n++) {
                addPoint(line, lane, Math.expm1((n + 0.5) * step), totals);
            }
            for (int n = 0; n < SUMS; n++) {
                sums[n * GROUP + lane] = (float) (totals[n] * step);
            }
        }
    }

    private void addPoint(Line line, int lane, double e, double[] totals) {
        double g = -e / (1 + e);
        double p = segments[RISING + lane];
        double m = segments[FALLING + lane];
        double foot = segments[FOOT + lane];
        double t = p * e - m * g;
        double r = (foot > 0 ? foot * e : -foot * g) - Math.min(p, m) * e * g;
        double inverse = 1 / (p * (1 + e) + m * (1 + g));
        double[] found = lookUpPlainly(
                line,
                segments[ROW + lane] + line.row().perT() * t + line.row().perR() * r,
                segments[COLUMN + lane]
                        + line.column().perT() * t
                        + line.column().perR() * r);
        double d =
                segments[SLOPE + lane] + line.slope().perT() * t + line.slope().perR() * r;
        double stretch = segments[STRETCH + lane] + line.stretch() * t;
        double sideways = (segments[SIDEWAYS + lane] + line.sideways() * t) * inverse;
        double k = line.k()[0] + d * (line.k()[1] + d * line.k()[2] / 2);
        double sine = line.k()[1] + d * line.k()[2];
        double f = found[0] * stretch;
        double fTau = found[1] * stretch;
        double turning = found[2] * stretch + f * line.slope().perR();
        double fkTau = k * fTau - sine * turning;
        totals[0] += f;
        totals[1] += f * k;
        totals[2] += fkTau;
        totals[3] -= sideways * (fkTau + f * k * inverse);
        totals[4] -= inverse * (fkTau + f * k * inverse);
        totals[5] -= f * sine;
        totals[6] += line.k()[2] * turning - sine * fTau;
        totals[7] -= sideways * (fTau + f * inverse);
    }

    /** f, ∂f/∂τ and ∂j/∂τ. */
    private static double[] lookUpPlainly(Line line, double row, double column) {
        Table table = line.table();
        double a = Math.max(0, Math.min(table.rows() - 1.5, row));
        double b = Math.max(0, Math.min(table.columns() - 1.5, column));
        int at = 3 * ((int) a * table.columns() + (int) b);
        a -= (int) a;
        b -= (int) b;
        double fA = 0;
        double fB = 0;
        for (int corner = 0; corner < 4; corner++) {
            int pair = table.words()[at + 3 * (corner / 2 * table.columns() + corner % 2) + 1];
            double weight = (corner / 2 == 0 ? 1 - a : a) * (corner % 2 == 0 ? 1 - b : b);
            fA += weight * upper(pair);
            fB += weight * lower(pair);
        }
        int first = table.words()[at + 1];
        int current = table.words()[at + 2];
        return new double[] {
            Float.intBitsToFloat(table.words()[at]) + (a * (fA + upper(first)) + b * (fB + lower(first))) / 2,
            -fA * line.row().perR() - fB * line.column().perR(),
            -upper(current) * line.row().perR() - lower(current) * line.column().perR()
        };
    }

    private static float upper(int pair) {
        return Float.intBitsToFloat(pair & 0xffff0000);
    }

    private static float lower(int pair) {
        return Float.intBitsToFloat(pair << 16);
    }
}
