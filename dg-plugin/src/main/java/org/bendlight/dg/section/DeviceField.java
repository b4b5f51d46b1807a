package org.bendlight.dg.section;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.capability.Evolution;
import org.bendlight.api.capability.RightHandSide;
import org.bendlight.api.capability.SectionDiscretization;
import org.bendlight.api.capability.TransverseField;
import org.bendlight.api.model.Complex;
import org.bendlight.api.parallel.Device;
import org.bendlight.dg.device.Tape;

/** {@link ExplicitField} on a device, as one of a {@link WavenumberBatch}. Its steps are only recorded, until a result is needed. */
final class DeviceField implements SectionDiscretization.Field, RightHandSide {
    private final DgOperator operator;
    private final double k;
    private final WavenumberBatch batch;
    private final int index;
    private final Tape tape;
    private double curvature;

    private DeviceField(DgOperator operator, double k, WavenumberBatch batch, int index) {
        this.operator = operator;
        this.k = k;
        this.batch = batch;
        this.index = index;
        tape = batch.tape(index);
    }

    /** A field of zeros at each wavenumber. */
    static List<SectionDiscretization.Field> startTogether(DgOperator operator, double[] k, Device device) {
        WavenumberBatch batch = new WavenumberBatch(device, operator, k.length);
        return IntStream.range(0, k.length)
                .<SectionDiscretization.Field>mapToObj(n -> new DeviceField(operator, k[n], batch, n))
                .toList();
    }

    @Override
    public void reserve(int count) {
        tape.reserve(count);
    }

    @Override
    public void combine(int out, double a, int x, double b, int y) {
        tape.combine(out, a, x, b, y);
    }

    @Override
    public long unknowns() {
        return operator.channels().get(0).source().length;
    }

    @Override
    public Evolution enter(double newCurvature) {
        curvature = newCurvature;
        tape.setTerms(0, k, curvature);
        return this;
    }

    @Override
    public void rate(double time, int in, double keep, double scale, int out) {
        tape.rate(in, keep, scale, out);
    }

    @Override
    public double spectralRadius() {
        return operator.largestRate(k, curvature);
    }

    @Override
    public boolean isConservative() {
        return true;
    }

    @Override
    public Complex work() {
        return batch.work(index);
    }

    @Override
    public Complex overlap() {
        return batch.overlap(index);
    }

    @Override
    public TransverseField sample(double[] x, double[] y) {
        double[] pairs = batch.unknowns(index);
        double[][] re = new double[1][pairs.length / 2];
        double[][] im = new double[1][pairs.length / 2];
        Arrays.setAll(re[0], n -> pairs[2 * n]);
        Arrays.setAll(im[0], n -> pairs[2 * n + 1]);
        return operator.sample(re, im, x, y);
    }

    @Override
    public void close() {
        batch.close(index);
    }
}
