package org.bendlight.dg.plane;

import static org.bendlight.dg.kernel.MaxwellNode.FIELDS;
import static org.bendlight.dg.kernel.MaxwellNode.METRICS;
import static org.bendlight.dg.kernel.MaxwellNode.NORMALS;
import static org.bendlight.mesh.simd.Lanes.WIDTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.dg.kernel.DoubleLanes;
import org.bendlight.dg.kernel.FloatLanes;
import org.bendlight.dg.kernel.FloatMaxwellKernel.Geometry;

/** A {@link PlaneField} that is stepped in single precision, which takes half the time. */
final class SinglePlaneField extends MirroredField {
    /** Metrics that differ by less than this share of the largest are the same in single precision. */
    private static final double SAME = 1e-9;

    private final FloatMaxwellOperator operator;
    private final List<float[]> registers = new ArrayList<>();

    /** The floats of one group in a register. The unknowns are shifted by the self-field, so there is no step in Hy. */
    private final int stride;

    /** Those of the groups from {@link #first} on. */
    private final List<Geometry> geometries = new ArrayList<>();

    private int first;

    SinglePlaneField(WindowBuffer buffer, PlaneLayout.Scheme scheme, RunContext context) {
        super(buffer, scheme, context);
        stride = buffer.operators.nodes() * FIELDS * WIDTH;
        operator = new FloatMaxwellOperator(buffer, stride, geometries::get, context);
        reserve(STATE);
    }

    @Override
    public void reserve(int count) {
        super.reserve(count);
        while (registers.size() <= count) {
            registers.add(new float[FloatLanes.LEAD + buffer.capacity * stride]);
        }
    }

    @Override
    void send(int register) {
        float[] single = registers.get(register);
        double[] ring = buffer.registers.get(register);
        context.inParallel(buffer.capacity, slot -> {
            for (int i = 0; i < stride; i++) {
                single[FloatLanes.LEAD + slot * stride + i] = (float) ring[DoubleLanes.LEAD + slot * buffer.stride + i];
            }
        });
    }

    @Override
    void fetch(int register) {
        float[] single = registers.get(register);
        double[] ring = buffer.registers.get(register);
        context.inParallel(buffer.capacity, slot -> {
            for (int i = 0; i < stride; i++) {
                ring[DoubleLanes.LEAD + slot * buffer.stride + i] = single[FloatLanes.LEAD + slot * stride + i];
            }
        });
    }

    /** Where a field of the ring's registers lies in these. */
    private int fromRing(int place) {
        int index = place - DoubleLanes.LEAD;
        return FloatLanes.LEAD + index / buffer.stride * stride + index % buffer.stride;
    }

    @Override
    void clear(int slot, int count) {
        int start = FloatLanes.LEAD + slot * stride;
        registers.forEach(register -> Arrays.fill(register, start, start + count * stride, 0));
    }

    @Override
    void follow() {
        geometries.subList(0, Math.min(geometries.size(), buffer.first - first)).clear();
        first = buffer.first;
        Geometry[] entering = new Geometry[buffer.active.size() - geometries.size()];
        context.inParallel(entering.length, n -> entering[n] = rounded(buffer.active.get(geometries.size() + n)));
        geometries.addAll(List.of(entering));
    }

    private Geometry rounded(ElementGroup group) {
        int nodes = isAffine(group) ? 1 : buffer.operators.nodes();
        return new Geometry(
                rounded(group.metrics, nodes * METRICS, 2),
                nodes == 1 ? 0 : METRICS * FloatLanes.LANES,
                rounded(group.normals, buffer.operators.faceNodes().length * NORMALS, 2),
                // The lanes that fill up the last group have no neighbour.
                IntStream.of(group.sources)
                        .map(source -> source == 0 ? 0 : fromRing(source))
                        .toArray(),
                group.drive.length == 0 ? new float[0] : rounded(group.drive, 2 * buffer.operators.nodes(), 1));
    }

    /** The first entries of a group as floats, each in some copies. */
    private static float[] rounded(double[] values, int entries, int copies) {
        float[] floats = new float[FloatLanes.LEAD + entries * copies * WIDTH];
        for (int i = 0; i < entries * copies * WIDTH; i++) {
            floats[FloatLanes.LEAD + i] = (float) values[DoubleLanes.LEAD + i / (copies * WIDTH) * WIDTH + i % WIDTH];
        }
        return floats;
    }

    /** The last entry of a metric follows from the other four. */
    private static boolean isAffine(ElementGroup group) {
        int node = METRICS * WIDTH;
        int compared = node - WIDTH;
        int lead = DoubleLanes.LEAD;
        double largest = DoubleLanes.peak(group.metrics, lead, lead + compared);
        return IntStream.range(node, group.metrics.length - lead)
                .noneMatch(i -> i % node < compared
                        && Math.abs(group.metrics[lead + i] - group.metrics[lead + i % node]) > SAME * largest);
    }

    @Override
    public void combine(int out, double a, int x, double b, int y) {
        operator.combine(registers.get(out), a, registers.get(x), b, registers.get(y));
    }

    @Override
    public void rate(double time, int in, double keep, double scale, int out) {
        operator.apply(terms(time), registers.get(in), keep, scale, registers.get(out));
    }

    @Override
    double stateAt(int place) {
        boolean isShift = (place - DoubleLanes.LEAD) % buffer.stride >= stride;
        return isShift ? 0 : registers.get(STATE)[fromRing(place)];
    }

    /** The ring holds zeros outside the window. */
    @Override
    public double peak() {
        return FloatLanes.peak(registers.get(STATE), FloatLanes.LEAD, registers.get(STATE).length);
    }
}
