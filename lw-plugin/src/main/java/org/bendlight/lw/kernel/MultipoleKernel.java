package org.bendlight.lw.kernel;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.bendlight.lw.kernel.Lanes.SPECIES;
import static org.bendlight.lw.kernel.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.bendlight.api.tracking.ParticleBlock;

/**
 * The kick Δpx − iΔpy = −Σ (bₙ + iaₙ)·(x + iy)ⁿ, and for a gradient on a curved orbit that of the potential c·(x³/3 − xy²/2).
 * The vector loop ends at the sextupole, and higher orders take the plain one.
 */
public final class MultipoleKernel {
    private static final int VECTOR_TERMS = 3;

    private final double[] b;
    private final double[] a;
    private final double c;

    /** From the strengths of MAD-X, which are n! times bₙ and aₙ, each times a factor. */
    public MultipoleKernel(double[] normal, double[] skew, double curvature, double factor) {
        int terms = Math.max(VECTOR_TERMS, Math.max(normal.length, skew.length));
        b = Arrays.copyOf(normal, terms);
        a = Arrays.copyOf(skew, terms);
        double scale = factor;
        for (int n = 0; n < terms; n++) {
            b[n] *= scale;
            a[n] *= scale;
            scale /= n + 1;
        }
        c = curvature * b[1];
    }

    public void apply(ParticleBlock block) {
        int end = b.length > VECTOR_TERMS ? block.from() : Lanes.end(block);
        if (end > block.from()) {
            vector(block, end);
        }
        plain(block.from(end));
    }

    private void plain(ParticleBlock block) {
        double[] x = block.x();
        double[] px = block.px();
        double[] y = block.y();
        double[] py = block.py();
        for (int i = block.from(); i < block.to(); i++) {
            double re = b[b.length - 1];
            double im = a[b.length - 1];
            for (int n = b.length - 2; n >= 0; n--) {
                double next = x[i] * re - y[i] * im + b[n];
                im = x[i] * im + y[i] * re + a[n];
                re = next;
            }
            px[i] -= re + (x[i] * x[i] - y[i] * y[i] * 0.5) * c;
            py[i] += im + x[i] * y[i] * c;
        }
    }

    private void vector(ParticleBlock block, int end) {
        double[] x = block.x();
        double[] px = block.px();
        double[] y = block.y();
        double[] py = block.py();
        for (int i = block.from(); i < end; i += WIDTH) {
            DoubleVector u = fromArray(SPECIES, x, i);
            DoubleVector v = fromArray(SPECIES, y, i);
            DoubleVector re = u.mul(b[2]).sub(v.mul(a[2])).add(b[1]);
            DoubleVector im = u.mul(a[2]).add(v.mul(b[2])).add(a[1]);
            fromArray(SPECIES, px, i)
                    .sub(u.mul(re)
                            .sub(v.mul(im))
                            .add(b[0])
                            .add(u.mul(u).sub(v.mul(v).mul(0.5)).mul(c)))
                    .intoArray(px, i);
            fromArray(SPECIES, py, i)
                    .add(u.mul(im).add(v.mul(re)).add(a[0]).add(u.mul(v).mul(c)))
                    .intoArray(py, i);
        }
    }
}
