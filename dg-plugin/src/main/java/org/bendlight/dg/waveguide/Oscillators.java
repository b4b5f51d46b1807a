package org.bendlight.dg.waveguide;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bendlight.api.model.Complex;
import org.bendlight.dg.kernel.ComplexTransforms;
import org.bendlight.mesh.simd.Lanes;

/**
 * The field in one arc, as driven oscillators dc/ds = i·(ω·c + g). Each frequency is the sum of one for the mode and one for the channel. With
 * p = g/ω, the solution is c = a·exp(iωs) − p, and the arc adds to the impedance, in units of Z₀/2π²,
 *
 * <pre>
 *   ⟨S, c(s) − c(0)⟩ − i ∫ ⟨g, c⟩ ds = Σ a·(S − p)·(exp(iωs) − 1) + i·s·Σ g·p.
 * </pre>
 */
final class Oscillators {
    /** A driven mode that turns by less than this phase is moved off its resonance, where p would swamp the digits of c. */
    private static final double RESONANT = 1e-5;

    private final Complex[] ofModes;
    private final Complex[] ofChannels;
    private final Amplitudes free;
    private final Amplitudes steady;

    /** a·(S − p), padded to whole lanes. */
    private final Amplitudes ringing;

    private Complex atStart = Complex.ZERO;
    private Complex slope = Complex.ZERO;

    /** Takes over {@code start}. All amplitudes are those of the arc's modes, and g is the source times {@code drive}. */
    Oscillators(ModalPropagation.Basis basis, Complex[] ofChannels, Amplitudes start, Complex drive, double length) {
        Amplitudes source = basis.source();
        Amplitudes field = basis.field();
        ofModes = basis.modes().frequencies().clone();
        this.ofChannels = ofChannels;
        free = start;
        steady = Amplitudes.zero(start.channels(), start.modes());
        ringing = Amplitudes.zero(start.channels(), Lanes.padded(start.modes()));
        if (drive.abs() > 0) {
            detune(RESONANT / length);
            IntStream.range(0, start.channels()).forEach(c -> drive(c, source.re()[c], source.im()[c], drive));
        }
        IntStream.range(0, start.channels()).forEach(c -> ring(c, field.re()[c], field.im()[c]));
    }

    private void detune(double least) {
        for (int j = 0; j < ofModes.length; j++) {
            for (Complex channel : ofChannels) {
                if (Math.abs(ofModes[j].re() + channel.re()) + Math.abs(ofModes[j].im() + channel.im()) < least) {
                    ofModes[j] = ofModes[j].plus(new Complex(2 * least, 0));
                }
            }
        }
    }

    private void drive(int c, double[] sourceRe, double[] sourceIm, Complex drive) {
        double sumRe = 0;
        double sumIm = 0;
        for (int j = 0; j < ofModes.length; j++) {
            Complex g = drive.times(new Complex(sourceRe[j], sourceIm[j]));
            Complex p = g.over(ofModes[j].plus(ofChannels[c]));
            steady.re()[c][j] = p.re();
            steady.im()[c][j] = p.im();
            free.re()[c][j] += p.re();
            free.im()[c][j] += p.im();
            sumRe += g.re() * p.re() - g.im() * p.im();
            sumIm += g.re() * p.im() + g.im() * p.re();
        }
        slope = slope.plus(new Complex(-sumIm, sumRe));
    }

    private void ring(int c, double[] fieldRe, double[] fieldIm) {
        double sumRe = 0;
        double sumIm = 0;
        for (int j = 0; j < ofModes.length; j++) {
            double re = fieldRe[j] - steady.re()[c][j];
            double im = fieldIm[j] - steady.im()[c][j];
            ringing.re()[c][j] = free.re()[c][j] * re - free.im()[c][j] * im;
            ringing.im()[c][j] = free.re()[c][j] * im + free.im()[c][j] * re;
            sumRe += ringing.re()[c][j];
            sumIm += ringing.im()[c][j];
        }
        atStart = atStart.plus(new Complex(sumRe, sumIm));
    }

    /** exp(iωs). */
    private static Complex turn(Complex frequency, double s) {
        return Complex.phasor(frequency.re() * s).times(Math.exp(-frequency.im() * s));
    }

    /** The impedance from the start of the arc to this far into it, and its derivative there. */
    Complex[] impedance(double s) {
        double[][] turns = new double[4][ringing.modes()];
        for (int j = 0; j < ofModes.length; j++) {
            Complex turn = turn(ofModes[j], s);
            Complex weighted = turn.times(ofModes[j]);
            turns[0][j] = turn.re();
            turns[1][j] = turn.im();
            turns[2][j] = weighted.re();
            turns[3][j] = weighted.im();
        }
        Complex sum = Complex.ZERO;
        Complex weightedSum = Complex.ZERO;
        double[] lanes = new double[ComplexTransforms.ROW];
        for (int c = 0; c < ofChannels.length; c++) {
            double[] re = ringing.re()[c];
            double[] im = ringing.im()[c];
            Complex turn = turn(ofChannels[c], s);
            Complex plain = turn.times(ComplexTransforms.dot(re, im, turns[0], turns[1], re.length, lanes));
            Complex weighted = turn.times(ComplexTransforms.dot(re, im, turns[2], turns[3], re.length, lanes));
            sum = sum.plus(plain);
            weightedSum = weightedSum.plus(weighted).plus(plain.times(ofChannels[c]));
        }
        return new Complex[] {
            sum.minus(atStart).plus(slope.times(s)),
            weightedSum.times(new Complex(0, 1)).plus(slope)
        };
    }

    /** c this far into the arc. */
    Amplitudes at(double s) {
        Complex[] turns =
                Arrays.stream(ofModes).map(frequency -> turn(frequency, s)).toArray(Complex[]::new);
        Amplitudes state = Amplitudes.zero(free.channels(), free.modes());
        for (int c = 0; c < ofChannels.length; c++) {
            Complex channel = turn(ofChannels[c], s);
            for (int j = 0; j < turns.length; j++) {
                Complex value = channel.times(turns[j]).times(new Complex(free.re()[c][j], free.im()[c][j]));
                state.re()[c][j] = value.re() - steady.re()[c][j];
                state.im()[c][j] = value.im() - steady.im()[c][j];
            }
        }
        return state;
    }
}
