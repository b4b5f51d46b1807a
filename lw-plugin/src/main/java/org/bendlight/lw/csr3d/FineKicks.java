package org.bendlight.lw.csr3d;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.bendlight.api.density.ChargeProfile;
import org.bendlight.api.density.LineCharge;
import org.bendlight.api.tracking.BunchView;
import org.bendlight.api.tracking.Kick;
import org.bendlight.api.tracking.ParticleBlock;
import org.bendlight.lw.linefield.LineField;
import org.bendlight.lw.linefield.LineKicks;
import org.bendlight.lw.linefield.LongitudinalKick;
import org.bendlight.lw.linefield.RealFft;
import org.bendlight.lw.quadrature.Lagrange;
import org.hipparchus.util.MathArrays;

/**
 * The kicks of a line model by what the {@link DensityMesh} leaves out: those of the whole line density, less those of its body under the mesh's filter.
 *
 * @param cutoff the present one of that filter, times the rms length
 */
record FineKicks(DoubleSupplier cutoff) implements LineKicks {
    /** Its cells are so fine that its taps' correction for linear weights does not show. */
    private static final MeshFilter FILTER = new MeshFilter(0.15);

    @Override
    public Kick of(BunchView bunch, LineField.Response response, RealFft fft) {
        Kick whole = LongitudinalKick.of(bunch, response, fft);
        Kick smooth = LongitudinalKick.of(List.of(smoothed(bunch.profile())), -bunch.charge(), response, fft);
        return new Kick() {
            @Override
            public void apply(ParticleBlock particles, double length) {
                whole.apply(particles, length);
                smooth.apply(particles, length);
            }

            @Override
            public double[] rates(double[] z) {
                return MathArrays.ebeAdd(whole.rates(z), smooth.rates(z));
            }
        };
    }

    /** The mesh holds no charge beyond {@link ScaledParticles#FARTHEST}. */
    private LineCharge smoothed(ChargeProfile profile) {
        double rms = profile.rms();
        double centre = profile.centre();
        double spacing = FILTER.phase * rms / cutoff.getAsDouble();
        double low = Math.max(
                centre - ScaledParticles.FARTHEST * rms,
                profile.body().stream().mapToDouble(LineCharge::origin).min().orElseThrow());
        double high = Math.min(
                centre + ScaledParticles.FARTHEST * rms,
                profile.body().stream()
                        .mapToDouble(clump -> clump.position(clump.points()))
                        .max()
                        .orElseThrow());
        int margin = FILTER.reach + Lagrange.POINTS;
        double origin = low - margin * spacing;
        double[] shares = new double[(int) ((high - low) / spacing) + 2 * margin];
        double[] weights = new double[Lagrange.POINTS];
        for (LineCharge clump : profile.body()) {
            for (int i = 0; i < clump.points(); i++) {
                if (clump.position(i) >= low && clump.position(i) <= high) {
                    int first = Lagrange.weights((clump.position(i) - origin) / spacing, weights);
                    for (int n = 0; n < weights.length; n++) {
                        shares[first + n] += weights[n] * clump.density()[i] * clump.spacing() / spacing;
                    }
                }
            }
        }
        double[] density = new double[shares.length];
        double[] slope = new double[shares.length];
        for (int i = FILTER.reach; i < shares.length - FILTER.reach; i++) {
            for (int n = 0; n < FILTER.value.length; n++) {
                density[i + FILTER.reach - n] += FILTER.value[n] * shares[i];
                slope[i + FILTER.reach - n] += FILTER.slope[n] * shares[i] / spacing;
            }
        }
        return new LineCharge(origin, spacing, density, slope, low, high, rms / cutoff.getAsDouble());
    }
}
