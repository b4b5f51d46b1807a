package org.bendlight.dg.section;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.bendlight.api.capability.Eigenmodes;
import org.bendlight.api.capability.Evolution;
import org.bendlight.api.capability.SectionDiscretization;
import org.bendlight.api.capability.TransverseField;
import org.bendlight.api.model.Complex;
import org.bendlight.mesh.algebra.SymmetricEigen;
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

    /** An arc's own modes, and the source of each channel in them. */
    private record ArcModes(double curvature, SymmetricEigen eigen, double[] frequencies, double[][] sources) {}

    private final SectionOperator.Modes modes;
    private final double k;
    private final int size;
    private final int channels;

    /** The real parts of all channels, then the imaginary parts. */
    private final double[][] state;

    private final Deque<ArcModes> arcs = new ArrayDeque<>();
    private @Nullable ArcModes arc;
    private Complex work = Complex.ZERO;
    private boolean empty = true;

    ModalField(SectionOperator.Modes modes, double k) {
        this.modes = modes;
        this.k = k;
        size = modes.values().length;
        channels = modes.channels().size();
        state = new double[2 * channels][size];
    }

    @Override
    public Evolution enter(double curvature) {
        arc = curvature == 0
                ? null
                : arcs.stream()
                        .filter(known -> Math.abs(known.curvature() / curvature - 1) < 1e-13)
                        .findFirst()
                        .orElseGet(() -> diagonalise(curvature));
        return this;
    }

    private ArcModes diagonalise(double curvature) {
        SymmetricEigen eigen = new SymmetricEigen(size, (row, i) -> {
            double[] coupling = modes.coupling()[i];
            for (int j = 0; j < size; j++) {
                row[j] = k * curvature * coupling[j];
            }
            row[i] -= modes.values()[i] / (2 * k);
        });
        double[][] sources = modes.channels().stream()
                .map(channel -> channel.source().clone())
                .toArray(double[][]::new);
        eigen.toModes(sources);
        if (arcs.size() == REMEMBERED) {
            arcs.removeFirst();
        }
        arcs.addLast(new ArcModes(curvature, eigen, eigen.values(), sources));
        return arcs.getLast();
    }

    @Override
    public Oscillators expand() {
        if (arc != null && !empty) {
            arc.eigen().toModes(state);
        }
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
                oscillators.frequency()[c * size + j] =
                        (arc == null ? -modes.values()[j] / (2 * k) : arc.frequencies()[j]) - shift;
                oscillators.drive()[c * size + j] = arc == null ? 0 : k * arc.curvature() * arc.sources()[c][j];
            }
            System.arraycopy(state[c], 0, oscillators.re(), c * size, size);
            System.arraycopy(state[channels + c], 0, oscillators.im(), c * size, size);
        }
        return oscillators;
    }

    @Override
    public void collect(Oscillators oscillators, double duration) {
        for (int c = 0; c < channels; c++) {
            System.arraycopy(oscillators.re(), c * size, state[c], 0, size);
            System.arraycopy(oscillators.im(), c * size, state[channels + c], 0, size);
        }
        empty = false;
        if (arc != null) {
            arc.eigen().fromModes(state);
            work = work.plus(new Complex(
                    Vectors.dot(oscillators.drive(), oscillators.integralRe()) / k
                            + arc.curvature() * duration * adiabatic() * modes.remainder(),
                    Vectors.dot(oscillators.drive(), oscillators.integralIm()) / k));
        }
    }

    private double adiabatic() {
        return arc == null ? 0 : 2 * k * k * arc.curvature();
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
        return Projection.of(modes.channels(), SectionOperator.Channel::beam, re(), im());
    }

    @Override
    public TransverseField sample(double[] x, double[] y) {
        return modes.sampler().sample(re(), im(), adiabatic(), x, y);
    }
}
