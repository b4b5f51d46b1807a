package org.bendlight.lw.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.analysis.integration.gauss.LegendreRuleFactory;
import org.hipparchus.util.Pair;

/** Gauss-Legendre quadrature on panels that are halved until the integrand is known to be smooth on them. */
public final class GaussPanels {
    private static final int MAX_DEPTH = 90;

    /** What to do with a panel. */
    public enum Verdict {
        SKIP,
        SPLIT,
        TAKE;

        public static Verdict takeIf(boolean isSmooth) {
            return isSmooth ? TAKE : SPLIT;
        }
    }

    /** Judges a panel from the geometry, without evaluating the integrand. */
    @FunctionalInterface
    public interface Judge {
        Verdict of(double from, double to);
    }

    /** Receives the quadrature's points. */
    @FunctionalInterface
    public interface Sum {
        void add(double point, double weight);
    }

    /** A part of the range of an integral. */
    public record Panel(double from, double to) {}

    private final double[] points;
    private final double[] weights;

    public GaussPanels(int count) {
        // The library's general factory first sets up 40-digit arithmetic, which takes a third of a second.
        Pair<double[], double[]> rule = new LegendreRuleFactory().getRule(count);
        points = Arrays.stream(rule.getFirst()).map(point -> (point + 1) / 2).toArray();
        weights = Arrays.stream(rule.getSecond()).map(weight -> weight / 2).toArray();
    }

    /** One panel. */
    public void integrate(double from, double to, Sum sum) {
        for (int i = 0; i < points.length; i++) {
            sum.add(from + (to - from) * points[i], (to - from) * weights[i]);
        }
    }

    public void integrate(double from, double to, Judge judge, Sum sum) {
        descend(from, to, judge, (near, far) -> integrate(near, far, sum), 0);
    }

    /** The panels that a judge takes, in their order. A lenient judge so cuts an integral into pieces for several threads. */
    public static List<Panel> panels(double from, double to, Judge judge) {
        List<Panel> panels = new ArrayList<>();
        descend(from, to, judge, (near, far) -> panels.add(new Panel(near, far)), 0);
        return panels;
    }

    private interface Taker {
        void take(double from, double to);
    }

    private static void descend(double from, double to, Judge judge, Taker taker, int depth) {
        Verdict verdict = to > from ? judge.of(from, to) : Verdict.SKIP;
        double middle = (from + to) / 2;
        if (verdict == Verdict.SPLIT && depth < MAX_DEPTH && middle > from && middle < to) {
            descend(from, middle, judge, taker, depth + 1);
            descend(middle, to, judge, taker, depth + 1);
        } else if (verdict != Verdict.SKIP) {
            taker.take(from, to);
        }
    }
}
