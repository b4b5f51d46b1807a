package org.bendlight.api.capability;

import java.util.List;

/**
 * A solver that gives the potentials of a bunch of any shape inside its pipe, from the far past alone. A source counts with the factor
 * 1 − w of the {@link PastWindow}, so the result is smooth, and an effect adds the near past without any walls. It gets the solver from the
 * {@link org.bendlight.api.Registry}, and uses it without a plan and a run.
 *
 * <p>Times are lengths. τ is ct − s less that of a frame which follows the bunch, and so is positive at the tail. The gauge is Lorenz's.
 */
public interface ChamberPotentials {
    /**
     * Lays out the field for a range of wavenumbers, without heavy work. Ranges that adjoin add up to the field of both.
     *
     * @throws org.bendlight.api.BadInputException if the pipe or the wavenumbers are beyond the model
     */
    FarPast farPast(Layout layout, double lowest, double highest);

    /**
     * What the field has to hold.
     *
     * @param reach the largest distance in τ between a source and a witness
     * @param slippage by how much the bunch falls behind light on the whole beamline, by its speed or an outer path, plus how far its static field reaches ahead
     * @param clearance the least distance from the bunch to a wall
     * @param window the shortest T of the {@link PastWindow}
     * @param knee the wavenumber above which the bunch has structure only where T is longer in proportion
     * @param centred whether the bunch stays midway between floor and ceiling
     * @param refinement multiplies the numbers of modes
     */
    record Layout(
            double reach,
            double slippage,
            double clearance,
            double window,
            double knee,
            boolean centred,
            double refinement) {}

    /** The bunch's centre above the orbit, and its rms height. */
    record Height(double mean, double rms) {}

    /**
     * The charge that crosses one plane, at the points of a sheared grid.
     *
     * @param charges in coulombs, by row and column
     */
    record Plane(Linear tau, Linear x, Linear slope, double[][] charges) {}

    /** Something that is linear in the row and the column of a grid. τ depends on the row alone. */
    record Linear(double first, double perRow, double perColumn) {
        public double at(int row, int column) {
            return first + row * perRow + column * perColumn;
        }
    }

    /** One step of the bunch, within one arc of the beamline. */
    interface Leg {
        double from();

        double to();

        double curvature();

        /** T, which is constant along the leg. */
        double window();

        /** By how much the frame falls behind light in a metre. */
        double slip();

        double gamma();

        Height height(double s);

        /** The bunch at s, on a grid that has no aliases up to these wavenumbers in τ and x. */
        Plane plane(double s, double alongBand, double acrossBand);
    }

    /**
     * A weighted sum of the field f on the part of a leg up to some position, with u going from 0 to 1 along that part.
     *
     * @param atEnd the weight of f(1)
     * @param ofMean that of ∫f du
     * @param ofMoment that of ∫(1 − u)·f du
     * @param witnesses the heights over which the result is a mean
     */
    record Reading(double atEnd, double ofMean, double ofMoment, Height witnesses) {}

    /** The field on its way. It starts as that of a bunch which has always gone straight. Ranks share it, so its methods are collective. */
    interface FarPast {
        /** The memory on this rank. */
        double bytes();

        /** About the seconds on one thread of one rank, for so many legs and looks. */
        double work(double legs, double looks);

        /** Goes on to the next leg, and reads the whole of it. */
        List<Field> enter(Leg leg, List<Reading> readings);

        /** Reads the present leg up to a position, and changes nothing. */
        List<Field> look(double s, List<Reading> readings);
    }

    /** The result of a {@link Reading}. */
    interface Field {
        /**
         * At witnesses with these τ, x and slopes. Neighbours with the same τ are cheaper. It is collective.
         *
         * @param band the wavenumbers fade out towards this one
         */
        Values at(double[] tau, double[] x, double[] slope, double gamma, double band);
    }

    /**
     * In eV and metres, for a particle of the bunch. V is φ − β·A. The force of the wall's resistance is part of V's derivatives.
     *
     * @param across the part of A at a right angle to the witness's velocity, in the plane of the bends
     */
    record Values(
            double[] phi,
            double[] phiX,
            double[] v,
            double[] vTau,
            double[] vX,
            double[] vY,
            double[] vYY,
            double[] across,
            double[] acrossTau) {
        public static Values zero(int count) {
            double[][] all = new double[9][count];
            return new Values(all[0], all[1], all[2], all[3], all[4], all[5], all[6], all[7], all[8]);
        }

        public List<double[]> arrays() {
            return List.of(phi, phiX, v, vTau, vX, vY, vYY, across, acrossTau);
        }

        /** Adds a multiple of others, in place. */
        public void add(double factor, Values other) {
            for (int n = 0; n < arrays().size(); n++) {
                double[] sum = arrays().get(n);
                double[] term = other.arrays().get(n);
                for (int i = 0; i < sum.length; i++) {
                    sum[i] += factor * term[i];
                }
            }
        }
    }
}
