package org.bendlight.lw.csr3d;

import static org.bendlight.lw.csr3d.PlaneParticles.TAU;
import static org.bendlight.lw.csr3d.PlaneParticles.X;
import static org.bendlight.lw.csr3d.PlaneParticles.Y;

import java.util.List;
import java.util.Locale;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.tracking.BunchView;
import org.bendlight.lw.csr1d.Shielding;

/** Watches a bunch for what the model and the mesh of {@code csr-3d} cannot hold, and warns at the end. */
@SuppressWarnings("EnumOrdinal") // The strains lie in a checkpoint's arrays in their order.
final class Csr3dValidity implements Resumable {
    /** What is watched, with the largest value that earns no warning. */
    private enum Strain {
        FINE_STRUCTURE(
                0.05,
                "The bunch has structure that is finer than the mesh of 'csr-3d'. That changes a CSR wake by about %.0f%% at s = %s."
                        + " Raise the effect's key 'finest', or compare with 'csr-1d', which follows finer structure."),
        THIN_STRUCTURE(
                0.5,
                "In the plane of the bends, the bunch has filaments or a core that the mesh of 'csr-3d' cannot hold. Its filter removes"
                        + " %.0f%% of the squared density at s = %s. Raise the effect's key 'refinement' to see what that does."),
        OUTSIDE(
                1e-3,
                "%.1f%% of the charge lies far from the rest at s = %s, outside the mesh of 'csr-3d', and its field is left out."
                        + " The effect 'csr-1d' takes clumps at any distance."),
        SLANTED(
                0.5,
                "The effect 'csr-3d' takes the bunch as upright across the plane of the bends, but its height is correlated by %.0f%%"
                        + " with its place in that plane at s = %s. The solver 'fdtd' takes particles where they are."),
        OVER_COMPRESSED(
                3,
                "The bunch is over-compressed: it has grown to %.0f%% of its least length at s = %s. At its default refinement, 'csr-3d'"
                        + " can then be a few percent off. Give a tolerance to see the error."),
        JUMP(
                0.3,
                "The bunch's length or timing jumps by %.0f%% of its length before s = %s, which its path does not explain, as at a"
                        + " matrix or a collimator. The field of 'csr-3d' is doubtful behind that: end its stretch before it."),
        FINE_ECHOES(
                0.05,
                "The bunch has structure that is finer than 'csr-3d' can afford for the field of the pipe. That changes a CSR wake by up to %.0f%% at"
                        + " s = %s. Raise the effect's key 'refinement', or compare with 'chamber-wake', which follows finer structure.");

        private final double limit;
        private final String message;

        Strain(double limit, String message) {
            this.limit = limit;
            this.message = message;
        }
    }

    private final Shielding shielding;
    private final boolean hasLineModels;
    private final RunContext context;

    /** The largest value of each strain, and where that was. */
    private final double[] worst = new double[Strain.values().length];

    private final double[] places = new double[worst.length];
    /** The bunch's greatest length so far, and its least since then. */
    private double longest;

    private double shortest = Double.POSITIVE_INFINITY;

    private double narrowness;

    /** The last arc whose side walls were judged. */
    private int arc = -1;

    /** {@code hasLineModels} says whether those act on what the mesh leaves out. */
    Csr3dValidity(Shielding shielding, boolean hasLineModels, RunContext context) {
        this.hasLineModels = hasLineModels;
        this.shielding = shielding;
        this.context = context;
    }

    /** {@code removed} is the share of a wake that the filter takes from the line density. */
    void watch(BunchView bunch, History before, SelfField field, double removed) {
        Envelope envelope = field.envelope();
        double s = envelope.s();
        note(Strain.FINE_STRUCTURE, removed, s);
        note(Strain.THIN_STRUCTURE, field.history().last().mesh().lost(), s);
        note(Strain.OUTSIDE, field.outline().outside(), s);
        shortest = envelope.length() >= longest ? envelope.length() : Math.min(shortest, envelope.length());
        longest = Math.max(longest, envelope.length());
        note(Strain.OVER_COMPRESSED, envelope.length() / shortest, s);
        double alongAxis = envelope.covariance(TAU, Y) / envelope.length();
        double acrossAxis =
                (envelope.covariance(X, Y) - envelope.tilt() * envelope.covariance(TAU, Y)) / envelope.width();
        note(Strain.SLANTED, Math.hypot(alongAxis, acrossAxis) / envelope.rms(Y), s);
        if (before.size() > 0) {
            Envelope expected = before.last().envelope().at(before.plane(), s).envelope();
            double change = Math.hypot(envelope.delay() - expected.delay(), envelope.length() - expected.length());
            note(Strain.JUMP, change / Math.max(envelope.length(), expected.length()), s);
        }

        int present = shielding.orbit().arcAt(s);
        if (present != arc && Double.isFinite(field.gap())) {
            narrowness = Math.max(
                    narrowness,
                    shielding.narrowness(present, bunch.profile().core().rms()));
        }
        arc = present;
    }

    /** {@code removed} is the share of a wake that lies beyond the band of a pipe's field. */
    void watchPipe(double removed, double s) {
        note(Strain.FINE_ECHOES, removed, s);
    }

    private void note(Strain strain, double value, double s) {
        if (value > worst[strain.ordinal()]) {
            worst[strain.ordinal()] = value;
            places[strain.ordinal()] = s;
        }
    }

    void warn() {
        for (Strain strain : Strain.values()) {
            if (worst[strain.ordinal()] > strain.limit) {
                String place = Dimension.LENGTH.format(places[strain.ordinal()]);
                if (strain == Strain.FINE_STRUCTURE && hasLineModels) {
                    context.notice(String.format(
                            Locale.ROOT,
                            "Structure that is finer than the mesh of 'csr-3d' gets the 1D models. It makes about %.0f%% of a CSR wake at s = %s.",
                            100 * worst[strain.ordinal()],
                            place));
                } else {
                    context.warn(String.format(Locale.ROOT, strain.message, 100 * worst[strain.ordinal()], place));
                }
            }
        }

        Shielding.warnIfNarrow("csr-3d", narrowness, context);
    }

    @Override
    public void transfer(Archive archive) {
        for (double[] values : List.of(worst, places)) {
            // An older checkpoint has fewer strains.
            double[] stored = archive.array(values);
            System.arraycopy(stored, 0, values, 0, stored.length);
        }
        longest = archive.number(longest);
        shortest = archive.number(shortest);
        if (archive.format() < 2) {
            // Format 1 has a number here that nothing uses.
            archive.number(0);
        }
        narrowness = archive.number(narrowness);
        arc = archive.count(arc);
    }
}
