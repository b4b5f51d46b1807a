package org.bendlight.lw.effect;

import java.util.Arrays;
import org.bendlight.api.density.LineCharge;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.tracking.ParticleBlock;

/**
 * The transverse rms sizes of the particles in one clump, in one direction.
 *
 * @param mean the centroid's distance from the orbit
 * @param slice without what is linear in z, as a tilt of the bunch is
 * @param emittance geometric, in (position, momentum over the reference's)
 */
record BeamSize(double mean, double projected, double slice, double emittance) {
    /** Particles beyond this many rms sizes are halo, and do not count. */
    private static final double HALO = 6;

    /** So many particles give a size to a few percent. */
    private static final int ENOUGH = 8000;

    /** Along the direction at this angle from x towards y. */
    static BeamSize of(BunchShare bunch, LineCharge clump, double angle) {
        return of(bunch, clump, angle, 1);
    }

    /** The same from a sample. An odd stride keeps clear of the powers of two in which a quiet start repeats. */
    static BeamSize roughly(BunchShare bunch, LineCharge clump, double angle) {
        return of(bunch, clump, angle, (bunch.total() / ENOUGH) | 1);
    }

    private static BeamSize of(BunchShare bunch, LineCharge clump, double angle, int stride) {
        double[] all = moments(bunch, clump, angle, stride, 0, Double.POSITIVE_INFINITY);
        double[] m = moments(bunch, clump, angle, stride, all[0], HALO * Math.sqrt(all[1]) + Math.ulp(all[0]));
        double slice = m[1] - (m[2] > 0 ? m[3] * m[3] / m[2] : 0);
        return new BeamSize(
                m[0],
                Math.sqrt(m[1]),
                Math.sqrt(Math.max(0, slice)),
                Math.sqrt(Math.max(0, m[1] * m[4] - m[5] * m[5])));
    }

    /** The mean of the position q, and the covariances qq, zz, qz, pp and qp. */
    private static double[] moments(
            BunchShare bunch, LineCharge clump, double angle, int stride, double centre, double reach) {
        ParticleBlock all = new ParticleBlock(bunch.own(), 0, bunch.own().count(), 0);
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        double[] x = all.x();
        double[] px = all.px();
        double[] y = all.y();
        double[] py = all.py();
        double[] lead = all.z();

        double[] sums = new double[9];

        for (int i = Math.floorMod(-bunch.first(), stride); i < all.to(); i += stride) {
            double q = x[i] * cos + y[i] * sin - centre;
            double p = px[i] * cos + py[i] * sin;
            double z = lead[i] - clump.low();
            if (Math.abs(q) <= reach && z >= 0 && lead[i] <= clump.high()) {
                sums[0]++;
                sums[1] += q;
                sums[2] += p;
                sums[3] += z;
                sums[4] += q * q;
                sums[5] += z * z;
                sums[6] += q * z;
                sums[7] += p * p;
                sums[8] += q * p;
            }
        }
        double[] totals = bunch.ranks().sum(sums);
        double[] m =
                Arrays.stream(totals).map(sum -> sum / Math.max(1, totals[0])).toArray();
        return new double[] {
            centre + m[1],
            Math.max(0, m[4] - m[1] * m[1]),
            m[5] - m[3] * m[3],
            m[6] - m[1] * m[3],
            m[7] - m[2] * m[2],
            m[8] - m[1] * m[2]
        };
    }
}
