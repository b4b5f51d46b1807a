package org.bendlight.lw.microbunching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.Convergence;
import org.bendlight.api.capability.Estimate;
import org.bendlight.api.capability.MicrobunchingGain;
import org.bendlight.api.capability.Modulation;
import org.bendlight.api.model.Complex;
import org.bendlight.api.result.Headline;

/** The results at some wavenumbers from one level. Their errors are their distances from the level before, which at second order covers them. */
record GainSpectrum(Solution coarse, Solution fine, double[] k) {
    /** The map of the growth has at most so many wavelengths and places. */
    private static final int MAP_WAVELENGTHS = 40;

    private static final int MAP_PLACES = 120;

    private Solution.Band band() {
        return new Solution.Band(
                Arrays.stream(k).min().orElseThrow(), Arrays.stream(k).max().orElseThrow());
    }

    private double restEnergy() {
        return fine.machine().bunch().species().restEnergy();
    }

    /** The distance of two complex results seldom passes through zero, as that of their sizes does. */
    private Estimate estimate(Function<Volterra.Response, Complex> result, double leastPeak) {
        double[] values =
                Arrays.stream(k).map(at -> result.apply(fine.at(at)).abs()).toArray();
        double[] errors = Arrays.stream(k)
                .map(at -> result.apply(fine.at(at))
                        .minus(result.apply(coarse.at(at)))
                        .abs())
                .toArray();
        return new Estimate(values, errors, Convergence.peak(errors) / Math.max(leastPeak, Convergence.peak(values)));
    }

    private Estimate gain() {
        return estimate(Volterra.Response::bunching, 1);
    }

    private Estimate energyModulation() {
        return estimate(response -> response.energy().times(restEnergy()), fine.uncorrelatedSpread());
    }

    private Estimate noiseGain() {
        return estimate(response -> new Complex(Math.sqrt(Math.max(0, response.noisePower())), 0), 1);
    }

    private Optional<MicrobunchingGain.Seeded> seeded() {
        return fine.machine()
                .bunch()
                .modulation()
                .map(Modulation::k)
                .map(at -> new MicrobunchingGain.Seeded(
                        at,
                        fine.gain(at),
                        fine.at(at).bunching().minus(coarse.at(at).bunching()).abs()));
    }

    /** The largest error of any column, as a share of its peak. */
    double error() {
        double ofSeed =
                seeded().map(seed -> seed.error() / Math.max(1, seed.gain())).orElse(0.0);
        return Stream.of(gain(), energyModulation(), noiseGain())
                .mapToDouble(Estimate::share)
                .reduce(ofSeed, Math::max);
    }

    /** Follows the growth along the line too, and warns where the theory ends. */
    MicrobunchingGain.Spectrum finish(RunContext context) {
        double[] all = fine.within(band());
        double[] shown = evenly(Arrays.stream(all).map(Math::log).toArray(), MAP_WAVELENGTHS)
                .mapToDouble(n -> all[n])
                .toArray();
        double[][] growth =
                Volterra.inBatches(shown, fine.equation()::along, context).toArray(double[][]::new);
        new TheoryLimits(fine, band(), shown, growth, context).warn();
        double[] s = fine.nodes().stream()
                .mapToDouble(node -> node.middle().slice().s())
                .toArray();
        int[] places = evenly(s, MAP_PLACES).toArray();
        Function<double[], double[]> thinned =
                row -> Arrays.stream(places).mapToDouble(n -> row[n]).toArray();
        MicrobunchingGain.Growth map = new MicrobunchingGain.Growth(
                thinned.apply(s), shown, Arrays.stream(growth).map(thinned).toArray(double[][]::new));
        return new MicrobunchingGain.Spectrum(
                k, fine.compression(), gain(), energyModulation(), noiseGain(), map, seeded(), headlines());
    }

    /** The indices of the last value in each of so many equal parts of a rising series, and of its first. */
    private static IntStream evenly(double[] rising, int parts) {
        int last = rising.length - 1;
        DoubleUnaryOperator part =
                value -> Math.ceil((value - rising[0]) / (rising[last] - rising[0]) * (parts - 1) - 1e-9);
        return IntStream.rangeClosed(0, last)
                .filter(n -> n == last || part.applyAsDouble(rising[n + 1]) > part.applyAsDouble(rising[n]));
    }

    private List<Headline> headlines() {
        Solution.Band band = band();
        double peak = fine.peak(band, fine::gain);
        List<Headline> headlines = new ArrayList<>(List.of(
                headline("peak_gain", "peak gain", "", at -> at.gain(at.peak(band, at::gain))),
                new Headline(
                        "peak_gain_wavelength_m",
                        "initial wavelength of the peak",
                        2 * Math.PI / peak,
                        Double.NaN,
                        "m"),
                headline("compression", "compression of the slice", "", Solution::compression),
                headline(
                        "slice_current_a",
                        "final slice current",
                        "A",
                        at -> at.passage().end().slice().current()),
                headline(
                        "slice_uncorrelated_spread_ev",
                        "slice spread without microbunching",
                        "eV",
                        Solution::uncorrelatedSpread)));
        if (band.high() > band.low()) {
            headlines.add(headline(
                    "noise_energy_spread_ev", "slice spread from shot noise", "eV", at -> at.noiseEnergySpread(band)));
            headlines.add(headline(
                    "total_slice_spread_ev",
                    "total slice energy spread",
                    "eV",
                    at -> Math.hypot(at.uncorrelatedSpread(), at.noiseEnergySpread(band))));
            headlines.add(headline("noise_bunching", "rms ripple from shot noise", "", at -> at.noiseBunching(band)));
        }

        return headlines;
    }

    private Headline headline(String name, String label, String unit, ToDoubleFunction<Solution> result) {
        double value = result.applyAsDouble(fine);
        return new Headline(name, label, value, Math.abs(value - result.applyAsDouble(coarse)), unit);
    }
}
