package org.bendlight.lw.element;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Species;
import org.bendlight.api.settings.Dimension;
import org.hipparchus.special.BesselJ;

/**
 * The amplitude of the energy modulation that a Gaussian laser beam gives in an undulator, at the distance r from its axis:
 *
 * <pre>
 *   A = E₀·|∫ c(s)·exp(−r²/w₀²q)/q ds|,     E₀ = √(4Z₀P/π)/w₀,     q = 1 + i·s·λ/πw₀²,
 *   c = (K/2γ)·[J₀(ξ) − J₁(ξ)]·exp(iνs),     ξ = K²/(4 + 2K²),     ν = (2π/period)·(1 − λ_resonant/λ).
 * </pre>
 *
 * With weaker end poles, c is not averaged over a period: it is the slope x′ of the wiggling orbit times exp(−iψ), where ψ is the phase by which the
 * particle has fallen behind the light. A table over r and γ grows as particles ask for it.
 */
final class LaserModulation {
    private static final int RADII = 256;
    /** The table ends at this many times the laser's greatest radius w. */
    private static final double WIDEST = 4;
    /** The rows of the table are 1/N of the energy apart, for N periods, over this number. */
    private static final int ROWS_PER_BANDWIDTH = 48;
    /** A multiple of four, so that the poles end between two points. */
    private static final int POINTS_PER_PERIOD = 32;

    private static final int LEAST_POINTS = 128;

    private final LaserHeater.Settings settings;
    private final double restEnergy;
    private final double centralEnergy;
    private final double periods;
    private final double undulatorK;
    private final double wavelength;
    private final double widest;
    private final int points;
    /** exp(−r²/w₀²q)/q by radius, and then along the undulator. */
    private final Complex[][] envelope = new Complex[RADII + 1][];

    private final Map<Integer, double[]> rows = new ConcurrentHashMap<>();

    /** For a beam of this mean total energy. */
    LaserModulation(LaserHeater.Settings settings, Species species, double energy) {
        this.settings = settings;
        restEnergy = species.restEnergy();
        centralEnergy = energy;
        Wiggler.Settings undulator = settings.undulator();
        periods = undulator.length() / undulator.period();
        double momentum = species.momentum(energy);
        undulatorK = new Wiggler(undulator).peakCurvature(momentum)
                * momentum
                / restEnergy
                * undulator.period()
                / (2 * Math.PI);
        wavelength = settings.wavelength().orElseGet(() -> resonance(energy));
        double rayleigh = Math.PI * Math.pow(settings.waist(), 2) / wavelength;
        widest = WIDEST
                * settings.waist()
                * Math.hypot(1, (undulator.length() / 2 + Math.abs(settings.focus())) / rayleigh);
        points = settings.endPoles().isEmpty()
                ? (int) Math.min(32 * LEAST_POINTS, LEAST_POINTS + 4 * undulator.length() / rayleigh)
                : (int) Math.rint(periods) * POINTS_PER_PERIOD;
        Arrays.setAll(envelope, n -> envelope(widest * Math.pow((double) n / RADII, 2), rayleigh));
    }

    /** The rms field over that of an undulator whose poles are all alike. */
    static double rmsField(LaserHeater.Settings settings) {
        List<Double> ends = settings.endPoles();
        double missing = ends.isEmpty()
                ? 0
                : 5 - Math.pow(ends.get(0), 2) - 2 * Math.pow(ends.get(1), 2) - 2 * Math.pow(ends.get(2), 2);
        return Math.sqrt(1
                - missing
                        * settings.undulator().period()
                        / (2 * settings.undulator().length()));
    }

    private double resonance(double energy) {
        return settings.undulator().period()
                * (1 + undulatorK * undulatorK / 2)
                / (2 * Math.pow(energy / restEnergy, 2));
    }

    /** Refuses a laser that lies beyond the first zero of the undulator's resonance. */
    void requireResonance(String label) {
        double resonant = resonance(centralEnergy);
        if (periods * Math.abs(1 - resonant / wavelength) > 1) {
            throw BadInputException.atKey(
                    "wavelength",
                    "At " + Dimension.ENERGY.format(centralEnergy) + ", " + label + " is resonant at "
                            + Dimension.LENGTH.format(resonant) + ", so a laser of "
                            + Dimension.LENGTH.format(wavelength) + " would hardly heat the beam.",
                    "Check the beam's energy and the undulator's field and period, or leave the wavelength out.");
        }
    }

    /** The distance of a point from the middle. */
    private double position(int point) {
        return settings.undulator().length() * ((point + 0.5) / points - 0.5);
    }

    private Complex[] envelope(double r, double rayleigh) {
        return IntStream.range(0, points)
                .mapToObj(n -> {
                    Complex perQ = new Complex(1, 0).over(new Complex(1, (position(n) - settings.focus()) / rayleigh));
                    Complex exponent = perQ.times(-Math.pow(r / settings.waist(), 2));
                    return perQ.times(phasor(exponent.im())).times(StrictMath.exp(exponent.re()));
                })
                .toArray(Complex[]::new);
    }

    /** The JVM's own functions round differently once they are compiled, so that runs would not repeat to the bit. */
    private static Complex phasor(double phase) {
        return new Complex(StrictMath.cos(phase), StrictMath.sin(phase));
    }

    /** In eV, for a particle of this total energy. */
    double amplitude(double x, double y, double energy) {
        double dx = x - settings.laserX();
        double dy = y - settings.laserY();
        double place = RADII * Math.sqrt(Math.sqrt(dx * dx + dy * dy) / widest);
        double height = (energy / centralEnergy - 1) * periods * ROWS_PER_BANDWIDTH;
        if (!(place < RADII && energy > centralEnergy / 2 && energy < 2 * centralEnergy)) {
            return 0;
        }
        int row = (int) Math.floor(height);
        double below = between(row, place);
        return height == row ? below : below + (height - row) * (between(row + 1, place) - below);
    }

    private double between(int row, double place) {
        double[] values = rows.computeIfAbsent(row, this::row);
        int inner = (int) place;
        return values[inner] + (place - inner) * (values[inner + 1] - values[inner]);
    }

    private double[] row(int index) {
        double energy = centralEnergy * (1 + index / (periods * ROWS_PER_BANDWIDTH));
        Complex[] coupling =
                settings.endPoles().isEmpty() ? averagedCoupling(energy) : couplingAlongOrbit(energy / restEnergy);
        double field = Math.sqrt(4 * Constants.VACUUM_IMPEDANCE * settings.power() / Math.PI) / settings.waist();
        double step = settings.undulator().length() / points;
        return Arrays.stream(envelope)
                .mapToDouble(along -> {
                    Complex sum = Complex.ZERO;
                    for (int n = 0; n < points; n++) {
                        sum = sum.plus(coupling[n].times(along[n]));
                    }
                    return field * step * sum.abs();
                })
                .toArray();
    }

    private Complex[] averagedCoupling(double energy) {
        double xi = undulatorK * undulatorK / (4 + 2 * undulatorK * undulatorK);
        double size = undulatorK * restEnergy / (2 * energy) * (BesselJ.value(0, xi) - BesselJ.value(1, xi));
        double nu = 2 * Math.PI / settings.undulator().period() * (1 - resonance(energy) / wavelength);
        return IntStream.range(0, points)
                .mapToObj(n -> phasor(nu * position(n)).times(size))
                .toArray(Complex[]::new);
    }

    /** The field is a cosine, so each end has half a pole. */
    private Complex[] couplingAlongOrbit(double gamma) {
        Complex[] coupling = new Complex[points];
        double turn = 2 * Math.PI / POINTS_PER_PERIOD;
        double slope = 0;
        double psi = 0;
        for (int n = 0; n < points; n++) {
            int pole = (Math.min(n, points - 1 - n) + POINTS_PER_PERIOD / 4) / (POINTS_PER_PERIOD / 2);
            double angle = undulatorK / gamma * (pole < 3 ? settings.endPoles().get(pole) : 1);
            double middle = slope + angle * (StrictMath.sin((n + 0.5) * turn) - StrictMath.sin(n * turn));
            double lag =
                    turn * settings.undulator().period() / wavelength * (1 / (gamma * gamma) + middle * middle) / 2;
            coupling[n] = phasor(-psi - lag / 2).times(middle);
            psi += lag;
            slope += angle * (StrictMath.sin((n + 1) * turn) - StrictMath.sin(n * turn));
        }
        return coupling;
    }
}
