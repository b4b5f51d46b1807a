package org.bendlight.dg.waveguide;

import static org.bendlight.dg.kernel.LinearCombinations.combine;

import org.bendlight.api.capability.ModeSet;
import org.bendlight.api.model.Complex;
import org.bendlight.mesh.algebra.Vectors;

/**
 * S, the field that the beam keeps in a straight pipe with a resistive wall. Each pattern of E⁰ on the wall changes by the factor 1/(1 − ikζ·g),
 * where g is its compliance, and drives the modes: (S − E⁰)·λ = ikζ ∮ Sn·φn.
 *
 * @param field ⟨S, φ⟩
 * @param source ⟨x·S, φ⟩
 * @param moment ⟨S, x·S⟩, which is zero for a perfect wall
 * @param onWall ∮ E⁰n·Sn
 */
record SteadyField(Amplitudes field, Amplitudes source, Complex moment, Complex onWall) {
    /** {@code wall} is ikζ. */
    static SteadyField of(ModeSet modes, Complex wall) {
        Amplitudes field = Amplitudes.of(modes.beam());
        Amplitudes source = Amplitudes.of(modes.source());
        if (modes.wall().isEmpty()) {
            return new SteadyField(field, source, Complex.ZERO, Complex.ZERO);
        }
        Amplitudes change = Amplitudes.zero(field.channels(), field.modes());
        Complex onWall = Complex.ZERO;
        for (ModeSet.WallMode pattern : modes.wall()) {
            Complex amplitude =
                    new Complex(pattern.beam(), 0).over(new Complex(1, 0).minus(wall.times(pattern.compliance())));
            onWall = onWall.plus(amplitude.times(pattern.beam()));
            Complex drive = amplitude.times(wall);
            for (int c = 0; c < change.channels(); c++) {
                if (pattern.up()[c] != 0) {
                    combine(change.re()[c], 1, change.re()[c], drive.re() * pattern.up()[c], pattern.across());
                    combine(change.im()[c], 1, change.im()[c], drive.im() * pattern.up()[c], pattern.across());
                }
            }
        }
        add(modes, change.re(), field.re(), source.re());
        add(modes, change.im(), field.im(), source.im());
        return new SteadyField(
                field, source, change.dot(source).plus(change.dot(Amplitudes.of(modes.source()))), onWall);
    }

    /** Turns drives into S − E⁰ in place, and adds that to the field and the source. */
    private static void add(ModeSet modes, double[][] change, double[][] field, double[][] source) {
        for (int c = 0; c < change.length; c++) {
            for (int j = 0; j < change[c].length; j++) {
                change[c][j] /= modes.across().values()[j] + modes.up().values()[c];
                field[c][j] += change[c][j];
            }
            combine(source[c], 1, source[c], 1, Vectors.combination(change[c], modes.position()));
        }
    }
}
