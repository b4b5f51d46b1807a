package org.bendlight.dg.waveguide;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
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
        SymmetricEigen tail = new SymmetricEigen(count, (row, i) -> {
            for (int j = 0; j < count; j++) {
                row[j] = compliance[i][j] - compliance(onModes[i], onModes[j], values);
            }
        });
        double[][] coupled = inBasis(tail, onModes);
        double[] tails = tail.values();
        WallPatterns patterns = new WallPatterns(new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < count; i++) {
            patterns.traces.add(new ModeSet.Trace(coupled[i], tails[i]));
            patterns.steady.add(new ModeSet.WallMode(beams[0][i], compliances[i], steady[i], new double[] {1}));
        }
        return patterns;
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
        double[][] columns = Amplitudes.transposed(rows);
        eigen.toModes(columns);
        return Amplitudes.transposed(columns);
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
