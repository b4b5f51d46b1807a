package org.bendlight.lw.microbunching;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Complex;
import org.bendlight.lw.quadrature.Lagrange;
import org.hipparchus.linear.RealVector;

/**
 * The integral equation for the bunching b of a ripple with the initial wavenumber k, on nodes. Primes mark an earlier node:
 *
 * <pre>
 *   b = b₀·χ(s, 0) + ik·Σ (u·v′)·χ(s, s′)·W′·b′,
 *   χ(s, s′) = exp(−k²·[uΣu − 2uΣ′u′ + u′Σ′u′]/2)·Π H(k·(a − a′)).
 * </pre>
 *
 * χ is the Landau damping, and each heater gives a factor H, with a = u·v(heater) behind it and zero before. u·v′ vanishes at s′ = s, so the equation is
 * explicit and of second order. One sweep backwards finds the weights x and y with which the sources χ(sⱼ, 0) enter the final bunching and energy
 * modulation. Shot noise is a source at every node, with the correlation χ, so its powers are x†χx and y†χy. No matrix is stored.
 *
 * <p>Source: Heifets, Stupakov and Krinsky, Phys. Rev. ST Accel. Beams 5, 064401 (2002); Huang and Kim, ibid. 074401; Venturini, ibid. 10, 104401 (2007).
 */
final class Volterra {
    /** A correlation below exp(−DAMPED) is left out. */
    private static final double DAMPED = 25;
    /** So many wavenumbers are solved together. */
    private static final int BATCH = 10;

    /** At the end of the line, for an initial bunching of 1 or for shot noise. Energies are in units of mc². */
    record Response(Complex bunching, Complex energy, double noisePower, double energyNoisePower) {
        static final int VALUES = 6;

        double[] pack() {
            return new double[] {bunching.re(), bunching.im(), energy.re(), energy.im(), noisePower, energyNoisePower};
        }

        static Response unpack(double[] values) {
            return new Response(
                    new Complex(values[0], values[1]), new Complex(values[2], values[3]), values[4], values[5]);
        }
    }

    private final List<Node> nodes;
    private final Heater[] heaters;
    private final RealVector energyRow;
    private final Ladder ladder;
    private final int last;
    /** The six components of u, for one node after the other. */
    private final double[] u;
    /** uΣu. */
    private final double[] smear;
    /** a by heater, and then by node. */
    private final double[][] levers;

    /** The first node is the start of the line, and the last its end. */
    Volterra(List<Node> nodes, SliceMarch.Passage passage, Ladder ladder) {
        this.nodes = nodes;
        this.ladder = ladder;
        heaters = passage.heaters().toArray(Heater[]::new);
        energyRow = passage.energyRow();
        last = nodes.size() - 1;
        u = nodes.stream()
                .flatMapToDouble(node -> Arrays.stream(node.u().toArray()))
                .toArray();
        smear = nodes.stream()
                .mapToDouble(node -> node.u().dotProduct(node.sigmaU()))
                .toArray();
        levers = new double[heaters.length][];
        Arrays.setAll(
                levers,
                h -> nodes.stream()
                        .mapToDouble(
                                node -> h < node.middle().heaters() ? node.u().dotProduct(heaters[h].v) : 0)
                        .toArray());
    }

    /** What couples one node to the later ones that it reaches. Wavenumbers that are solved together share it. */
    private final class Column {
        /** The indices of those nodes. The other arrays go with these. */
        final int[] reached = new int[last];
        /** u·v′, half of the bracket in χ, and a − a′ for each heater. */
        final double[] r56 = new double[last];

        final double[] exponent = new double[last];
        final double[][] lever = new double[heaters.length][last];
        /** χ at the last wavenumber that was asked for. */
        final double[] chi = new double[last];

        private final double[] weights = new double[Lagrange.POINTS];
        int node;
        int count;

        /** For wavenumbers from {@code lowest} up. The end of the line always counts, and comes last. */
        void moveTo(int j, double lowest) {
            node = j;
            count = 0;
            double[] v = nodes.get(j).v().toArray();
            double[] w = nodes.get(j).sigmaU().toArray();
            double most = DAMPED / (lowest * lowest);
            for (int i = j + 1; i <= last; i++) {
                double half = (smear[i] + smear[j]) / 2 - dotU(i, w);
                if (half < most || i == last) {
                    reached[count] = i;
                    r56[count] = dotU(i, v);
                    exponent[count] = Math.max(0, half);
                    for (int h = 0; h < heaters.length; h++) {
                        lever[h][count] = levers[h][i] - levers[h][j];
                    }
                    count++;
                }
            }
        }

        private double dotU(int i, double[] other) {
            int at = 6 * i;
            return u[at] * other[0]
                    + u[at + 1] * other[1]
                    + u[at + 2] * other[2]
                    + u[at + 3] * other[3]
                    + u[at + 4] * other[4]
                    + u[at + 5] * other[5];
        }

        /** Fills in χ, and returns ik·W′. */
        Complex tuneTo(double k) {
            gaussians(exponent, k * k, chi, count);
            for (int h = 0; h < heaters.length; h++) {
                heaters[h].damp(lever[h], k, chi, count);
            }
            return ladder.at(k, nodes.get(node).loss(), weights).times(new Complex(0, k));
        }

        /** The energy modulation at the end that a bunching of 1 here becomes by itself: (i/k)·dχ/dt for u → u + t·e. */
        Complex streamedEnergy(double k) {
            double value = Math.exp(-k * k * exponent[count - 1]);
            double slope = -k
                    * k
                    * value
                    * (energyRow.dotProduct(nodes.get(last).sigmaU())
                            - energyRow.dotProduct(nodes.get(node).sigmaU()));
            for (int h = 0; h < heaters.length; h++) {
                double t = k * lever[h][count - 1];
                slope = slope * heaters[h].damping(t)
                        + value * heaters[h].slope(t) * k * energyRow.dotProduct(heaters[h].v);
                value *= heaters[h].damping(t);
            }
            return new Complex(0, slope / k);
        }
    }

    /** exp(−scale·x) as the 32nd power of a Taylor series, which unlike the library's function is vectorised. It errs by under 1e-8, and ends near exp(−32). */
    private static void gaussians(double[] x, double scale, double[] values, int count) {
        for (int n = 0; n < count; n++) {
            double t = Math.min(1, x[n] * (scale / 32));
            double root =
                    1 - t * (1 - t * (1.0 / 2 - t * (1.0 / 6 - t * (1.0 / 24 - t * (1.0 / 120 - t * (1.0 / 720))))));
            double square = root * root;
            double fourth = square * square;
            double eighth = fourth * fourth;
            double sixteenth = eighth * eighth;
            values[n] = sixteenth * sixteenth;
        }
    }

    /** The weights with which the sources at all nodes enter one result. */
    private final class Weights {
        final double[] re = new double[last + 1];
        final double[] im = new double[last + 1];
        /** The quadratic form with χ, over the nodes so far. */
        double power;
        /** The sum of the later weights times χ, at the last node so far. At the start of the line, this is the result for a seed. */
        Complex seeded = Complex.ZERO;

        /** Finds a node's weight, from its direct part and from all later nodes. */
        void add(Column column, Complex coupling, Complex direct) {
            double plainRe = 0;
            double plainIm = 0;
            double leveredRe = 0;
            double leveredIm = 0;
            for (int n = 0; n < column.count; n++) {
                double termRe = re[column.reached[n]] * column.chi[n];
                double termIm = im[column.reached[n]] * column.chi[n];
                plainRe += termRe;
                plainIm += termIm;
                leveredRe += termRe * column.r56[n];
                leveredIm += termIm * column.r56[n];
            }
            Complex own = coupling.times(direct.plus(new Complex(leveredRe, leveredIm)));
            re[column.node] = own.re();
            im[column.node] = own.im();
            power += own.re() * (own.re() + 2 * plainRe) + own.im() * (own.im() + 2 * plainIm);
            seeded = new Complex(plainRe, plainIm);
        }
    }

    /** The {@link Response}s to a few rising wavenumbers, packed one after the other. */
    double[] atEnd(double[] k) {
        Weights[] x = new Weights[k.length];
        Weights[] y = new Weights[k.length];
        for (int n = 0; n < k.length; n++) {
            x[n] = new Weights();
            x[n].re[last] = 1;
            x[n].power = 1;
            y[n] = new Weights();
        }
        Column column = new Column();
        for (int j = last - 1; j >= 0; j--) {
            column.moveTo(j, k[0]);
            int end = column.count - 1;
            double toEnergy = energyRow.dotProduct(nodes.get(j).v());
            for (int n = 0; n < k.length; n++) {
                Complex coupling = column.tuneTo(k[n]);
                // The kick reaches the final energy as it is, and through the bunching that it makes.
                Complex direct = new Complex(0, toEnergy * column.chi[end] / k[n])
                        .plus(column.streamedEnergy(k[n]).times(column.r56[end]));
                x[n].add(column, coupling, Complex.ZERO);
                y[n].add(column, coupling, direct);
            }
        }
        double[] packed = new double[Response.VALUES * k.length];
        for (int n = 0; n < k.length; n++) {
            Response response =
                    new Response(x[n].seeded, y[n].seeded.plus(column.streamedEnergy(k[n])), x[n].power, y[n].power);
            System.arraycopy(response.pack(), 0, packed, Response.VALUES * n, Response.VALUES);
        }
        return packed;
    }

    /** |b/b₀| at every node, by a sweep forwards, for a few rising wavenumbers one after the other. */
    double[] along(double[] k) {
        double[][] re = new double[k.length][last + 1];
        double[][] im = new double[k.length][last + 1];
        Arrays.stream(re).forEach(row -> row[0] = 1);
        Column column = new Column();
        for (int j = 0; j < last; j++) {
            column.moveTo(j, k[0]);
            for (int n = 0; n < k.length; n++) {
                Complex kick = column.tuneTo(k[n]).times(new Complex(re[n][j], im[n][j]));
                for (int c = 0; c < column.count; c++) {
                    re[n][column.reached[c]] += column.chi[c] * (j == 0 ? 1 : column.r56[c] * kick.re());
                    im[n][column.reached[c]] += column.chi[c] * column.r56[c] * kick.im();
                }
            }
        }
        double[] sizes = new double[k.length * (last + 1)];
        Arrays.setAll(
                sizes, at -> Math.hypot(re[at / (last + 1)][at % (last + 1)], im[at / (last + 1)][at % (last + 1)]));
        return sizes;
    }

    /**
     * How far the energy modulation shifts particles by the end, as a phase of the ripple, for an initial bunching of 1. It is an upper bound, and has no
     * Landau damping in it. The gain falls short of the linear one by an eighth of the square of such a phase.
     */
    double shift(double k) {
        double[] sizes = along(new double[] {k});
        double[] weights = new double[Lagrange.POINTS];
        RealVector end = nodes.get(last).u();
        return IntStream.range(0, last)
                .mapToDouble(j -> 2
                        * k
                        * sizes[j]
                        * Math.abs(end.dotProduct(nodes.get(j).v()))
                        * ladder.at(k, nodes.get(j).loss(), weights).abs())
                .sum();
    }

    /** Runs one of the two sweeps in batches, on all threads and ranks, and gives the values for each of some rising wavenumbers. */
    static List<double[]> inBatches(double[] k, UnaryOperator<double[]> sweep, RunContext context) {
        List<double[]> batches = context.amongRanks(
                (k.length + BATCH - 1) / BATCH,
                n -> sweep.apply(Arrays.copyOfRange(k, n * BATCH, Math.min(k.length, (n + 1) * BATCH))));
        int each = batches.get(0).length / Math.min(BATCH, k.length);
        return IntStream.range(0, k.length)
                .mapToObj(i -> Arrays.copyOfRange(batches.get(i / BATCH), i % BATCH * each, (i % BATCH + 1) * each))
                .toList();
    }
}
