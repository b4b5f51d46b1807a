package org.bendlight.lw.linefield;

import java.util.Arrays;
import java.util.List;
import org.bendlight.api.density.LineCharge;
import org.bendlight.api.model.GaussianDensity;
import org.bendlight.lw.quadrature.Lagrange;

/**
 * The field of some clumps of charge under one Green's function. It is computed only where it is asked for, so a gap between clumps
 * or witnesses costs nothing.
 */
public record LineField(List<LineCharge> sources, Response response, RealFft fft) {
    private static final int LONGEST_RUN = 1 << 19;

    /** A source that is this much finer than the grid of its witnesses is blurred to that grid, whose points would alias it. */
    private static final double FINER = 4;

    /** A Green's function. */
    @FunctionalInterface
    public interface Response {
        /** Adds its weights over the range of a kernel. */
        void spreadOn(GreenFunction kernel);

        default Response plus(Response other) {
            return kernel -> {
                spreadOn(kernel);
                other.spreadOn(kernel);
            };
        }
    }

    /** At the points of a source's own grid from the index {@code first}, which may lie far outside it. */
    private double[] onLattice(LineCharge source, long first, int count) {
        GridKernel kernel = new GridKernel(
                first - source.points() + 1, count + source.points() - 1, source.spacing(), fft.threads());
        response.spreadOn(kernel);
        return kernel.convolve(source, fft);
    }

    /** At any positions. */
    public double[] at(double[] z) {
        double[] rising = Arrays.stream(z).sorted().toArray();
        double[] sum = new double[z.length];
        sources.forEach(source -> add(source, rising, sum));
        return Arrays.stream(z).map(at -> sum[Arrays.binarySearch(rising, at)]).toArray();
    }

    /** Positions that are nearer to each other than the source is long share one convolution. */
    private void add(LineCharge source, double[] rising, double[] sum) {
        double spacing = source.spacing();
        for (int from = 0, to = 1; from < rising.length; from = to++) {
            while (to < rising.length
                    && rising[to] - rising[to - 1] < Math.max(256, source.points()) * spacing
                    && rising[to] - rising[from] < LONGEST_RUN * spacing) {
                to++;
            }
            long first = (long) Math.floor((rising[from] - source.origin()) / spacing) - Lagrange.MARGIN;
            long last = (long) Math.ceil((rising[to - 1] - source.origin()) / spacing) + Lagrange.MARGIN;
            double[] field = onLattice(source, first, (int) (last - first + 1));
            for (int n = from; n < to; n++) {
                sum[n] += Lagrange.interpolate(field, (rising[n] - source.origin()) / spacing - first);
            }
        }
    }

    /** On the grids of the sources, for the kicks of their own particles. */
    public GridField onSources() {
        return new GridField(sources, sources.stream().map(this::on).toList());
    }

    private double[] on(LineCharge witness) {
        double[] sum = onLattice(witness, 0, witness.points());
        for (LineCharge source : sources) {
            if (sources.size() > 1 && !source.equals(witness)) {
                boolean aliases = FINER * source.spacing() < witness.spacing();
                add(aliases ? blurred(source, witness.spacing()) : source, witness.positions(), sum);
            }
        }
        return sum;
    }

    /** On a coarser grid, under a fourth-order Gaussian filter that is two of its cells wide. */
    private static LineCharge blurred(LineCharge source, double spacing) {
        int reach = 14;
        double origin = source.origin() - (reach + Lagrange.MARGIN) * spacing;
        double[] shares =
                new double[(int) (source.points() * source.spacing() / spacing) + 2 * (reach + Lagrange.MARGIN) + 2];
        double[] weights = new double[Lagrange.POINTS];
        for (int i = 0; i < source.points(); i++) {
            int first = Lagrange.weights((source.position(i) - origin) / spacing, weights);
            for (int n = 0; n < weights.length; n++) {
                shares[first + n] += weights[n] * source.density()[i] * source.spacing();
            }
        }
        double width = 2 * spacing;
        double[] density = new double[shares.length];
        double[] slope = new double[shares.length];
        for (int j = -reach; j <= reach; j++) {
            double u = j / 2.0;
            double bell = new GaussianDensity(width).at(j * spacing);
            for (int i = reach; i < shares.length - reach; i++) {
                density[i + j] += shares[i] * bell * (3 - u * u) / 2;
                slope[i + j] -= shares[i] * bell * u * (5 - u * u) / (2 * width);
            }
        }
        return new LineCharge(origin, spacing, density, slope, source.low(), source.high(), width);
    }
}
