package org.bendlight.lw.linefield;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.function.Supplier;
import org.bendlight.api.RunContext;
import org.bendlight.api.density.ChargeProfile;
import org.bendlight.api.density.LineCharge;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.tracking.BunchView;
import org.bendlight.api.tracking.ParticleBlock;
import org.bendlight.api.tracking.TransverseMoments;
import org.jspecify.annotations.Nullable;

/** The first and second moments across the beam of the particles in one clump, from a sample and without the halo. */
public final class BeamSize {
    /** Particles beyond this many rms sizes are halo, and do not count. */
    private static final double HALO = 6;

    /** So many particles give a size to a percent. */
    private static final int ENOUGH = 12_000;

    /** The sample has runs of so many neighbours, which a quiet start spreads evenly. */
    private static final int RUN = 64;

    /** The places of the coordinates among the sums. The first is a constant 1, whose products give the weight and the means. */
    private static final int X = 1;

    private static final int Y = 2;
    private static final int PX = 3;
    private static final int PY = 4;
    private static final int Z = 5;
    private static final int SIZE = 6;

    private final Window window;

    /** The lower triangle of the sums of their products, by rows, about the window's centre. */
    private final double[] sums;

    private BeamSize(BunchShare bunch, Window window, RunContext context) {
        this.window = window;
        // An odd stride keeps clear of the powers of two in which a quiet start repeats.
        int stride = (bunch.total() / ENOUGH) | 1;
        Particles own = bunch.own();
        sums = bunch.sum(SIZE * SIZE, context, (from, to) -> window.sums(own, from, to, bunch.first(), stride));
    }

    /** That of the bunch's core, measured when it is first needed. All ranks must then need it. */
    public static Supplier<BeamSize> of(BunchView bunch, RunContext context) {
        return Suppliers.memoize(() -> measure(bunch.share(), bunch.profile().core(), context));
    }

    /** For an effect whose kick and plan of the next step see the same bunch, which keeps its profile until it moves. */
    public static final class Latest {
        private final RunContext context;
        private @Nullable ChargeProfile measured;
        private @Nullable BeamSize size;

        public Latest(RunContext context) {
            this.context = context;
        }

        @SuppressWarnings("ReferenceEquality")
        public BeamSize of(BunchView bunch) {
            if (size == null || measured != bunch.profile()) {
                measured = bunch.profile();
                size = measure(bunch.share(), measured.core(), context);
            }
            return size;
        }
    }

    private static BeamSize measure(BunchShare bunch, LineCharge clump, RunContext context) {
        double far = Double.POSITIVE_INFINITY;
        BeamSize all = new BeamSize(bunch, new Window(clump, 0, 0, far, far, PX), context);
        double x = all.mean(0);
        double y = all.mean(Math.PI / 2);
        double rounding = 1e-7 * Math.hypot(x, y);
        double reachX = HALO * all.projected(0) + rounding;
        double reachY = HALO * all.projected(Math.PI / 2) + rounding;
        return new BeamSize(bunch, new Window(clump, x, y, reachX, reachY, SIZE), context);
    }

    /** The particles of a clump that are within some distances of the point (x, y). Only the first so many coordinates are summed. */
    private record Window(LineCharge clump, double x, double y, double reachX, double reachY, int coordinates) {
        /** Of one run in every {@code stride}. {@code offset} is the number of particles on earlier ranks. */
        double[] sums(Particles own, int from, int to, int offset, int stride) {
            double[] sums = new double[SIZE * SIZE];
            ParticleBlock block = new ParticleBlock(own, from, to, 0);
            int period = RUN * stride;
            for (int first = from - (offset + from) % period; first < to; first += period) {
                add(block, Math.max(first, from), Math.min(first + RUN, to), sums);
            }
            return sums;
        }

        private void add(ParticleBlock block, int from, int to, double[] sums) {
            double[] weights = block.weights();
            double[][] columns = {block.x(), block.y(), block.px(), block.py(), block.z()};
            double[] point = new double[SIZE];
            point[0] = 1;
            for (int i = from; i < to; i++) {
                point[X] = columns[0][i] - x;
                point[Y] = columns[1][i] - y;
                point[PX] = columns[2][i];
                point[PY] = columns[3][i];
                point[Z] = columns[4][i] - clump.low();
                if (Math.abs(point[X]) <= reachX
                        && Math.abs(point[Y]) <= reachY
                        && point[Z] >= 0
                        && columns[4][i] <= clump.high()) {
                    for (int row = 0; row < coordinates; row++) {
                        double term = weights == null ? point[row] : weights[i] * point[row];
                        for (int column = 0; column <= row; column++) {
                            sums[row * SIZE + column] += term * point[column];
                        }
                    }
                }
            }
        }
    }

    private double moment(int first, int second) {
        return sums[0] > 0 ? sums[Math.max(first, second) * SIZE + Math.min(first, second)] / sums[0] : 0;
    }

    private double covariance(int first, int second) {
        return moment(first, second) - moment(first, 0) * moment(second, 0);
    }

    /** Of two vectors, given by their x, along the direction at this angle from x towards y. */
    private double covariance(int first, int second, double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        return cos * cos * covariance(first, second)
                + cos * sin * (covariance(first, second + 1) + covariance(first + 1, second))
                + sin * sin * covariance(first + 1, second + 1);
    }

    /** The centroid's distance from the orbit, along the direction at this angle from x towards y. */
    public double mean(double angle) {
        return (window.x() + moment(X, 0)) * Math.cos(angle) + (window.y() + moment(Y, 0)) * Math.sin(angle);
    }

    /** The rms size along such a direction. */
    public double projected(double angle) {
        return Math.sqrt(Math.max(0, covariance(X, X, angle)));
    }

    /** Geometric, in (position, momentum over the reference's). */
    public double emittance(double angle) {
        return Math.sqrt(Math.max(
                0, covariance(X, X, angle) * covariance(PX, PX, angle) - Math.pow(covariance(X, PX, angle), 2)));
    }

    /** The moments of a slice. What is linear in z, as a tilt of the bunch is, does not count. */
    public TransverseMoments slice() {
        int[] order = {X, PX, Y, PY};
        double[][] covariance = new double[order.length][];
        Arrays.setAll(
                covariance,
                row -> Arrays.stream(order)
                        .mapToDouble(column -> atFixedZ(order[row], column))
                        .toArray());
        return new TransverseMoments(covariance);
    }

    private double atFixedZ(int first, int second) {
        double zz = covariance(Z, Z);
        return covariance(first, second) - (zz > 0 ? covariance(first, Z) * covariance(second, Z) / zz : 0);
    }
}
