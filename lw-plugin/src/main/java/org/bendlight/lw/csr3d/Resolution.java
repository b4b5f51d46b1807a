package org.bendlight.lw.csr3d;

import java.util.stream.DoubleStream;
import org.bendlight.api.density.ChargeProfile;
import org.bendlight.api.density.LineCharge;
import org.bendlight.lw.linefield.RealFft;

/**
 * How finely one pass resolves the bunch.
 *
 * @param refinement divides every spacing, and multiplies every cut-off
 * @param finest the highest cut-off along the bunch before that, as a wavenumber times the rms length
 */
record Resolution(double refinement, double finest) {
    /** The cut-offs for a smooth bunch, as wavenumbers times its rms sizes. They keep a Gaussian to 1e-5. */
    static final double ALONG = 9;

    static final double ACROSS = 7;

    /** The cut-off rises until it removes no more than this share of the wake. */
    private static final double AIM = 0.01;

    /** A Gaussian meets that aim at this cut-off. */
    private static final double GAUSSIAN = 4;

    private static final double LADDER = 1.2;

    double across() {
        return ACROSS * refinement;
    }

    private double needed(Spectrum spectrum, double least) {
        double cutoff = least;
        while (cutoff < finest && spectrum.removed(cutoff) > AIM) {
            cutoff = Math.min(finest, cutoff * LADDER);
        }
        return cutoff;
    }

    /** By how much the structure of a line density is finer than a Gaussian's. */
    double detail(Spectrum spectrum) {
        return needed(spectrum, GAUSSIAN) / GAUSSIAN;
    }

    /** The cut-off that a line density needs. It falls only by large steps, since each change disturbs φ a little. */
    double along(Spectrum spectrum, double previous) {
        double cutoff = refinement * needed(spectrum, ALONG);
        return cutoff < previous && cutoff * LADDER * LADDER > previous ? previous : cutoff;
    }

    /** The power of the steady CSR wake of a line density, whose impedance grows as k^⅓, against the wavenumber times the rms length. */
    record Spectrum(double[] wavenumbers, double[] power) {
        static Spectrum of(ChargeProfile profile, RealFft fft) {
            DoubleStream.Builder wavenumbers = DoubleStream.builder();
            DoubleStream.Builder power = DoubleStream.builder();
            double rms = profile.rms();
            for (LineCharge clump : profile.body()) {
                double[] sizes = fft.magnitudes(clump.density());
                double step = Math.PI / (sizes.length * clump.spacing()) * rms;
                for (int n = 1; n < sizes.length; n++) {
                    double wake = Math.cbrt(n * step) * sizes[n] * clump.spacing();
                    wavenumbers.add(n * step);
                    power.add(step * wake * wake);
                }
            }
            return new Spectrum(wavenumbers.build().toArray(), power.build().toArray());
        }

        /** The rms share of the wake that a filter removes. */
        double removed(double cutoff) {
            double all = 0;
            double lost = 0;
            for (int n = 0; n < power.length; n++) {
                double miss = wavenumbers[n] > 3 * cutoff ? 1 : 1 - MeshFilter.gain(wavenumbers[n] / cutoff);
                all += power[n];
                lost += power[n] * miss * miss;
            }
            return Math.sqrt(lost / all);
        }
    }
}
