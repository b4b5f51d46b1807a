package org.bendlight.dg.waveguide;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.bendlight.api.capability.ModeSet;
import org.bendlight.mesh.algebra.SymmetricEigen;

/** The normal field on a resistive wall, in the two bases that a {@link ModeSet} needs. */
record WallPatterns(List<ModeSet.Trace> traces, List<ModeSet.WallMode> steady) {
    /** Those of a perfect conductor. */
    static final WallPatterns NONE = new WallPatterns(List.of(), List.of());

    /**
     * From any orthonormal patterns on the wall.
     *
     * @param compliance Σ T·T′/λ between two patterns, over all modes
     * @param onModes T, by pattern and kept mode
     * @param beam how much of each pattern E⁰ has
     * @param values λ of the kept modes
     */
    static WallPatterns of(double[][] compliance, double[][] onModes, double[] beam, double[] values) {
        int count = beam.length;
        SymmetricEigen whole = new SymmetricEigen(count, (row, i) -> System.arraycopy(compliance[i], 0, row, 0, count));
        double[][] beams = {beam};
        whole.toModes(beams);
        double[][] steady = inBasis(whole, onModes);
        double[] compliances = whole.values();
        SymmetricEigen tail = new SymmetricEigen(
                count,
                (row, i) -> IntStream.range(0, count)
                        .forEach(j -> row[j] = compliance[i][j] - compliance(onModes[i], onModes[j], values)));
        double[][] coupled = inBasis(tail, onModes);
        double[] tails = tail.values();
        return new WallPatterns(
                IntStream.range(0, count)
                        .mapToObj(i -> new ModeSet.Trace(coupled[i], tails[i]))
                        .toList(),
                IntStream.range(0, count)
                        .mapToObj(i -> new ModeSet.WallMode(beams[0][i], compliances[i], steady[i], new double[] {1}))
                        .toList());
    }

    /** Σ a·b/λ over the modes. */
    static double compliance(double[] a, double[] b, double[] values) {
        double sum = 0;
        for (int j = 0; j < values.length; j++) {
            sum += a[j] * b[j] / values[j];
        }
        return sum;
    }

    /** Rows that belong to patterns, for the patterns that are the eigenvectors. */
    private static double[][] inBasis(SymmetricEigen eigen, double[][] rows) {
        double[][] columns = transposed(rows);
        eigen.toModes(columns);
        return transposed(columns);
    }

    private static double[][] transposed(double[][] rows) {
        return IntStream.range(0, rows[0].length)
                .mapToObj(j -> Arrays.stream(rows).mapToDouble(row -> row[j]).toArray())
                .toArray(double[][]::new);
    }

    /** The modes of a section that does not separate, with this wall. */
    ModeSet around(double[] values, double[][] position, double[] beam, double[] source, double remainder) {
        return new ModeSet(
                new ModeSet.Axis(values, traces),
                new ModeSet.Axis(new double[1], List.of()),
                position,
                OptionalDouble.empty(),
                new double[][] {beam},
                new double[][] {source},
                remainder,
                steady);
    }
}
