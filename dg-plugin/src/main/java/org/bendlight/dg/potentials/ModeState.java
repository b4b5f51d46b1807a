package org.bendlight.dg.potentials;

import java.util.function.Consumer;
import org.bendlight.dg.waveguide.Amplitudes;

/** Rows of complex amplitudes in one array. A step streams through all rows of all wavenumbers, and short arrays would leave it waiting for memory. */
final class ModeState {
    private final int rows;
    private final int size;
    private final double[] values;

    ModeState(int rows, int size) {
        this.rows = rows;
        this.size = size;
        values = new double[Math.multiplyExact(2 * rows, size)];
    }

    void read(int row, Amplitudes into, int channel) {
        System.arraycopy(values, 2 * row * size, into.re()[channel], 0, size);
        System.arraycopy(values, (2 * row + 1) * size, into.im()[channel], 0, size);
    }

    void write(int row, Amplitudes from, int channel) {
        System.arraycopy(from.re()[channel], 0, values, 2 * row * size, size);
        System.arraycopy(from.im()[channel], 0, values, (2 * row + 1) * size, size);
    }

    /** Lets something change all rows. */
    void change(Consumer<Amplitudes> change) {
        Amplitudes all = Amplitudes.zero(rows, size);
        for (int row = 0; row < rows; row++) {
            read(row, all, row);
        }
        change.accept(all);
        for (int row = 0; row < rows; row++) {
            write(row, all, row);
        }
    }
}
