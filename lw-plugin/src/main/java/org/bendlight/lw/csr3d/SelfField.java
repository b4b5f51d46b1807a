package org.bendlight.lw.csr3d;

import static org.bendlight.lw.csr3d.PlaneParticles.TAU;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.bendlight.lw.lienardwiechert.Speed;
import org.bendlight.lw.quadrature.Lagrange;

/**
 * The field of the bunch at the last plane of a history.
 *
 * @param gap that of the plates
 * @param referenceBeta turns the z of the beam frame into τ
 * @param quadrature multiplies the points along the orbit and across it, beyond the {@link #refinement}
 */
record SelfField(
        History history,
        ScaledParticles.Outline outline,
        double gap,
        double referenceBeta,
        RetardedPotentials integrator,
        double quadrature) {
    /** The witnesses reach this many rms lengths beyond the first and last particle. */
    private static final double MARGIN = 0.02;

    /** Slices far from the bunch get their own witnesses, in runs that are no longer than this many rms lengths. */
    private static final double LONGEST_RUN = 24;

    Envelope envelope() {
        return history.last().envelope();
    }

    double refinement() {
        return integrator.refinement;
    }

    /** That of the arc through which the bunch has come. */
    double curvature() {
        return history.plane().behind(envelope().s()).curvature();
    }

    /** (1 + κx)/β: the time, as a length, that a particle at x takes for a metre of the orbit. */
    double time(double x) {
        return (1 + curvature() * x) / Speed.of(envelope().gamma()).beta();
    }

    Potentials at(Witnesses witnesses) {
        return integrator.at(this, witnesses);
    }

    /** The witnesses for the particles. */
    WitnessMesh mesh() {
        Box box = outline.box();
        return new WitnessMesh(this, box.lowA() - MARGIN, box.highA() + MARGIN);
    }

    /** The means over the charge of the slices at these z of the beam frame. {@code measure} gives a value for the index of each witness. */
    double[] sliceMeans(double[] z, Function<Witnesses, IntToDoubleFunction> measure) {
        Envelope envelope = envelope();
        double[] a = Arrays.stream(z)
                .map(lead -> (-lead / referenceBeta - envelope.mean()[TAU]) / envelope.length())
                .toArray();
        double[] sorted = Arrays.stream(a).sorted().toArray();
        double[] means = new double[z.length];
        for (int first = 0, last = 0; first < sorted.length; first = ++last) {
            while (last + 1 < sorted.length && sorted[last + 1] - sorted[first] < LONGEST_RUN) {
                last++;
            }
            WitnessMesh mesh = new WitnessMesh(this, sorted[first] - MARGIN, sorted[last] + MARGIN);
            IntToDoubleFunction values = measure.apply(mesh.witnesses());
            double[] rows = new double[mesh.rows];
            Arrays.setAll(rows, row -> mesh.mean(values, row, row + 1));
            for (int i = 0; i < a.length; i++) {
                if (a[i] >= sorted[first] && a[i] <= sorted[last]) {
                    means[i] = Lagrange.interpolate(rows, mesh.row(a[i]));
                }
            }
        }
        return means;
    }
}
