package org.bendlight.dg.potentials;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bendlight.api.capability.ChamberPotentials.Plane;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Constants;
import org.bendlight.dg.waveguide.Amplitudes;
import org.bendlight.mesh.algebra.Vectors;

/** The sources of one plane in the modes across the pipe, row by row in τ. n and M are in sines, and J is in cosines. All wavenumbers share them. */
final class PlaneModes {
    /** The channels of {@link #at}. */
    static final int CHARGE = 0;

    static final int CURRENT = 1;
    static final int SLIPPING = 2;

    /** A source counts from this share of what the whole charge would give at one point. */
    private static final double FAINT = 5e-4;

    private final Plane plane;
    private final SideWalls walls;
    private final double whole;
    private final double[][][] rows;

    /** For so many modes, counted from the one without a wave. */
    PlaneModes(Plane plane, double gamma, SideWalls walls, int modes) {
        this.plane = plane;
        this.walls = walls;
        whole = 4
                * Math.PI
                * Constants.COULOMB
                * Arrays.stream(plane.charges()).flatMapToDouble(Arrays::stream).sum();
        int count = plane.charges().length;
        int columns = plane.charges()[0].length;
        // Within a row, the phases depend only on the column.
        double[][] waves = new double[columns][2 * modes];
        for (int j = 0; j < columns; j++) {
            phasors(walls.wavenumber(1) * j * plane.x().perColumn(), waves[j]);
        }
        double[][] weights = new double[3 * count][columns];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < columns; j++) {
                double slope = plane.slope().at(i, j);
                double charge = 4 * Math.PI * Constants.COULOMB * plane.charges()[i][j];
                weights[3 * i + CHARGE][j] = charge;
                weights[3 * i + CURRENT][j] = charge * slope;
                weights[3 * i + SLIPPING][j] = charge * (1 / (gamma * gamma) + slope * slope) / 2;
            }
        }
        double[][] sums = new double[weights.length][2 * modes];
        Vectors.addCombinations(weights, waves, sums);
        rows = new double[3][count][modes];
        double[] first = new double[2 * modes];
        for (int i = 0; i < count; i++) {
            phasors(walls.wavenumber(1) * (walls.left() + plane.x().at(i, 0)), first);
            for (int kind = 0; kind < rows.length; kind++) {
                double[] sum = sums[3 * i + kind];
                for (int m = 0; m < modes; m++) {
                    rows[kind][i][m] = kind == CURRENT
                            ? first[m] * sum[m] - first[modes + m] * sum[modes + m]
                            : first[m] * sum[modes + m] + first[modes + m] * sum[m];
                }
            }
        }
    }

    /** Writes cos(m·phase) into the first half of an array, and sin(m·phase) into the second. */
    static void phasors(double phase, double[] into) {
        Complex step = Complex.phasor(phase);
        double cos = 1;
        double sin = 0;
        for (int m = 0, modes = into.length / 2; m < modes; m++) {
            into[m] = cos;
            into[modes + m] = sin;
            double next = cos * step.re() - sin * step.im();
            sin = cos * step.im() + sin * step.re();
            cos = next;
        }
    }

    /** Whether a result of {@link #at} counts in any mode up to a wavenumber. */
    boolean drives(Amplitudes sources, double highest) {
        return IntStream.range(0, sources.modes())
                .anyMatch(m ->
                        walls.wavenumber(m) <= highest && sources.at(CHARGE, m).abs() > FAINT * Math.abs(whole));
    }

    /** The three sources at a wavenumber, in the first so many modes and without their norms. */
    Amplitudes at(Complex k, int modes) {
        double[][] weights = new double[2][plane.charges().length];
        Complex phase = k.times(new Complex(0, plane.tau().first())).exp();
        Complex step = k.times(new Complex(0, plane.tau().perRow())).exp();
        for (int i = 0; i < weights[0].length; i++) {
            weights[0][i] = phase.re();
            weights[1][i] = phase.im();
            phase = phase.times(step);
        }
        Amplitudes sources = Amplitudes.zero(rows.length, modes);
        for (int kind = 0; kind < rows.length; kind++) {
            Vectors.addCombinations(weights, rows[kind], new double[][] {sources.re()[kind], sources.im()[kind]});
        }
        return sources;
    }
}
