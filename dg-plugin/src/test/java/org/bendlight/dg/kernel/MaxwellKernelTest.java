package org.bendlight.dg.kernel;

import static org.bendlight.mesh.simd.Lanes.WIDTH;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bendlight.dg.element.NodalOperators;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the vector kernel to the right-hand side as a textbook writes it, on random data. */
class MaxwellKernelTest {
    private static final double ALPHA = 0.7;

    /** One lane of an array that has {@code count} vectors for each node, as [vector][node]. */
    private static double[][] lane(double[] data, int count, int lane) {
        double[][] values = new double[count][data.length / count / WIDTH];
        for (int i = 0; i < data.length / WIDTH; i++) {
            values[i % count][i / count] = data[i * WIDTH + lane];
        }
        return values;
    }

    private static double row(DMatrixRMaj matrix, int row, IntToDoubleFunction values) {
        return IntStream.range(0, matrix.numCols)
                .mapToDouble(j -> matrix.get(row, j) * values.applyAsDouble(j))
                .sum();
    }

    /** The rates of (Vs, Vx, Y) at node i, for the triple t. */
    private static double[] plain(
            NodalOperators op, double[][] u, double[][] outer, double[][] m, double[][] n, int t, int i) {
        int[] face = op.faceNodes();
        IntToDoubleFunction tangential =
                j -> n[0][j] * (u[2 + t][face[j]] - outer[2 + t][j]) - n[1][j] * (u[t][face[j]] - outer[t][j]);
        IntToDoubleFunction jump = j -> u[4 + t][face[j]] - outer[4 + t][j];
        IntToDoubleFunction flux = j -> tangential.applyAsDouble(j) - jump.applyAsDouble(j);
        double[][] normals = {{0, -1}, {1, 1}, {-1, 0}};
        double byR = row(op.byR(), i, j -> u[4 + t][j])
                + row(op.lift(), i, j -> normals[j / op.nodesPerFace()][0] * flux.applyAsDouble(j) / 2);
        double byT = row(op.byS(), i, j -> u[4 + t][j])
                + row(op.lift(), i, j -> normals[j / op.nodesPerFace()][1] * flux.applyAsDouble(j) / 2);
        return new double[] {
            m[4][i] * (m[1][i] * byR + m[3][i] * byT) + ALPHA * u[3 - t][i],
            -m[4][i] * (m[0][i] * byR + m[2][i] * byT) - ALPHA * u[1 - t][i],
            m[4][i]
                    * (row(op.byR(), i, j -> m[1][j] * u[t][j] - m[0][j] * u[2 + t][j])
                            + row(op.byS(), i, j -> m[3][j] * u[t][j] - m[2][j] * u[2 + t][j])
                            + row(op.lift(), i, j -> n[2][j] * flux.applyAsDouble(j)))
        };
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void matchesThePlainVersion(int order) {
        NodalOperators op = NodalOperators.of(order);
        Random random = new Random(order);
        double[] u = random.doubles(op.nodes() * 6L * WIDTH).toArray();
        double[] metrics = random.doubles(op.nodes() * 5L * WIDTH).toArray();
        double[] normals = random.doubles(op.faceNodes().length * 3L * WIDTH).toArray();
        double[] old = random.doubles(u.length).toArray();
        DoubleMaxwellKernel kernel = new DoubleMaxwellKernel(op);
        Arrays.setAll(kernel.outer, i -> random.nextDouble());
        double[] out = old.clone();
        kernel.rate(
                u,
                0,
                new DoubleMaxwellKernel.Geometry(led(metrics), 5 * WIDTH, led(normals), new int[0], new double[0]),
                1,
                ALPHA,
                0.5,
                2,
                out);
        for (int lane = 0; lane < WIDTH; lane++) {
            for (int i = 0; i < 2 * op.nodes(); i++) {
                double[] rates = plain(
                        op,
                        lane(u, 6, lane),
                        lane(Arrays.copyOfRange(kernel.outer, DoubleLanes.LEAD, kernel.outer.length), 6, lane),
                        lane(metrics, 5, lane),
                        lane(normals, 3, lane),
                        i % 2,
                        i / 2);
                for (int f = 0; f < 3; f++) {
                    int at = (i / 2 * 6 + 2 * f + i % 2) * WIDTH + lane;
                    assertEquals(0.5 * old[at] + 2 * rates[f], out[at], 1e-10);
                }
            }
        }
    }

    private static double[] led(double[] values) {
        return DoubleStream.concat(Arrays.stream(new double[DoubleLanes.LEAD]), Arrays.stream(values))
                .toArray();
    }
}
