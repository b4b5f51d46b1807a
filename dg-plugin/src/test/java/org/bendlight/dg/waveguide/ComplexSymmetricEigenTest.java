package org.bendlight.dg.waveguide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.bendlight.api.model.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The vector loops of the eigensolver against a plain product with the matrix. */
class ComplexSymmetricEigenTest {
    @ParameterizedTest
    @CsvSource({"1, 1", "2, 1", "17, 1", "40, 0", "150, 1", "150, 0.001"})
    void modesTimesValuesGiveTheMatrixBack(int size, double coupling) {
        Random random = new Random(size);
        Complex[][] matrix = new Complex[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                matrix[i][j] = new Complex(random.nextGaussian(), 0.2 * random.nextGaussian()).times(coupling);
                matrix[j][i] = matrix[i][j];
            }
            // Each value stands twice, as in a round pipe.
            matrix[i][i] = new Complex(1, 0.3).times(i - i % 2);
        }
        ComplexSymmetricEigen eigen = new ComplexSymmetricEigen(size, (row, i) -> {
            for (int j = 0; j < Math.min(size, row[0].length); j++) {
                row[0][j] = matrix[i][j].re();
                row[1][j] = matrix[i][j].im();
            }
        });
        Amplitudes given = Amplitudes.zero(11, size);
        for (int c = 0; c < given.channels(); c++) {
            given.re()[c] = random.doubles(size).toArray();
            given.im()[c] = random.doubles(size).toArray();
        }
        Amplitudes found = given.copy();
        eigen.toModes(found);
        Complex[] values = eigen.values();
        for (int c = 0; c < given.channels(); c++) {
            for (int j = 0; j < size; j++) {
                Complex scaled = values[j].times(at(found, c, j));
                found.re()[c][j] = scaled.re();
                found.im()[c][j] = scaled.im();
            }
        }
        eigen.fromModes(found);
        for (int c = 0; c < given.channels(); c++) {
            for (int i = 0; i < size; i++) {
                Complex product = Complex.ZERO;
                for (int j = 0; j < size; j++) {
                    product = product.plus(matrix[i][j].times(at(given, c, j)));
                }
                assertEquals(0, product.minus(at(found, c, i)).abs(), 1e-8 * size);
            }
        }
    }

    private static Complex at(Amplitudes amplitudes, int channel, int mode) {
        return new Complex(amplitudes.re()[channel][mode], amplitudes.im()[channel][mode]);
    }
}
