package org.bendlight.dg.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.parallel.Device.Buffer;
import org.bendlight.api.parallel.Device.Queue;
import org.bendlight.dg.kernel.DoubleLanes;

/** A {@link PlaneField} that is stepped on a device. */
final class DevicePlaneField extends MirroredField {
    private static final int GROUP = 64;

    private final DeviceOperator operator;
    private final Queue queue;
    private final List<Buffer> registers = new ArrayList<>();

    DevicePlaneField(WindowBuffer buffer, PlaneLayout.Scheme scheme, RunContext context, Device device) {
        super(buffer, scheme, context);
        operator = new DeviceOperator(buffer, scheme.selfField(), device);
        queue = operator.queue;
        reserve(STATE);
    }

    @Override
    public void reserve(int count) {
        super.reserve(count);
        while (registers.size() <= count) {
            registers.add(queue.doubles((long) buffer.capacity * buffer.stride));
        }
    }

    @Override
    void send(int register) {
        queue.write(registers.get(register), 0, DeviceOperator.withoutLead(buffer.registers.get(register)));
    }

    @Override
    void fetch(int register) {
        double[] values = new double[buffer.capacity * buffer.stride];
        queue.read(registers.get(register), 0, values);
        System.arraycopy(values, 0, buffer.registers.get(register), DoubleLanes.LEAD, values.length);
    }

    @Override
    public void combine(int out, double a, int x, double b, int y) {
        queue.run(
                operator.source,
                "combine",
                new long[] {buffer.stride, buffer.active.size()},
                GROUP,
                buffer.first % buffer.capacity,
                buffer.capacity,
                registers.get(out),
                a,
                registers.get(x),
                b,
                registers.get(y));
    }

    @Override
    public void rate(double time, int in, double keep, double scale, int out) {
        operator.apply(terms(time), registers.get(in), keep, scale, registers.get(out));
    }

    @Override
    void clear(int slot) {
        registers.forEach(register -> queue.clear(register, (long) slot * buffer.stride, buffer.stride));
    }

    @Override
    void follow() {
        operator.follow();
    }

    /** It fetches only the values on the faces that are read. */
    @Override
    public void readOrbit(double[] s, int from, int to, double[] es) {
        int[] places = from < to ? orbit.places(s[from], s[to - 1]) : new int[0];
        double[] values = compute(
                "pick",
                places.length,
                IntStream.of(places).map(place -> place - DoubleLanes.LEAD).toArray());
        for (int n = 0; n < places.length; n++) {
            buffer.registers.get(STATE)[places[n]] = values[n];
        }
        super.readOrbit(s, from, to, es);
    }

    /** The values that a kernel makes from the state. */
    private double[] compute(String kernel, int count, Object argument) {
        double[] values = new double[count];
        Buffer result = queue.doubles(count);
        queue.run(operator.source, kernel, new long[] {count}, GROUP, count, argument, registers.get(STATE), result);
        queue.read(result, 0, values);
        queue.free(result);
        return values;
    }

    /** The ring holds zeros outside the window. */
    @Override
    public double peak() {
        return Arrays.stream(compute("peak", buffer.stride, buffer.capacity))
                .max()
                .orElseThrow();
    }

    @Override
    public void close() {
        queue.close();
    }
}
