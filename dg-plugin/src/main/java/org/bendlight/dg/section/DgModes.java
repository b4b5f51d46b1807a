package org.bendlight.dg.section;

import static org.bendlight.dg.kernel.LinearCombinations.combine;
import static org.bendlight.dg.kernel.LinearCombinations.sum;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.bendlight.mesh.algebra.LowestModes;
import org.bendlight.mesh.algebra.SparseMatrix;

/** The lowest eigenmodes of a DG operator, found apart in each of some subspaces that K does not couple. */
final class DgModes {
    /** An orthonormal embedding of shorter vectors, and its transpose. */
    record Subspace(UnaryOperator<double[]> expand, UnaryOperator<double[]> restrict) {
        static final Subspace WHOLE = new Subspace(double[]::clone, double[]::clone);

        /** The inverse of a matrix for the longer vectors, as it acts on the shorter ones. */
        LowestModes.Inverse within(LowestModes.Inverse inverse) {
            return (first, second) -> {
                double[] re = expand.apply(first);
                double[] im = expand.apply(second);
                inverse.solve(re, im);
                System.arraycopy(restrict.apply(re), 0, first, 0, first.length);
                System.arraycopy(restrict.apply(im), 0, second, 0, second.length);
            };
        }
    }

    private final List<Subspace> subspaces;
    private final List<LowestModes> modes = new ArrayList<>();

    /** Finds about {@code count} modes in all, starting from the vectors that drive them and are read from them. */
    DgModes(List<Subspace> subspaces, LowestModes.Inverse inverse, SectionOperator.Channel channel, double count) {
        this.subspaces = subspaces;
        double[] seed = new double[channel.source().length];
        combine(seed, 1, channel.source(), subspaces.size() > 1 ? 1 : 0, channel.beam());
        int each = (int) Math.min(seed.length, Math.ceil(count / subspaces.size()));
        for (Subspace subspace : subspaces) {
            modes.add(new LowestModes(subspace.within(inverse), subspace.restrict.apply(seed), each));
        }
    }

    double[] values() {
        return Doubles.concat(modes.stream().map(LowestModes::values).toArray(double[][]::new));
    }

    /** The parts of a vector along the modes. */
    double[] amplitudes(double[] vector) {
        double[][] parts = new double[modes.size()][];
        Arrays.setAll(
                parts, i -> modes.get(i).amplitudes(subspaces.get(i).restrict.apply(vector))[0]);
        return Doubles.concat(parts);
    }

    /** The sum of the modes with these amplitudes. */
    double[] vector(double[] amplitudes) {
        int each = amplitudes.length / modes.size();
        List<double[]> parts = new ArrayList<>();
        for (int i = 0; i < modes.size(); i++) {
            double[] part = modes.get(i).vector(Arrays.copyOfRange(amplitudes, i * each, (i + 1) * each));
            parts.add(subspaces.get(i).expand.apply(part));
        }
        return sum(parts);
    }

    /** X between the modes. With two subspaces, which are the two parities, it only couples one to the other. */
    Coupling coupling(SparseMatrix position) {
        int last = modes.size() - 1;
        double[][] products = new double[modes.get(0).values().length][];
        for (int j = 0; j < products.length; j++) {
            double[] mode = subspaces.get(0).expand.apply(modes.get(0).mode(j));
            products[j] = subspaces.get(last).restrict.apply(position.times(mode));
        }
        double[][] block = modes.get(last).amplitudes(products);
        return last == 0 ? new Coupling.Dense(block) : new Coupling.AcrossParities(block);
    }
}
