package org.bendlight.dg.section;

import static org.bendlight.dg.kernel.LinearCombinations.combine;
import static org.bendlight.dg.kernel.LinearCombinations.scaled;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.bendlight.api.capability.TransverseField;
import org.bendlight.api.model.Chamber;
import org.bendlight.api.model.Complex;
import org.bendlight.dg.kernel.ElementMatrices;
import org.bendlight.dg.section.SectionOperator.Channel;
import org.bendlight.mesh.algebra.LowestModes;
import org.bendlight.mesh.algebra.SymmetricFactors;
import org.bendlight.mesh.algebra.Vectors;
import org.bendlight.mesh.simd.Lanes;

/** The DG operator for one or both components, with the initial field from its own Poisson solve. */
final class DgOperator implements SectionOperator {
    private static final int POWER_STEPS = 200;

    /** Covers what the power method has not yet reached. */
    private static final double POWER_MARGIN = 1.02;

    private final DgSpace space;
    private final Chamber.Uniform chamber;
    private final int[] components;
    private final int local;
    private final Pencil pencil;
    private final SymmetricFactors poisson;
    private final double[] initial;
    private final Channel channel;
    private final Supplier<DgProduct> product;
    private final Supplier<DgProduct.SideBySide> sideBySide;
    private final Supplier<Double> bound = Suppliers.memoize(this::largestEigenvalue);

    DgOperator(DgAssembly assembly, Chamber.Uniform chamber) {
        this.chamber = chamber;
        space = assembly.space;
        components = assembly.components;
        local = assembly.local;
        pencil = assembly.pencil();
        poisson = new SymmetricFactors(
                pencil.order(), List.of(new SymmetricFactors.Term(new Complex(1, 0), pencil.stiffness())));
        double[] solution = assembly.initialLoad.clone();
        poisson.solve(solution, new double[solution.length]);
        initial = scaled(space.symmetry(), Arrays.copyOf(solution, assembly.unknowns));
        channel = new Channel(0, pencil.position().times(initial), initial.clone());
        combine(channel.source(), 1, channel.source(), space.symmetry(), assembly.source);
        combine(channel.beam(), 1, channel.beam(), space.symmetry(), assembly.beam);
        int[] traces = assembly.traces;
        product = Suppliers.memoize(
                () -> new DgProduct(pencil, space.mesh.elements(), traces, space.reference.order() + 1));
        sideBySide = Suppliers.memoize(() -> product.get().sideBySide(space.mesh.elements()));
    }

    /** Weyl's estimate of the modes of one component below a wavenumber, with some to spare. */
    static double modesBelow(double cutoff, Chamber.Uniform chamber, boolean upperHalf) {
        return Math.ceil((upperHalf ? 0.5 : 1) * chamber.area() * cutoff * cutoff / (4 * Math.PI)) + 4;
    }

    @Override
    public List<Channel> channels() {
        return List.of(channel);
    }

    @Override
    public Pencil pencil() {
        return pencil;
    }

    @Override
    public Product product(double alpha, double beta) {
        return product.get().bind(alpha, beta);
    }

    DgProduct.SideBySide sideBySide() {
        return sideBySide.get();
    }

    @Override
    public int slot(int unknown) {
        return ElementMatrices.slot(unknown / local, unknown % local, local);
    }

    @Override
    public int slots() {
        return Lanes.padded(space.mesh.elements()) * local;
    }

    @Override
    public double stiffnessBound() {
        return bound.get();
    }

    private double largestEigenvalue() {
        Product stiffness = product(1, 0);
        SplittableRandom random = new SplittableRandom(1);
        double[][] u = {
            random.doubles(slots(), -1, 1).toArray(),
            random.doubles(slots(), -1, 1).toArray()
        };
        double[][] next = new double[2][slots()];
        double growth = 0;
        for (int step = 0; step < POWER_STEPS; step++) {
            stiffness.apply(u[0], u[1], next[0], next[1]);
            growth = Math.sqrt(Vectors.dot(next[0], next[0]) + Vectors.dot(next[1], next[1]));
            combine(u[0], 1 / growth, next[0], 0, next[0]);
            combine(u[1], 1 / growth, next[1], 0, next[1]);
        }
        return POWER_MARGIN * growth;
    }

    @Override
    public double reach() {
        return chamber.width() / 2;
    }

    @Override
    public Modes modes(double cutoff) {
        double count = components.length * modesBelow(cutoff, chamber, space.upperHalf);
        List<DgModes.Subspace> subspaces = Mirror.of(space, components)
                .map(mirror -> List.of(mirror.subspace(1), mirror.subspace(-1)))
                .orElse(List.of(DgModes.Subspace.WHOLE));
        // The traces take part in the solve, but not in the modes.
        int size = pencil.stiffness().size();
        LowestModes.Inverse inverse = new DgModes.Subspace(
                        u -> Arrays.copyOf(u, size), u -> Arrays.copyOf(u, initial.length))
                .within(poisson::solve);
        DgModes modes = new DgModes(subspaces, inverse, channel, count);
        double[] values = modes.values();
        double[] source = modes.amplitudes(channel.source());
        double[] remainder = channel.source().clone();
        inverse.solve(remainder, new double[remainder.length]);
        double[] kept = new double[values.length];
        Arrays.setAll(kept, j -> source[j] / values[j]);
        combine(remainder, 1, remainder, -1, modes.vector(kept));
        Sampler sampler = (re, im, adiabatic, x, y) -> {
            double[] real = modes.vector(re[0]);
            combine(real, 1, real, adiabatic, remainder);
            return sample(new double[][] {real}, new double[][] {modes.vector(im[0])}, x, y);
        };
        Channel inModes = new Channel(0, source, modes.amplitudes(channel.beam()));
        double leftOut = Vectors.dot(channel.source(), remainder);
        return new Modes(values, modes.coupling(pencil.position()), reach(), List.of(inModes), leftOut, sampler);
    }

    @Override
    public TransverseField sample(double[][] re, double[][] im, double[] x, double[] y) {
        double[] total = new double[initial.length];
        combine(total, 1, re[0], 1, initial);
        return space.sample(components, total, im[0], x, y);
    }
}
