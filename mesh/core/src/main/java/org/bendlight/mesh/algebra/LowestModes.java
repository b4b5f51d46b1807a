package org.bendlight.mesh.algebra;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bendlight.mesh.kernel.RealRows;
import org.bendlight.mesh.simd.Lanes;

/**
 * The lowest eigenpairs of a large positive definite matrix, by block Lanczos iteration on its inverse with full
 * reorthogonalisation. The blocks find repeated eigenvalues, which symmetric chambers have. The vectors are orthonormal
 * to round-off; the highest few are only roughly eigenvectors.
 */
public final class LowestModes {
    private static final int BLOCK = 4;
    private static final double VECTORS_PER_MODE = 1.7;
    private static final int SPARE_VECTORS = 32;

    /** Applies the inverse matrix to two vectors in place, as a complex solve with a real matrix does. */
    @FunctionalInterface
    public interface Inverse {
        void solve(double[] first, double[] second);
    }

    private final double[] values;
    private final double[][] vectors;

    /** Finds {@code count} modes, or all if there are fewer. The search starts from {@code seed}, among others. */
    public LowestModes(Inverse inverse, double[] seed, int count) {
        int kept = Math.min(count, seed.length);
        double[][] basis = new double[(int) Math.min(seed.length, basisSize(kept))][];
        double[][] projected = iterate(inverse, seed, basis);
        SymmetricEigen eigen = new SymmetricEigen(basis.length, (row, i) -> {
            for (int j = 0; j < basis.length; j++) {
                row[j] = projected[Math.max(i, j)][Math.min(i, j)];
            }
        });
        double[] inverses = eigen.values();
        int[] order = IntStream.range(0, basis.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -inverses[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        values = new double[kept];
        double[][] mixes = new double[kept][basis.length];
        for (int mode = 0; mode < kept; mode++) {
            values[mode] = 1 / inverses[order[mode]];
            mixes[mode][order[mode]] = 1;
        }
        eigen.fromModes(mixes);
        vectors = new double[kept][seed.length];
        RealRows.addCombinations(1, mixes, basis, 0, basis.length, vectors);
    }

    /** How many vectors the search for this many modes holds. */
    public static double basisSize(double count) {
        return Math.ceil(VECTORS_PER_MODE * count) + SPARE_VECTORS;
    }

    /** Fills the basis, and returns the lower triangle of the inverse projected on it. */
    private static double[][] iterate(Inverse inverse, double[] seed, double[][] basis) {
        SplittableRandom random = new SplittableRandom(1);
        double[][] projected = new double[basis.length][];
        double[][] block = new double[BLOCK][seed.length];
        block[0] = seed.clone();
        for (int from = 0; from < basis.length; from += BLOCK) {
            int to = Math.min(basis.length, from + BLOCK);
            for (int i = from; i < to; i++) {
                basis[i] = orthonormal(block[i - from], basis, from, i, random);
                block[i - from] = basis[i].clone();
            }
            for (int i = to - from; i < BLOCK; i++) {
                block[i] = new double[seed.length];
            }
            for (int i = 0; i < BLOCK; i += 2) {
                inverse.solve(block[i], block[i + 1]);
            }
            double[][] near = removeParts(block, basis, Math.max(0, from - BLOCK), to);
            double[][] all = removeParts(block, basis, 0, to);
            for (int i = from; i < to; i++) {
                int member = i - from;
                projected[i] = new double[i + 1];
                Arrays.setAll(projected[i], j -> near[member][j] + all[member][j]);
            }
        }
        return projected;
    }

    /** Subtracts from each vector its parts along {@code basis[from]} to {@code basis[to − 1]}, and returns them. */
    private static double[][] removeParts(double[][] block, double[][] basis, int from, int to) {
        double[][] parts = RealRows.dots(block, basis, from, to);
        RealRows.addCombinations(-1, parts, basis, from, to, block);
        return parts;
    }

    /** Finishes a vector that is already orthogonal to the basis below {@code from}. One that vanishes is drawn anew. */
    private static double[] orthonormal(double[] vector, double[][] basis, int from, int to, SplittableRandom random) {
        double[][] one = {vector};
        for (int pass = 0; ; pass++) {
            double before = Math.sqrt(Lanes.dot(vector, vector));
            removeParts(one, basis, pass == 0 ? from : 0, to);
            double after = Math.sqrt(Lanes.dot(vector, vector));
            // Strong cancellation magnifies the rounding errors along the earlier vectors, and calls for another pass.
            if (after > (pass == 0 ? 0.05 : 0.5) * before) {
                Arrays.setAll(vector, i -> vector[i] / after);
                return vector;
            }
            if (after == 0 || pass % 4 == 3) {
                Arrays.setAll(vector, i -> random.nextDouble(-1, 1));
            }
        }
    }

    /** The eigenvalues, rising. */
    public double[] values() {
        return values.clone();
    }

    /** One eigenvector. */
    public double[] mode(int index) {
        return vectors[index].clone();
    }

    /** The parts of each of some vectors along the modes. */
    public double[][] amplitudes(double[]... given) {
        return RealRows.dots(given, vectors, 0, vectors.length);
    }

    /** The sum of the modes with these amplitudes. */
    public double[] vector(double[] amplitudes) {
        return Vectors.combination(amplitudes, vectors);
    }
}
