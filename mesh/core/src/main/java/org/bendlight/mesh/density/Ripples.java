package org.bendlight.mesh.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.bendlight.api.density.ChargeProfile;
import org.bendlight.api.density.LineCharge;
import org.bendlight.api.model.Particles;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.mesh.density.PassBands.Band;

/**
 * Finds the ripples of one clump of particles that stand above its own noise, which for a quiet start is far below the shot noise. A
 * ripple in the energy counts too, since R56 turns it into one of the current.
 */
final class Ripples {
    /** A ripple of a smaller relative amplitude is of no account. */
    static final double FAINT = 2e-4;

    /** In metres. A ripple of the energy is as faint as what this R56 makes of it. */
    private static final double LARGE_R56 = 0.1;

    /** The ripples that a low-discrepancy sequence has of itself displace fewer particles than this. */
    private static final double DISPLACED = 3;

    /** A wavelength has at least so many particles, on average over the clump's length, and half as many cells. */
    private static final int PER_WAVELENGTH = 16;

    private static final int MOST_POINTS = 1 << 19;

    /** The window leaves out this share of the charge at each end, where particles are too few to be quiet. */
    private static final double TAIL = 0.005;

    /** In 1/rms length. The first is where a Gaussian's own spectrum ends, and the second the half width of a line. */
    private static final double LOWEST = 6;

    private static final double LINE_WIDTH = 4;

    /** A line is passed with this share of its wavenumber on each side, since the compression is known only slice by slice. */
    private static final double ROOM = 0.15;

    /** The particles' energies less a reference, over that reference, and a bound on their size. */
    record Energies(IntToDoubleFunction relative, double bound) {
        /** It is collective. */
        static Energies of(BunchShare bunch) {
            double[] energy = bunch.own().get(Particles.Coordinate.ENERGY);
            double perReference = 1 / bunch.own().referenceEnergy();
            double most = 0;
            for (int i = 0; i < bunch.own().count(); i++) {
                most = Math.max(most, Math.abs(energy[i]));
            }
            return new Energies(i -> energy[i] * perReference, bunch.ranks().max(most) * perReference);
        }
    }

    /**
     * Those of all bright clumps. It is collective.
     *
     * @param profile the clumps under the multiscale filter
     * @param margin scales the thresholds
     */
    static PassBands of(
            ParticleCharges all,
            List<Clumps.Clump> clumps,
            ChargeProfile profile,
            Optional<Energies> energies,
            double margin) {
        return profile.bright()
                .mapToObj(n -> new Ripples(all, clumps.get(n), profile.clumps().get(n), energies, margin).find())
                .reduce(PassBands.NONE, PassBands::and)
                .upTo(all.rounding().highestWavenumber());
    }

    private final ParticleCharges charges;
    private final Clumps.Clump clump;
    private final LineCharge smooth;
    private final Optional<Energies> energies;
    private final double margin;
    private final double particles;
    private final double from;
    private final double to;
    private final double[] cuts;

    private Ripples(
            ParticleCharges all, Clumps.Clump clump, LineCharge smooth, Optional<Energies> energies, double margin) {
        this.clump = clump;
        this.smooth = smooth;
        this.energies = energies;
        this.margin = margin;
        charges = all.between(smooth.low(), smooth.high());
        particles = smooth.share() / clump.charges().noise().perShare();
        Quantiles quantiles = new Quantiles(List.of(smooth));
        from = quantiles.at(TAIL);
        to = quantiles.at(1 - TAIL);
        cuts = quantiles.cuts();
    }

    /** Evenly spaced particles beat with a grid, so a ripple counts only if a second grid of another spacing shows it too. */
    private PassBands find() {
        if (particles < PER_WAVELENGTH * LOWEST) {
            return PassBands.NONE;
        }
        int points = charges.points(clump.length(), Clumps.powerOfTwo(Math.min(MOST_POINTS, particles)));
        List<Band> first = new Histogram(points).ripples();
        List<Band> second = first.isEmpty() ? first : new Histogram(points / 16 * 15).ripples();
        return PassBands.of(first.stream().filter(band -> second.stream().anyMatch(band::overlaps)));
    }

    private double density(double z) {
        return Math.abs(smooth.interpolate(smooth.density(), z));
    }

    private double wavenumber(double mode) {
        return 2 * Math.PI * mode / clump.length();
    }

    private Band about(int mode) {
        return about(wavenumber(mode), smooth.rms());
    }

    /** The band for a line at k, in a clump of this rms length. */
    static Band about(double k, double rms) {
        double room = ROOM * k + LINE_WIDTH / rms;
        return new Band(Math.max(k / 2, k - room), k + room);
    }

    /** The particles on one grid, with a Hann window over all but their tails. */
    private final class Histogram {
        private final double spacing;
        private final double[] shares;
        private final double[] window;

        /** The last mode in which a ripple is looked for. */
        private final int last;

        Histogram(int points) {
            spacing = clump.length() / points;
            shares = charges.deposit(clump.origin(), spacing, points);
            last = (int) (2 * Math.min(points, particles) / PER_WAVELENGTH);
            window = new double[points];
            for (int i = (int) ((from - clump.origin()) / spacing) + 1; clump.origin() + i * spacing < to; i++) {
                double sine = Math.sin(Math.PI * (clump.origin() + i * spacing - from) / (to - from));
                window[i] = sine * sine;
            }
        }

        List<Band> ripples() {
            // The window leaks in proportion to the current at its ends, so the line through those is taken off.
            double first = spacing * density(from);
            double rise = (spacing * density(to) - first) / (to - from);
            double[] windowed = new double[shares.length];
            double sum = 0;
            double squares = 0;
            for (int i = 0; i < shares.length; i++) {
                windowed[i] = window[i] * (shares[i] - first - rise * (clump.origin() + i * spacing - from));
                sum += window[i] * shares[i];
                squares += window[i] * window[i] * shares[i];
            }
            SpectralLines current = lines(windowed, sum);
            double perPower = sum * sum / (4 * squares);
            List<Band> found = new ArrayList<>(broad(current, perPower));
            double perLength = particles / smooth.share() * density(cuts[cuts.length / 2]);
            current.upTo(
                            last,
                            clump.charges().noise().perShare() / perPower,
                            mode -> margin * FAINT,
                            mode -> DISPLACED * wavenumber(mode) / perLength)
                    .forEach(mode -> found.add(about(mode)));
            energies.ifPresent(given -> energyLines(given).forEach(mode -> found.add(about(mode))));
            return found;
        }

        private SpectralLines lines(double[] windowed, double unit) {
            int modes = (int) Math.min(windowed.length / 2.0, charges.rounding().highestWavenumber() / wavenumber(1));
            return new SpectralLines(windowed, modes, unit, (to - from) / clump.length(), margin);
        }

        private List<Band> broad(SpectralLines current, double perPower) {
            BroadRipples bands = new BroadRipples(
                    Octave.sharpenedSpectrum(shares.clone()),
                    Arrays.stream(cuts)
                            .map(z -> (z - clump.origin()) / clump.length())
                            .toArray(),
                    Arrays.stream(cuts).map(z -> density(z) * clump.length()).toArray());
            return bands.between(LOWEST / smooth.rms() / wavenumber(1), last, current, perPower, margin).stream()
                    .map(mode -> new Band(wavenumber(mode / BroadRipples.RATIO), wavenumber(mode * BroadRipples.RATIO)))
                    .toList();
        }

        /** In the mean energy of each cell. An empty one takes that of the cell before. */
        private List<Integer> energyLines(Energies given) {
            double[] windowed =
                    charges.depositTimes(given.relative(), given.bound(), clump.origin(), spacing, shares.length);
            double mean = 0;
            double sum = 0;
            for (int i = 0; i < shares.length; i++) {
                mean = shares[i] > 0 ? windowed[i] / shares[i] : mean;
                windowed[i] = window[i] * mean;
                sum += window[i];
            }
            SpectralLines lines = lines(windowed, sum);
            double scatter = lines.meanPower(lines.modes() / 2.0, lines.modes());
            return lines.upTo(
                    last,
                    scatter,
                    mode -> Math.max(2 * Math.sqrt(scatter), margin * FAINT / (LARGE_R56 * wavenumber(mode))),
                    mode -> Double.POSITIVE_INFINITY);
        }
    }
}
