package org.bendlight.dg.section;

import java.util.List;
import java.util.function.Function;
import org.bendlight.api.capability.TransverseField;
import org.bendlight.api.model.Complex;
import org.bendlight.mesh.algebra.Elimination;
import org.bendlight.mesh.algebra.SparseMatrix;
import org.bendlight.mesh.algebra.Vectors;

/**
 * One part of the paraxial equation in a basis that is orthonormal over the section:
 *
 * <pre>
 * du/ds = i·[ −(K + shift)·u/2k + (k/ρ)·(X·u + f) ],
 * </pre>
 *
 * where K stands for −∇² and X for the factor x, both real and symmetric. The part has one or more channels that differ
 * only in the shift and the source, as the vertical modes of a rectangle do. Implementations are thread-safe.
 */
interface SectionOperator {
    /**
     * One copy of the unknowns.
     *
     * @param source ⟨f, φ⟩ for each basis function φ
     * @param beam ⟨E⁰, φ⟩
     */
    record Channel(double shift, double[] source, double[] beam) {
        /** The scalar product of a complex field with the source or the beam, over all channels. */
        static Complex project(
                List<Channel> channels, Function<Channel, double[]> weights, double[][] re, double[][] im) {
            double sumRe = 0;
            double sumIm = 0;
            for (int c = 0; c < channels.size(); c++) {
                sumRe += Vectors.dot(weights.apply(channels.get(c)), re[c]);
                sumIm += Vectors.dot(weights.apply(channels.get(c)), im[c]);
            }
            return new Complex(sumRe, sumIm);
        }
    }

    /**
     * K and X as sparse matrices. K may have more rows, for auxiliary unknowns that have no mass and follow from the
     * others; X has none for them.
     */
    record Pencil(SparseMatrix stiffness, SparseMatrix position, Elimination order) {}

    /** out = (α·K + β·X)·in for one channel, on vectors laid out by {@link #slot}. Not thread-safe. */
    @FunctionalInterface
    interface Product {
        void apply(double[] re, double[] im, double[] outRe, double[] outIm);
    }

    /**
     * The eigenmodes of K up to a cutoff.
     *
     * @param coupling X between them
     * @param reach the largest |x|
     * @param channels those below the cutoff, in the basis of the modes
     * @param remainder ⟨f, K⁻¹f⟩ over all the modes that are left out
     */
    record Modes(
            double[] values,
            Coupling coupling,
            double reach,
            List<Channel> channels,
            double remainder,
            Sampler sampler) {}

    /** Evaluates Eʳ from mode amplitudes by channel, with {@code adiabatic} times K⁻¹f in the modes left out. */
    @FunctionalInterface
    interface Sampler {
        TransverseField sample(double[][] re, double[][] im, double adiabatic, double[] x, double[] y);
    }

    List<Channel> channels();

    Pencil pencil();

    Product product(double alpha, double beta);

    /** Where a product keeps an unknown. */
    int slot(int unknown);

    /** The length of a product's vectors, which is a whole number of machine vectors. */
    int slots();

    /** An upper bound on the eigenvalues of K + shift. */
    double stiffnessBound();

    /** The largest |x|. */
    double reach();

    /** An upper bound on the size of the eigenvalues of the equation, in 1/m. */
    default double largestRate(double k, double curvature) {
        return stiffnessBound() / (2 * k) + k * Math.abs(curvature) * reach();
    }

    Modes modes(double cutoff);

    /** Evaluates Eʳ from the unknowns of u, by channel. */
    TransverseField sample(double[][] re, double[][] im, double[] x, double[] y);
}
