package org.bendlight.lw.track;

import static org.bendlight.api.model.Particles.Coordinate.ENERGY;
import static org.bendlight.api.model.Particles.Coordinate.X;
import static org.bendlight.api.model.Particles.Coordinate.Y;
import static org.bendlight.api.model.Particles.Coordinate.Z;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.bendlight.api.RunContext;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Particles;

/** The particles in blocks that fit a cache. The blocks do not depend on the number of threads, and so no sum does. */
final class Swarm {
    private static final int BLOCK = 4096;
    private static final int BIN_SHARES = 16;

    /** The centroid, rms length and ends along z, and the rms width. */
    record Shape(double centre, double rms, double tail, double head, double width) {}

    /** Values at the positions {@code origin} + i·spacing. */
    record Curve(double origin, double spacing, double[] values) {
        static final Curve NONE = new Curve(0, 1, new double[0]);

        /** Linear between the points, and zero beyond them. */
        double at(double z) {
            double place = (z - origin) * (1 / spacing);
            int below = (int) place;
            return place >= 0 && below < values.length - 1
                    ? values[below] + (place - below) * (values[below + 1] - values[below])
                    : 0;
        }
    }

    private record Sums(int lost, double z, double zz, double x, double xx, double tail, double head) {}

    final Particles particles;
    private final double halfWidth;
    private final double halfHeight;
    private final RunContext context;
    private Shape shape = new Shape(0, 0, 0, 0, 0);

    Swarm(Particles particles, Chamber chamber, RunContext context) {
        this.particles = particles;
        this.context = context;
        halfWidth = Math.min(Double.MAX_VALUE, chamber.reach(1, 0, 0));
        halfHeight = chamber instanceof Chamber.Plates plates
                ? plates.gap() / 2
                : chamber instanceof Chamber.Uniform pipe ? pipe.height() / 2 : Double.MAX_VALUE;
    }

    Shape shape() {
        return shape;
    }

    /** Changes the energies by a length of dE/ds, moves each block, removes what is lost, and measures the rest. */
    void advance(Curve rate, double length, Consumer<Transport> move) {
        Sums[] blocks = new Sums[(particles.count() + BLOCK - 1) / BLOCK];
        context.inParallel(blocks.length, block -> {
            Transport range =
                    new Transport(particles, block * BLOCK, (int) Math.min(particles.count(), (block + 1L) * BLOCK));
            if (rate.values().length > 0) {
                kick(range, rate, length);
            }
            move.accept(range);
            blocks[block] = measure(range);
        });
        if (Arrays.stream(blocks).anyMatch(block -> block.lost() > 0)) {
            double[] x = particles.get(X);
            double[] y = particles.get(Y);
            double[] z = particles.get(Z);
            particles.removeIf(i -> isLost(x[i], y[i], z[i]));
        }
        ToDoubleFunction<ToDoubleFunction<Sums>> mean =
                term -> Arrays.stream(blocks).mapToDouble(term).sum() / Math.max(1, particles.count());
        double drift = mean.applyAsDouble(Sums::z);
        shape = new Shape(
                shape.centre() + drift,
                Math.sqrt(Math.max(0, mean.applyAsDouble(Sums::zz) - drift * drift)),
                Arrays.stream(blocks).mapToDouble(Sums::tail).min().orElse(0),
                Arrays.stream(blocks).mapToDouble(Sums::head).max().orElse(0),
                Math.sqrt(Math.max(0, mean.applyAsDouble(Sums::xx) - Math.pow(mean.applyAsDouble(Sums::x), 2))));
    }

    private void kick(Transport range, Curve rate, double length) {
        double[] z = particles.get(Z);
        double[] energy = particles.get(ENERGY);
        double atRest = particles.species().restEnergy() - particles.referenceEnergy();
        for (int i = range.from(); i < range.to(); i++) {
            energy[i] += length * rate.at(z[i]);
            if (energy[i] <= atRest) {
                z[i] = Double.NaN;
            }
        }
    }

    private boolean isLost(double x, double y, double z) {
        return !(Math.abs(x) <= halfWidth && Math.abs(y) <= halfHeight && Math.abs(z) <= Double.MAX_VALUE);
    }

    private Sums measure(Transport range) {
        double[] x = particles.get(X);
        double[] y = particles.get(Y);
        double[] z = particles.get(Z);
        double centre = shape.centre();
        int lost = 0;
        double sumZ = 0;
        double sumZz = 0;
        double sumX = 0;
        double sumXx = 0;
        double tail = Double.POSITIVE_INFINITY;
        double head = Double.NEGATIVE_INFINITY;
        for (int i = range.from(); i < range.to(); i++) {
            if (isLost(x[i], y[i], z[i])) {
                lost++;
            } else {
                sumZ += z[i] - centre;
                sumZz += (z[i] - centre) * (z[i] - centre);
                sumX += x[i];
                sumXx += x[i] * x[i];
                tail = z[i] < tail ? z[i] : tail;
                head = z[i] > head ? z[i] : head;
            }
        }
        return new Sums(lost, sumZ, sumZz, sumX, sumXx, tail, head);
    }

    /** How many particles are at each point of a grid, with linear weights. */
    double[] bin(double origin, double spacing, int points) {
        double[] z = particles.get(Z);
        double[][] shares = new double[BIN_SHARES][points];
        double perSpacing = 1 / spacing;
        context.inParallel(BIN_SHARES, share -> {
            double[] counts = shares[share];
            int end = (int) ((share + 1L) * particles.count() / BIN_SHARES);
            for (int i = (int) ((long) share * particles.count() / BIN_SHARES); i < end; i++) {
                double place = (z[i] - origin) * perSpacing;
                int below = (int) place;
                if (place >= 0 && below < points - 1) {
                    counts[below] += 1 - (place - below);
                    counts[below + 1] += place - below;
                }
            }
        });
        for (int share = 1; share < BIN_SHARES; share++) {
            for (int i = 0; i < points; i++) {
                shares[0][i] += shares[share][i];
            }
        }
        return shares[0];
    }
}
