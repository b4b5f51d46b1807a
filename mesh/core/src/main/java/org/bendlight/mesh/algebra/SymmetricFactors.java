package org.bendlight.mesh.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.bendlight.api.model.Complex;
import org.bendlight.mesh.kernel.ComplexRows;
import org.bendlight.mesh.simd.Lanes;

/**
 * A multifrontal block LDLᵀ factorisation of a complex-symmetric sparse matrix, which EJML lacks. It does not pivot, so
 * the matrix times some complex number must have a definite real part, as 1 − i·h·H has for a real symmetric H.
 *
 * <p>Each front keeps −F₁₁⁻¹ and F₁₁⁻¹F₁₂, so a solve is two passes of dense products. Thread-safe.
 */
public final class SymmetricFactors {
    /** One term of a sum of real matrices. A matrix smaller than the whole fills the upper left corner. */
    public record Term(Complex factor, SparseMatrix matrix) {}

    private final List<Elimination.Front> fronts;
    private final double[] inverses;
    private final double[] couplings;
    private final int widest;

    /** Factorises the sum of {@code terms}, whose patterns lie within the one that was analysed. */
    public SymmetricFactors(Elimination order, List<Term> terms) {
        fronts = order.fronts;
        inverses = allocate(SymmetricFactors::inverseSize);
        couplings = allocate(SymmetricFactors::couplingSize);
        widest = Lanes.padded(fronts.stream()
                .mapToInt(front -> Math.max(front.pivots().length, front.border().length))
                .max()
                .orElse(0));
        FrontalMatrix matrix = new FrontalMatrix(order.frontOf.length);
        Map<Integer, List<FrontalMatrix.Complement>> waiting = new HashMap<>();
        int inverse = 0;
        int coupling = 0;
        for (int index = 0; index < fronts.size(); index++) {
            Elimination.Front front = fronts.get(index);
            matrix.reset(front);
            for (Term term : terms) {
                matrix.add(term.factor(), term.matrix(), order.frontOf, index);
            }
            waiting.getOrDefault(index, List.of()).forEach(matrix::add);
            waiting.remove(index);
            FrontalMatrix.Complement complement = matrix.eliminate();
            Arrays.stream(front.border())
                    .map(unknown -> order.frontOf[unknown])
                    .min()
                    .ifPresent(parent -> waiting.computeIfAbsent(parent, key -> new ArrayList<>())
                            .add(complement));
            matrix.packInverse(inverses, inverse);
            matrix.packCoupling(couplings, coupling);
            inverse += inverseSize(front);
            coupling += couplingSize(front);
        }
    }

    private double[] allocate(ToLongFunction<Elimination.Front> size) {
        return new double[Math.toIntExact(fronts.stream().mapToLong(size).sum())];
    }

    private static int inverseSize(Elimination.Front front) {
        return ComplexRows.packedSize(front.pivots().length, front.pivots().length);
    }

    private static int couplingSize(Elimination.Front front) {
        return ComplexRows.packedSize(front.pivots().length, front.border().length);
    }

    /** Replaces the right-hand side by the solution. */
    public void solve(double[] re, double[] im) {
        ComplexRows work = new ComplexRows(widest);
        int inverse = 0;
        int coupling = 0;
        for (Elimination.Front front : fronts) {
            int[] pivots = front.pivots();
            work.gather(re, im, pivots);
            work.combineRows(inverses, inverse, pivots.length, pivots.length);
            work.subtract(0, re, im, pivots);
            work.combineRows(couplings, coupling, pivots.length, front.border().length);
            work.subtract(1, re, im, front.border());
            inverse += inverseSize(front);
            coupling += couplingSize(front);
        }
        for (int index = fronts.size() - 1; index >= 0; index--) {
            Elimination.Front front = fronts.get(index);
            coupling -= couplingSize(front);
            work.gather(re, im, front.border());
            work.dotRows(couplings, coupling, front.pivots().length, front.border().length);
            work.subtract(1, re, im, front.pivots());
        }
    }
}
