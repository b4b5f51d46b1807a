package org.bendlight.dg.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bendlight.dg.kernel.Lanes;
import org.bendlight.dg.kernel.SingleLanes;

/** A {@link PlaneField} that is stepped in single precision, which takes half the time. */
final class SinglePlaneField extends MirroredField {
    private final SingleOperator operator;
    private final List<float[]> registers = new ArrayList<>();

    SinglePlaneField(PlaneField host, WindowBuffer buffer, SingleOperator operator) {
        super(host, buffer);
        this.operator = operator;
        reserve(STATE);
    }

    @Override
    public void reserve(int count) {
        host.reserve(count);
        while (registers.size() <= count) {
            registers.add(new float[SingleLanes.LEAD + buffer.capacity * operator.stride]);
        }
    }

    @Override
    void send(int register) {
        float[] single = registers.get(register);
        for (int i = 0; i < single.length - SingleLanes.LEAD; i++) {
            single[SingleLanes.LEAD + i] = (float) buffer.registers.get(register)[inRing(i)];
        }
    }

    @Override
    void fetch(int register) {
        float[] single = registers.get(register);
        for (int i = 0; i < single.length - SingleLanes.LEAD; i++) {
            buffer.registers.get(register)[inRing(i)] = single[SingleLanes.LEAD + i];
        }
    }

    private int inRing(int index) {
        return Lanes.LEAD + index / operator.stride * buffer.stride + index % operator.stride;
    }

    @Override
    void clear(int slot) {
        int start = SingleLanes.LEAD + slot * operator.stride;
        registers.forEach(register -> Arrays.fill(register, start, start + operator.stride, 0));
    }

    @Override
    void follow() {
        operator.follow();
    }

    @Override
    public void combine(int out, double a, int x, double b, int y) {
        operator.combine(registers.get(out), (float) a, registers.get(x), (float) b, registers.get(y));
    }

    @Override
    public void rate(double time, int in, double keep, double scale, int out) {
        operator.apply(host.terms(time), registers.get(in), (float) keep, (float) scale, registers.get(out));
    }

    @Override
    public void readOrbit(double[] s, int from, int to, double[] es) {
        for (int place : from < to ? host.orbit.places(s[from], s[to - 1]) : new int[0]) {
            if ((place - Lanes.LEAD) % buffer.stride < operator.stride) {
                buffer.registers.get(STATE)[place] = registers.get(STATE)[operator.place(place)];
            }
        }
        host.readOrbit(s, from, to, es);
    }

    /** The ring holds zeros outside the window. */
    @Override
    public double peak() {
        return SingleLanes.peak(registers.get(STATE), SingleLanes.LEAD, registers.get(STATE).length);
    }
}
