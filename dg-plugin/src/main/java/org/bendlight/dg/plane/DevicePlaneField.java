package org.bendlight.dg.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.Archive;
import org.bendlight.api.capability.PlaneDiscretization;
import org.bendlight.api.parallel.Device.Buffer;
import org.bendlight.api.parallel.Device.Queue;
import org.bendlight.dg.kernel.Lanes;

/** A {@link PlaneField} that is stepped on a device. The field on the host starts it, and gets the state back only for a diagnostic or a checkpoint. */
final class DevicePlaneField implements PlaneDiscretization.Field {
    private static final int GROUP = 64;

    private final PlaneField host;
    private final Ring ring;
    private final DeviceOperator operator;
    private final Queue queue;
    private final List<Buffer> registers = new ArrayList<>();

    DevicePlaneField(PlaneField host, Ring ring, DeviceOperator operator) {
        this.host = host;
        this.ring = ring;
        this.operator = operator;
        queue = operator.queue;
        reserve(STATE);
    }

    @Override
    public void reserve(int count) {
        host.reserve(count);
        while (registers.size() <= count) {
            registers.add(queue.doubles((long) ring.capacity * ring.stride));
        }
    }

    private void send(int register) {
        queue.write(registers.get(register), 0, DeviceOperator.withoutLead(ring.registers.get(register)));
    }

    private void fetch(int register) {
        double[] values = new double[ring.capacity * ring.stride];
        queue.read(registers.get(register), 0, values);
        System.arraycopy(values, 0, ring.registers.get(register), Lanes.LEAD, values.length);
    }

    @Override
    public void combine(int out, double a, int x, double b, int y) {
        queue.run(
                operator.source,
                "combine",
                new long[] {ring.stride, ring.active.size()},
                GROUP,
                ring.first % ring.capacity,
                ring.capacity,
                registers.get(out),
                a,
                registers.get(x),
                b,
                registers.get(y));
    }

    @Override
    public void rate(double time, int in, double keep, double scale, int out) {
        operator.apply(host.terms(time), registers.get(in), keep, scale, registers.get(out));
    }

    @Override
    public void moveWindow(double from, double to) {
        int first = ring.first;
        int past = first + ring.active.size();
        host.moveWindow(from, to);
        for (int group = first; group < Math.min(past, ring.first); group++) {
            for (Buffer register : registers) {
                queue.clear(register, (long) (group % ring.capacity) * ring.stride, ring.stride);
            }
        }
        operator.follow();
    }

    @Override
    public void transfer(Archive archive) {
        IntStream.range(0, registers.size()).forEach(this::fetch);
        host.transfer(archive);
        if (archive.isLoading()) {
            reserve(ring.registers.size() - 1);
            IntStream.range(0, registers.size()).forEach(this::send);
        }
    }

    @Override
    public double spectralRadius() {
        return host.spectralRadius();
    }

    @Override
    public double largestFrequency() {
        return host.largestFrequency();
    }

    @Override
    public boolean isConservative() {
        return host.isConservative();
    }

    @Override
    public void load(double time, PlaneDiscretization.Values values) {
        host.load(time, values);
        send(STATE);
    }

    @Override
    public void solveForBeam(double time) {
        host.solveForBeam(time);
        send(STATE);
    }

    @Override
    public double[] orbitVertices() {
        return host.orbitVertices();
    }

    /** It fetches only the values on the faces that are read. */
    @Override
    public void readOrbit(double[] s, int from, int to, double[] es) {
        int[] places = from < to ? host.orbit.places(s[from], s[to - 1]) : new int[0];
        double[] values = compute(
                "pick",
                places.length,
                IntStream.of(places).map(place -> place - Lanes.LEAD).toArray());
        for (int n = 0; n < places.length; n++) {
            ring.registers.get(STATE)[places[n]] = values[n];
        }
        host.readOrbit(s, from, to, es);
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

    @Override
    public double energy(double time) {
        fetch(STATE);
        return host.energy(time);
    }

    /** The ring holds zeros outside the window. */
    @Override
    public double peak() {
        return Arrays.stream(compute("peak", ring.stride, ring.capacity)).max().orElseThrow();
    }

    @Override
    public double[][] sample(double time, double[] s, double[] x) {
        fetch(STATE);
        return host.sample(time, s, x);
    }

    @Override
    public void close() {
        queue.close();
    }
}
