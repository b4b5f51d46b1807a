package org.bendlight.lw.wake;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.bendlight.api.capability.ChamberWakes;
import org.bendlight.api.density.LineCharge;
import org.bendlight.api.model.Complex;
import org.bendlight.lw.linefield.GreenFunction;
import org.bendlight.lw.linefield.LineField;
import org.bendlight.lw.linefield.RippleImpedance;

/**
 * The impedance for a ripple from a field solver's tables. A table gives the wake of a point charge up to a band, and {@link RippleImpedance} takes it
 * from there. A long wave needs a long table and a short one a wide band, so each octave of k has its own. It is not thread-safe.
 */
final class PipeImpedance {
    /** The band reaches this far beyond the octave, since a wave packet has a spectrum of some width. */
    static final double MARGIN = 1.4;

    /** Gives the table for a beam at one offset, and the same one when it is asked again. */
    interface Tables {
        ChamberWakes.Table of(OffsetMesh.Node node, double reach);
    }

    private record Key(OffsetMesh.Node node, int octave) {}

    /** The wake of a point charge at evenly spaced z, as the mean between two positions. */
    private record Wake(double from, double to, double[] z, double[] rates) {}

    private final Tables layout;
    private final double anchor;
    private final double highest;
    /** The last of each table. A straight pipe is asked for the same one throughout. */
    private final Map<Key, Wake> wakes = new HashMap<>();

    /** The octaves count down from {@code anchor}, and no k above {@code highest} is asked for. */
    PipeImpedance(Tables layout, double anchor, double highest) {
        this.anchor = anchor;
        this.layout = layout;
        this.highest = highest;
    }

    /** The length of the table for the octave below a wavenumber. */
    static double reach(double top) {
        return 4 * RippleImpedance.REACH / top;
    }

    private int octave(double k) {
        return (int) Math.max(0, Math.log(anchor / k) / Math.log(2));
    }

    /** Z′ as the mean between two positions, at rising wavenumbers, for a beam that is shared among some offsets. */
    Complex[] at(Map<OffsetMesh.Node, Double> offsets, double from, double to, double[] k) {
        Complex[] impedance = new Complex[k.length];
        for (int first = 0, end = 1; first < k.length; first = end++) {
            int octave = octave(k[first]);
            while (end < k.length && octave(k[end]) == octave) {
                end++;
            }
            LineField.Response wake = kernel ->
                    offsets.forEach((node, weight) -> spread(new Key(node, octave), weight, from, to, kernel));
            System.arraycopy(
                    RippleImpedance.of(wake, Arrays.copyOfRange(k, first, end), 1), 0, impedance, first, end - first);
        }
        return impedance;
    }

    private void spread(Key key, double weight, double from, double to, GreenFunction kernel) {
        Wake wake = wakes.compute(
                key,
                (any, last) -> last != null && last.from() == from && last.to() == to ? last : wake(key, from, to));
        double spacing = wake.z()[1] - wake.z()[0];
        for (int i = 0; i < wake.z().length; i++) {
            kernel.spread(wake.z()[i], weight * spacing * wake.rates()[i], 0);
        }
    }

    /** The source's grid has a second, empty point far ahead, since a table has the field only up to the head of its source, and CSR runs ahead. */
    private Wake wake(Key key, double from, double to) {
        double top = Math.scalb(anchor, -key.octave());
        double reach = reach(top);
        // Samples this far apart alias no part of the band into that of the packet.
        int half = (int) Math.ceil(reach / 2 * MARGIN * top / Math.PI);
        double spacing = reach / (2 * half + 1);
        double[] density = {1 / (half * spacing), 0};
        LineCharge point = new LineCharge(0, half * spacing, density, new double[2], 0, 0, spacing);
        double[] z = new double[2 * half + 1];
        Arrays.setAll(z, i -> (i - half) * spacing);
        return new Wake(
                from,
                to,
                z,
                layout.of(key.node(), reach).meanRate(point, MARGIN * Math.min(top, highest), from, to, z));
    }
}
