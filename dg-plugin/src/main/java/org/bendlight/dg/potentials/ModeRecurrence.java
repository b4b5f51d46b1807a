package org.bendlight.dg.potentials;

import static org.bendlight.mesh.simd.Lanes.WIDTH;
import static org.bendlight.mesh.simd.Lanes.all;
import static org.bendlight.mesh.simd.Lanes.load;
import static org.bendlight.mesh.simd.VectorFma.fma;

import jdk.incubator.vector.DoubleVector;
import org.bendlight.api.model.Complex;
import org.bendlight.dg.waveguide.Amplitudes;

/**
 * Solves a′ = z·a + g₀ + g₁·u + g₂·u²/2 exactly from u = 0 to 1, for a row of modes. It also gives ∫a du and ∫(1 − u)·a du, so that a field which rings
 * within a step still adds up right.
 */
final class ModeRecurrence {
    /** Below this |z|², the polynomial that follows the source is so large that it would swamp the digits, and a Taylor series takes its place. */
    private static final double SMALL = 1e-3;

    private static final int TERMS = 8;

    /** The rows of {@link #parts}. */
    private static final int FREE = 0;

    private static final int INVERSE = 1;
    private static final int END = 2;
    private static final int MEAN = 3;
    private static final int MOMENT = 4;
    private static final int P0 = 5;
    private static final int P1 = 6;
    private static final int P2 = 7;
    private static final int NOTHING = 8;

    /** Each mode's part of z, and the exponential of that. The rest is the same for the whole row. */
    private final Amplitudes exponents;

    /** g₀, g₁ and g₂. */
    final Amplitudes sources;

    /** Weighted sums of a(1), ∫a du and ∫(1 − u)·a du. */
    final Amplitudes sums;

    /** What the loops hand on to each other. They are small, since the compiler boxes the vectors of a large one. */
    private final Amplitudes parts;

    private final double[] isLarge;
    private final double[] leastSquares = new double[WIDTH];

    /** The real and imaginary parts of a(0), and of a(1). */
    private final Amplitudes ends;

    /** Scratch space for rows of a size that fills whole vectors. */
    ModeRecurrence(int size) {
        exponents = Amplitudes.zero(2, size);
        ends = Amplitudes.zero(2, size);
        sources = Amplitudes.zero(3, size);
        sums = Amplitudes.zero(3, size);
        parts = Amplitudes.zero(NOTHING + 1, size);
        isLarge = new double[size];
    }

    /** For modes that turn with these frequencies over a length. */
    void prepare(Complex[] frequencies, double length) {
        for (int m = 0; m < sums.modes(); m++) {
            Complex exponent = frequencies[Math.min(m, frequencies.length - 1)].times(new Complex(0, length));
            exponents.put(0, m, exponent);
            exponents.put(1, m, exponent.exp());
        }
    }

    /** Takes one row of a state to a(1), and adds to the sums. */
    void advance(ModeState start, int row, Complex exponent, Complex weight) {
        start.read(row, ends, 0);
        // With r = 1/z, the polynomial p₀ + p₁u + p₂u²/2 follows the source. The rest of a(0) rings, and each of its
        // integrals is r times what the
        // one before has gained.
        invert(exponent.re(), exponent.im());
        timesInverse(parts, NOTHING, sources, 2, P2);
        timesInverse(parts, P2, sources, 1, P1);
        timesInverse(parts, P1, sources, 0, P0);
        Complex turn = exponent.exp();
        ring(ends.re()[0], ends.im()[0], turn.re(), turn.im());
        timesInverse(parts, END, parts, FREE, MEAN);
        timesInverse(parts, MEAN, parts, FREE, MOMENT);
        addPolynomial(parts.re(), ends.re()[1]);
        addPolynomial(parts.im(), ends.im()[1]);
        sums.add(0, weight, ends, 1);
        sums.add(1, weight, parts, MEAN);
        sums.add(2, weight, parts, MOMENT);
        double least = SMALL;
        for (double square : leastSquares) {
            least = Math.min(least, square);
        }
        for (int m = 0; least < SMALL && m < sums.modes(); m++) {
            double zRe = exponents.re()[0][m] + exponent.re();
            double zIm = exponents.im()[0][m] + exponent.im();
            if (zRe * zRe + zIm * zIm < SMALL) {
                ends.put(1, m, bySeries(ends.at(0, m), m, new Complex(zRe, zIm), weight));
            }
        }
    }

    /** Writes the last a(1) into a row of a state. */
    void keep(ModeState end, int row) {
        end.write(row, ends, 1);
    }

    /** Modes with a small z get r = 0, and so zeros throughout. */
    private void invert(double shiftRe, double shiftIm) {
        double[] ownRe = exponents.re()[0];
        double[] ownIm = exponents.im()[0];
        double[] rRe = parts.re()[INVERSE];
        double[] rIm = parts.im()[INVERSE];
        DoubleVector small = all(SMALL);
        DoubleVector zero = all(0);
        DoubleVector one = all(1);
        DoubleVector least = small;
        for (int m = 0; m < rRe.length; m += WIDTH) {
            DoubleVector zRe = load(ownRe, m).add(all(shiftRe));
            DoubleVector minusIm = all(-shiftIm).sub(load(ownIm, m));
            DoubleVector square = zRe.mul(zRe).add(minusIm.mul(minusIm));
            DoubleVector gate = one.blend(zero, square.lt(small));
            DoubleVector inverse = gate.div(square.add(one.sub(gate)));
            least = least.blend(square, square.lt(least));
            gate.intoArray(isLarge, m);
            zRe.mul(inverse).intoArray(rRe, m);
            minusIm.mul(inverse).intoArray(rIm, m);
        }
        least.intoArray(leastSquares, 0);
    }

    /** Writes r·(a − b) into a row of the parts. */
    private void timesInverse(Amplitudes a, int rowOfA, Amplitudes b, int rowOfB, int into) {
        double[] aRe = a.re()[rowOfA];
        double[] aIm = a.im()[rowOfA];
        double[] bRe = b.re()[rowOfB];
        double[] bIm = b.im()[rowOfB];
        double[] rRe = parts.re()[INVERSE];
        double[] rIm = parts.im()[INVERSE];
        double[] productRe = parts.re()[into];
        double[] productIm = parts.im()[into];
        for (int m = 0; m < aRe.length; m += WIDTH) {
            DoubleVector re = load(aRe, m).sub(load(bRe, m));
            DoubleVector im = load(aIm, m).sub(load(bIm, m));
            DoubleVector real = load(rRe, m);
            DoubleVector imaginary = load(rIm, m);
            re.mul(real).sub(im.mul(imaginary)).intoArray(productRe, m);
            re.mul(imaginary).add(im.mul(real)).intoArray(productIm, m);
        }
    }

    /** Writes the ringing part at both ends. */
    private void ring(double[] startRe, double[] startIm, double turnRe, double turnIm) {
        double[] ownRe = exponents.re()[1];
        double[] ownIm = exponents.im()[1];
        double[] p0Re = parts.re()[P0];
        double[] p0Im = parts.im()[P0];
        double[] freeRe = parts.re()[FREE];
        double[] freeIm = parts.im()[FREE];
        double[] endRe = parts.re()[END];
        double[] endIm = parts.im()[END];
        DoubleVector cos = all(turnRe);
        DoubleVector sin = all(turnIm);
        for (int m = 0; m < startRe.length; m += WIDTH) {
            DoubleVector gate = load(isLarge, m);
            DoubleVector re = load(startRe, m).mul(gate).sub(load(p0Re, m));
            DoubleVector im = load(startIm, m).mul(gate).sub(load(p0Im, m));
            re.intoArray(freeRe, m);
            im.intoArray(freeIm, m);
            DoubleVector turnedRe = re.mul(cos).sub(im.mul(sin));
            DoubleVector turnedIm = re.mul(sin).add(im.mul(cos));
            re = load(ownRe, m);
            im = load(ownIm, m);
            turnedRe.mul(re).sub(turnedIm.mul(im)).intoArray(endRe, m);
            turnedRe.mul(im).add(turnedIm.mul(re)).intoArray(endIm, m);
        }
    }

    /** Adds the polynomial and its integrals to the three results, for the real or the imaginary parts. */
    private static void addPolynomial(double[][] parts, double[] end) {
        double[] first = parts[P0];
        double[] second = parts[P1];
        double[] third = parts[P2];
        double[] last = parts[END];
        double[] mean = parts[MEAN];
        double[] moment = parts[MOMENT];
        DoubleVector half = all(0.5);
        DoubleVector sixth = all(1.0 / 6);
        for (int m = 0; m < end.length; m += WIDTH) {
            DoubleVector p0 = load(first, m);
            DoubleVector p1 = load(second, m);
            DoubleVector p2 = load(third, m);
            fma(p2, half, p0.add(p1).add(load(last, m))).intoArray(end, m);
            fma(p2, sixth, fma(p1, half, p0.add(load(mean, m)))).intoArray(mean, m);
            fma(p2, all(1.0 / 24), fma(p1, sixth, fma(p0, half, load(moment, m))))
                    .intoArray(moment, m);
        }
    }

    /** Returns a(1). The three results are the sums of the n-th derivative at u = 0 over n!, (n + 1)! and (n + 2)!. */
    private Complex bySeries(Complex start, int m, Complex z, Complex weight) {
        Complex term = start;
        Complex end = start;
        Complex mean = start;
        Complex moment = start.times(0.5);
        double factorial = 1;
        for (int n = 1; n < TERMS; n++) {
            factorial *= n;
            term = z.times(term)
                    .times(1.0 / n)
                    .plus(n > 3 ? Complex.ZERO : sources.at(n - 1, m).times(1 / factorial));
            end = end.plus(term);
            mean = mean.plus(term.times(1.0 / (n + 1)));
            moment = moment.plus(term.times(1.0 / ((n + 1) * (n + 2))));
        }
        add(0, m, weight, end.re(), end.im());
        add(1, m, weight, mean.re(), mean.im());
        add(2, m, weight, moment.re(), moment.im());
        return end;
    }

    private void add(int sum, int m, Complex weight, double re, double im) {
        sums.re()[sum][m] += weight.re() * re - weight.im() * im;
        sums.im()[sum][m] += weight.re() * im + weight.im() * re;
    }
}
