package org.bendlight.dg.section;

import static org.bendlight.dg.kernel.LinearCombinations.combine;

import java.util.Arrays;
import java.util.Optional;
import org.bendlight.mesh.algebra.SymmetricEigen;
import org.bendlight.mesh.algebra.Vectors;

/**
 * The eigenmodes of the field in an arc, H = (k/ρ)·X − K/2k, in terms of the straight pipe's modes.
 *
 * @param krylov orthonormal vectors that span the space which was diagonalised; none if that is the whole space
 * @param sources the source of each channel in the arc's modes
 */
record ArcBasis(double curvature, double[][] krylov, SymmetricEigen eigen, double[][] sources) {
    /** Beyond half the phase that H spans, the error of Krylov's method falls faster than exponentially. */
    private static final int SPARE_VECTORS = 10;

    /** All the modes. */
    static ArcBasis complete(SectionOperator.Modes modes, double k, double curvature) {
        int size = modes.values().length;
        SymmetricEigen eigen = new SymmetricEigen(size, (row, i) -> {
            modes.coupling().copyRow(i, k * curvature, row);
            row[i] -= modes.values()[i] / (2 * k);
        });
        double[][] sources = modes.channels().stream()
                .map(channel -> channel.source().clone())
                .toArray(double[][]::new);
        eigen.toModes(sources);
        return new ArcBasis(curvature, new double[0][], eigen, sources);
    }

    /**
     * The modes that a field which starts from nothing needs over a given length, if they are far fewer than all. Such a
     * field stays in the span of f, H·f, H²·f and so on, which the Lanczos recurrence makes tridiagonal. Its vectors
     * drift from orthogonality, which does not harm a function of H applied to f.
     */
    static Optional<ArcBasis> fromSource(SectionOperator.Modes modes, double k, double curvature, double length) {
        double[] values = modes.values();
        double halfPhase =
                length * (Arrays.stream(values).max().orElse(0) / (4 * k) + k * Math.abs(curvature) * modes.reach());
        double count = Math.ceil(halfPhase + 4 * Math.cbrt(halfPhase)) + SPARE_VECTORS;
        if (modes.channels().size() > 1 || count > 0.9 * values.length) {
            return Optional.empty();
        }
        double[][] krylov = new double[(int) count][];
        double[] diagonal = new double[krylov.length];
        double[] norms = new double[krylov.length];
        double[] next = modes.channels().get(0).source().clone();
        for (int j = 0; j < krylov.length; j++) {
            norms[j] = Math.sqrt(Vectors.dot(next, next));
            double[] q = next;
            combine(q, norms[j] == 0 ? 0 : 1 / norms[j], q, 0, q);
            krylov[j] = q;
            next = modes.coupling().times(q);
            for (int i = 0; i < q.length; i++) {
                next[i] = k * curvature * next[i] - values[i] / (2 * k) * q[i];
            }
            if (j > 0) {
                combine(next, 1, next, -norms[j], krylov[j - 1]);
            }
            diagonal[j] = Vectors.dot(q, next);
            combine(next, 1, next, -diagonal[j], q);
        }
        SymmetricEigen eigen = SymmetricEigen.ofTridiagonal(diagonal, Arrays.copyOfRange(norms, 1, norms.length));
        double[][] source = new double[1][krylov.length];
        source[0][0] = norms[0];
        eigen.toModes(source);
        return Optional.of(new ArcBasis(curvature, krylov, eigen, source));
    }

    /** Turns amplitudes of the arc's modes into those of the straight pipe's. It may reuse the arrays. */
    double[][] toPipe(double[][] amplitudes) {
        eigen.fromModes(amplitudes);
        return krylov.length == 0
                ? amplitudes
                : Arrays.stream(amplitudes)
                        .map(mix -> Vectors.combination(mix, krylov))
                        .toArray(double[][]::new);
    }
}
