package org.bendlight.lw.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.bendlight.lw.kernel.Lanes.SPECIES;
import static org.bendlight.lw.kernel.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.bendlight.api.tracking.ParticleBlock;

/**
 * With C = cos(phase + wavenumber·z), the kicks ΔE = C·(gain + radialGain·r²), Δpx = C·lens·x and Δpy = C·lens·y. The cosine is
 * a series of our own, since the JVM's rounds differently once it is compiled, and runs would not repeat to the bit.
 */
public record RfKernel(double phase, double wavenumber, double gain, double radialGain, double lens) {
    /** Adding and subtracting this rounds to a whole number. */
    private static final double ROUNDING = 0x1.8p52;

    // An operation with a number costs the compiler several times the inlining of one with a vector. Cn is the sine's
    // n-th term.
    private static final DoubleVector WHOLE = broadcast(SPECIES, ROUNDING);
    private static final DoubleVector QUARTER_TURN = broadcast(SPECIES, Math.PI / 2);
    private static final DoubleVector ONE = broadcast(SPECIES, 1.0);
    private static final DoubleVector EIGHT = broadcast(SPECIES, 8.0);
    private static final DoubleVector C3 = broadcast(SPECIES, -1.0 / 6);
    private static final DoubleVector C5 = broadcast(SPECIES, 1.0 / 120);
    private static final DoubleVector C7 = broadcast(SPECIES, -1.0 / 5040);
    private static final DoubleVector C9 = broadcast(SPECIES, 1.0 / 362880);
    private static final DoubleVector C11 = broadcast(SPECIES, -1.0 / 39916800);
    private static final DoubleVector C13 = broadcast(SPECIES, 1 / 6227020800.0);

    public void apply(ParticleBlock block) {
        int end = Lanes.end(block);
        if (end > block.from()) {
            if (gain != 0 || radialGain != 0) {
                vectorGain(block, end);
            }
            if (lens != 0) {
                vectorLens(block, end);
            }
        }
        plain(block.from(end));
    }

    /** The series gives the sine of a quarter of the angle, which is then doubled twice. */
    private void plain(ParticleBlock block) {
        double[] x = block.x();
        double[] px = block.px();
        double[] y = block.y();
        double[] py = block.py();
        double[] z = block.z();
        double[] energy = block.energy();
        for (int i = block.from(); i < block.to(); i++) {
            double turns = z[i] * (wavenumber / (2 * Math.PI)) + phase / (2 * Math.PI);
            double a = (turns - (turns + ROUNDING - ROUNDING)) * (Math.PI / 2);
            double w = a * a;
            double sin = ((w * (-1.0 / 6) + 1)
                            + w * w * (w * (-1.0 / 5040) + 1.0 / 120)
                            + w * w * (w * w) * (w * (-1.0 / 39916800) + 1.0 / 362880 + w * w * (1 / 6227020800.0)))
                    * a;
            double square = sin * sin;
            double cos = (square - 1) * square * 8 + 1;
            energy[i] += ((x[i] * x[i] + y[i] * y[i]) * radialGain + gain) * cos;
            px[i] += cos * lens * x[i];
            py[i] += cos * lens * y[i];
        }
    }

    private static DoubleVector cosine(DoubleVector turns) {
        DoubleVector a = turns.sub(turns.add(WHOLE).sub(WHOLE)).mul(QUARTER_TURN);
        DoubleVector w = a.mul(a);
        DoubleVector w2 = w.mul(w);
        DoubleVector sin = w.mul(C3)
                .add(ONE)
                .add(w2.mul(w.mul(C7).add(C5)))
                .add(w2.mul(w2).mul(w.mul(C11).add(C9).add(w2.mul(C13))))
                .mul(a);
        DoubleVector square = sin.mul(sin);
        return square.sub(ONE).mul(square).mul(EIGHT).add(ONE);
    }

    private DoubleVector turns(double[] z, int i) {
        return fromArray(SPECIES, z, i).mul(wavenumber / (2 * Math.PI)).add(phase / (2 * Math.PI));
    }

    /** One loop for both kicks is more than the compiler inlines, and it would then box the vectors. */
    private void vectorGain(ParticleBlock block, int end) {
        double[] x = block.x();
        double[] y = block.y();
        double[] z = block.z();
        double[] energy = block.energy();
        for (int i = block.from(); i < end; i += WIDTH) {
            DoubleVector cos = cosine(turns(z, i));
            DoubleVector u = fromArray(SPECIES, x, i);
            DoubleVector v = fromArray(SPECIES, y, i);
            fromArray(SPECIES, energy, i)
                    .add(u.mul(u).add(v.mul(v)).mul(radialGain).add(gain).mul(cos))
                    .intoArray(energy, i);
        }
    }

    private void vectorLens(ParticleBlock block, int end) {
        double[] x = block.x();
        double[] px = block.px();
        double[] y = block.y();
        double[] py = block.py();
        double[] z = block.z();
        for (int i = block.from(); i < end; i += WIDTH) {
            DoubleVector focusing = cosine(turns(z, i)).mul(lens);
            fromArray(SPECIES, px, i)
                    .add(focusing.mul(fromArray(SPECIES, x, i)))
                    .intoArray(px, i);
            fromArray(SPECIES, py, i)
                    .add(focusing.mul(fromArray(SPECIES, y, i)))
                    .intoArray(py, i);
        }
    }
}
