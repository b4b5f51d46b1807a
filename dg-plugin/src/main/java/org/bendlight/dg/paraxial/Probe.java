package org.bendlight.dg.paraxial;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bendlight.api.capability.SectionDiscretization;
import org.bendlight.api.capability.TransverseField;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Survey;

/**
 * Something to be read off the field as it passes along the beamline. Its values add up over the parts of the field.
 *
 * @param name what progress reports call it
 * @param cutoffFactor how much further up than for the impedance the waves matter
 * @param order the highest power of the cell size with which it can converge, given the singularity at the beam
 * @param isErratic whether it is one sum over waves of all phases, so that its error jumps about as modes are added
 * @param points those of a cross-section; zero for the impedance
 */
record Probe(String name, double cutoffFactor, int order, boolean isErratic, int points, Reader reader) {
    private static final double UNIT = -Constants.VACUUM_IMPEDANCE / (2 * Math.PI * Math.PI);

    /**
     * Lets fields at the wavenumbers k {@code cross} arcs together from the start on. Returns complex values for each, as pairs of real
     * and imaginary parts.
     */
    interface Reader {
        List<double[]> read(List<SectionDiscretization.Field> fields, double[] k, Consumer<Survey.Arc> cross);
    }

    /**
     * The impedance, then the part of it behind the last bend. Both come from area integrals, which converge far faster
     * than E_s on the axis:
     *
     * <pre>
     * Z to infinity = −(ik·Z0/2π²) Σ (1/ρ) ∫ ⟨f, u⟩ ds,     Z beyond a plane = −(Z0/2π²) ⟨E⁰, u⟩.
     * </pre>
     */
    static Probe impedance(BendSequence orbit) {
        return new Probe("impedance", 1, 4, !orbit.endless() || orbit.bends().size() > 1, 0, (fields, k, cross) -> {
            orbit.bends().forEach(cross);
            Complex[] total = new Complex[k.length];
            Complex[] exit = new Complex[k.length];
            Arrays.setAll(total, n -> fields.get(n).work().times(new Complex(0, k[n] * UNIT)));
            Arrays.setAll(exit, n -> fields.get(n).overlap().times(UNIT));
            if (!orbit.endless()) {
                orbit.arcs().stream().skip(orbit.bends().size()).forEach(cross);
                for (int n = 0; n < k.length; n++) {
                    Complex beyond = fields.get(n).overlap().times(UNIT);
                    total[n] = total[n].minus(beyond);
                    exit[n] = exit[n].minus(beyond);
                }
            }
            return IntStream.range(0, k.length)
                    .mapToObj(n -> new double[] {total[n].re(), total[n].im(), exit[n].re(), exit[n].im()})
                    .toList();
        });
    }

    /** Both components of Eʳ at each point, at the end of the last finite element. */
    static Probe section(BendSequence orbit, double[] x, double[] y) {
        return new Probe("field", 2, 2, false, x.length, (fields, k, cross) -> {
            orbit.arcs().forEach(cross);
            return fields.stream().map(field -> values(field.sample(x, y))).toList();
        });
    }

    private static double[] values(TransverseField sampled) {
        double[][] parts = {sampled.reX(), sampled.imX(), sampled.reY(), sampled.imY()};
        return IntStream.range(0, 4 * parts[0].length)
                .mapToDouble(n -> parts[n % 4][n / 4])
                .toArray();
    }

    /** How many of its complex values, from the first on, the tolerance governs. */
    int governed() {
        return Math.max(1, 2 * points);
    }

    /** The field in the values of a cross-section. */
    TransverseField field(double[] values) {
        IntFunction<double[]> part = offset -> IntStream.range(0, points)
                .mapToDouble(i -> values[4 * i + offset])
                .toArray();
        return new TransverseField(part.apply(0), part.apply(1), part.apply(2), part.apply(3));
    }
}
