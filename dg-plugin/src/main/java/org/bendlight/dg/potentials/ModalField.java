package org.bendlight.dg.potentials;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.ChamberPotentials;
import org.bendlight.api.capability.ChamberPotentials.Values;
import org.bendlight.api.model.Complex;
import org.bendlight.dg.waveguide.Amplitudes;
import org.bendlight.mesh.algebra.Vectors;

/**
 * One reading of the far past, as series of sines and cosines across the pipe. At a witness, f = (Δk/π)·Re Σ f(k)·exp(−ikτ).
 *
 * @param wavenumbers those of this rank, with {@code spacing} between those of all ranks
 * @param series for each of them, the amplitudes of the rows that are named here. The last ones are left out where they vanish
 */
record ModalField(
        List<Complex> wavenumbers, double spacing, List<Amplitudes> series, SideWalls walls, RunContext context)
        implements ChamberPotentials.Field {
    /** φ, Ax and φ − As, and V's derivatives by y. Ax is in cosines. */
    static final int PHI = 0;

    static final int AX = 1;
    static final int PARALLEL = 2;
    static final int V_YY = 3;
    static final int V_Y = 4;

    /** What the resistance adds to Ex, and to the force on a fast witness without a slope. Those along x are in cosines. */
    static final int LOSSY_EX = 5;

    static final int LOSSY_ES = 6;
    static final int LOSSY_FX = 7;

    /** The wavenumbers fade out over this last share of the band. */
    private static final double FADING = 0.3;

    /** A thread takes the witnesses of so many τ at once. */
    private static final int ROWS_OF_A_TASK = 4;

    @Override
    public Values at(double[] tau, double[] x, double[] slope, double gamma, double band) {
        int[] starts = IntStream.rangeClosed(0, tau.length)
                .filter(i -> i == 0 || i == tau.length || tau[i] != tau[i - 1])
                .toArray();
        int rows = series.isEmpty() ? 0 : starts.length - 1;
        Values values = Values.zero(tau.length);
        context.inParallel((rows + ROWS_OF_A_TASK - 1) / ROWS_OF_A_TASK, task -> {
            int first = task * ROWS_OF_A_TASK;
            int count = Math.min(rows - first, ROWS_OF_A_TASK);
            double[][][] sums = overWavenumbers(
                    IntStream.range(first, first + count)
                            .mapToDouble(row -> tau[starts[row]])
                            .toArray(),
                    band);
            for (int n = 0; n < count; n++) {
                for (int i = starts[first + n]; i < starts[first + n + 1]; i++) {
                    put(sums, n, x[i], slope[i], gamma, values, i);
                }
            }
        });
        for (double[] own : values.arrays()) {
            System.arraycopy(context.ranks().sum(own), 0, own, 0, own.length);
        }
        return values;
    }

    /** By series, then for each τ in turn, and after those the potentials' derivatives by τ. */
    private double[][][] overWavenumbers(double[] tau, double band) {
        double[][] weights = new double[2 * tau.length][2 * wavenumbers.size()];
        for (int j = 0; j < wavenumbers.size(); j++) {
            Complex rate = wavenumbers.get(j).times(new Complex(0, -1));
            double left = Math.max(0, Math.min(1, (1 - wavenumbers.get(j).re() / band) / FADING));
            double gain = spacing / Math.PI * Math.pow(Math.sin(Math.PI / 2 * left), 2);
            for (int n = 0; n < tau.length; n++) {
                Complex phase = rate.times(tau[n]).exp().times(gain);
                Complex change = phase.times(rate);
                weights[n][2 * j] = phase.re();
                weights[n][2 * j + 1] = -phase.im();
                weights[tau.length + n][2 * j] = change.re();
                weights[tau.length + n][2 * j + 1] = -change.im();
            }
        }
        double[][][] sums = new double[series.get(0).channels()][][];
        double[][] parts = new double[2 * series.size()][];
        for (int row = 0; row < sums.length; row++) {
            for (int j = 0; j < series.size(); j++) {
                parts[2 * j] = series.get(j).re()[row];
                parts[2 * j + 1] = series.get(j).im()[row];
            }
            sums[row] = new double[row <= PARALLEL ? weights.length : tau.length]
                    [series.get(0).modes()];
            Vectors.addCombinations(weights, parts, sums[row]);
        }
        return sums;
    }

    private void put(double[][][] sums, int n, double x, double slope, double gamma, Values values, int i) {
        int modes = series.get(0).modes();
        double[] both = new double[2 * modes];
        PlaneModes.phasors(walls.wavenumber(1) * Math.max(0, Math.min(walls.width(), walls.left() + x)), both);
        double[] cos = Arrays.copyOf(both, modes);
        double[] sin = Arrays.copyOfRange(both, modes, 2 * modes);
        double[] sinSlope = new double[modes];
        double[] cosSlope = new double[modes];
        double step = walls.wavenumber(1);
        for (int m = 0; m < modes; m++) {
            sinSlope[m] = m * step * cos[m];
            cosSlope[m] = -m * step * sin[m];
        }
        int rate = sums[PHI].length / 2 + n;
        double lag = (1 / (gamma * gamma) + slope * slope) / 2;
        double phi = Vectors.dot(sin, sums[PHI][n]);
        double phiTau = Vectors.dot(sin, sums[PHI][rate]);
        double ax = Vectors.dot(cos, sums[AX][n]);
        double axTau = Vectors.dot(cos, sums[AX][rate]);
        values.phi()[i] = phi;
        values.phiX()[i] = Vectors.dot(sinSlope, sums[PHI][n]);
        values.across()[i] = ax - slope * phi;
        values.acrossTau()[i] = axTau - slope * phiTau;
        values.v()[i] = Vectors.dot(sin, sums[PARALLEL][n]) + lag * phi - slope * ax;
        values.vTau()[i] = Vectors.dot(sin, sums[PARALLEL][rate]) + lag * phiTau - slope * axTau;
        values.vX()[i] = Vectors.dot(sinSlope, sums[PARALLEL][n])
                + lag * values.phiX()[i]
                - slope * Vectors.dot(cosSlope, sums[AX][n]);
        values.vYY()[i] = Vectors.dot(sin, sums[V_YY][n]);
        values.vY()[i] = sums.length > V_Y ? Vectors.dot(sin, sums[V_Y][n]) : 0;
        if (sums.length > LOSSY_FX) {
            double ex = Vectors.dot(cos, sums[LOSSY_EX][n]);
            values.vTau()[i] += Vectors.dot(sin, sums[LOSSY_ES][n]) + slope * ex;
            values.vX()[i] -= Vectors.dot(cos, sums[LOSSY_FX][n]) + lag * ex;
        }
    }
}
