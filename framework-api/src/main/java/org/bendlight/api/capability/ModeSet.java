package org.bendlight.api.capability;

import java.util.List;
import java.util.OptionalDouble;

/**
 * The lowest modes of a perfectly conducting pipe, for one part of the field that evolves on its own. They are real and orthonormal, and each
 * is the product of a mode across and a mode up, which is called a channel. A section that does not separate has one channel.
 *
 * @param position the factor x between the modes across
 * @param mirrorPlane the x about which those modes are even and odd in turn, if they are
 * @param beam ⟨E⁰, φ⟩ by channel and mode
 * @param source ⟨x·E⁰, φ⟩
 * @param remainder ⟨x·E⁰, K⁻¹·x·E⁰⟩ over the modes that are left out, where K is −∇²
 * @param wall empty for a perfect conductor
 */
public record ModeSet(
        Axis across,
        Axis up,
        double[][] position,
        OptionalDouble mirrorPlane,
        double[][] beam,
        double[][] source,
        double remainder,
        List<WallMode> wall) {

    /** For how many radii a passage along the beamline keeps the arc's modes, since beamlines repeat them. */
    public static final int ARCS_KEPT = 5;

    /** The memory in bytes that the solver takes for one such passage. */
    public static double passageBytes(double modes, double channels) {
        return modes * ((ARCS_KEPT + 1) * 50 * modes + (2 * ARCS_KEPT + 12) * 16 * channels);
    }

    /** The eigenvalues of K along one direction, and how the wall couples those modes. */
    public record Axis(double[] values, List<Trace> traces) {
        public int size() {
            return values.length;
        }
    }

    /**
     * One of the orthonormal patterns that the normal field on the wall is made of.
     *
     * @param onModes how much of it each mode has
     * @param tail Σ T²/λ over the modes that are left out, where T is that amount and λ the eigenvalue. They follow the wall statically
     */
    public record Trace(double[] onModes, double tail) {}

    /**
     * A pattern on the wall that keeps its shape in a straight pipe.
     *
     * @param beam how much of it E⁰ has
     * @param compliance Σ T²/λ over all modes
     * @param across T is the product of this and {@code up}
     */
    public record WallMode(double beam, double compliance, double[] across, double[] up) {}
}
