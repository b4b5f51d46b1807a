package org.bendlight.lw.effect;

import java.util.Arrays;
import org.bendlight.api.RunContext;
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
    static BeamSize of(BunchShare bunch, LineCharge clump, double angle, RunContext context) {
        return of(bunch, new Selection(clump, angle, 1, 0, Double.POSITIVE_INFINITY), context);
    }

    /** The same from a sample. An odd stride keeps clear of the powers of two in which a quiet start repeats. */
    static BeamSize roughly(BunchShare bunch, LineCharge clump, double angle, RunContext context) {
        int stride = (bunch.total() / ENOUGH) | 1;
        return of(bunch, new Selection(clump, angle, stride, 0, Double.POSITIVE_INFINITY), context);
    }

    private static BeamSize of(BunchShare bunch, Selection whole, RunContext context) {
        double[] all = whole.moments(bunch, context);
        double[] m = whole.within(HALO * Math.sqrt(all[1]) + Math.ulp(all[0]), all[0])
                .moments(bunch, context);
        double slice = m[1] - (m[2] > 0 ? m[3] * m[3] / m[2] : 0);
        return new BeamSize(
                m[0],
                Math.sqrt(m[1]),
                Math.sqrt(Math.max(0, slice)),
                Math.sqrt(Math.max(0, m[1] * m[4] - m[5] * m[5])));
    }

    /** Every {@code stride}-th particle of a clump, if its position q is within {@code reach} of {@code centre}. */
    private record Selection(LineCharge clump, double angle, int stride, double centre, double reach) {
        Selection within(double distance, double of) {
            return new Selection(clump, angle, stride, of, distance);
        }

        /** The mean of q, and the covariances qq, zz, qz, pp and qp. */
        double[] moments(BunchShare bunch, RunContext context) {
            double[] totals = bunch.sum(
                    9, context, (from, to) -> sums(new ParticleBlock(bunch.own(), from, to, 0), bunch.first()));
            double[] m = Arrays.stream(totals)
                    .map(sum -> sum / Math.max(1, totals[0]))
                    .toArray();
            return new double[] {
                centre + m[1],
                Math.max(0, m[4] - m[1] * m[1]),
                m[5] - m[3] * m[3],
                m[6] - m[1] * m[3],
                m[7] - m[2] * m[2],
                m[8] - m[1] * m[2]
            };
        }

        /** {@code offset} is the number of particles on earlier ranks. */
        private double[] sums(ParticleBlock block, int offset) {
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            double low = clump.low();
            double high = clump.high();
            double[] x = block.x();
            double[] px = block.px();
            double[] y = block.y();
            double[] py = block.py();
            double[] lead = block.z();
            double count = 0;
            double sumQ = 0;
            double sumP = 0;
            double sumZ = 0;
            double qq = 0;
            double zz = 0;
            double qz = 0;
            double pp = 0;
            double qp = 0;
            for (int i = block.from() + Math.floorMod(-offset - block.from(), stride); i < block.to(); i += stride) {
                double q = x[i] * cos + y[i] * sin - centre;
                double p = px[i] * cos + py[i] * sin;
                double z = lead[i] - low;
                if (Math.abs(q) <= reach && z >= 0 && lead[i] <= high) {
                    count++;
                    sumQ += q;
                    sumP += p;
                    sumZ += z;
                    qq += q * q;
                    zz += z * z;
                    qz += q * z;
                    pp += p * p;
                    qp += q * p;
                }
            }
            return new double[] {count, sumQ, sumP, sumZ, qq, zz, qz, pp, qp};
        }
    }
}
