package org.bendlight.dg.waveguide;

import java.util.Arrays;
import java.util.Optional;
import org.bendlight.api.capability.ModeSet;
import org.bendlight.api.model.Complex;
import org.bendlight.mesh.algebra.Vectors;

/** The same as {@link ArcModes}, with the eigenvectors V as a matrix. That pays once about as many vectors are transformed as there are modes. */
public final class ExplicitModes {
    /** Without the reflections and rotations, which take three times the memory. */
    private final ArcModes modes;

    /** For each mode of the straight pipe, its real parts in all eigenvectors and then the imaginary ones. There are none if V is 1. */
    private final double[][] rows;

    private ExplicitModes(ArcModes modes, double[][] rows) {
        this.modes = modes;
        this.rows = rows;
    }

    /** {@code wall} is ikζ. The position is not read in a straight. */
    public static ExplicitModes of(ModeSet.Axis axis, double[][] position, Complex k, Complex wall, double curvature) {
        ArcModes modes = ArcModes.of(axis, position, k, wall, curvature);
        int size = axis.size();
        double[][] rows = new double[modes.eigen().isPresent() ? size : 0][];
        if (rows.length > 0) {
            Amplitudes units = Amplitudes.zero(size, size);
            for (int m = 0; m < size; m++) {
                units.re()[m][m] = 1;
            }
            modes.toModes(units);
            Arrays.setAll(rows, m -> joined(units.re()[m], 1, units.im()[m], size));
        }
        return new ExplicitModes(new ArcModes(curvature, Optional.empty(), false, modes.frequencies()), rows);
    }

    private static double[] joined(double[] first, double factor, double[] second, int size) {
        double[] both = Arrays.copyOf(first, 2 * size);
        for (int i = 0; i < size; i++) {
            both[size + i] = factor * second[i];
        }
        return both;
    }

    public double curvature() {
        return modes.curvature();
    }

    /** In 1/m. */
    public Complex[] frequencies() {
        return modes.frequencies();
    }

    /** Those of the reverse bend, in a section that is symmetric about the plane at this x. */
    public ExplicitModes reversed(Complex k, double plane) {
        return new ExplicitModes(modes.reversed(k, plane), rows);
    }

    /** From the amplitudes of the straight, perfect pipe's modes to those of these, in place. The vectors may be padded. */
    public Amplitudes toModes(Amplitudes vectors) {
        modes.toModes(vectors);
        int size = rows.length;
        int count = size == 0 ? 0 : vectors.channels();
        double[][] parts = new double[2 * count][];
        Arrays.setAll(parts, n -> (n % 2 == 0 ? vectors.re() : vectors.im())[n / 2]);
        double[][] products = new double[parts.length][2 * size];
        if (count > 0) {
            Vectors.addCombinations(parts, rows, products);
        }
        for (int c = 0; c < count; c++) {
            for (int j = 0; j < size; j++) {
                vectors.re()[c][j] = products[2 * c][j] - products[2 * c + 1][size + j];
                vectors.im()[c][j] = products[2 * c][size + j] + products[2 * c + 1][j];
            }
        }
        return vectors;
    }

    /** The way back. */
    public Amplitudes fromModes(Amplitudes vectors) {
        if (rows.length > 0 && vectors.channels() > 0) {
            double[][] parts = new double[2 * vectors.channels()][];
            Arrays.setAll(
                    parts,
                    n -> n % 2 == 0
                            ? joined(vectors.re()[n / 2], -1, vectors.im()[n / 2], rows.length)
                            : joined(vectors.im()[n / 2], 1, vectors.re()[n / 2], rows.length));
            double[][] products = Vectors.dots(parts, rows);
            for (int n = 0; n < products.length; n++) {
                System.arraycopy(products[n], 0, (n % 2 == 0 ? vectors.re() : vectors.im())[n / 2], 0, rows.length);
            }
        }
        return modes.fromModes(vectors);
    }
}
