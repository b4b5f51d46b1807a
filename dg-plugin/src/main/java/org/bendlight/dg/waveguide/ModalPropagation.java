package org.bendlight.dg.waveguide;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.bendlight.api.capability.ModeSet;
import org.bendlight.api.capability.Waveguide;
import org.bendlight.api.model.Complex;
import org.bendlight.api.model.Constants;
import org.bendlight.api.model.Survey;

/**
 * One part of the field on its way along the beamline, at one wavenumber on or above the real axis, and exactly in s. S is the steady field of the
 * straight pipe with its wall, and w = E − S obeys
 *
 * <pre>
 *   ∂w/∂s = (i/2k)·∇²w + (ik/ρ)·x·(w + S),     w(0) = 0,     div w = ikζ·wn and wt = 0 on the wall,
 *   dZ/ds = (Z₀ζ/4π²) ∮ E⁰n·Sn dl + (Z₀/2π²)·[ d⟨S, w⟩/ds − (ik/ρ)·⟨x·S, w + S⟩ ].
 * </pre>
 *
 * Modes above the cutoff follow the source adiabatically. Stupakov (New J. Phys. 8, 280) applies such a wall to the parabolic equation.
 */
public final class ModalPropagation {
    private static final double UNIT = Constants.VACUUM_IMPEDANCE / (2 * Math.PI * Math.PI);

    /** Shorter distances come from rounding. */
    private static final double SAME_PLACE = 1e-10;

    /** An arc's modes, with S and x·S in them. */
    record Basis(ArcModes modes, Amplitudes field, Amplitudes source) {}

    /** What a passage finds, as numbers that add up over the parts of the field. */
    public record Reading(double[] values) {
        /** In ohms, from s = 0 to a station. */
        public Complex impedance(int station) {
            return new Complex(values[4 * station], values[4 * station + 1]);
        }

        /** dZ/ds at a station. At the end of an arc it is that within the arc. */
        public Complex rate(int station) {
            return new Complex(values[4 * station + 2], values[4 * station + 3]);
        }

        /** The part of Re Z that heats the wall, for a real k and a last station at the end of the beamline. */
        public double heat() {
            return values[values.length - 1];
        }

        private void put(int station, Complex impedance, Complex rate) {
            double[] parts = {impedance.re(), impedance.im(), rate.re(), rate.im()};
            System.arraycopy(parts, 0, values, 4 * station, parts.length);
        }
    }

    private final ModeSet modes;
    private final Complex k;
    private final Complex wall;
    private final SteadyField steady;
    private final Complex wallRate;
    private final Deque<Basis> known = new ArrayDeque<>();

    /** The eigenmodes in y, which are the channels. They are the same in every arc. */
    private final ArcModes vertical;

    /** {@code zeta} is the wall's surface impedance over Z₀. */
    public ModalPropagation(Waveguide waveguide, Waveguide.Cutoff cutoff, int part, Complex k, Complex zeta) {
        this.k = k;
        modes = waveguide.modes(cutoff, part);
        wall = new Complex(0, 1).times(k).times(zeta);
        steady = SteadyField.of(modes, wall);
        wallRate = zeta.times(steady.onWall()).times(UNIT / 2);
        vertical = ArcModes.of(modes.up(), new double[0][], k, wall, 0);
    }

    /** The number of its modes. */
    public long unknowns() {
        return (long) modes.up().size() * modes.across().size();
    }

    /** Goes as far as the last of some rising stations. That may be infinite, for a perfect wall and an endless last straight. */
    public Reading read(List<Survey.Arc> arcs, double[] stations) {
        Reading reading = new Reading(new double[4 * stations.length + 1]);
        boolean heats = k.im() == 0 && !modes.wall().isEmpty();
        Optional<Amplitudes> state = Optional.empty();
        Complex total = Complex.ZERO;
        int next = 0;
        for (; next < stations.length && stations[next] <= 0; next++) {
            reading.put(next, Complex.ZERO, wallRate);
        }
        for (int n = 0; n < arcs.size() && next < stations.length; n++) {
            Survey.Arc arc = arcs.get(n);
            Optional<Oscillators> field = enter(arc, state);
            for (; next < stations.length && stations[next] <= arc.end() + SAME_PLACE; next++) {
                Complex[] found = impedance(arc, field, stations[next] - arc.start());
                reading.put(next, total.plus(found[0]), found[1]);
            }
            total = total.plus(impedance(arc, field, arc.length())[0]);
            if (next < stations.length || heats) {
                state = field.map(
                        oscillators -> basis(arc.curvature()).modes().fromModes(oscillators.at(arc.length())));
            }
        }
        if (heats || next < stations.length) {
            Amplitudes w = state.map(end -> vertical.fromModes(end.transposed()).transposed())
                    .orElseGet(this::noField);
            // An endless straight takes the overlap back.
            for (; next < stations.length; next++) {
                reading.put(next, total.minus(steady.field().dot(w).times(UNIT)), Complex.ZERO);
            }
            // What the beam loses and the field does not carry on is heat.
            reading.values()[4 * stations.length] =
                    heats ? total.re() - UNIT * (steady.field().hermitianDot(w) + w.hermitianDot(w) / 2) : 0;
        }
        return reading;
    }

    /** Before the first bend there is no w. */
    private Optional<Oscillators> enter(Survey.Arc arc, Optional<Amplitudes> state) {
        if (state.isEmpty() && arc.curvature() == 0) {
            return Optional.empty();
        }
        Basis basis = basis(arc.curvature());
        Amplitudes start = state.map(basis.modes()::toModes).orElseGet(this::noField);
        return Optional.of(
                new Oscillators(basis, vertical.frequencies(), start, k.times(arc.curvature()), arc.length()));
    }

    private Amplitudes noField() {
        return Amplitudes.zero(modes.up().size(), modes.across().size());
    }

    /** Z from the start of an arc to this far into it, and dZ/ds there. */
    private Complex[] impedance(Survey.Arc arc, Optional<Oscillators> field, double s) {
        Complex adiabatic = k.times(k).times(2 * arc.curvature() * modes.remainder());
        Complex constant =
                wallRate.plus(steady.moment().plus(adiabatic).times(k).times(new Complex(0, -UNIT * arc.curvature())));
        Complex[] found =
                field.map(oscillators -> oscillators.impedance(s)).orElse(new Complex[] {Complex.ZERO, Complex.ZERO});
        return new Complex[] {
            found[0].times(UNIT).plus(constant.times(s)), found[1].times(UNIT).plus(constant)
        };
    }

    private Optional<Basis> remembered(double curvature) {
        return known.stream()
                .filter(basis -> Math.abs(basis.modes().curvature() - curvature) <= 1e-12 * Math.abs(curvature))
                .findFirst();
    }

    private Basis basis(double curvature) {
        return remembered(curvature).orElseGet(() -> {
            ArcModes arc = remembered(-curvature)
                    .filter(reverse -> modes.mirrorPlane().isPresent())
                    .map(reverse ->
                            reverse.modes().reversed(k, modes.mirrorPlane().orElseThrow()))
                    .orElseGet(() -> ArcModes.of(modes.across(), modes.position(), k, wall, curvature));
            if (known.size() == ModeSet.ARCS_KEPT) {
                known.removeFirst();
            }
            Amplitudes field = arc.toModes(inChannels(steady.field()));
            known.addLast(new Basis(arc, field, curvature == 0 ? field : arc.toModes(inChannels(steady.source()))));
            return known.getLast();
        });
    }

    private Amplitudes inChannels(Amplitudes amplitudes) {
        return vertical.eigen().isEmpty()
                ? amplitudes.copy()
                : vertical.toModes(amplitudes.transposed()).transposed();
    }
}
