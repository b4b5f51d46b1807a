package org.bendlight.dg.section;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.bendlight.api.capability.Eigenmodes;
import org.bendlight.api.capability.Evolution;
import org.bendlight.api.capability.SectionDiscretization;
import org.bendlight.api.capability.TransverseField;
import org.bendlight.api.model.Complex;
import org.bendlight.dg.section.SectionOperator.Channel;
import org.bendlight.mesh.algebra.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The field as amplitudes of the straight pipe's modes. In a straight they are the oscillators already. In an arc, one
 * real symmetric eigenproblem serves every channel. Modes above the cutoff follow the source adiabatically, u =
 * (2k²/ρ)·K⁻¹f; in a chamber that is symmetric about the beam they add nothing to ⟨E⁰, u⟩.
 */
final class ModalField implements SectionDiscretization.Field, Eigenmodes {
    /** How many arcs' eigenproblems are kept, for beamlines that repeat a radius. */
    static final int REMEMBERED = 4;

    private final SectionOperator.Modes modes;
    private final double k;
    private final int channels;
    private final Deque<ArcBasis> known = new ArrayDeque<>();

    /** The real parts of all channels, then the imaginary parts. */
    private double[][] state;

    private double curvature;
    private @Nullable ArcBasis arc;
    private Complex work = Complex.ZERO;
    private boolean empty = true;

    ModalField(SectionOperator.Modes modes, double k) {
        this.modes = modes;
        this.k = k;
        channels = modes.channels().size();
        state = new double[2 * channels][modes.values().length];
    }

    @Override
    public long unknowns() {
        return (long) channels * modes.values().length;
    }

    @Override
    public Evolution enter(double newCurvature) {
        curvature = newCurvature;
        return this;
    }

    private ArcBasis completeBasis() {
        for (ArcBasis basis : known) {
            if (Math.abs(basis.curvature() / curvature - 1) < 1e-13) {
                return basis;
            }
        }
        if (known.size() == REMEMBERED) {
            known.removeFirst();
        }
        known.addLast(ArcBasis.complete(modes, k, curvature));
        return known.getLast();
    }

    @Override
    public Oscillators expand(double duration) {
        if (curvature == 0) {
            arc = null;
            double[] frequencies =
                    Arrays.stream(modes.values()).map(value -> -value / (2 * k)).toArray();
            return oscillators(frequencies, new double[channels][frequencies.length]);
        }
        if (empty) {
            arc = ArcBasis.fromSource(modes, k, curvature, duration).orElseGet(this::completeBasis);
        } else {
            arc = completeBasis();
            arc.eigen().toModes(state);
        }
        return oscillators(arc.eigen().values(), arc.sources());
    }

    private Oscillators oscillators(double[] frequencies, double[][] sources) {
        int size = frequencies.length;
        int count = channels * size;
        Oscillators oscillators = new Oscillators(
                new double[count],
                new double[count],
                new double[count],
                new double[count],
                new double[count],
                new double[count]);
        for (int c = 0; c < channels; c++) {
            double shift = modes.channels().get(c).shift() / (2 * k);
            for (int j = 0; j < size; j++) {
                oscillators.frequency()[c * size + j] = frequencies[j] - shift;
                oscillators.drive()[c * size + j] = k * curvature * sources[c][j];
            }
            System.arraycopy(state[c], 0, oscillators.re(), c * size, size);
            System.arraycopy(state[channels + c], 0, oscillators.im(), c * size, size);
        }
        return oscillators;
    }

    @Override
    public void collect(Oscillators oscillators, double duration) {
        int size = oscillators.re().length / channels;
        for (int c = 0; c < channels; c++) {
            state[c] = Arrays.copyOfRange(oscillators.re(), c * size, (c + 1) * size);
            state[channels + c] = Arrays.copyOfRange(oscillators.im(), c * size, (c + 1) * size);
        }
        if (arc != null) {
            empty = false;
            state = arc.toPipe(state);
            work = work.plus(new Complex(
                    Vectors.dot(oscillators.drive(), oscillators.integralRe()) / k
                            + curvature * duration * adiabatic() * modes.remainder(),
                    Vectors.dot(oscillators.drive(), oscillators.integralIm()) / k));
        }
    }

    private double adiabatic() {
        return 2 * k * k * curvature;
    }

    private double[][] re() {
        return Arrays.copyOfRange(state, 0, channels);
    }

    private double[][] im() {
        return Arrays.copyOfRange(state, channels, 2 * channels);
    }

    @Override
    public Complex work() {
        return work;
    }

    @Override
    public Complex overlap() {
        return Channel.project(modes.channels(), Channel::beam, re(), im());
    }

    @Override
    public TransverseField sample(double[] x, double[] y) {
        return modes.sampler().sample(re(), im(), adiabatic(), x, y);
    }
}
