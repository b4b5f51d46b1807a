package org.bendlight.lw.kernel;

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

    public void apply(ParticleBlock block) {
        int end = Lanes.end(block);
        if (end > block.from()) {
            vector(block, end);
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

    private void vector(ParticleBlock block, int end) {
        double[] x = block.x();
        double[] px = block.px();
        double[] y = block.y();
        double[] py = block.py();
        double[] z = block.z();
        double[] energy = block.energy();
        double perLength = wavenumber / (2 * Math.PI);
        boolean onAxis = radialGain == 0 && lens == 0;
        double offset = phase / (2 * Math.PI);
        for (int i = block.from(); i < end; i += WIDTH) {
            DoubleVector turns = fromArray(SPECIES, z, i).mul(perLength).add(offset);
            DoubleVector a = turns.sub(turns.add(ROUNDING).sub(ROUNDING)).mul(Math.PI / 2);
            DoubleVector w = a.mul(a);
            DoubleVector w2 = w.mul(w);
            DoubleVector sin = w.mul(-1.0 / 6)
                    .add(1.0)
                    .add(w2.mul(w.mul(-1.0 / 5040).add(1.0 / 120)))
                    .add(w2.mul(w2).mul(w.mul(-1.0 / 39916800).add(1.0 / 362880).add(w2.mul(1 / 6227020800.0))))
                    .mul(a);
            DoubleVector square = sin.mul(sin);
            DoubleVector cos = square.sub(1.0).mul(square).mul(8.0).add(1.0);
            if (onAxis) {
                fromArray(SPECIES, energy, i).add(cos.mul(gain)).intoArray(energy, i);
                continue;
            }
            DoubleVector u = fromArray(SPECIES, x, i);
            DoubleVector v = fromArray(SPECIES, y, i);
            DoubleVector focusing = cos.mul(lens);
            fromArray(SPECIES, energy, i)
                    .add(u.mul(u).add(v.mul(v)).mul(radialGain).add(gain).mul(cos))
                    .intoArray(energy, i);
            fromArray(SPECIES, px, i).add(focusing.mul(u)).intoArray(px, i);
            fromArray(SPECIES, py, i).add(focusing.mul(v)).intoArray(py, i);
        }
    }
}
