package org.bendlight.dg.plane;

import static org.bendlight.dg.kernel.DoubleLanes.LEAD;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.dg.device.Tape;

/** A {@link PlaneField} that is stepped on a device, as one of a {@link ModeBatch}. Its steps are only recorded, until a result is needed. */
final class DevicePlaneField extends MirroredField {
    private final ModeBatch batch;
    private final int index;
    private final Tape tape;

    /** The readings of the orbit that wait for the device. */
    private final List<Runnable> readings = new ArrayList<>();

    /** One past the last group that has been sent. */
    private int sent;

    DevicePlaneField(WindowBuffer buffer, PlaneLayout.Scheme scheme, RunContext context, ModeBatch batch, int index) {
        super(buffer, scheme, context);
        this.batch = batch;
        this.index = index;
        tape = batch.tape(index);
    }

    @Override
    public void reserve(int count) {
        super.reserve(count);
        tape.reserve(count);
    }

    @Override
    void send(int register) {
        double[] ring = buffer.registers.get(register);
        batch.write(index, register, Arrays.copyOfRange(ring, LEAD, ring.length));
    }

    @Override
    void fetch(int register) {
        double[] values = batch.read(index, register);
        System.arraycopy(values, 0, buffer.registers.get(register), LEAD, values.length);
    }

    @Override
    public void combine(int out, double a, int x, double b, int y) {
        tape.combine(out, a, x, b, y);
    }

    @Override
    public void rate(double time, int in, double keep, double scale, int out) {
        tape.setTerms(0, time);
        tape.rate(in, keep, scale, out);
    }

    @Override
    public void moveWindow(double from, double to) {
        catchUp();
        super.moveWindow(from, to);
    }

    @Override
    void clear(int slot, int count) {
        batch.clear(index, slot, count);
    }

    @Override
    void follow() {
        int past = buffer.first + buffer.active.size();
        buffer.forEachRun(
                Math.max(sent, buffer.first),
                past,
                (from, to) -> batch.send(index, from % buffer.capacity, DeviceGeometry.of(buffer, orbit, from, to)));
        sent = past;
        batch.setWindow(index, buffer);
    }

    @Override
    public void readOrbit(double[] s, int from, int to, double[] es) {
        readOrbitLater(s, from, to, es, () -> {});
        catchUp();
    }

    @Override
    public void readOrbitLater(double[] s, int from, int to, double[] es, Runnable then) {
        if (from < to) {
            int perFace = buffer.operators.nodesPerFace();
            int first = orbit.faceAt(s[from]);
            double[] values = batch.observe(index, first * perFace, (orbit.faceAt(s[to - 1]) + 1) * perFace);
            OrbitReader.Flux flux = (face, n) -> values[(face - first) * perFace + n];
            readings.add(() -> orbit.read(flux, s, from, to, es));
        }
        readings.add(then);
    }

    @Override
    public void catchUp() {
        batch.catchUp(index);
        readings.forEach(Runnable::run);
        readings.clear();
    }

    @Override
    public double energy(double time) {
        double[] bySlot = batch.energies(index, time);
        return IntStream.range(0, buffer.active.size())
                .mapToDouble(i -> bySlot[buffer.slot(i)])
                .sum();
    }

    /** The ring holds zeros outside the window. */
    @Override
    public double peak() {
        return Arrays.stream(batch.peaks(index)).max().orElseThrow();
    }

    @Override
    public void close() {
        batch.close(index);
    }
}
