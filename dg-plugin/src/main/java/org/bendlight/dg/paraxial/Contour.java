package org.bendlight.dg.paraxial;

import java.util.Arrays;
import java.util.List;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Constants;

/**
 * Turns an impedance into a wake through wavenumbers above the real axis, where Z is analytic and no resonance needs resolving:
 *
 * <pre>
 *   kj = (j + ½)·2π/P + i·D/P,     W(z) = (2c/P)·Re Σ Z(kj)·λ(kj)·exp(i·kj·z).
 * </pre>
 *
 * The wake from a period P further behind adds to this with the weight exp(−D), and that from a period further ahead with exp(+D). So P has to
 * be so long that no wake is there.
 *
 * <p>Source: the damped Fourier series of Dubner and Abate, J. ACM 15, 115 (1968).
 *
 * @param damping D
 */
record Contour(double period, double damping) {
    /** Errors grow as exp(D·distance/P) behind a source, so the period is at least this many times the distance. */
    private static final double PER_REACH = 2.5;

    /**
     * @param lead how far a wake can run ahead of its source
     * @param reach how far behind a source it is wanted
     * @param level each has a longer period and more damping than the last, so that their difference shows what either lets in
     */
    static Contour of(double lead, double reach, double tolerance, int level) {
        return new Contour(
                Math.max(lead + reach, PER_REACH * reach) * Math.pow(1.08, level),
                Math.log(40 / tolerance) + 0.7 * level);
    }

    /** With a longer period, if that is needed to keep Im k below a limit. */
    Contour dampedBelow(double limit) {
        return new Contour(Math.max(period, damping / limit), damping);
    }

    Complex wavenumber(int index) {
        return new Complex((index + 0.5) * 2 * Math.PI / period, damping / period);
    }

    /** How many wavenumbers reach up to a band. */
    double count(double band) {
        return Math.max(4, Math.ceil(band * period / (2 * Math.PI)));
    }

    /** ∫ λ(z)·exp(−ikz) dz at the first wavenumbers, from λ at z = origin + i·spacing. */
    Complex[] spectrum(double origin, double spacing, double[] density, int count) {
        double[] re = new double[count];
        double[] im = new double[count];
        for (int i = 0; i < density.length; i++) {
            double z = origin + i * spacing;
            Complex first =
                    Complex.phasor(-Math.PI * z / period).times(spacing * density[i] * Math.exp(damping * z / period));
            Complex step = Complex.phasor(-2 * Math.PI * z / period);
            double termRe = first.re();
            double termIm = first.im();
            for (int j = 0; j < count; j++) {
                re[j] += termRe;
                im[j] += termIm;
                double next = termRe * step.re() - termIm * step.im();
                termIm = termRe * step.im() + termIm * step.re();
                termRe = next;
            }
        }
        Complex[] spectrum = new Complex[count];
        Arrays.setAll(spectrum, j -> new Complex(re[j], im[j]));
        return spectrum;
    }

    /** W in V/C, by Horner's rule. */
    double[] wake(List<Complex> impedance, Complex[] spectrum, double[] z) {
        double[] re = new double[spectrum.length];
        double[] im = new double[spectrum.length];
        for (int j = 0; j < re.length; j++) {
            Complex term = impedance.get(j).times(spectrum[j]);
            re[j] = term.re();
            im[j] = term.im();
        }
        return Arrays.stream(z)
                .map(position -> {
                    Complex step = Complex.phasor(2 * Math.PI * position / period);
                    double sumRe = 0;
                    double sumIm = 0;
                    for (int j = re.length - 1; j >= 0; j--) {
                        double next = sumRe * step.re() - sumIm * step.im() + re[j];
                        sumIm = sumRe * step.im() + sumIm * step.re() + im[j];
                        sumRe = next;
                    }
                    return 2
                            * Constants.SPEED_OF_LIGHT
                            / period
                            * Math.exp(-damping * position / period)
                            * new Complex(sumRe, sumIm)
                                    .times(Complex.phasor(Math.PI * position / period))
                                    .re();
                })
                .toArray();
    }
}
