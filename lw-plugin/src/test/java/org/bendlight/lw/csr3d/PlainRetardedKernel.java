package org.bendlight.lw.csr3d;

import static org.bendlight.lw.csr3d.RetardedKernel.COLUMN;
import static org.bendlight.lw.csr3d.RetardedKernel.FALLING;
import static org.bendlight.lw.csr3d.RetardedKernel.FOOT;
import static org.bendlight.lw.csr3d.RetardedKernel.GROUP;
import static org.bendlight.lw.csr3d.RetardedKernel.RISING;
import static org.bendlight.lw.csr3d.RetardedKernel.ROW;
import static org.bendlight.lw.csr3d.RetardedKernel.SIDEWAYS;
import static org.bendlight.lw.csr3d.RetardedKernel.SLOPE;
import static org.bendlight.lw.csr3d.RetardedKernel.SPAN;
import static org.bendlight.lw.csr3d.RetardedKernel.STRETCH;
import static org.bendlight.lw.csr3d.RetardedKernel.SUMS;

import org.bendlight.lw.csr3d.RetardedKernel.Line;
import org.bendlight.lw.csr3d.RetardedKernel.Table;

/** The integrals of {@link RetardedKernel}, point by point and in double precision. */
record PlainRetardedKernel(float[] segments) {
    float[] integrate(Line line, int points) {
        float[] sums = new float[SUMS * GROUP];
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
        return sums;
    }

    private void addPoint(Line line, int lane, double e, double[] totals) {
        double g = -e / (1 + e);
        double p = segments[RISING + lane];
        double m = segments[FALLING + lane];
        double foot = segments[FOOT + lane];
        double t = p * e - m * g;
        double r = (foot > 0 ? foot * e : -foot * g) - Math.min(p, m) * e * g;
        double inverse = 1 / (p * (1 + e) + m * (1 + g));
        double[] found = lookUp(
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
    private static double[] lookUp(Line line, double row, double column) {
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
