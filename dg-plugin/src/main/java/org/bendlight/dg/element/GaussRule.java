package org.bendlight.dg.element;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.mesh.Curve;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** Gauss-Legendre quadrature on [0, 1], exact to degree 2n − 1. */
public record GaussRule(double[] points, double[] weights) {
    /** It remembers the rules, which are slow to find. */
    private static final GaussIntegratorFactory FACTORY = new GaussIntegratorFactory();

    public static GaussRule of(int n) {
        GaussIntegrator rule = FACTORY.legendre(n, 0, 1);
        return new GaussRule(
                IntStream.range(0, n).mapToDouble(rule::getPoint).toArray(),
                IntStream.range(0, n).mapToDouble(rule::getWeight).toArray());
    }

    public int size() {
        return points.length;
    }

    /** The points of this rule along a curve. */
    public List<Curve.Point> along(Curve curve) {
        return Arrays.stream(points).mapToObj(curve::at).toList();
    }
}
