package org.bendlight.dg.section;

import static org.bendlight.dg.kernel.LinearCombinations.update;

import org.bendlight.api.capability.Evolution;
import org.bendlight.api.capability.RightHandSide;
import org.bendlight.api.grid.Register;
import org.bendlight.api.model.Complex;

/** The paraxial equation as a right-hand side. */
final class ExplicitField extends RegisterField implements RightHandSide {

    private final double[] productRe;
    private final double[] productIm;
    private SectionOperator.Product product;

    ExplicitField(SectionOperator operator, double k) {
        super(operator, k, operator.slots(), operator::slot);

        productRe = new double[length];
        productIm = new double[length];
        product = (re, im, outRe, outIm) -> {
            throw new IllegalStateException("The field has entered no element");
        };
    }

    @Override
    public Evolution enter(double newCurvature) {
        curvature = newCurvature;
        product = operator.product(-1 / (2 * k), k * curvature);
        return this;
    }

    @Override
    public void rate(double time, int in, double keep, double scale, int out) {
        Register u = registers.get(in);
        Register rate = registers.get(out);
        for (int c = 0; c < channels.size(); c++) {
            SectionOperator.Channel channel = channels.get(c);
            double shift = -channel.shift() / (2 * k);
            product.apply(u.re[c], u.im[c], productRe, productIm);
            update(keep, rate.re[c], -scale, productIm, -scale * shift, u.im[c], 0, productIm);
            update(keep, rate.im[c], scale, productRe, scale * shift, u.re[c], scale * k * curvature, channel.source());
        }
        Complex power = power(u);
        rate.workRe = keep * rate.workRe + scale * power.re();
        rate.workIm = keep * rate.workIm + scale * power.im();
    }

    @Override
    public double spectralRadius() {
        return operator.largestRate(k, curvature);
    }

    @Override
    public boolean isConservative() {
        return true;
    }
}
