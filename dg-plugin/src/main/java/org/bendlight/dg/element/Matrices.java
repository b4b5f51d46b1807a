package org.bendlight.dg.element;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/** Short names for the EJML operations that build element operators. A table has one row for each point. */
public final class Matrices {
    private Matrices() {}

    public static DMatrixRMaj times(DMatrixRMaj a, DMatrixRMaj b) {
        return CommonOps_DDRM.mult(a, b, null);
    }

    /** α·a + β·b. */
    public static DMatrixRMaj sum(double alpha, DMatrixRMaj a, double beta, DMatrixRMaj b) {
        DMatrixRMaj sum = a.createLike();
        CommonOps_DDRM.add(alpha, a, beta, b, sum);
        return sum;
    }

    public static DMatrixRMaj inverse(DMatrixRMaj a) {
        DMatrixRMaj inverse = a.copy();
        if (!CommonOps_DDRM.invert(inverse)) {
            throw new ArithmeticException("An element matrix is singular");
        }
        return inverse;
    }

    /** The table with each row times its factor. */
    public static DMatrixRMaj scaledRows(double[] factors, DMatrixRMaj table) {
        DMatrixRMaj scaled = table.copy();
        CommonOps_DDRM.multRows(factors, scaled);
        return scaled;
    }

    /** aᵀ·diag(weights)·b: the integrals of the products of two tables' functions. */
    public static DMatrixRMaj integrals(DMatrixRMaj a, double[] weights, DMatrixRMaj b) {
        return CommonOps_DDRM.multTransA(a, scaledRows(weights, b), null);
    }

    /** The integrals of ∇u·∇v, from the tables of both derivatives. */
    public static DMatrixRMaj stiffness(DMatrixRMaj byX, DMatrixRMaj byY, double[] weights) {
        return sum(1, integrals(byX, weights, byX), 1, integrals(byY, weights, byY));
    }

    /** tableᵀ·weighted: the integrals of a table's functions against values that include the weights. */
    public static double[] integrals(DMatrixRMaj table, double[] weighted) {
        return CommonOps_DDRM.multTransA(table, DMatrixRMaj.wrap(weighted.length, 1, weighted), null).data;
    }

    /** The W for which the functions of table·W are orthonormal: the inverse Cholesky factor of their mass matrix. */
    public static DMatrixRMaj orthonormaliser(DMatrixRMaj table, double[] weights) {
        CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(table.numCols, false);
        if (!cholesky.decompose(integrals(table, weights, table))) {
            throw new ArithmeticException("An element's mass matrix is not positive definite");
        }
        return inverse(cholesky.getT(null));
    }
}
