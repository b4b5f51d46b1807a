package org.bendlight.lw.microbunching;

import java.util.Arrays;
import java.util.List;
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

    /** At the end of the line, for an initial bunching of 1 or for shot noise. Energies are in units of mc². */
    record Response(Complex bunching, Complex energy, double noisePower, double energyNoisePower) {
        static final int VALUES = 6;

        double[] pack() {
            return new double[] {bunching.re(), bunching.im(), energy.re(), energy.im(), noisePower, energyNoisePower};
        }

        static Response unpack(double[] values, int at) {
            return new Response(
                    new Complex(values[at], values[at + 1]),
                    new Complex(values[at + 2], values[at + 3]),
                    values[at + 4],
                    values[at + 5]);
        }
    }

    private final List<Node> nodes;
    private final Heater[] heaters;
    private final RealVector energyRow;
    private final Ladder ladder;
    private final int last;
    /** u by its component, and then by node. */
    private final double[][] u = new double[6][];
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
        Arrays.setAll(
                u, n -> nodes.stream().mapToDouble(node -> node.u().getEntry(n)).toArray());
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

    /** What couples one node to all later ones. Wavenumbers that are solved together share it. */
    private final class Column {
        /** u·v′, and half of the bracket in χ. */
        final double[] r56 = new double[last + 1];

        final double[] exponent = new double[last + 1];
        /** χ at the last wavenumber that was asked for. */
        final double[] chi = new double[last + 1];

        private final double[] weights = new double[Lagrange.POINTS];
        int node;

        void moveTo(int j) {
            node = j;
            double[] v = nodes.get(j).v().toArray();
            double[] w = nodes.get(j).sigmaU().toArray();
            for (int i = j + 1; i <= last; i++) {
                r56[i] = dotU(i, v);
                exponent[i] = Math.max(0, (smear[i] + smear[j]) / 2 - dotU(i, w));
            }
        }

        private double dotU(int i, double[] other) {
            return u[0][i] * other[0]
                    + u[1][i] * other[1]
                    + u[2][i] * other[2]
                    + u[3][i] * other[3]
                    + u[4][i] * other[4]
                    + u[5][i] * other[5];
        }

        /** Fills in χ, and returns ik·W′. */
        Complex tuneTo(double k) {
            for (int i = node + 1; i <= last; i++) {
                double power = k * k * exponent[i];
                chi[i] = power < DAMPED ? Math.exp(-power) : 0;
            }
            for (int h = 0; h < heaters.length; h++) {
                double[] a = levers[h];
                for (int i = node + 1; i <= last; i++) {
                    chi[i] = chi[i] == 0 ? 0 : chi[i] * heaters[h].damping(k * (a[i] - a[node]));
                }
            }
            return ladder.at(k, nodes.get(node).loss(), weights).times(new Complex(0, k));
        }

        /** The energy modulation at the end that a bunching of 1 here becomes by itself: (i/k)·dχ/dt for u → u + t·e. */
        Complex streamedEnergy(double k) {
            double value = Math.exp(-k * k * exponent[last]);
            double slope = -k
                    * k
                    * value
                    * energyRow.dotProduct(
                            nodes.get(last).sigmaU().subtract(nodes.get(node).sigmaU()));
            for (int h = 0; h < heaters.length; h++) {
                double t = k * (levers[h][last] - levers[h][node]);
                slope = slope * heaters[h].damping(t)
                        + value * heaters[h].slope(t) * k * energyRow.dotProduct(heaters[h].v);
                value *= heaters[h].damping(t);
            }
            return new Complex(0, slope / k);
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
            for (int i = column.node + 1; i <= last; i++) {
                double termRe = re[i] * column.chi[i];
                double termIm = im[i] * column.chi[i];
                plainRe += termRe;
                plainIm += termIm;
                leveredRe += termRe * column.r56[i];
                leveredIm += termIm * column.r56[i];
            }
            Complex own = coupling.times(direct.plus(new Complex(leveredRe, leveredIm)));
            re[column.node] = own.re();
            im[column.node] = own.im();
            power += own.re() * (own.re() + 2 * plainRe) + own.im() * (own.im() + 2 * plainIm);
            seeded = new Complex(plainRe, plainIm);
        }
    }

    /** The {@link Response}s to a few wavenumbers, packed one after the other. */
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
            column.moveTo(j);
            double toEnergy = energyRow.dotProduct(nodes.get(j).v());
            for (int n = 0; n < k.length; n++) {
                Complex coupling = column.tuneTo(k[n]);
                // The kick reaches the final energy as it is, and through the bunching that it makes.
                Complex direct = new Complex(0, toEnergy * column.chi[last] / k[n])
                        .plus(column.streamedEnergy(k[n]).times(column.r56[last]));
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

    /** |b/b₀| at every node, by a sweep forwards. */
    double[] along(double k) {
        double[] re = new double[last + 1];
        double[] im = new double[last + 1];
        Column column = new Column();
        re[0] = 1;
        for (int j = 0; j < last; j++) {
            column.moveTo(j);
            Complex kick = column.tuneTo(k).times(new Complex(re[j], im[j]));
            for (int i = j + 1; i <= last; i++) {
                re[i] += column.chi[i] * (j == 0 ? 1 : column.r56[i] * kick.re());
                im[i] += column.chi[i] * column.r56[i] * kick.im();
            }
        }
        Arrays.setAll(re, i -> Math.hypot(re[i], im[i]));
        return re;
    }
}
