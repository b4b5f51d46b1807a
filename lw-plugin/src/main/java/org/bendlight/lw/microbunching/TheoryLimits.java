package org.bendlight.lw.microbunching;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bendlight.api.BadInputException;
import org.bendlight.api.RunContext;
import org.bendlight.api.capability.Modulation;
import org.bendlight.api.model.Orbit;
import org.bendlight.api.settings.Dimension;

/**
 * Warns where linear theory ends, with the wavelength. All wavelengths are initial ones.
 *
 * @param k some wavenumbers across the band, and {@code growth} for each the gain at every node
 */
record TheoryLimits(Solution solution, Solution.Band band, double[] k, double[][] growth, RunContext context) {
    /** The rms ripple of the current at which the growth saturates. */
    static final double SATURATION = 0.2;
    /** A slice whose particles come from this share of the rms length has a tenth less current than linear compression gives. */
    private static final double MIXED = 0.5;
    /** The share by which fields that the theory leaves out may change the compression. */
    private static final double SMOOTH_FIELDS = 0.05;
    /** The rms phase by which betatron motion may smear a ripple, through the length of its path. */
    private static final double PATH_PHASE = 0.3;
    /** The phase by which a seeded ripple may shift particles, which costs 3% of its gain. */
    private static final double SEED_PHASE = 0.5;
    /** A wavelength counts if its gain is above this share of the peak, and a place if the ripple is above that share of the seed there. */
    private static final double FAINT = 0.1;

    static String wavelength(double k) {
        return Dimension.LENGTH.format(2 * Math.PI / k);
    }

    /** Whether the final slice has particles from most of the bunch, so that its current is not that of linear compression. */
    static boolean isMixed(Solution solution) {
        return !(solution.passage().end().smear() < MIXED * solution.machine().length());
    }

    static void requireSlices(Solution solution) {
        if (isMixed(solution)) {
            throw BadInputException.inCase(
                    "source",
                    "At the end of the line, each slice has particles from all over the bunch, as at full compression. Linear theory has no current for that.",
                    "Check the chirp, the energy spread and the R56, or use the solver 'tracking'.");
        }
    }

    static void warnOfSmoothFields(double share, RunContext context) {
        if (Math.abs(share) > SMOOTH_FIELDS) {
            context.warn(
                    "The smooth fields of the effects would change the compression by up to about "
                            + Dimension.NONE.format(Math.rint(100 * Math.abs(share)))
                            + "%, and with it the gain at all wavelengths. Linear theory leaves that out, and tracking has it.");
        }
    }

    void warn() {
        double length = solution.machine().length();
        if (band.low() * length < (1 - 1e-9) * LinearTheory.ENDLESS) {
            context.warn("The theory takes the bunch as endless. At wavelengths above "
                    + wavelength(LinearTheory.ENDLESS / length) + " that is only a guide, since its rms length is "
                    + Dimension.LENGTH.format(length) + ".");
        }
        solution.passage().cells().stream()
                .filter(cell -> cell.slice().element().curvature() == 0 && cell.smear() > MIXED / 2 * length)
                .findFirst()
                .ifPresent(
                        cell -> context.warn(
                                "Behind s = "
                                        + Dimension.LENGTH.format(cell.slice().from())
                                        + ", a slice has particles from a large part of the bunch, as near full compression. Linear theory overstates its current there, at all wavelengths."));
        double ripple = solution.noiseBunching(band);
        if (ripple > SATURATION) {
            context.warn(
                    "Shot noise would grow to an rms ripple of " + Dimension.NONE.format(Math.rint(100 * ripple))
                            + "% in the current, mostly near the wavelength "
                            + wavelength(solution.peak(band, solution::noiseGain))
                            + ". The growth saturates there, so linear theory overstates what noise does. Heat the beam more, or track it.");
        }
        solution.machine().bunch().modulation().ifPresent(this::warnOfSeed);
        firstWhere(this::isTooWide)
                .ifPresent(wide -> context.warn("At wavelengths below " + wavelength(wide)
                        + ", the beam is too wide in a bend to radiate as a line, so the CSR is overstated there."));
        double spread = pathSpread();
        firstWhere(n -> k[n] * spread > PATH_PHASE)
                .ifPresent(
                        fine -> context.warn(
                                "At wavelengths below " + wavelength(fine)
                                        + ", the longer paths of particles with betatron motion smear the ripple. Linear optics leave that out, and overstate the gain there."));
    }

    private void warnOfSeed(Modulation seed) {
        double perAmplitude = solution.equation().shift(seed.k()) / 2;
        if (seed.amplitude() * perAmplitude > SEED_PHASE) {
            context.warn("The source's ripple at " + wavelength(seed.k())
                    + " is strong enough to saturate, so tracking it may give less than the linear gain. Below an amplitude of "
                    + Dimension.NONE.format(SEED_PHASE / perAmplitude) + " it stays linear.");
        }
    }

    /** The least wavenumber with any gain to speak of that fails a test. */
    private OptionalDouble firstWhere(IntPredicate fails) {
        double[] gains =
                Arrays.stream(growth).mapToDouble(row -> row[row.length - 1]).toArray();
        double least = FAINT * Math.max(1, Arrays.stream(gains).max().orElseThrow());
        return IntStream.range(0, k.length)
                .filter(n -> gains[n] > least)
                .filter(fails)
                .mapToDouble(n -> k[n])
                .findFirst();
    }

    /** Derbenev's criterion for a ripple: Ck·σ^1.5/√ρ is above 1, where the ripple is not smeared out. */
    private boolean isTooWide(int n) {
        return IntStream.range(0, growth[n].length).anyMatch(node -> {
            Cell cell = solution.nodes().get(node).middle();
            Orbit.Arc arc = solution.machine().path().arc(cell.slice().s());
            double size = cell.slice().moments().size(arc.tilt());
            return growth[n][node] > FAINT
                    && Math.abs(cell.compression()) * k[n] * Math.sqrt(size * size * size * arc.curvature()) > 1;
        });
    }

    /** The rms of ∫ C·(x′² + y′²)/2 ds over the slice, for many betatron oscillations. Bends are left out, since C may be infinite there. */
    private double pathSpread() {
        double x = 0;
        double y = 0;
        for (Cell cell : solution.passage().cells()) {
            double weight = cell.slice().element().curvature() == 0
                    ? Math.abs(cell.compression())
                            * (cell.slice().to() - cell.slice().from())
                            / 2
                    : 0;
            x += weight * cell.slice().moments().covariance()[1][1];
            y += weight * cell.slice().moments().covariance()[3][3];
        }
        return Math.hypot(x, y);
    }
}
