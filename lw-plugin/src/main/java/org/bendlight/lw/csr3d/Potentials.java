package org.bendlight.lw.csr3d;

import static org.bendlight.lw.csr3d.RetardedKernel.SUMS;

import java.util.ArrayList;
import java.util.List;

/** The potentials and their derivatives at a set of witnesses, for any height, in eV and eV/m for a particle of the bunch. */
final class Potentials {
    /** In the order of the kernel's integrals. */
    enum Quantity {
        PHI,
        V,
        V_TAU,
        V_X,
        V_Y,
        /** β times the component of A that lies in the plane, at a right angle to the witness's velocity. */
        ACROSS,
        ACROSS_TAU,
        PHI_X
    }

    private final Envelope envelope;
    private final HeightRule.Weights weights;
    private final double earliest;
    private final List<double[]> near = new ArrayList<>();
    private final double[] far;
    private final double[] pull;

    Potentials(Envelope envelope, HeightRule.Weights weights, int witnesses, double earliest) {
        this.envelope = envelope;
        this.weights = weights;
        this.earliest = earliest;
        far = new double[SUMS * witnesses];
        pull = new double[witnesses];
    }

    /** The next sheet of {@link HeightRule}. */
    void addNear(double[] sums, double height) {
        for (int at = Quantity.V_Y.ordinal(); at < sums.length; at += SUMS) {
            sums[at] *= height;
        }
        near.add(sums);
    }

    /** A sheet whose potentials hardly depend on y, with the factors of {@link PlateImages.Sheet}. */
    void addFar(double[] sums, double weight, double focusing, double steady) {
        for (int at = 0; at < sums.length; at++) {
            boolean vertical = at % SUMS == Quantity.V_Y.ordinal();
            far[at] += (vertical ? focusing : weight) * sums[at];
            pull[at / SUMS] += vertical ? steady * sums[at] : 0;
        }
    }

    /** The position of the first source that has counted. */
    double earliest() {
        return earliest;
    }

    /** At an edge of the bins of {@link HeightRule}, above the centroid. V_Y is odd in y, and lacks its {@link #pull}. */
    double at(Quantity quantity, int witness, int edge) {
        int at = SUMS * witness + quantity.ordinal();
        return quantity == Quantity.V_Y
                ? sum(weights.odd()[edge], at) + far[at] * edge * HeightRule.BIN * envelope.rms(PlaneParticles.Y)
                : sum(weights.even()[edge], at) + far[at];
    }

    /** The mean over the bunch's height, of anything but V_Y. */
    double mean(Quantity quantity, int witness) {
        int at = SUMS * witness + quantity.ordinal();
        return sum(weights.mean(), at) + far[at];
    }

    /** ∂V/∂y at the centroid's height, where the plates draw a bunch that is off their middle. */
    double pull(int witness) {
        return pull[witness];
    }

    private double sum(double[] factors, int at) {
        double sum = 0;
        for (int sheet = 0; sheet < factors.length; sheet++) {
            sum += factors[sheet] * near.get(sheet)[at];
        }
        return sum;
    }
}
