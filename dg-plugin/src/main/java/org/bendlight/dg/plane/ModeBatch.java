package org.bendlight.dg.plane;

import static org.bendlight.mesh.simd.Lanes.WIDTH;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bendlight.api.capability.Registers;
import org.bendlight.api.model.LineDensity;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.parallel.Device.Buffer;
import org.bendlight.api.parallel.GrowingBuffer;
import org.bendlight.dg.device.Batch;
import org.bendlight.dg.element.NodalOperators;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * {@link DoubleMaxwellOperator} on a device, for several modes and resolutions of one order and scheme. Their rings of groups lie one
 * after the other in each buffer. A stage of all of them is one launch.
 */
final class ModeBatch extends Batch {
    /** The time, α, the reflection, and four numbers that place the window. */
    private static final int TERMS = 7;

    /** More than the stages of most legs, which the fields take in turns. */
    private static final int DEPTH = 4096;

    /** The items of a work group that reduces a slot to one number. */
    private static final int REDUCERS = 64;

    /** Values that a stage on a tape is going to write, from {@code at} on. */
    private record Observation(int at, double[] values) {}

    private final NodalOperators operators;
    private final Reals reals;
    private final String source;
    private final int stride;
    private final double extent;

    /** The first slot of each ring, and the number of all slots. */
    private final int[] rings;

    private final int slots;
    private final Buffer matrices;
    private final Buffer mass;
    private final Buffer faceNodes;
    private final Buffer beam;
    private final Buffer slopes;
    private final Buffer coefficients;
    private final Buffer places;
    private final Buffer links;
    private final Buffer bySlot;
    private final GrowingBuffer observed;
    private final List<Observation> observations = new ArrayList<>();
    private int observedCount;

    /** The fields that wait for one of the observations. */
    private final BitSet observers = new BitSet();

    /** The groups in each field's window, and the most of those. */
    private final int[] windows;

    private int longestWindow;

    ModeBatch(Device device, List<WindowBuffer> buffers, PlaneLayout.Scheme scheme) {
        super(device, buffers.size(), TERMS, registerLength(buffers, scheme), DEPTH);
        WindowBuffer first = buffers.get(0);
        operators = first.operators;
        stride = first.stride;
        extent = first.selfField.extent;
        reals = new Reals(scheme.single());
        source = program(ModeBatch.class.getResourceAsStream("maxwell.cl"), defines(scheme));
        windows = new int[buffers.size()];
        rings = new int[buffers.size() + 1];
        for (int n = 0; n < buffers.size(); n++) {
            rings[n + 1] = rings[n] + buffers.get(n).capacity;
        }
        slots = rings[buffers.size()];
        double[] transposed = Stream.of(operators.byR(), operators.byS(), operators.lift())
                .flatMapToDouble(matrix -> Arrays.stream(CommonOps_DDRM.transpose(matrix, null).data))
                .toArray();
        matrices = queue.doubles(reals.room(transposed.length));
        reals.write(queue, matrices, 0, transposed);
        mass = queue.copyOf(operators.mass().data);
        faceNodes = queue.copyOf(operators.faceNodes());
        LineDensity density = first.problem.density();
        beam = queue.copyOf(scheme.selfField() ? BeamTable.ofDensity(density, extent) : BeamTable.ofSlope(density));
        slopes = queue.copyOf(first.selfField.slopes);
        coefficients = queue.doubles(reals.room((long) slots * DeviceGeometry.coefficientsOfGroup(operators)));
        places = queue.doubles((long) slots * DeviceGeometry.placesOfGroup(operators));
        links = queue.doubles((long) slots * DeviceGeometry.linksOfGroup(operators) / 2);
        bySlot = queue.doubles(slots);
        observed = new GrowingBuffer(queue, SCRATCH);
    }

    private static long registerLength(List<WindowBuffer> buffers, PlaneLayout.Scheme scheme) {
        return new Reals(scheme.single())
                .room(buffers.stream()
                        .mapToLong(buffer -> (long) buffer.capacity * buffer.stride)
                        .sum());
    }

    private Map<String, Object> defines(PlaneLayout.Scheme scheme) {
        return Map.ofEntries(
                Map.entry("REAL", reals.type()),
                Map.entry("VALUE", reals.type()),
                Map.entry("PAIR", reals.type() + "2"),
                Map.entry("TERMS", TERMS),
                Map.entry("NODES", operators.nodes()),
                Map.entry("PER_FACE", operators.nodesPerFace()),
                Map.entry("WIDTH", WIDTH),
                Map.entry("STRIDE", stride),
                Map.entry("SAMPLES", SelfField.SAMPLES),
                Map.entry("REDUCERS", REDUCERS),
                Map.entry("SELF_FIELD", scheme.selfField() ? 1 : 0),
                Map.entry("UPWIND", scheme.upwind() ? 1 : 0));
    }

    @Override
    protected void launch(Buffer stages, int offset) {
        int items = Math.min(Device.GROUP, operators.nodes() * WIDTH);
        queue.run(
                source,
                "maxwell_stage",
                new long[] {items, longestWindow, windows.length},
                items,
                stages,
                offset,
                slots,
                matrices,
                faceNodes,
                coefficients,
                places,
                links,
                beam,
                slopes,
                extent,
                registers(),
                observed.atLeast(observedCount));
    }

    /** Sets the window for a field's stages to come. None of them may be waiting. */
    synchronized void setWindow(int field, WindowBuffer buffer) {
        windows[field] = buffer.active.size();
        longestWindow = Ints.max(windows);
        tape(field)
                .setTerms(
                        1,
                        buffer.problem.alpha(),
                        buffer.problem.reflection(),
                        rings[field],
                        buffer.capacity,
                        buffer.slot(0),
                        windows[field]);
    }

    /** Sends groups into a field's ring, from a slot on. */
    synchronized void send(int field, int slot, DeviceGeometry geometry) {
        long first = (long) rings[field] + slot;
        reals.write(
                queue, coefficients, first * DeviceGeometry.coefficientsOfGroup(operators), geometry.coefficients());
        queue.write(places, first * DeviceGeometry.placesOfGroup(operators), geometry.places());
        queue.write(links, first * DeviceGeometry.linksOfGroup(operators), geometry.links());
    }

    /** Zeroes slots of a field's ring in all registers, the spare one too. */
    synchronized void clear(int field, int slot, int count) {
        for (int place = 0; place < registerCount(); place++) {
            queue.clear(registers(), reals.room(start(field, place, slot)), reals.room((long) count * stride));
        }
    }

    private long start(int field, int place, int slot) {
        return ((long) place * slots + rings[field] + slot) * stride;
    }

    private int capacity(int field) {
        return rings[field + 1] - rings[field];
    }

    synchronized void write(int field, int register, double[] ring) {
        catchUp(field);
        reals.write(queue, registers(), start(field, tape(field).place(register), 0), ring);
    }

    synchronized double[] read(int field, int register) {
        catchUp(field);
        return reals.read(queue, registers(), start(field, tape(field).place(register), 0), capacity(field) * stride);
    }

    /** Es at the nodes {@code from} to {@code to − 1} along the orbit, in an array that is filled when the field has caught up. */
    synchronized double[] observe(int field, int from, int to) {
        int wanted = observedCount + to - from;
        if (!observed.holds(wanted)) {
            collect();
            observed.atLeast(wanted);
        }
        double[] values = new double[to - from];
        tape(field).observe(observedCount, from, to);
        observations.add(new Observation(observedCount, values));
        observedCount += values.length;
        observers.set(field);
        return values;
    }

    /** Runs the stages that a field has recorded. Those of the others go along, so the first to ask serves all. */
    synchronized void catchUp(int field) {
        if (observers.get(field) || !tape(field).isEmpty()) {
            collect();
        }
    }

    private void collect() {
        playAll();
        double[] all = new double[observedCount];
        queue.read(observed.atLeast(observedCount), 0, all);
        observations.forEach(each -> System.arraycopy(all, each.at(), each.values(), 0, each.values().length));
        observations.clear();
        observers.clear();
        observedCount = 0;
    }

    /** The largest size of the state in each slot of a field's ring. */
    double[] peaks(int field) {
        return reduce("maxwell_peak", field);
    }

    /** The energy in each slot of a field's ring. */
    double[] energies(int field, double time) {
        return reduce("maxwell_energy", field, mass, coefficients, places, beam, time);
    }

    private synchronized double[] reduce(String kernel, int field, Object... more) {
        catchUp(field);
        double[] values = new double[capacity(field)];
        Object[] common = {slots, tape(field).place(Registers.STATE), rings[field], registers(), bySlot};
        queue.run(
                source,
                kernel,
                new long[] {REDUCERS, values.length},
                REDUCERS,
                Stream.concat(Stream.of(common), Stream.of(more)).toArray());
        queue.read(bySlot, 0, values);
        return values;
    }
}
