package org.bendlight.fdtd.diagnostic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.model.Complex;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Finds the damped sines in signals, far more sharply than a Fourier transform can. Each narrow band is filtered out, shifted down and
 * thinned, none of which changes a sine's frequency or damping. ESPRIT then reads them from the shift invariance of the Hankel matrix.
 * Frequencies are in cycles per sample.
 *
 * <p>Source: Roy and Kailath, IEEE Trans. Acoust. Speech Signal Process. 37, 984 (1989).
 */
final class HarmonicInversion {
    /** The filter's rms length, as a share of the record. It is cut off at six of them. */
    private static final double FILTER = 1.0 / 40;

    /** The width of a band, in the record's Fourier bins. */
    private static final double BAND = 16;

    /** The filter has fallen to 1e-8 this many bins from its centre. */
    private static final double SKIRT = 40;

    /**
     * Singular values below such a share of the signals' size are taken for noise. The first sees the most, but fills the matrix soonest, so
     * they are tried in turn.
     */
    private static final double[] NOISE = {1e-11, 1e-9, 1e-7};

    /** Lines below this share of the signals' size are left out. */
    private static final double FAINT = 1e-4;

    /** Two values of one line's frequency differ by less than this many bins. */
    private static final double AGREEMENT = 0.02;

    /** A Hankel matrix whose rank passes this share of its columns may hold more lines than it shows. */
    private static final double FULL = 0.85;

    /** A damped sine, with its size at the start and the doubt about its frequency. */
    record Line(double frequency, double damping, double amplitude, double doubt) {}

    private final double[][] signals;
    private final int length;
    private final double size;
    private boolean incomplete;

    HarmonicInversion(double[][] signals) {
        this.signals = signals;
        length = signals[0].length;
        size = Stream.of(signals).mapToDouble(Convergence::peak).max().orElse(0);
    }

    /** Whether some band had a line that the record is too short to pin down, or more lines than it can tell apart. */
    boolean isIncomplete() {
        return incomplete;
    }

    List<Line> between(double from, double to) {
        List<Line> lines = new ArrayList<>();
        int bands = (int) Math.ceil((to - from) * length / BAND);
        double width = (to - from) / bands;
        double overlap = 0.1 / length;
        for (int band = 0; band < bands && size > 0; band++) {
            double low = from + band * width;
            List<Line> earlier = List.copyOf(lines);
            band(low + width / 2, Math.max(from, low - overlap), Math.min(to, low + width + overlap)).stream()
                    .filter(line -> earlier.stream()
                            .noneMatch(known -> Math.abs(known.frequency() - line.frequency())
                                    < known.doubt() + line.doubt() + AGREEMENT / length / 10))
                    .forEach(lines::add);
        }
        return lines.stream()
                .sorted(Comparator.comparingDouble(Line::frequency))
                .toList();
    }

    /** The lines of a band, and whether they are all. */
    private record Found(List<Line> lines, boolean complete) {}

    /** A band as it is shifted down by {@code shift} and thinned by {@code stride}. */
    private record Band(double centre, double low, double high, double shift, int stride, double[][] thinned) {}

    private List<Line> band(double centre, double low, double high) {
        int stride = (int) Math.max(1, length / (5 * SKIRT));
        double lowered = Math.min(centre, 0.25 / stride);
        double[][] thinned = Stream.of(signals)
                .map(signal -> filtered(signal, centre, lowered, stride))
                .toArray(double[][]::new);
        Band band = new Band(centre, low, high, centre - lowered, stride, thinned);
        SingularValueDecomposition square = hankel(thinned, thinned[0].length / 2);
        SingularValueDecomposition narrow = hankel(thinned, thinned[0].length * 2 / 5);
        List<Line> most = List.of();
        for (double noise : NOISE) {
            Found found = lines(band, poles(square, noise), poles(narrow, noise));
            if (found.complete() && rank(square, noise) <= FULL * square.getV().getRowDimension()) {
                return found.lines();
            }
            most = found.lines().size() > most.size() ? found.lines() : most;
        }
        incomplete = true;
        return most;
    }

    /** A line counts if two Hankel matrices of different shapes agree on it. One on which they differ is missed if it still rings halfway through the record. */
    private Found lines(Band band, List<Complex> poles, List<Complex> others) {
        double[] amplitudes = amplitudes(band.thinned(), poles);
        double perSample = 1 / (2 * Math.PI * band.stride());
        List<Line> lines = new ArrayList<>();
        boolean complete = true;
        for (int n = 0; n < poles.size(); n++) {
            Complex pole = poles.get(n);
            double frequency = Math.atan2(pole.im(), pole.re()) * perSample + band.shift();
            if (pole.im() == 0 || frequency < band.low() || frequency > band.high()) {
                continue;
            }
            double doubt = others.stream()
                            .mapToDouble(other -> other.minus(pole).abs())
                            .min()
                            .orElse(1)
                    * perSample;
            double gain = Math.exp(-Math.pow(2 * Math.PI * (frequency - band.centre()) * FILTER * length, 2) / 2) / 2;
            double amplitude = amplitudes[n] / gain;
            if (doubt * length >= AGREEMENT) {
                complete &= amplitude * Math.pow(pole.abs(), band.thinned()[0].length / 2.0) <= FAINT * size;
            } else if (amplitude > FAINT * size) {
                lines.add(new Line(frequency, -Math.log(pole.abs()) / band.stride(), amplitude, doubt));
            }
        }
        return new Found(lines, complete);
    }

    private double[] filtered(double[] signal, double centre, double lowered, int stride) {
        double rms = FILTER * length;
        int reach = (int) (6 * rms);
        Complex[] taps = IntStream.rangeClosed(-reach, reach)
                .mapToObj(n -> Complex.phasor(-2 * Math.PI * centre * n)
                        .times(Math.exp(-n * (n / (2 * rms * rms))) / (Math.sqrt(2 * Math.PI) * rms)))
                .toArray(Complex[]::new);
        return IntStream.rangeClosed(0, (length - taps.length) / stride)
                .mapToDouble(m -> {
                    double re = 0;
                    double im = 0;
                    for (int n = 0; n < taps.length; n++) {
                        re += taps[n].re() * signal[m * stride + n];
                        im += taps[n].im() * signal[m * stride + n];
                    }
                    return new Complex(re, im)
                            .times(Complex.phasor(2 * Math.PI * (lowered - centre) * m * stride))
                            .re();
                })
                .toArray();
    }

    private static SingularValueDecomposition hankel(double[][] thinned, int columns) {
        int shifts = thinned[0].length - columns + 1;
        return new SingularValueDecomposition(MatrixUtils.createRealMatrix(IntStream.range(0, shifts * thinned.length)
                .mapToObj(row -> Arrays.copyOfRange(thinned[row / shifts], row % shifts, row % shifts + columns))
                .toArray(double[][]::new)));
    }

    private int rank(SingularValueDecomposition svd, double noise) {
        double least = noise * size * svd.getV().getRowDimension();
        return (int) Arrays.stream(svd.getSingularValues())
                .filter(value -> value > least)
                .count();
    }

    /** The factors per thinned sample, without the conjugates. */
    private List<Complex> poles(SingularValueDecomposition svd, double noise) {
        int columns = svd.getV().getRowDimension();
        int rank = Math.min(rank(svd, noise), columns - 2);
        if (rank < 1) {
            return List.of();
        }
        RealMatrix shift = new QRDecomposition(svd.getV().getSubMatrix(0, columns - 2, 0, rank - 1))
                .getSolver()
                .solve(svd.getV().getSubMatrix(1, columns - 1, 0, rank - 1));
        return Stream.of(new EigenDecompositionNonSymmetric(shift).getEigenvalues())
                .map(pole -> new Complex(pole.getReal(), pole.getImaginary()))
                .filter(pole -> pole.im() >= 0 && pole.abs() < 1.1)
                .toList();
    }

    /** Over all signals together, by least squares. */
    private static double[] amplitudes(double[][] thinned, List<Complex> poles) {
        if (poles.isEmpty()) {
            return new double[0];
        }
        RealMatrix basis = MatrixUtils.createRealMatrix(thinned[0].length, 2 * poles.size());
        for (int n = 0; n < poles.size(); n++) {
            Complex power = new Complex(1, 0);
            for (int m = 0; m < thinned[0].length; m++) {
                basis.setEntry(m, 2 * n, power.re());
                basis.setEntry(m, 2 * n + 1, power.im());
                power = power.times(poles.get(n));
            }
        }
        RealMatrix weights = new SingularValueDecomposition(basis)
                .getSolver()
                .solve(MatrixUtils.createRealMatrix(thinned).transpose());
        return IntStream.range(0, poles.size())
                .mapToDouble(n -> weights.getSubMatrix(2 * n, 2 * n + 1, 0, thinned.length - 1)
                        .getFrobeniusNorm())
                .toArray();
    }
}
