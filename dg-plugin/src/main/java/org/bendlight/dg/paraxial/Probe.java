package org.bendlight.dg.paraxial;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bendlight.api.capability.SectionDiscretization;
import org.bendlight.api.capability.TransverseField;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Survey;

/** Something to be read off the field as it passes along the beamline. Its values add up over the parts of the field. */
interface Probe {
    /** Moves a field through some arcs. */
    @FunctionalInterface
    interface Mover {
        void through(List<Survey.Arc> arcs);
    }

    /** What progress reports call it. */
    String name();

    /** How much further up than for the impedance the waves matter. */
    double cutoffFactor();

    /** The highest power of the cell size with which it can converge, given the singularity at the beam. */
    int order();

    /** Whether it is one sum over waves of all phases, so that its error jumps about as modes are added. */
    boolean isErratic();

    /** How many of its complex values, from the first on, the tolerance governs. */
    int governed();

    /** Takes a field from the start, and returns complex values as pairs of real and imaginary parts. */
    double[] read(SectionDiscretization.Field field, double k, Mover mover);

    /**
     * The impedance, then the part of it behind the last bend. Both come from area integrals, which converge far faster
     * than E_s on the axis:
     *
     * <pre>
     * Z to infinity = −(ik·Z0/2π²) Σ (1/ρ) ∫ ⟨f, u⟩ ds,     Z beyond a plane = −(Z0/2π²) ⟨E⁰, u⟩.
     * </pre>
     */
    record Impedance(BendSequence orbit) implements Probe {
        private static final double FACTOR = -Constants.VACUUM_IMPEDANCE / (2 * Math.PI * Math.PI);

        @Override
        public String name() {
            return "impedance";
        }

        @Override
        public double cutoffFactor() {
            return 1;
        }

        @Override
        public int order() {
            return 4;
        }

        @Override
        public int governed() {
            return 1;
        }

        @Override
        public boolean isErratic() {
            return !orbit.endless() || orbit.bends().size() > 1;
        }

        @Override
        public double[] read(SectionDiscretization.Field field, double k, Mover mover) {
            mover.through(orbit.bends());
            Complex total = field.work().times(new Complex(0, k * FACTOR));
            Complex exit = field.overlap().times(FACTOR);
            if (!orbit.endless()) {
                mover.through(
                        orbit.arcs().subList(orbit.bends().size(), orbit.arcs().size()));
                Complex beyond = field.overlap().times(FACTOR);
                total = total.minus(beyond);
                exit = exit.minus(beyond);
            }
            return new double[] {total.re(), total.im(), exit.re(), exit.im()};
        }
    }

    /** Both components of Eʳ at each point, at the end of the last finite element. */
    record Section(BendSequence orbit, double[] x, double[] y) implements Probe {
        @Override
        public String name() {
            return "field";
        }

        @Override
        public double cutoffFactor() {
            return 2;
        }

        @Override
        public int order() {
            return 2;
        }

        @Override
        public int governed() {
            return 2 * x.length;
        }

        @Override
        public boolean isErratic() {
            return false;
        }

        @Override
        public double[] read(SectionDiscretization.Field field, double k, Mover mover) {
            mover.through(orbit.arcs());
            TransverseField sampled = field.sample(x, y);
            double[][] parts = {sampled.reX(), sampled.imX(), sampled.reY(), sampled.imY()};
            return IntStream.range(0, 4 * x.length)
                    .mapToDouble(n -> parts[n % 4][n / 4])
                    .toArray();
        }

        static TransverseField field(double[] values) {
            IntFunction<double[]> part = offset -> IntStream.range(0, values.length / 4)
                    .mapToDouble(i -> values[4 * i + offset])
                    .toArray();
            return new TransverseField(part.apply(0), part.apply(1), part.apply(2), part.apply(3));
        }
    }
}
