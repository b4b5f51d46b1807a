package org.bendlight.mesh.algebra;

import org.bendlight.mesh.kernel.RealRows;
import org.bendlight.mesh.simd.Lanes;

/** Operations on real vectors. */
public final class Vectors {
    private Vectors() {}

    /** The scalar product over the length of {@code a}, added up in an order that is the same in every run. */
    public static double dot(double[] a, double[] b) {
        return Lanes.dot(a, b);
    }

    /** Σⱼ weights[j]·rows[j]. */
    public static double[] combination(double[] weights, double[][] rows) {
        return RealRows.combination(weights, rows);
    }

    /** block[i] += Σⱼ weights[i][j]·rows[j], over the length of the block's rows. */
    public static void addCombinations(double[][] weights, double[][] rows, double[][] block) {
        RealRows.addCombinations(1, weights, rows, 0, rows.length, block);
    }

    /** The scalar products of each row of a block with each of some others. */
    public static double[][] dots(double[][] block, double[][] rows) {
        return RealRows.dots(block, rows, 0, rows.length);
    }

    /** Adds A·x to {@code ax} and Aᵀ·y to {@code aty}, in one pass over the rows of A. */
    public static void bothProducts(double[][] rows, double[] x, double[] ax, double[] y, double[] aty) {
        RealRows.bothProducts(rows, x, ax, y, aty);
    }
}
