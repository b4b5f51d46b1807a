package org.bendlight.dg.waveguide;

import static org.bendlight.dg.kernel.LinearCombinations.combine;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bendlight.api.capability.ModeSet;
import org.bendlight.dg.element.Matrices;
import org.bendlight.mesh.algebra.LowestModes;
import org.bendlight.mesh.algebra.SparseMatrix;
import org.bendlight.mesh.algebra.Vectors;
import org.ejml.data.DMatrixRMaj;

/**
 * The modes of any section from two scalar problems: ∇ψ for TM modes, where ψ vanishes on the wall, and e_s × ∇χ for TE modes, where χ has no
 * normal derivative. Unlike continuous components of E, these hold the field's singularity at a re-entrant corner (Costabel and Dauge, Arch.
 * Ration. Mech. Anal. 151, 221). On a plane of symmetry ψ is even and χ is odd.
 */
final class MeshedModes {
    /** So many vectors are projected at a time. */
    private static final int BATCH = 32;

    private final ScalarSpace space;
    private final Potentials dirichlet;
    private final Potentials neumann;

    /** The beam's potential: E⁰ = −∇φ. */
    private final double[] potential;

    private final LowestModes tm;
    private final LowestModes te;
    private final int each;
    private final double[] values;

    /** With {@code each} modes of both kinds. */
    MeshedModes(ScalarSpace space, int each) {
        this.space = space;
        this.each = each;
        dirichlet = new Potentials(space, space.wall);
        neumann = new Potentials(space, space.plane);
        double[] charge = new double[space.size];
        charge[space.orbit] = 2 * Math.PI;
        potential = dirichlet.solve(charge);
        tm = dirichlet.modes(dirichlet.solve(space.xStiffness.times(potential)), each);
        te = neumann.modes(neumann.solve(space.xTwist.times(potential)), each);
        values = DoubleStream.concat(Arrays.stream(tm.values()), Arrays.stream(te.values()))
                .toArray();
    }

    ModeSet modeSet(boolean resistive) {
        double[] field = negated(potential);
        double[][] parts = {
            space.orthonormal(dirichlet.solve(space.xStiffness.times(field))),
            space.orthonormal(neumann.solve(space.xTwist.times(field)))
        };
        double[] source = amplitudes(new double[][] {parts[0]}, new double[][] {parts[1]})[0];
        double[] beam = amplitudes(new double[][] {space.orthonormal(field)}, new double[1][parts[1].length])[0];
        double remainder = Vectors.dot(parts[0], parts[0])
                + Vectors.dot(parts[1], parts[1])
                - WallPatterns.compliance(source, source, values);
        return (resistive ? wall() : WallPatterns.NONE).around(values, position(), beam, source, remainder);
    }

    /** The parts along the modes of fields ∇α + e_s × ∇β, from the orthonormal values of α and β. */
    private double[][] amplitudes(double[][] alphas, double[][] betas) {
        double[][] first = tm.amplitudes(alphas);
        double[][] second = te.amplitudes(betas);
        return rows(
                alphas.length,
                n -> IntStream.range(0, values.length)
                        .mapToDouble(j -> Math.sqrt(values[j]) * (j < each ? first[n][j] : second[n][j - each]))
                        .toArray());
    }

    /** x times a mode is such a field, whose potentials follow from its integrals with all gradients. */
    private double[][] position() {
        double[][] position = new double[values.length][];
        for (int kind = 0; kind < 2; kind++) {
            boolean isTm = kind == 0;
            for (int first = 0; first < each; first += BATCH) {
                int from = first;
                double[][] modes = (isTm ? dirichlet : neumann).solve(rows(Math.min(BATCH, each - from), n -> {
                    double[] load = space.load((isTm ? tm : te).mode(from + n));
                    combine(load, Math.sqrt(values[from + n + (isTm ? 0 : each)]), load, 0, load);
                    return load;
                }));
                double[][] alphas = dirichlet.solve(
                        isTm ? times(space.xStiffness, modes) : map(times(space.xTwist, modes), MeshedModes::negated));
                double[][] betas = neumann.solve(times(isTm ? space.xTwist : space.xStiffness, modes));
                double[][] found = amplitudes(map(alphas, space::orthonormal), map(betas, space::orthonormal));
                System.arraycopy(found, 0, position, from + kind * each, found.length);
            }
        }
        return position;
    }

    /**
     * A pattern g on the wall acts on a field v as ∮ g·vn. K⁻¹ of that is the field whose divergence h is harmonic with h = g on the wall, and whose
     * curl c is conjugate to h. So the compliance between two patterns is ∬ (h·h′ + c·c′).
     */
    private WallPatterns wall() {
        DMatrixRMaj patterns = space.wallPatterns();
        int[] onWall = space.wall.stream().toArray();
        int count = onWall.length;
        double[][] onModes = new double[count][];
        double[][] full = new double[count][];
        for (int first = 0; first < count; first += BATCH) {
            int from = first;
            double[][] given = rows(Math.min(BATCH, count - from), n -> {
                double[] pattern = new double[space.size];
                IntStream.range(0, count).forEach(i -> pattern[onWall[i]] = patterns.get(i, from + n));
                return pattern;
            });
            double[][] harmonic = minus(given, dirichlet.solve(times(space.stiffness, given)));
            double[][] divergences = map(harmonic, space::orthonormal);
            double[][] curls = map(neumann.solve(times(space.twist, harmonic)), space::orthonormal);
            System.arraycopy(amplitudes(map(divergences, MeshedModes::negated), curls), 0, onModes, from, given.length);
            // The same steps, transposed, give the integrals with all patterns at once.
            double[][] loads =
                    minus(map(divergences, space::load), times(space.twist, neumann.solve(map(curls, space::load))));
            double[][] fluxes = minus(loads, times(space.stiffness, dirichlet.solve(loads)));
            IntStream.range(0, given.length).forEach(n -> full[from + n] = onPatterns(patterns, fluxes[n]));
        }
        return WallPatterns.of(full, onModes, onPatterns(patterns, negated(space.stiffness.times(potential))), values);
    }

    private double[] onPatterns(DMatrixRMaj patterns, double[] load) {
        return Matrices.integrals(
                patterns, space.wall.stream().mapToDouble(i -> load[i]).toArray());
    }

    private static double[][] rows(int count, IntFunction<double[]> row) {
        return IntStream.range(0, count).mapToObj(row).toArray(double[][]::new);
    }

    private static double[][] map(double[][] vectors, UnaryOperator<double[]> operator) {
        return rows(vectors.length, n -> operator.apply(vectors[n]));
    }

    private static double[][] times(SparseMatrix matrix, double[][] vectors) {
        return map(vectors, matrix::times);
    }

    private static double[] negated(double[] vector) {
        return Arrays.stream(vector).map(value -> -value).toArray();
    }

    /** In the place of the first. */
    private static double[][] minus(double[][] first, double[][] second) {
        IntStream.range(0, first.length).forEach(n -> combine(first[n], 1, first[n], -1, second[n]));
        return first;
    }
}
