package org.bendlight.mesh.algebra;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.model.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the tuned algebra to plain loops, to EJML, and to the known spectrum of the five-point Laplacian. */
class AlgebraTest {
    private final Random random = new Random(7);

    /** The five-point Laplacian on a square, with {@code block} coupled unknowns at each point. */
    private static SparseMatrix laplacian(int side, int block) {
        SparseMatrix.Builder matrix = new SparseMatrix.Builder(10);
        for (int p = 0; p < side * side; p++) {
            for (int q = 0; q < side * side; q++) {
                int distance = Math.abs(p / side - q / side) + Math.abs(p % side - q % side);
                for (int n = 0; distance <= 1 && n < block * block; n++) {
                    double weight = n / block == n % block ? 1 : 0.05;
                    matrix.add(p * block + n / block, q * block + n % block, (distance == 0 ? 4 : -1) * weight);
                }
            }
        }
        return matrix.build(side * side * block);
    }

    @Test
    void entriesAtOnePositionAddUp() {
        SparseMatrix.Builder builder = new SparseMatrix.Builder(1);
        builder.add(2, 0, 1);
        builder.add(0, 2, 5);
        builder.add(2, 0, 2);
        assertArrayEquals(new double[] {500, 0, 3}, builder.build(3).times(new double[] {1, 10, 100}));
    }

    @ParameterizedTest
    @CsvSource({"1,1", "9,1", "7,5", "4,11"})
    void complexSolveLeavesNoResidual(int side, int block) {
        SparseMatrix matrix = laplacian(side, block);
        int n = matrix.size();
        Complex z = new Complex(-0.4, 0.7);
        double[] givenRe = random.doubles(n).toArray();
        double[] givenIm = random.doubles(n).toArray();
        double[] re = givenRe.clone();
        double[] im = givenIm.clone();
        new SymmetricFactors(
                        new Elimination(matrix),
                        List.of(
                                new SymmetricFactors.Term(new Complex(1, 0), SparseMatrix.identity(n)),
                                new SymmetricFactors.Term(z, matrix)))
                .solve(re, im);
        double[] aRe = matrix.times(re);
        double[] aIm = matrix.times(im);
        for (int i = 0; i < n; i++) {
            assertEquals(givenRe[i], re[i] + z.re() * aRe[i] - z.im() * aIm[i], 1e-12);
            assertEquals(givenIm[i], im[i] + z.re() * aIm[i] + z.im() * aRe[i], 1e-12);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 8, 9, 50})
    void eigenvaluesMatchEjmlAndTheFactorsRebuildTheMatrix(int n) {
        DMatrixRMaj matrix = RandomMatrices_DDRM.symmetric(n, -1, 1, random);
        SymmetricEigen eigen = new SymmetricEigen(n, (row, i) -> System.arraycopy(matrix.data, i * n, row, 0, n));
        EigenDecomposition_F64<DMatrixRMaj> library = DecompositionFactory_DDRM.eig(false, true);
        library.decompose(matrix.copy());
        assertArrayEquals(
                IntStream.range(0, n)
                        .mapToDouble(i -> library.getEigenvalue(i).real)
                        .sorted()
                        .toArray(),
                Arrays.stream(eigen.values()).sorted().toArray(),
                1e-12);

        double[][] columns = new double[n][n];
        IntStream.range(0, n).forEach(i -> columns[i][i] = 1);
        eigen.toModes(columns);
        for (double[] column : columns) {
            Arrays.setAll(column, j -> column[j] * eigen.values()[j]);
        }
        eigen.fromModes(columns);
        assertArrayEquals(
                matrix.data,
                Arrays.stream(columns).flatMapToDouble(Arrays::stream).toArray(),
                1e-12);
    }

    @ParameterizedTest
    @CsvSource({"1,1", "7,19", "12,8"})
    void rowProductsMatchPlainLoops(int rows, int columns) {
        double[][] a = Stream.generate(() -> random.doubles(columns).toArray())
                .limit(rows)
                .toArray(double[][]::new);
        double[] x = random.doubles(columns).toArray();
        double[] y = random.doubles(rows).toArray();
        double[] ax = new double[rows];
        double[] aty = new double[columns];
        for (int n = 0; n < rows * columns; n++) {
            ax[n / columns] += a[n / columns][n % columns] * x[n % columns];
            aty[n % columns] += a[n / columns][n % columns] * y[n / columns];
        }
        double[] fusedAx = new double[rows];
        double[] fusedAty = new double[columns];
        Vectors.bothProducts(a, x, fusedAx, y, fusedAty);
        assertArrayEquals(ax, fusedAx, 1e-13);
        assertArrayEquals(aty, fusedAty, 1e-13);
        assertArrayEquals(aty, Vectors.combination(y, a), 1e-13);
        assertEquals(ax[0], Vectors.dot(a[0], x), 1e-13);
    }

    @Test
    void aDiagonalMatrixKeepsItsValues() {
        assertArrayEquals(new double[] {0, 1, 0, 1}, new SymmetricEigen(4, (row, i) -> row[i] = i % 2).values());
    }

    @ParameterizedTest
    @CsvSource({"30,60,40", "5,25,25"})
    void lowestModesOfASquareComeWithTheirRepeats(int side, int count, int converged) {
        SparseMatrix matrix = laplacian(side, 1);
        SymmetricFactors factors = new SymmetricFactors(
                new Elimination(matrix), List.of(new SymmetricFactors.Term(new Complex(1, 0), matrix)));
        double[] seed = new double[side * side];
        Arrays.fill(seed, 1);
        LowestModes modes = new LowestModes(factors::solve, seed, count);
        double[] exact = IntStream.range(0, side * side)
                .mapToDouble(i -> 4
                        - 2 * Math.cos((Math.floorDiv(i, side) + 1) * Math.PI / (side + 1))
                        - 2 * Math.cos((i % side + 1) * Math.PI / (side + 1)))
                .sorted()
                .toArray();
        double[][] vectors = IntStream.range(0, count).mapToObj(modes::mode).toArray(double[][]::new);
        double[][] projected =
                modes.amplitudes(Arrays.stream(vectors).map(matrix::times).toArray(double[][]::new));
        double[][] overlaps = modes.amplitudes(vectors);
        for (int i = 0; i < converged; i++) {
            assertEquals(exact[i], modes.values()[i], 1e-7);
            for (int j = 0; j < converged; j++) {
                assertEquals(i == j ? exact[i] : 0, projected[i][j], 1e-6);
                assertEquals(i == j ? 1 : 0, overlaps[i][j], 1e-12);
            }
        }
        double[] amplitudes = random.doubles(count).toArray();
        assertArrayEquals(amplitudes, modes.amplitudes(modes.vector(amplitudes))[0], 1e-12);
    }
}
