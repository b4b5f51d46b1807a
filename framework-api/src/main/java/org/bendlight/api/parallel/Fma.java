package org.bendlight.api.parallel;

/** The fused multiply-add, which Java emulates a thousand times more slowly where the processor lacks it. Use it in place of {@link Math#fma}. */
public final class Fma {
    /** The launcher and the Java API leave this on unless the virtual machine lacks the instruction. */
    public static final boolean IS_FAST = !Boolean.getBoolean("bendlight.no-fma");

    private Fma() {}

    /** a·b + c, rounded once where that is fast, and else twice. */
    public static double of(double a, double b, double c) {
        return IS_FAST ? Math.fma(a, b, c) : a * b + c;
    }
}
