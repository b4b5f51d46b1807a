package org.bendlight.lw.element;

import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;

/** The symplectic integrator of fourth order that alternates four drifts with three kicks (Yoshida, Phys. Lett. A 150, 262, 1990). */
final class Yoshida {
    private static final double OUTER = 1 / (2 - Math.cbrt(2));
    private static final double[] KICKS = {OUTER, 1 - 2 * OUTER, OUTER};

    /** A kick at a position, with a length as its weight. */
    interface Kick {
        void at(double s, double length);
    }

    private Yoshida() {}

    /** Takes steps that are at most as long as a function of their start says. Drifts that meet are joined. */
    static void integrate(double from, double to, DoubleUnaryOperator longest, DoubleConsumer drift, Kick kick) {
        double reached = from;
        for (double start = from; start < to; ) {
            double left = Math.ceil((to - start) / longest.applyAsDouble(start) - 1e-9);
            double end = left > 1 ? start + (to - start) / left : to;
            double s = start;
            for (double weight : KICKS) {
                double length = weight * (end - start);
                drift.accept(s + length / 2 - reached);
                reached = s + length / 2;
                kick.at(reached, length);
                s += length;
            }
            start = end;
        }
        drift.accept(to - reached);
    }
}
