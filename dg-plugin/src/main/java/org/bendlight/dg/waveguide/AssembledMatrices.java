package org.bendlight.dg.waveguide;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.capability.MatrixDiscretization;
import org.bendlight.api.capability.ModeSet;
import org.bendlight.api.model.Complex;
import org.bendlight.mesh.algebra.Elimination;
import org.bendlight.mesh.algebra.LowestModes;
import org.bendlight.mesh.algebra.SparseMatrix;
import org.bendlight.mesh.algebra.SymmetricFactors;
import org.bendlight.mesh.algebra.Vectors;

/** Collects the matrices of a {@link MatrixDiscretization}, and finds their lowest modes. The other modes enter through K⁻¹. */
final class AssembledMatrices implements MatrixDiscretization.Matrices {
    private record WallPoint(double length, double field, IntToDoubleFunction normal) {}

    private final SparseMatrix.Builder stiffness = new SparseMatrix.Builder(0);
    private final SparseMatrix.Builder position = new SparseMatrix.Builder(0);
    private final Map<Integer, Double> beam = new HashMap<>();
    private final Map<Integer, Double> source = new HashMap<>();
    private final List<WallPoint> wall = new ArrayList<>();
    private int size;

    @Override
    public void addStiffness(int i, int j, double value) {
        stiffness.add(i, j, value);
        size = Math.max(size, i + 1);
    }

    @Override
    public void addPosition(int i, int j, double value) {
        position.add(i, j, value);
    }

    @Override
    public void addBeam(int i, double field, double moment) {
        beam.merge(i, field, Double::sum);
        source.merge(i, moment, Double::sum);
    }

    @Override
    public void addWallPoint(double length, double field, IntToDoubleFunction normal) {
        wall.add(new WallPoint(length, field, normal));
    }

    ModeSet lowestModes(int count, boolean resistive) {
        if (resistive && wall.isEmpty()) {
            throw new RunFailedException(
                    "The discretization gives no points on the wall, so it would leave out the surface impedance.");
        }
        double[] field = vector(i -> beam.getOrDefault(i, 0.0));
        double[] f = vector(i -> source.getOrDefault(i, 0.0));
        if (!Double.isFinite(Vectors.dot(field, f))) {
            throw new RunFailedException(
                    "The discretization takes the beam's field on the beam itself, where it is infinite.");
        }
        SparseMatrix matrix = stiffness.build(size);
        SymmetricFactors factors = new SymmetricFactors(
                new Elimination(matrix), List.of(new SymmetricFactors.Term(new Complex(1, 0), matrix)));
        LowestModes modes = new LowestModes(factors::solve, f, count);
        double[] values = modes.values();
        if (!Arrays.stream(values).allMatch(value -> value > 0)) {
            throw new RunFailedException("The discretization's stiffness is not positive definite.");
        }
        SparseMatrix x = position.build(size);
        double[][] xModes = IntStream.range(0, values.length)
                .mapToObj(j -> x.times(modes.mode(j)))
                .toArray(double[][]::new);
        double[] drive = modes.amplitudes(f)[0];
        double remainder = compliance(factors, f, f)[0] - WallPatterns.compliance(drive, drive, values);
        return (resistive ? patterns(factors, modes) : WallPatterns.NONE)
                .around(values, modes.amplitudes(xModes), modes.amplitudes(field)[0], drive, remainder);
    }

    /** Each point of the wall is a pattern, which the root of its length normalises. */
    private WallPatterns patterns(SymmetricFactors factors, LowestModes modes) {
        double[][] normals = wall.stream()
                .map(point ->
                        vector(i -> Math.sqrt(point.length()) * point.normal().applyAsDouble(i)))
                .toArray(double[][]::new);
        double[][] compliances = new double[normals.length][];
        Arrays.setAll(compliances, i -> compliance(factors, normals[i], normals));
        double[] fields = new double[normals.length];
        Arrays.setAll(fields, i -> Math.sqrt(wall.get(i).length()) * wall.get(i).field());
        return WallPatterns.of(compliances, modes.amplitudes(normals), fields, modes.values());
    }

    private double[] vector(IntToDoubleFunction entry) {
        return IntStream.range(0, size).mapToDouble(entry).toArray();
    }

    /** ⟨v, K⁻¹·load⟩ for each v. */
    private double[] compliance(SymmetricFactors factors, double[] load, double[]... vectors) {
        double[] response = load.clone();
        factors.solve(response, new double[size]);
        return Arrays.stream(vectors)
                .mapToDouble(vector -> Vectors.dot(vector, response))
                .toArray();
    }
}
