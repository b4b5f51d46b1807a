package org.bendlight.dg.potentials;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.bendlight.api.capability.ChamberPotentials.Reading;
import org.bendlight.api.capability.PastWindow;
import org.bendlight.api.model.Complex;
import org.bendlight.dg.waveguide.Amplitudes;
import org.bendlight.dg.waveguide.ExplicitModes;
import org.jspecify.annotations.Nullable;

/**
 * One scalar at one wavenumber on its way along the beamline. In the modes of an arc, Du = S becomes a′ = iω·a + S/2ik. The source is a parabola in s
 * through three Gauss points of each leg. The far past is u − Σ cⱼuⱼ, where the copy uⱼ has the damping of a term of the {@link PastWindow}.
 */
final class DrivenField {
    /** The Gauss points lie in the middle of a leg, and this share of it to either side. */
    private static final double APART = Math.sqrt(15) / 10;

    static final List<Double> NODES = List.of(0.5 - APART, 0.5, 0.5 + APART);

    /** From the values at those points to the value and two derivatives at the start. */
    private static final double[][] TO_TAYLOR = {
        {(0.25 + 0.125 / APART) / APART, 1 - 0.25 / (APART * APART), (0.125 / APART - 0.25) / APART},
        {-(0.5 + 0.5 / APART) / APART, 1 / (APART * APART), (0.5 - 0.5 / APART) / APART},
        {1 / (APART * APART), -2 / (APART * APART), 1 / (APART * APART)}
    };

    /** Of the field itself, and then of its copies. */
    private static final List<Complex> DAMPING =
            Stream.concat(Stream.of(Complex.ZERO), PastWindow.RATES.stream()).toList();

    private static final List<Complex> WEIGHTS = Stream.concat(
                    Stream.of(new Complex(1, 0)), PastWindow.WEIGHTS.stream().map(weight -> weight.times(-1)))
            .toList();

    /** A sum along a leg, and over the channels with these weights. */
    private record Output(Reading reading, Complex[] weights) {}

    private final Complex k;
    private final BendModes across;
    private final Channels channels;
    private final int copies;
    private final int size;
    private final int[] orders;

    /** In the present arc's modes, at both ends of the leg. The copies of a channel follow each other. */
    private ModeState start;

    private ModeState end;
    private ExplicitModes modes;
    private @Nullable LegCourse leg;

    /** At the nodes, the source is the product of these. */
    private Amplitudes sourceAcross = Amplitudes.zero(0, 0);

    private List<Complex[]> sourceUp = List.of();

    /**
     * A field that is zero.
     *
     * @param size that of a row of modes across, padded to whole vectors
     * @param windowed whether to give the far past, or else the whole
     * @param orders the derivatives by y that are read
     */
    DrivenField(Complex k, BendModes across, Channels channels, int size, boolean windowed, int... orders) {
        this.size = size;
        this.k = k;
        this.across = across;
        this.channels = channels;
        this.orders = orders;
        copies = windowed ? DAMPING.size() : 1;
        modes = across.in(0);
        start = new ModeState(copies * channels.frequencies().length, size);
        end = new ModeState(copies * channels.frequencies().length, size);
    }

    /**
     * Goes on to a leg, and returns what {@link #look} gives at its end.
     *
     * @param source S in the straight pipe's modes across, at each node and padded to whole vectors. It is taken over
     * @param order in y, the bunch's profile meets this derivative of the modes
     */
    Amplitudes enter(LegCourse next, Amplitudes source, int order, List<Reading> readings, ModeRecurrence recurrence) {
        boolean isZero = leg == null;
        leg = next;
        ModeState spare = start;
        start = end;
        end = spare;
        if (!BendModes.areEqual(next.curvature(), modes.curvature())) {
            ExplicitModes before = modes;
            modes = across.in(next.curvature());
            if (!isZero) {
                start.change(all -> modes.toModes(before.fromModes(all)));
            }
        }
        sourceAcross = modes.toModes(source);
        sourceUp = next.heights().stream()
                .map(height -> channels.at(height, order))
                .toList();
        if (next.isFirst()) {
            start.change(all -> settle(next, all));
        }
        return cross(next, 1, readings, recurrence, true);
    }

    /** The place of a derivative by y among those of one reading. */
    int placeOf(int order) {
        return Ints.indexOf(orders, order);
    }

    /** Starts with the steady state of the source at the beginning. */
    private void settle(LegCourse first, Amplitudes steady) {
        Amplitudes sources = Amplitudes.zero(TO_TAYLOR.length, size);
        for (int c = 0; c < channels.frequencies().length; c++) {
            drive(c, 1, 1, sources);
            for (int copy = 0; copy < copies; copy++) {
                for (int m = 0; m < modes.frequencies().length; m++) {
                    Complex rate = rate(first, c, copy).plus(modes.frequencies()[m].times(new Complex(0, 1)));
                    steady.put(c * copies + copy, m, sources.at(0, m).over(rate).times(-1));
                }
            }
        }
    }

    /** For each reading and then for each of the orders, the amplitudes of the straight pipe's modes across. */
    Amplitudes look(double s, List<Reading> readings, ModeRecurrence recurrence) {
        LegCourse present = Objects.requireNonNull(leg);
        return cross(present, (s - present.from()) / present.length(), readings, recurrence, false);
    }

    private Amplitudes cross(
            LegCourse present, double share, List<Reading> readings, ModeRecurrence recurrence, boolean keeps) {
        List<Output> outputs = new ArrayList<>();
        for (Reading reading : readings) {
            for (int order : orders) {
                outputs.add(new Output(reading, channels.at(reading.witnesses(), order)));
            }
        }
        double length = share * present.length();
        recurrence.prepare(modes.frequencies(), length);
        Amplitudes found = Amplitudes.zero(outputs.size(), size);

        for (int c = 0; c < channels.frequencies().length; c++) {
            drive(c, length, share, recurrence.sources);
            recurrence.sums.clear();
            for (int copy = 0, row = c * copies; copy < copies; copy++, row++) {
                Complex weight = WEIGHTS.get(copy);
                recurrence.advance(start, row, rate(present, c, copy).times(length), weight);
                if (keeps) {
                    recurrence.keep(end, row);
                }
            }
            for (int n = 0; n < outputs.size(); n++) {
                Reading reading = outputs.get(n).reading();
                double[] along = {reading.atEnd(), reading.ofMean(), reading.ofMoment()};
                for (int sum = 0; sum < along.length; sum++) {
                    if (along[sum] != 0) {
                        found.add(n, outputs.get(n).weights()[c].times(along[sum]), recurrence.sums, sum);
                    }
                }
            }
        }
        return outputs.isEmpty() ? found : modes.fromModes(found);
    }

    /** The part of a′/a that all modes across share. */
    private Complex rate(LegCourse present, int channel, int copy) {
        Complex frequency = channels.frequencies()[channel];
        Complex damping = DAMPING.get(copy);
        return new Complex(
                k.im() * present.slip() - frequency.im() - damping.re() / present.window(),
                frequency.re() - k.re() * present.slip() - damping.im() / present.window());
    }

    /** Writes S/2ik times a length, and its derivatives by the place within the first share of the leg. */
    private void drive(int channel, double length, double share, Amplitudes into) {
        into.clear();
        Complex factor = new Complex(0, -length / 2).over(k);
        for (int n = 0; n < TO_TAYLOR.length; n++) {
            for (int node = 0; node < NODES.size(); node++) {
                into.add(n, factor.times(sourceUp.get(node)[channel]).times(TO_TAYLOR[n][node]), sourceAcross, node);
            }
            factor = factor.times(share);
        }
    }
}
