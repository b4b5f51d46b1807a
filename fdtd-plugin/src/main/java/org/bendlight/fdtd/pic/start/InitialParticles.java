package org.bendlight.fdtd.pic.start;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.Bunch;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.parallel.Slabs;
import org.bendlight.fdtd.grid.Layout;
import org.bendlight.fdtd.pic.particles.Macroparticles;

/** One rank's particles at the start of a run. */
public final class InitialParticles {
    private InitialParticles() {}

    /** The particles as they are when the centroid is at s, on their straight way to where they cross s = 0. Their mean weight is 1. It is collective. */
    public static Macroparticles of(BunchShare share, Layout layout, double s, RunContext context) {
        Particles particles = share.own();
        double meanWeight = share.totalWeight() / share.total();
        Macroparticles macroparticles = new Macroparticles(
                particles.count(),
                layout.space(),
                particles.species().sign() * particles.chargeEach() * meanWeight,
                particles.weights() != null,
                false);
        Arrays.setAll(macroparticles.weights, p -> particles.weight(p) / meanWeight);
        double rest = particles.species().restEnergy();
        double reference = particles.referenceMomentum() / rest;
        double beta = particles.species().beta(particles.referenceEnergy());
        double[] x = particles.get(Particles.Coordinate.X);
        double[] px = particles.get(Particles.Coordinate.PX);
        double[] y = particles.get(Particles.Coordinate.Y);
        double[] py = particles.get(Particles.Coordinate.PY);
        double[] z = particles.get(Particles.Coordinate.Z);
        double[] energy = particles.get(Particles.Coordinate.ENERGY);
        macroparticles.inBlocks(context, block -> {
            for (int p = block.from(); p < block.to(); p++) {
                double gamma = Math.max(1, (particles.referenceEnergy() + energy[p]) / rest);
                double ux = reference * px[p];
                double uy = layout.y.isFlat() ? 0 : reference * py[p];
                double uz = Math.sqrt(Math.max(0, (gamma - 1) * (gamma + 1) - ux * ux - uy * uy));
                double time = (s + z[p]) / (beta * gamma);
                Triple position = new Triple(x[p] + ux * time, y[p] + uy * time, uz * time);
                macroparticles.set(p, layout, position, new Triple(ux, uy, uz));
            }
        });
        return macroparticles;
    }

    /** A rigid bunch as a lattice of weights. It is finer along x, where the spline's width would ripple as the lattice crosses the cells. */
    public static Macroparticles rigid(Bunch bunch, Layout layout, double s, int order, Ranks ranks) {
        double[][] z = lattice(
                bunch.lineDensity()::at, bunch.lineDensity().extent(1e-8), layout.z.size() / (order == 1 ? 2 : 1));
        double[][] x = gaussian(bunch.sigmaX().orElse(0), layout.x.size() / (order == 1 ? 8 : 2));
        double[][] y = gaussian(layout.y.isFlat() ? 0 : bunch.sigmaY().orElse(0), layout.y.size());
        Slabs.Span own = Slabs.even(ranks, z.length * y.length * x.length).own();
        Macroparticles macroparticles = new Macroparticles(
                own.size(),
                layout.space(),
                bunch.species().sign() * bunch.charge().orElseThrow(),
                true,
                true);
        double gamma = bunch.energy().orElseThrow() / bunch.species().restEnergy();
        Triple momentum = new Triple(0, 0, Math.sqrt(Math.pow(gamma, 2) - 1));
        for (int p = 0; p < macroparticles.count; p++) {
            int n = own.from() + p;
            double[] along = z[n / x.length / y.length];
            double[] up = y[n / x.length % y.length];
            macroparticles.set(p, layout, new Triple(x[n % x.length][0], up[0], s + along[0]), momentum);
            macroparticles.weights[p] = along[1] * up[1] * x[n % x.length][1];
        }
        return macroparticles;
    }

    private static double[][] gaussian(double sigma, double spacing) {
        return sigma == 0
                ? new double[][] {{0, 1}}
                : lattice(x -> Math.exp(-x * x / (2 * sigma * sigma)), 5 * sigma, Math.min(spacing, sigma));
    }

    /** Positions and weights. */
    private static double[][] lattice(DoubleUnaryOperator density, double extent, double spacing) {
        int eachSide = (int) (extent / spacing);
        double sum = IntStream.rangeClosed(-eachSide, eachSide)
                .mapToDouble(i -> density.applyAsDouble(i * spacing))
                .sum();
        return IntStream.rangeClosed(-eachSide, eachSide)
                .mapToObj(i -> new double[] {i * spacing, density.applyAsDouble(i * spacing) / sum})
                .toArray(double[][]::new);
    }
}
