package org.bendlight.dg.section;

import static org.bendlight.dg.kernel.LinearCombinations.combine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bendlight.mesh.algebra.LowestModes;
import org.bendlight.mesh.algebra.SparseMatrix;

/** The lowest eigenmodes of a DG operator, found apart in each of some subspaces that K does not couple. */
final class DgModes {
    /** An orthonormal embedding of shorter vectors, and its transpose. */
    record Subspace(UnaryOperator<double[]> expand, UnaryOperator<double[]> restrict) {
        static final Subspace WHOLE = new Subspace(double[]::clone, double[]::clone);
    }

    private final List<Subspace> subspaces;
    private final List<LowestModes> modes = new ArrayList<>();

    /** Finds about {@code count} modes in all, starting from the vectors that drive them and are read from them. */
    DgModes(List<Subspace> subspaces, LowestModes.Inverse inverse, SectionOperator.Channel channel, double count) {
        this.subspaces = subspaces;
        double[] seed = new double[channel.source().length];
        combine(seed, 1, channel.source(), subspaces.size() > 1 ? 1 : 0, channel.beam());
        for (Subspace subspace : subspaces) {
            LowestModes.Inverse within = (first, second) -> {
                double[] re = subspace.expand().apply(first);
                double[] im = subspace.expand().apply(second);
                inverse.solve(re, im);
                System.arraycopy(subspace.restrict().apply(re), 0, first, 0, first.length);
                System.arraycopy(subspace.restrict().apply(im), 0, second, 0, second.length);
            };
            modes.add(new LowestModes(within, subspace.restrict().apply(seed), (int)
                    Math.min(seed.length, Math.ceil(count / subspaces.size()))));
        }
    }

    double[] values() {
        return modes.stream()
                .flatMapToDouble(part -> Arrays.stream(part.values()))
                .toArray();
    }

    /** The parts of a vector along the modes. */
    double[] amplitudes(double[] vector) {
        return IntStream.range(0, modes.size())
                .boxed()
                .flatMapToDouble(i -> Arrays.stream(
                        modes.get(i).amplitudes(subspaces.get(i).restrict().apply(vector))[0]))
                .toArray();
    }

    /** The sum of the modes with these amplitudes. */
    double[] vector(double[] amplitudes) {
        int each = amplitudes.length / modes.size();
        return IntStream.range(0, modes.size())
                .mapToObj(i -> subspaces
                        .get(i)
                        .expand()
                        .apply(modes.get(i).vector(Arrays.copyOfRange(amplitudes, i * each, (i + 1) * each))))
                .reduce((sum, part) -> {
                    combine(sum, 1, sum, 1, part);
                    return sum;
                })
                .orElseThrow();
    }

    /** X between the modes. With two subspaces, which are the two parities, it only couples one to the other. */
    Coupling coupling(SparseMatrix position) {
        int last = modes.size() - 1;
        int each = modes.get(0).values().length;

        double[][] block = modes.get(last)
                .amplitudes(IntStream.range(0, each)
                        .mapToObj(j -> subspaces
                                .get(last)
                                .restrict()
                                .apply(position.times(subspaces
                                        .get(0)
                                        .expand()
                                        .apply(modes.get(0).mode(j)))))
                        .toArray(double[][]::new));
        return last == 0 ? new Coupling.Dense(block) : new Coupling.AcrossParities(block);
    }
}
