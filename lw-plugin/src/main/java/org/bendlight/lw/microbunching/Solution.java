package org.bendlight.lw.microbunching;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bendlight.api.model.Constants;

/**
 * The theory at one level of resolution.
 *
 * @param k rising initial wavenumbers: those that were asked for, and enough between them for integrals
 * @param responses one for each of those
 */
record Solution(
        LinearTheory.Machine machine,
        SliceMarch.Passage passage,
        List<Node> nodes,
        Volterra equation,
        double[] k,
        List<Volterra.Response> responses) {
    /** A range of initial wavenumbers, whose ends are among {@link #k}. */
    record Band(double low, double high) {}

    /** At one of {@link #k}. */
    Volterra.Response at(double wanted) {
        return responses.get(Arrays.binarySearch(k, wanted));
    }

    double gain(double wanted) {
        return at(wanted).bunching().abs();
    }

    double noiseGain(double wanted) {
        return Math.sqrt(Math.max(0, at(wanted).noisePower()));
    }

    /** The wavenumbers within a band. */
    double[] within(Band band) {
        return Arrays.stream(k)
                .filter(value -> value >= band.low() && value <= band.high())
                .toArray();
    }

    /** The wavenumber in a band at which a result is the greatest. */
    double peak(Band band, ToDoubleFunction<Double> result) {
        return Arrays.stream(within(band))
                .boxed()
                .max(Comparator.comparingDouble(result))
                .orElseThrow();
    }

    private double restEnergy() {
        return machine.bunch().species().restEnergy();
    }

    /** That of the current, which is negative once head and tail have changed places. */
    double compression() {
        return passage.end().compression()
                / machine.bunch().species().beta(machine.bunch().energy().orElseThrow());
    }

    /** The final rms spread of the slice in eV, without any microbunching. */
    double uncorrelatedSpread() {
        return restEnergy() * passage.spread();
    }

    /** The rms in eV of the ripple in the mean energy that grows from shot noise. */
    double noiseEnergySpread(Band band) {
        return restEnergy() * shotNoise(band, Volterra.Response::energyNoisePower);
    }

    /** The same for the relative ripple in the current. */
    double noiseBunching(Band band) {
        return shotNoise(band, Volterra.Response::noisePower);
    }

    /** √(∫ power dk/πn₀), for n₀ particles in each metre, by the trapezoidal rule in ln k. */
    private double shotNoise(Band band, ToDoubleFunction<Volterra.Response> power) {
        double[] grid = within(band);
        double[] terms = Arrays.stream(grid)
                .map(value -> value * power.applyAsDouble(at(value)))
                .toArray();
        double sum = IntStream.range(1, grid.length)
                .mapToDouble(i -> Math.log(grid[i] / grid[i - 1]) * (terms[i] + terms[i - 1]) / 2)
                .sum();
        double particles =
                machine.bunch().charge().orElseThrow() * machine.slice().lineDensity() / Constants.ELEMENTARY_CHARGE;
        return Math.sqrt(Math.max(0, sum) / (Math.PI * particles));
    }
}
