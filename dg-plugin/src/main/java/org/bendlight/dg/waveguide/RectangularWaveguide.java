package org.bendlight.dg.waveguide;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.bendlight.api.capability.ModeSet;
import org.bendlight.api.capability.Waveguide;
import org.bendlight.api.model.Section;

/**
 * A rectangle with the beam anywhere in it. Ex and Ey are two parts. Each is a cosine along its own direction, where it meets the wall, and a
 * sine along the other. With the distance from the left and the lower wall, the beam's potential is Σ φp(x)·sin(qy), where φp″ − q²φp is a
 * point charge. All projections follow from that equation by parts.
 */
public final class RectangularWaveguide implements Waveguide {
    /** The remainder falls as the fourth power of the wavenumber, so this leaves out 0.4% of it. */
    private static final int ADIABATIC = 4;

    /** The beam's field on a wall is summed until it has fallen by this many e-folds. */
    private static final double FAR = 18;

    /** One direction, with the beam at this distance from the first wall. */
    private record Span(double length, double beam) {
        double wavenumber(int index) {
            return index * Math.PI / length;
        }

        int highest(double cutoff) {
            return (int) Math.min(1e8, Math.ceil(cutoff * length / Math.PI));
        }

        double norm(int index) {
            return Math.sqrt((index == 0 ? 1 : 2) / length);
        }

        /** 2π times the sine at the beam. */
        double charge(int index) {
            return 2 * Math.PI * norm(1) * Math.sin(wavenumber(index) * beam);
        }

        /** The shares of a charge's flux that reach the first and the second wall, if it varies with this wavenumber along them. */
        double[] fluxes(double q) {
            return new double[] {
                Math.exp(-q * beam) * Math.expm1(-2 * q * (length - beam)) / Math.expm1(-2 * q * length),
                Math.exp(-q * (length - beam)) * Math.expm1(-2 * q * beam) / Math.expm1(-2 * q * length)
            };
        }

        double[] values(int[] indices) {
            return Arrays.stream(indices)
                    .mapToDouble(index -> Math.pow(wavenumber(index), 2))
                    .toArray();
        }

        /** The cosines of one parity on both walls, as their normalised sum or difference. */
        double[] trace(int[] indices, int parity) {
            return Arrays.stream(indices)
                    .mapToDouble(index -> index % 2 == parity ? Math.sqrt(2) * norm(index) : 0)
                    .toArray();
        }
    }

    private final Span x;
    private final Span y;
    private final boolean resistive;

    /** A beam midway between floor and ceiling drives only the odd vertical modes. */
    private final boolean centred;

    public RectangularWaveguide(Section section, boolean resistive) {
        this(section, resistive, Math.abs(2 * section.reach(0, -1) / section.height() - 1) < 1e-12);
    }

    /** For a beam that need not be on the orbit. */
    public RectangularWaveguide(Section section, boolean resistive, boolean centred) {
        this.resistive = resistive;
        this.centred = centred;
        x = new Span(section.width(), section.reach(-1, 0));
        y = new Span(section.height(), section.reach(0, -1));
    }

    @Override
    public int parts() {
        return 2;
    }

    @Override
    public Cutoff lowest() {
        return new Cutoff(Math.max(x.wavenumber(12), y.wavenumber(4)), Math.max(y.wavenumber(12), x.wavenumber(4)));
    }

    @Override
    public String describe(Cutoff cutoff) {
        return "modes up to " + x.highest(cutoff.x()) + " x " + y.highest(cutoff.y());
    }

    private double channels(Cutoff cutoff) {
        return y.highest(cutoff.y()) / (centred ? 2.0 : 1) + 1;
    }

    @Override
    public double bytes(Cutoff cutoff, int fields) {
        double modes = x.highest(cutoff.x()) + 1.0;
        return fields
                * (ModeSet.passageBytes(modes, channels(cutoff))
                        + 8 * modes * modes
                        + 60 * Math.pow(channels(cutoff), 2));
    }

    @Override
    public double cost(Cutoff cutoff) {
        double modes = x.highest(cutoff.x()) + 10.0;
        return 2.5e-10 * modes * modes * (modes + 20 * channels(cutoff) + 300);
    }

    private int[] vertical(int highest, boolean horizontal) {
        return IntStream.rangeClosed(horizontal ? 1 : 0, highest)
                .filter(p -> !centred || p % 2 == 1)
                .toArray();
    }

    @Override
    public ModeSet modes(Cutoff cutoff, int part) {
        boolean horizontal = part == 0;
        int first = horizontal ? 0 : 1;
        int[] ms = IntStream.rangeClosed(first, x.highest(cutoff.x())).toArray();
        int[] ps = vertical(y.highest(cutoff.y()), horizontal);
        double[][] beam = new double[ps.length][ms.length];
        double[][] source = new double[ps.length][ms.length];
        double[] cos = IntStream.rangeClosed(0, ADIABATIC * ms.length)
                .mapToDouble(m -> Math.cos(x.wavenumber(m) * x.beam()))
                .toArray();
        double[] sin = IntStream.rangeClosed(0, ms.length)
                .mapToDouble(m -> Math.sin(x.wavenumber(m) * x.beam()))
                .toArray();
        double remainder = 0;
        int[] all = vertical(ADIABATIC * (ps[ps.length - 1] + 1), horizontal);
        for (int c = all[0] == 0 ? 1 : 0; c < all.length; c++) {
            double q = y.wavenumber(all[c]);
            double[] fluxes = x.fluxes(q);
            double charge = y.charge(all[c]) * x.norm(1);
            for (int m = first; m < cos.length; m++) {
                double kx = m * x.wavenumber(1);
                double inverse = 1 / (kx * kx + q * q);
                // ∫ φp·cos(kx·x) dx, with the mode's norm.
                double transform = (m == 0 ? Math.sqrt(0.5) : 1)
                        * charge
                        * (cos[m] - fluxes[0] - (m % 2 == 0 ? fluxes[1] : -fluxes[1]))
                        * inverse;
                double drive = transform * inverse * (horizontal ? q * q - kx * kx : -2 * kx * q);
                if (c < ps.length && m - first < ms.length) {
                    source[c][m - first] = drive;
                    beam[c][m - first] = -(horizontal ? kx : q) * charge * sin[m] * inverse;
                } else {
                    remainder += drive * drive * inverse;
                }
            }
        }
        return new ModeSet(
                new ModeSet.Axis(x.values(ms), horizontal ? traces(x, ms) : List.of()),
                new ModeSet.Axis(y.values(ps), horizontal ? List.of() : traces(y, ps)),
                position(ms, horizontal),
                OptionalDouble.of(x.length() / 2 - x.beam()),
                beam,
                source,
                remainder,
                !resistive ? List.of() : horizontal ? wallModes(x, ms, y, ps, true) : wallModes(y, ps, x, ms, false));
    }

    private double[][] position(int[] ms, boolean cosines) {
        double[] inverseSquares = IntStream.rangeClosed(0, 2 * ms.length)
                .mapToDouble(m -> m % 2 == 0 ? 0 : Math.pow(x.wavenumber(m), -2))
                .toArray();
        double[] norms = Arrays.stream(ms).mapToDouble(x::norm).toArray();
        double[][] position = new double[ms.length][ms.length];
        for (int i = 0; i < ms.length; i++) {
            for (int j = 0; j < ms.length; j++) {
                position[i][j] = -norms[i]
                        * norms[j]
                        * (inverseSquares[Math.abs(i - j)] + (cosines ? 1 : -1) * inverseSquares[ms[i] + ms[j]]);
            }
            position[i][i] = x.length() / 2 - x.beam();
        }
        return position;
    }

    /** Σ 1/m² over every second m from n on is close to 1/2(n − 1). */
    private List<ModeSet.Trace> traces(Span normal, int[] indices) {
        int highest = indices[indices.length - 1];
        return IntStream.range(0, resistive ? 2 : 0)
                .mapToObj(parity -> new ModeSet.Trace(
                        normal.trace(indices, parity),
                        2 * normal.length() / (Math.PI * Math.PI * (highest + (highest % 2 == parity ? 1 : 0)))))
                .toList();
    }

    /** Each sine along a pair of walls has an even and an odd pattern. These are the modes of Bane and Stupakov's plates. */
    private static List<ModeSet.WallMode> wallModes(
            Span normal, int[] cosines, Span along, int[] sines, boolean horizontal) {
        List<ModeSet.WallMode> modes = new ArrayList<>();
        double[][] traces = {normal.trace(cosines, 0), normal.trace(cosines, 1)};
        int last = along.highest(FAR / Math.min(normal.beam(), normal.length() - normal.beam()));
        for (int n = 1; n <= last; n++) {
            double q = along.wavenumber(n);
            double[] fluxes = normal.fluxes(q);
            double tanh = Math.tanh(q * normal.length() / 2);
            int index = n;
            double[] unit = Arrays.stream(sines)
                    .mapToDouble(other -> other == index ? 1 : 0)
                    .toArray();
            for (int parity = 0; parity < 2; parity++) {
                modes.add(new ModeSet.WallMode(
                        along.charge(n) * ((parity == 0 ? fluxes[1] : -fluxes[1]) - fluxes[0]) / Math.sqrt(2),
                        (parity == 0 ? 1 / tanh : tanh) / q,
                        horizontal ? traces[parity] : unit,
                        horizontal ? unit : traces[parity]));
            }
        }
        return modes;
    }
}
