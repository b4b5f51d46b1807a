package org.bendlight.lw.quadrature;

import java.util.Arrays;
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
        if (to > from) {
            descend(from, to, judge, sum, 0);
        }
    }

    private void descend(double from, double to, Judge judge, Sum sum, int depth) {
        Verdict verdict = judge.of(from, to);
        double middle = (from + to) / 2;
        if (verdict == Verdict.SPLIT && depth < MAX_DEPTH && middle > from && middle < to) {
            descend(from, middle, judge, sum, depth + 1);
            descend(middle, to, judge, sum, depth + 1);
        } else if (verdict != Verdict.SKIP) {
            integrate(from, to, sum);
        }
    }
}
