package org.bendlight.dg.waveguide;

import java.util.Arrays;
import java.util.Optional;
import org.bendlight.api.capability.ModeSet;
import org.bendlight.api.model.Complex;
import org.bendlight.mesh.algebra.Vectors;

/**
 * The eigenmodes along one direction in an arc, those of H = (k/ρ)·X − (K − ikζ·B)/2k. B is ∮ φn·φ′n between two modes of the straight,
 * perfect pipe.
 *
 * @param eigen empty if they are those modes themselves
 * @param mirrored whether the eigenvectors are the mirror images of those in {@code eigen}
 * @param frequencies the eigenvalues in 1/m
 */
record ArcModes(double curvature, Optional<ComplexSymmetricEigen> eigen, boolean mirrored, Complex[] frequencies) {
    /** {@code wall} is ikζ. The position is not read in a straight. */
    static ArcModes of(ModeSet.Axis axis, double[][] position, Complex k, Complex wall, double curvature) {
        Complex perStiffness = new Complex(-0.5, 0).over(k);
        if (curvature == 0 && axis.traces().isEmpty()) {
            Complex[] frequencies =
                    Arrays.stream(axis.values()).mapToObj(perStiffness::times).toArray(Complex[]::new);
            return new ArcModes(0, Optional.empty(), false, frequencies);
        }
        // The modes that are left out make the wall seem to have the impedance ζ/(1 − ikζ·tail).
        Complex[] couplings = axis.traces().stream()
                .map(trace -> wall.over(wall.times(trace.tail()).minus(new Complex(1, 0)))
                        .times(perStiffness))
                .toArray(Complex[]::new);
        double[][] traces = axis.traces().stream().map(ModeSet.Trace::onModes).toArray(double[][]::new);
        ComplexSymmetricEigen eigen = new ComplexSymmetricEigen(axis.size(), (row, i) -> {
            int length = Math.min(axis.size(), row[0].length);
            for (int part = 0; part < 2; part++) {
                if (traces.length > 0) {
                    double[] weights = new double[traces.length];
                    for (int n = 0; n < weights.length; n++) {
                        weights[n] = part(couplings[n], part) * traces[n][i];
                    }
                    System.arraycopy(Vectors.combination(weights, traces), 0, row[part], 0, length);
                }
                double bending = curvature * part(k, part);
                for (int j = 0; j < length && curvature != 0; j++) {
                    row[part][j] += bending * position[i][j];
                }
                row[part][i] += part(perStiffness, part) * axis.values()[i];
            }
        });
        return new ArcModes(curvature, Optional.of(eigen), false, eigen.values());
    }

    private static double part(Complex value, int part) {
        return part == 0 ? value.re() : value.im();
    }

    /** The modes of the reverse bend, in a section that is symmetric about the plane at this x. */
    ArcModes reversed(Complex k, double plane) {
        Complex shift = k.times(-2 * curvature * plane);
        Complex[] shifted = Arrays.stream(frequencies).map(shift::plus).toArray(Complex[]::new);
        return new ArcModes(-curvature, eigen, !mirrored, shifted);
    }

    /** From the amplitudes of the straight, perfect pipe's modes to those of these, in place. */
    Amplitudes toModes(Amplitudes amplitudes) {
        if (mirrored) {
            amplitudes.mirror();
        }
        eigen.ifPresent(basis -> basis.toModes(amplitudes));
        return amplitudes;
    }

    Amplitudes fromModes(Amplitudes amplitudes) {
        eigen.ifPresent(basis -> basis.fromModes(amplitudes));
        if (mirrored) {
            amplitudes.mirror();
        }
        return amplitudes;
    }
}
