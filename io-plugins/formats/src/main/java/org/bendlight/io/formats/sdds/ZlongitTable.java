package org.bendlight.io.formats.sdds;

import java.util.Arrays;
import java.util.List;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.result.Table;

/**
 * An impedance at 2ⁿ + 1 wavenumbers from 0, and the table that ZLONGIT makes of it.
 *
 * <p>ZLONGIT counts the particles in bins of the length Δz = π/k, where k is the table's last wavenumber. Counting, and reading the
 * voltage back, each weaken the wave of wavenumber q by (qΔz)²/24, and INTERPOLATE does so once more. So the table goes on with zeros far
 * beyond the bunch's band. They also keep the shot noise of the fine bins out of the wake.
 *
 * @param step between the wavenumbers
 */
record ZlongitTable(double step, double[] re, double[] im) {
    /** A table this many times as long as the bunch's band loses (π/16)²/8 = 0.5% at the end of that band, and less within it. */
    static final int PADDING = 16;

    static ZlongitTable of(Table impedance) {
        double[] k = impedance.column("k_per_m").values();
        return new ZlongitTable(
                k[k.length - 1] / (k.length - 1),
                impedance.column("re_z_ohm").values(),
                impedance.column("im_z_ohm").values());
    }

    /**
     * How much the bunch's wake changes if every other wavenumber is left out, as a share of its rms. A wake that rings for longer than the
     * table's period folds back onto the bunch, and shows here.
     */
    double foldedShare(LineDensity bunch) {
        Complex[] terms = new Complex[re.length];
        Arrays.setAll(
                terms,
                n -> new Complex(re[n], im[n]).times(bunch.spectrum(n * step)).times(n == 0 ? 0.5 : 1));
        double wakes = 0;
        double changes = 0;
        for (int i = -30; i <= 30; i++) {
            double z = 0.1 * i * bunch.rms();
            double[] evenAndOdd = new double[2];
            for (int n = 0; n < terms.length; n++) {
                evenAndOdd[n % 2] +=
                        terms[n].times(Complex.phasor(n * step * z)).re();
            }
            wakes += bunch.at(z) * Math.pow(evenAndOdd[0] + evenAndOdd[1], 2);
            changes += bunch.at(z) * Math.pow(evenAndOdd[0] - evenAndOdd[1], 2);
        }
        return wakes > 0 ? Math.sqrt(changes / wakes) : 0;
    }

    /** The size of the spectrum of the bunch's wake at the last wavenumber, as a share of its peak. */
    double cutShare(LineDensity bunch) {
        double[] sizes = new double[re.length];
        Arrays.setAll(
                sizes, n -> Math.hypot(re[n], im[n]) * bunch.spectrum(n * step).abs());
        return sizes[sizes.length - 1]
                / Math.max(Double.MIN_NORMAL, Arrays.stream(sizes).max().orElseThrow());
    }

    /** In the convention exp(+iωt), and with half the real parts in the first and last rows, since ZLONGIT doubles them. */
    SddsFile file(int padding) {
        int last = padding * (re.length - 1);
        return new SddsFile(
                "zlongit",
                "For ZLONGIT, as ZREAL=\"zlongit.sdds=f+ReZ\", ZIMAG=\"zlongit.sdds=f+ImZ\"",
                last + 1,
                List.of(
                        new SddsFile.Field(
                                "f", "frequency", "Hz", n -> n * step * Constants.SPEED_OF_LIGHT / (2 * Math.PI)),
                        new SddsFile.Field(
                                "ReZ",
                                "Re Z",
                                "Ohms",
                                n -> n >= re.length ? 0 : n == 0 || n == last ? re[n] / 2 : re[n]),
                        new SddsFile.Field("ImZ", "Im Z", "Ohms", n -> n == 0 || n >= im.length ? 0 : -im[n])),
                List.of());
    }
}
