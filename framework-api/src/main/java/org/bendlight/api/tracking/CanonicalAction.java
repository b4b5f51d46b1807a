package org.bendlight.api.tracking;

/**
 * The action of an effect that works with potentials, as {@code csr-3d} does. Near a charge the Lorentz force is a small difference of large
 * terms, and the equations of the canonical coordinates have no such difference.
 *
 * <p>On the effect's stretch the particles carry the energy E + qφ and the momenta p + qA, and that is what the action sees. The solver adds the
 * potentials at the start, and takes them away at the end and for whoever looks at the particles. Each step has two kicks at its Gauss points,
 * which is of fourth order for a weak force. Stations of diagnostics cut no step.
 */
public interface CanonicalAction extends Effect.Action {
    /** The field for a kick, or at the start of the stretch. Only this call may add the bunch to a history. */
    @Override
    CanonicalKick kick(BunchView bunch);

    /** The field for a look at the particles, or at the end of the stretch. An action with a history must leave that as it is. */
    default CanonicalKick look(BunchView bunch) {
        return kick(bunch);
    }

    /** By default those of E + qφ, which leaves out how qφ changes along a particle's path. */
    @Override
    default double[] rates(BunchView bunch, double[] z) {
        return look(bunch).rates(z);
    }

    /**
     * The step from where the bunch is. The solver asks once at the start of each.
     *
     * @param refinement 2 in the pass that judges the error, which needs shorter steps, and otherwise 1
     */
    default Step nextStep(BunchView bunch, double refinement) {
        double s = bunch.s();
        return new Step(Math.min(nextJump(s + 1e-9), s + longestStep(s, bunch) / refinement), Double.NEGATIVE_INFINITY);
    }

    /**
     * A step up to the position {@code end}.
     *
     * @param pole for a force that falls as 1/(s − pole), as behind a magnet: the Gauss points are then those in ln(s − pole). Otherwise −∞
     */
    record Step(double end, double pole) {
        /** The share of a step before its first kick. */
        private static final double GAUSS_POINT = 0.5 - Math.sqrt(3) / 6;

        /** The position of the kick 0 or 1. */
        public double kick(double start, int which) {
            double point = which == 0 ? GAUSS_POINT : 1 - GAUSS_POINT;
            return Double.isInfinite(pole)
                    ? start + point * (end - start)
                    : start + (start - pole) * Math.expm1(point * Math.log1p((end - start) / (start - pole)));
        }

        /** The share of the step's length over which the first kick acts. */
        public double firstShare(double start) {
            return Double.isInfinite(pole)
                    ? 0.5
                    : (kick(start, 0) - pole) / (kick(start, 0) + kick(start, 1) - 2 * pole);
        }
    }
}
