package org.bendlight.lw.csr3d;

import static org.bendlight.lw.csr3d.RetardedKernel.SUMS;

import java.util.Arrays;
import java.util.List;
import org.bendlight.api.capability.ChamberPotentials.Values;

/** The potentials and their derivatives at a set of witnesses, for any height, in eV and eV/m for a particle of the bunch. */
@SuppressWarnings("EnumOrdinal") // The quantities lie in the kernel's arrays in their order.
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
    private final double[][] near;
    private final double[] far;
    private final double[] pull;

    /** From the integrals of each sheet. Those of {@link HeightRule} come first, and the potentials of the rest hardly depend on y. */
    Potentials(
            Envelope envelope, HeightRule.Weights weights, List<SourceSheet> sheets, double[][] sums, double earliest) {
        this.envelope = envelope;
        this.weights = weights;
        this.earliest = earliest;
        near = Arrays.copyOf(sums, weights.mean().length);
        far = new double[sums[0].length];
        pull = new double[far.length / SUMS];
        for (int n = 0; n < near.length; n++) {
            for (int at = Quantity.V_Y.ordinal(); at < far.length; at += SUMS) {
                near[n][at] *= sheets.get(n).height();
            }
        }
        for (int n = near.length; n < sums.length; n++) {
            SourceSheet sheet = sheets.get(n);
            for (int at = 0; at < far.length; at++) {
                boolean vertical = at % SUMS == Quantity.V_Y.ordinal();
                far[at] += (vertical ? sheet.focusing() : sheet.weight()) * sums[n][at];
                pull[at / SUMS] += vertical ? sheet.pull() * sums[n][at] : 0;
            }
        }
    }

    /** Those of a pipe's far past alone. */
    Potentials(Envelope envelope, Values values) {
        this(
                envelope,
                HeightRule.Weights.NONE,
                List.of(new SourceSheet(0, 0, 0, false, 0, 0, 0)),
                new double[1][SUMS * values.phi().length],
                envelope.s());
        add(values);
    }

    void add(Values values) {
        List<double[]> quantities = List.of(
                values.phi(),
                values.v(),
                values.vTau(),
                values.vX(),
                values.vYY(),
                values.across(),
                values.acrossTau(),
                values.phiX());
        for (int at = 0; at < far.length; at++) {
            far[at] += quantities.get(at % SUMS)[at / SUMS];
        }
        Arrays.setAll(pull, witness -> pull[witness] + values.vY()[witness]);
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
            sum += factors[sheet] * near[sheet][at];
        }
        return sum;
    }
}
