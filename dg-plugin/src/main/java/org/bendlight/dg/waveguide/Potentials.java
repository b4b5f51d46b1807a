package org.bendlight.dg.waveguide;

import static org.bendlight.dg.kernel.LinearCombinations.combine;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.bendlight.api.model.Complex;
import org.bendlight.mesh.algebra.Elimination;
import org.bendlight.mesh.algebra.LowestModes;
import org.bendlight.mesh.algebra.SparseMatrix;
import org.bendlight.mesh.algebra.SymmetricFactors;
import org.bendlight.mesh.algebra.Vectors;

/** Solves −∇²u = f on a section. u vanishes at some unknowns and has no normal derivative elsewhere on the boundary. */
final class Potentials {
    private final ScalarSpace space;
    private final BitSet fixed;
    private final SymmetricFactors factors;

    /** The integral of each basis function over the area, if the mean of u has to be fixed; else empty. */
    private final double[] means;

    /** With no unknown at which u vanishes, its mean does, and that of f is left out. */
    Potentials(ScalarSpace space, BitSet vanishing) {
        this.space = space;
        fixed = (BitSet) vanishing.clone();
        if (vanishing.isEmpty()) {
            fixed.set(space.orbit);
            double[] ones = new double[space.size];
            Arrays.fill(ones, 1);
            double[] integrals = space.load(space.orthonormal(ones));
            double area = Arrays.stream(integrals).sum();
            means = Arrays.stream(integrals).map(integral -> integral / area).toArray();
        } else {
            means = new double[0];
        }
        SparseMatrix matrix = space.constrained(fixed);
        factors = new SymmetricFactors(
                new Elimination(matrix), List.of(new SymmetricFactors.Term(new Complex(1, 0), matrix)));
    }

    /** u from the integrals of f with the basis functions. */
    double[] solve(double[] load) {
        return solve(new double[][] {load})[0];
    }

    /** A complex solve takes two real ones at a time. */
    double[][] solve(double[][] loads) {
        double[][] solutions = new double[loads.length][];
        for (int n = 0; n < loads.length; n++) {
            double[] u = loads[n].clone();
            if (means.length > 0) {
                combine(u, 1, u, -Arrays.stream(u).sum(), means);
            }
            fixed.stream().forEach(i -> u[i] = 0);
            solutions[n] = u;
        }
        for (int n = 0; n < loads.length; n += 2) {
            factors.solve(solutions[n], n + 1 < loads.length ? solutions[n + 1] : new double[space.size]);
        }
        for (int n = 0; n < loads.length && means.length > 0; n++) {
            double[] u = solutions[n];
            double mean = Vectors.dot(means, u);
            Arrays.setAll(u, i -> u[i] - mean);
        }
        return solutions;
    }

    /** The lowest eigenfunctions as orthonormal values. The search starts from a potential that they should represent well. */
    LowestModes modes(double[] potential, int count) {
        return new LowestModes(
                (first, second) -> {
                    double[][] solutions = solve(new double[][] {space.load(first), space.load(second)});
                    System.arraycopy(space.orthonormal(solutions[0]), 0, first, 0, first.length);
                    System.arraycopy(space.orthonormal(solutions[1]), 0, second, 0, second.length);
                },
                space.orthonormal(potential),
                count);
    }
}
