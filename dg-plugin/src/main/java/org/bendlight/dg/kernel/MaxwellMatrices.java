package org.bendlight.dg.kernel;

import java.util.stream.IntStream;
import org.bendlight.dg.element.NodalOperators;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The three products of Maxwell's right-hand side. Each lifts the fluxes along with its derivative.
 *
 * @param byR takes the flux on the third face, Y at the nodes, and the flux on the second face
 * @param byT takes Y, and the fluxes on the second and the first face
 * @param curl takes both contravariant components, and the fluxes on all faces
 * @param fluxRows for each face node, its row in one input that serves both {@code byR} and {@code byT}
 */
record MaxwellMatrices(DMatrixRMaj byR, DMatrixRMaj byT, DMatrixRMaj curl, int[] fluxRows) {
    static MaxwellMatrices of(NodalOperators operators) {
        int perFace = operators.nodesPerFace();
        int[] faceStarts = {2 * perFace + operators.nodes(), perFace + operators.nodes(), 0};
        return new MaxwellMatrices(
                CommonOps_DDRM.concatColumnsMulti(lift(operators, 2, -1), operators.byR(), lift(operators, 1, 1)),
                CommonOps_DDRM.concatColumnsMulti(operators.byS(), lift(operators, 1, 1), lift(operators, 0, -1)),
                CommonOps_DDRM.concatColumnsMulti(operators.byR(), operators.byS(), operators.lift()),
                IntStream.range(0, 3 * perFace)
                        .map(n -> faceStarts[n / perFace] + n % perFace)
                        .toArray());
    }

    /** One face's lift, times half a component of its normal in the reference triangle. */
    private static DMatrixRMaj lift(NodalOperators operators, int face, double normal) {
        int count = operators.nodesPerFace();
        DMatrixRMaj part =
                CommonOps_DDRM.extract(operators.lift(), 0, operators.nodes(), face * count, (face + 1) * count);
        CommonOps_DDRM.scale(normal / 2, part);
        return part;
    }
}
