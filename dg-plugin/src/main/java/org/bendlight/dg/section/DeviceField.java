package org.bendlight.dg.section;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bendlight.api.capability.Evolution;
import org.bendlight.api.capability.RightHandSide;
import org.bendlight.api.capability.SectionDiscretization;
import org.bendlight.api.capability.TransverseField;
import org.bendlight.api.model.Complex;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.parallel.Device.Buffer;
import org.bendlight.api.parallel.Device.Queue;
import org.bendlight.dg.section.SectionOperator.Channel;

/**
 * {@link ExplicitField} on a device. A register has a row of complex values for each unknown of an element, with the elements side by side, and a last row
 * for each element's share of the work. So a stage needs no sum over the mesh.
 */
final class DeviceField implements SectionDiscretization.Field, RightHandSide {
    private static final int GROUP = 64;

    private final DgOperator operator;
    private final double k;
    private final Queue queue;
    private final String source;
    private final int elements;
    private final int local;
    private final int traceRows;
    private final Buffer stiffness;
    private final Buffer position;
    private final Buffer toTraces;
    private final Buffer partners;
    private final Buffer drive;
    private final Buffer traces;
    private final List<Buffer> registers = new ArrayList<>();
    private double curvature;

    DeviceField(DgOperator operator, double k, Device device) {
        this.operator = operator;
        this.k = k;
        DgProduct.SideBySide matrices = operator.sideBySide();
        double[] f = operator.channels().get(0).source();
        elements = matrices.elements();
        local = f.length / elements;
        traceRows = matrices.partners().length / elements;
        source = Device.source(
                DeviceField.class.getResourceAsStream("paraxial.cl"), Map.of("LOCAL", local, "TRACES", traceRows));
        queue = device.queue();
        stiffness = queue.copyOf(matrices.stiffness());
        position = queue.copyOf(matrices.position());
        toTraces = queue.copyOf(matrices.toTraces());
        partners = queue.copyOf(matrices.partners());
        drive = queue.copyOf(IntStream.range(0, f.length)
                .mapToDouble(n -> f[n % elements * local + n / elements])
                .toArray());
        traces = queue.doubles(2L * traceRows * elements);
        reserve(STATE);
    }

    private int length() {
        return 2 * (local + 1) * elements;
    }

    @Override
    public void reserve(int count) {
        while (registers.size() <= count) {
            registers.add(queue.doubles(length()));
        }
    }

    @Override
    public void combine(int out, double a, int x, double b, int y) {
        long[] items = {length()};
        queue.run(
                source,
                "combine",
                items,
                GROUP,
                length(),
                registers.get(out),
                a,
                registers.get(x),
                b,
                registers.get(y));
    }

    @Override
    public long unknowns() {
        return (long) local * elements;
    }

    @Override
    public Evolution enter(double newCurvature) {
        curvature = newCurvature;
        return this;
    }

    @Override
    public void rate(double time, int in, double keep, double scale, int out) {
        queue.run(
                source,
                "trace",
                new long[] {elements, traceRows},
                GROUP,
                elements,
                toTraces,
                registers.get(in),
                traces);
        queue.run(
                source,
                "rate",
                new long[] {elements, local + 1},
                GROUP,
                elements,
                stiffness,
                position,
                toTraces,
                partners,
                drive,
                traces,
                registers.get(in),
                k,
                curvature,
                keep,
                scale,
                registers.get(out));
    }

    @Override
    public double spectralRadius() {
        return operator.largestRate(k, curvature);
    }

    @Override
    public boolean isConservative() {
        return true;
    }

    /** The real or the imaginary parts of some rows of the state, element by element, as the only channel. */
    private double[][] fetch(int first, int rows, int part) {
        double[] values = new double[2 * rows * elements];
        queue.read(registers.get(STATE), 2L * first * elements, values);
        double[] channel = new double[rows * elements];
        Arrays.setAll(channel, n -> values[2 * (n % rows * elements + n / rows) + part]);
        return new double[][] {channel};
    }

    @Override
    public Complex work() {
        return new Complex(
                Arrays.stream(fetch(local, 1, 0)[0]).sum(),
                Arrays.stream(fetch(local, 1, 1)[0]).sum());
    }

    @Override
    public Complex overlap() {
        return Channel.project(operator.channels(), Channel::beam, fetch(0, local, 0), fetch(0, local, 1));
    }

    @Override
    public TransverseField sample(double[] x, double[] y) {
        return operator.sample(fetch(0, local, 0), fetch(0, local, 1), x, y);
    }

    @Override
    public void close() {
        queue.close();
    }
}
