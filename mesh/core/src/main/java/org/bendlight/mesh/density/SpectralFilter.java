package org.bendlight.mesh.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.density.ChargeProfile;
import org.bendlight.api.density.LineCharge;
import org.bendlight.api.model.Complex;

/**
 * Turns the spectra of clumps into densities on grids, and measures how much two densities differ.
 *
 * @param extra by how many scales to go beyond what stands out, whatever the noise
 * @param likely whether the scale after those gets Wiener's gain
 * @param perWidth the least number of points in the width of the finest scale
 */
record SpectralFilter(Octave.Cache octaves, int extra, boolean likely, int perWidth, RunContext threads) {
    /** The ends of a grid are cut where the density is below this share of its peak. */
    private static final double NEGLIGIBLE = 1e-6;

    /** The same where bands are passed, whose steep edges ring far beyond the particles. */
    private static final double RINGING = 1e-4;

    private static final int MARGIN = 4;

    private static final int MOST_SMOOTHED_POINTS = 1 << 19;

    /** A periodic grid about some charges. */
    private record Grid(Charges charges, double origin, double length, int points) {
        static Grid of(Clumps.Clump clump, int points) {
            return new Grid(clump.charges(), clump.origin(), clump.length(), points);
        }
    }

    private static ChargeProfile profile(List<Clumps.Clump> clumps, Function<Clumps.Clump, LineCharge> density) {
        return new ChargeProfile(clumps.stream().map(density).toList(), 0);
    }

    /** Those of a grid for a spectrum. */
    private int points(double[] spectrum) {
        return spectrum.length * Clumps.powerOfTwo(perWidth) / 2;
    }

    /** The density of a spectrum, without the ends that are below a share of its peak. */
    private LineCharge density(double[] spectrum, Grid grid, double width, double negligible) {
        Charges charges = grid.charges();
        double origin = grid.origin();
        int points = grid.points();
        double spacing = grid.length() / points;
        double[] density = new double[points];
        double[] slope = new double[points];
        int modes = Math.min(points, spectrum.length) / 2;
        threads.together(
                () -> {
                    for (int m = 0; m < modes; m++) {
                        double factor = 2 * Math.PI * m / grid.length() / spacing;
                        slope[2 * m] = -factor * spectrum[2 * m + 1];
                        slope[2 * m + 1] = factor * spectrum[2 * m];
                    }
                    octaves.of(points).invert(slope);
                },
                () -> {
                    for (int i = 0; i < 2 * modes; i++) {
                        density[i] = spectrum[i] / spacing;
                    }
                    octaves.of(points).invert(density);
                });
        double floor = negligible * peak(density);
        int first = 0;
        int last = points - 1;
        while (Math.abs(density[first]) < floor && origin + (first + MARGIN) * spacing < charges.low()) {
            first++;
        }
        while (Math.abs(density[last]) < floor && origin + (last - MARGIN) * spacing > charges.high()) {
            last--;
        }
        // The centroid of clumps that lie far apart needs their shares to many digits.
        double conserving = spectrum[0] / (spacing * sum(density, first, last));
        for (int i = first; i <= last; i++) {
            density[i] *= conserving;
            slope[i] *= conserving;
        }
        return new LineCharge(
                origin + first * spacing,
                spacing,
                Arrays.copyOfRange(density, first, last + 1),
                Arrays.copyOfRange(slope, first, last + 1),
                charges.low(),
                charges.high(),
                width);
    }

    /** What the multiscale filter keeps. */
    ChargeProfile filtered(List<Clumps.Clump> clumps) {
        return profile(clumps, this::filtered);
    }

    private LineCharge filtered(Clumps.Clump clump) {
        double[] spectrum = clump.filter().filtered(extra, likely);
        return density(spectrum, Grid.of(clump, points(spectrum)), 2 * clump.length() / spectrum.length, NEGLIGIBLE);
    }

    /** A profile that {@link #filtered} has given, with some bands passed whole in its bright clumps. It is collective. */
    ChargeProfile passing(List<Clumps.Clump> clumps, ChargeProfile filtered, PassBands bands) {
        if (bands.isEmpty()) {
            return filtered;
        }
        List<LineCharge> densities = new ArrayList<>(filtered.clumps());
        filtered.bright().forEach(n -> densities.set(n, passing(clumps.get(n), bands)));
        return new ChargeProfile(densities, 0);
    }

    private LineCharge passing(Clumps.Clump clump, PassBands bands) {
        double length = clump.length();
        int needed = Clumps.powerOfTwo(perWidth * length / bands.width());
        double[] whole = clump.filter().unfiltered();
        if (whole.length < needed) {
            whole = octaves.of(needed).sharpened(clump.charges().deposit(clump.origin(), length / needed, needed));
        }
        double[] kept = clump.filter().filtered(extra, likely);
        double[] spectrum = Arrays.copyOf(kept, Math.max(needed, kept.length));
        double step = 2 * Math.PI / length;
        for (int m = 1; m < Math.min(needed / 2.0, bands.reach() / step); m++) {
            double gain = bands.gain(m * step);
            spectrum[2 * m] += gain * (whole[2 * m] - spectrum[2 * m]);
            spectrum[2 * m + 1] += gain * (whole[2 * m + 1] - spectrum[2 * m + 1]);
        }
        double width = Math.min(bands.width(), 2 * length / kept.length);
        return density(spectrum, Grid.of(clump, Math.max(needed, points(kept))), width, RINGING);
    }

    /** What the last halving of the filter has added shows what the next would, which the grid or the data do not allow. */
    ChargeProfile halfAsFine(List<Clumps.Clump> clumps) {
        return profile(clumps, clump -> {
            double[] spectrum = clump.filter().filtered(0, true);
            Octave coarser = octaves.of(spectrum.length / 2);
            boolean isAtLimit = clump.needsFinerGrid() || spectrum.length == clump.finest();
            double[] kept = isAtLimit ? coarser.weighted(spectrum, coarser.lowPass) : spectrum;
            return density(kept, Grid.of(clump, points(spectrum)), 0, NEGLIGIBLE);
        });
    }

    /** Under the filter (1 + u)·exp(−u), with u = k²w²/2. A background that is too long for that keeps its own. */
    ChargeProfile smoothed(List<Clumps.Clump> clumps, double width) {
        return profile(clumps, clump -> smoothed(clump, width));
    }

    private LineCharge smoothed(Clumps.Clump clump, double width) {
        Charges charges = clump.charges();
        double length = charges.high() - charges.low() + 16 * width;
        int points = Clumps.powerOfTwo(Math.max(2 * MultiscaleFilter.BASE, perWidth * length / width));
        if (points > MOST_SMOOTHED_POINTS) {
            return filtered(clump);
        }
        double origin = charges.low() - 8 * width;
        Octave octave = octaves.of(points);
        double[] factors = IntStream.range(0, points / 2)
                .mapToDouble(m -> Math.pow(2 * Math.PI * m * width / length, 2) / 2)
                .map(u -> (1 + u) * Math.exp(-u))
                .toArray();
        double[] spectrum = octave.sharpened(charges.deposit(origin, length / points, points));
        return density(
                octave.weighted(spectrum, factors), new Grid(charges, origin, length, points), width, NEGLIGIBLE);
    }

    /**
     * By how much the wake changes if one density is taken for another, as a share of its peak. The wake is the steady one of CSR,
     * with Z ∝ (ik)^⅓, on the grids of some clumps.
     */
    double difference(List<LineCharge> grids, DoubleUnaryOperator one, DoubleUnaryOperator other) {
        double whole = 0;
        double change = 0;
        for (LineCharge grid : grids) {
            // The grid of a background is too coarse to sample the clumps that it surrounds.
            if (grids.stream()
                    .noneMatch(inner -> inner.spacing() < grid.spacing()
                            && inner.low() > grid.low()
                            && inner.high() < grid.high())) {
                whole = Math.max(whole, peak(wake(grid, one)));
                change = Math.max(change, peak(wake(grid, z -> one.applyAsDouble(z) - other.applyAsDouble(z))));
            }
        }
        return change / whole;
    }

    /** The same for the rms of the wake over the charge of the core, which a few particles in a caustic or at an edge hardly change. */
    double rmsDifference(ChargeProfile one, ChargeProfile other) {
        LineCharge core = one.core();
        double[][] wakes = new double[2][];
        threads.together(
                () -> wakes[1] = wake(core, z -> one.at(z) - other.at(z)), () -> wakes[0] = wake(core, one::at));
        double[] whole = wakes[0];
        double[] change = wakes[1];
        double wholeSquares = 0;
        double changeSquares = 0;
        for (int i = 0; i < core.points(); i++) {
            wholeSquares += Math.abs(core.density()[i]) * whole[i] * whole[i];
            changeSquares += Math.abs(core.density()[i]) * change[i] * change[i];
        }
        return Math.sqrt(changeSquares / wholeSquares);
    }

    private double[] wake(LineCharge grid, DoubleUnaryOperator density) {
        Octave octave = octaves.of(Clumps.powerOfTwo(2 * grid.points()));
        double[] values = new double[octave.points];
        Arrays.setAll(values, i -> i < grid.points() ? density.applyAsDouble(grid.position(i)) : 0);
        octave.forward(values);
        for (int m = 0; m < octave.points / 2; m++) {
            Complex term = new Complex(values[2 * m], values[2 * m + 1])
                    .times(Complex.phasor(Math.PI / 6))
                    .times(Math.cbrt(m / (octave.points * grid.spacing())));
            values[2 * m] = term.re();
            values[2 * m + 1] = term.im();
        }
        return octave.invert(values);
    }

    private static double sum(double[] values, int first, int last) {
        double sum = 0;
        for (int i = first; i <= last; i++) {
            sum += values[i];
        }
        return sum;
    }

    private static double peak(double[] values) {
        double peak = 0;
        for (double value : values) {
            peak = Math.max(peak, Math.abs(value));
        }
        return peak;
    }
}
