package org.bendlight.api.parallel;

/** The fused multiply-add, which Java emulates a thousand times more slowly where the processor lacks it. Use it in place of {@link Math#fma}. */
@SuppressWarnings("checkstyle:rawFma")
public final class Fma {
    private static final long MARKED_NAN = 0x7ff8_0000_0000_0001L;

    /**
     * Whether Java uses the processor's instruction. That passes the bits of a NaN on, while the emulation returns the standard NaN.
     * Asking the virtual machine for its flag instead would slow every start, and needs a module that small runtimes lack.
     */
    public static final boolean IS_FAST =
            Double.doubleToRawLongBits(Math.fma(Double.longBitsToDouble(MARKED_NAN), 1, 1)) == MARKED_NAN;

    private Fma() {}

    /** a·b + c, rounded once where that is fast, and else twice. */
    public static double of(double a, double b, double c) {
        return IS_FAST ? Math.fma(a, b, c) : a * b + c;
    }
}
