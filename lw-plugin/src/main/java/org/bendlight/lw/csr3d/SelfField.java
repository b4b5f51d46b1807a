package org.bendlight.lw.csr3d;

import static org.bendlight.lw.csr3d.PlaneParticles.TAU;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.bendlight.api.capability.PastWindow;
import org.bendlight.lw.lienardwiechert.Speed;
import org.bendlight.lw.quadrature.Lagrange;

/**
 * The field of the bunch at the last plane of a history.
 *
 * @param gap that of the plates
 * @param referenceBeta turns the z of the beam frame into τ
 * @param quadrature multiplies the points along the orbit and across it, beyond the {@link #refinement}
 * @param far in a pipe, what the retarded integrals leave to its field
 */
record SelfField(
        History history,
        ScaledParticles.Outline outline,
        double gap,
        double referenceBeta,
        RetardedPotentials integrator,
        double quadrature,
        Optional<FarField> far) {
    /** The witnesses reach this many rms lengths beyond the first and last particle. */
    private static final double MARGIN = 0.02;

    /** Slices far from the bunch get their own witnesses, in runs that are no longer than this many rms lengths. */
    private static final double LONGEST_RUN = 24;

    /** In a pipe, the field reaches one rms length beyond this many, or beyond the last particle. */
    private static final double BEYOND = 5;

    Envelope envelope() {
        return history.last().envelope();
    }

    SelfField with(Optional<FarField> field) {
        return new SelfField(history, outline, gap, referenceBeta, integrator, quadrature, field);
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
        Potentials potentials = integrator.at(this, witnesses);
        far.ifPresent(field -> potentials.add(field.at(witnesses, envelope())));
        return potentials;
    }

    /** The age of a source at a distance behind the witnesses, in the sense of {@link PastWindow}. Without a pipe, all sources are of age zero. */
    double age(double back) {
        double s = envelope().s();
        return far.map(field -> field.age().applyAsDouble(s) - field.age().applyAsDouble(s - back))
                .orElse(0.0);
    }

    /** Whether the field is known at this a. In a pipe, echoes come too soon for a witness that is far from the bunch. */
    boolean reaches(double a) {
        return far.isEmpty()
                || (a > Math.min(outline.box().lowA(), -BEYOND) - 1
                        && a < Math.max(outline.box().highA(), BEYOND) + 1);
    }

    /** The witnesses for the particles. */
    WitnessMesh mesh() {
        Box box = outline.box();
        return new WitnessMesh(this, box.lowA() - MARGIN, box.highA() + MARGIN);
    }

    /** The means over the charge of the slices at these z of the beam frame. {@code measure} gives a value for the index of each witness. They are zero where the field does not {@link #reaches reach}. */
    double[] sliceMeans(double[] z, Function<Witnesses, IntToDoubleFunction> measure) {
        Envelope envelope = envelope();
        double[] a = Arrays.stream(z)
                .map(lead -> (-lead / referenceBeta - envelope.mean()[TAU]) / envelope.length())
                .toArray();
        double[] sorted = Arrays.stream(a).filter(this::reaches).sorted().toArray();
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
