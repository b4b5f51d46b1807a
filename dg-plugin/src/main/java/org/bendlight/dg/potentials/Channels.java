package org.bendlight.dg.potentials;

import java.util.Arrays;
import org.bendlight.api.capability.ChamberPotentials.Height;
import org.bendlight.api.capability.ModeSet;
import org.bendlight.api.model.Complex;
import org.bendlight.dg.waveguide.Amplitudes;
import org.bendlight.dg.waveguide.ExplicitModes;

/** The eigenmodes in y of one scalar, which are the same in every arc. They are made of sines from the floor, or of cosines. */
final class Channels {
    private final double[] wavenumbers;
    private final double[] gains;
    private final boolean cosines;
    private final Walls walls;
    private final ExplicitModes modes;

    /**
     * Floor and ceiling.
     *
     * @param floor its distance below the orbit
     * @param centred whether the bunch counts as midway between them
     */
    record Walls(double floor, double gap, boolean centred) {}

    /** {@code wall} is ikζ. */
    Channels(ModeSet.Axis axis, boolean cosines, Walls walls, ModeBand band, Complex wall) {
        this.cosines = cosines;
        this.walls = walls;
        wavenumbers = Arrays.stream(axis.values()).map(Math::sqrt).toArray();
        gains = Arrays.stream(wavenumbers)
                .map(q -> band.up().at(q) * Math.sqrt((q == 0 ? 1 : 2) / walls.gap()))
                .toArray();
        modes = ExplicitModes.of(axis, new double[0][], band.k(), wall, 0);
    }

    Complex[] frequencies() {
        return modes.frequencies();
    }

    /** The mean over a Gaussian bunch of each mode's derivative of this order by y. */
    Complex[] at(Height bunch, int order) {
        double place = walls.centred() ? walls.gap() / 2 : walls.floor() + bunch.mean();
        Amplitudes means = Amplitudes.zero(1, wavenumbers.length);
        for (int c = 0; c < wavenumbers.length; c++) {
            double q = wavenumbers[c];
            means.re()[0][c] = gains[c]
                    * Math.pow(q, order)
                    * Math.sin(q * place + (order + (cosines ? 1 : 0)) * Math.PI / 2)
                    * Math.exp(-q * q * bunch.rms() * bunch.rms() / 2);
        }
        modes.toModes(means);
        Complex[] values = new Complex[wavenumbers.length];
        Arrays.setAll(values, c -> means.at(0, c));
        return values;
    }
}
