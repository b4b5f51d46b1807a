package org.bendlight.dg.section;

import java.util.List;
import java.util.function.Function;
import org.bendlight.api.model.Complex;
import org.bendlight.mesh.algebra.Vectors;

/** Scalar products of a complex field with a real one, over all channels. */
final class Projection {
    private Projection() {}

    static Complex of(
            List<SectionOperator.Channel> channels,
            Function<SectionOperator.Channel, double[]> weights,
            double[][] re,
            double[][] im) {
        double sumRe = 0;
        double sumIm = 0;
        for (int c = 0; c < channels.size(); c++) {
            double[] weight = weights.apply(channels.get(c));
            sumRe += Vectors.dot(weight, re[c]);
            sumIm += Vectors.dot(weight, im[c]);
        }
        return new Complex(sumRe, sumIm);
    }
}
