package org.bendlight.dg.section;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bendlight.api.capability.Registers;
import org.bendlight.api.capability.SectionDiscretization;
import org.bendlight.api.capability.TransverseField;
import org.bendlight.api.model.Complex;
import org.bendlight.dg.kernel.LinearCombinations;
import org.bendlight.dg.section.SectionOperator.Channel;

/**
 * A field that is stepped on the discretization's own unknowns. The work integral rides along in each register as one
 * more unknown, so every stepper integrates it to its own order.
 */
abstract class RegisterField implements SectionDiscretization.Field, Registers {
    /** The unknowns by channel, and the work. */
    static final class Register {
        final double[][] re;
        final double[][] im;
        double workRe;
        double workIm;

        Register(int channels, int length) {
            re = new double[channels][length];
            im = new double[channels][length];
        }
    }

    final SectionOperator operator;
    final double k;
    final List<Channel> channels;
    final List<Register> registers = new ArrayList<>();
    final int length;
    double curvature;
    private final IntUnaryOperator slot;

    /** Keeps unknown i at place {@code slot(i)} of arrays of this length. */
    RegisterField(SectionOperator operator, double k, int length, IntUnaryOperator slot) {
        this.operator = operator;
        this.k = k;
        this.length = length;
        this.slot = slot;
        channels = operator.channels().stream()
                .map(channel -> new Channel(
                        channel.shift(), spread(channel.source(), length, slot), spread(channel.beam(), length, slot)))
                .toList();
        registers.add(new Register(channels.size(), length));
    }

    private static double[] spread(double[] values, int length, IntUnaryOperator slot) {
        double[] spread = new double[length];
        for (int i = 0; i < values.length; i++) {
            spread[slot.applyAsInt(i)] = values[i];
        }
        return spread;
    }

    @Override
    public long unknowns() {
        return (long) channels.size() * operator.channels().get(0).source().length;
    }

    @Override
    public final void reserve(int count) {
        while (registers.size() <= count) {
            registers.add(new Register(channels.size(), length));
        }
    }

    @Override
    public final void combine(int out, double a, int x, double b, int y) {
        Register sum = registers.get(out);
        Register first = registers.get(x);
        Register second = registers.get(y);
        for (int c = 0; c < channels.size(); c++) {
            LinearCombinations.combine(sum.re[c], a, first.re[c], b, second.re[c]);
            LinearCombinations.combine(sum.im[c], a, first.im[c], b, second.im[c]);
        }
        sum.workRe = a * first.workRe + b * second.workRe;
        sum.workIm = a * first.workIm + b * second.workIm;
    }

    /** The rate of the work, (1/ρ)·⟨f, u⟩. */
    final Complex power(Register u) {
        return curvature == 0
                ? Complex.ZERO
                : Channel.project(channels, Channel::source, u.re, u.im).times(curvature);
    }

    @Override
    public final Complex work() {
        return new Complex(registers.get(STATE).workRe, registers.get(STATE).workIm);
    }

    @Override
    public final Complex overlap() {
        return Channel.project(channels, Channel::beam, registers.get(STATE).re, registers.get(STATE).im);
    }

    @Override
    public final TransverseField sample(double[] x, double[] y) {
        return operator.sample(unknowns(registers.get(STATE).re), unknowns(registers.get(STATE).im), x, y);
    }

    private double[][] unknowns(double[][] spread) {
        int size = operator.channels().get(0).source().length;
        return Arrays.stream(spread)
                .map(values -> IntStream.range(0, size)
                        .mapToDouble(i -> values[slot.applyAsInt(i)])
                        .toArray())
                .toArray(double[][]::new);
    }
}
