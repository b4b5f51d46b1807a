package org.bendlight.benchmarks;

/**
 * The limits of one core.
 *
 * @param flops its rate of fused multiply-adds, in flop/s
 * @param bandwidth the bytes that it reads and writes in a second, while it changes an array that fits no cache
 */
record Host(double flops, double bandwidth) {
    static Host measure() {
        double[] values = new double[1 << 26];
        return new Host(FmaPeak.measure(), 2.0 * Double.BYTES * values.length / Bench.fastest(() -> raise(values)));
    }

    private static void raise(double[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] += 1;
        }
    }
}
