package org.bendlight.dg.plane;

import static org.bendlight.dg.kernel.MaxwellKernel.FIELDS;
import static org.bendlight.dg.kernel.MaxwellKernel.METRICS;
import static org.bendlight.dg.kernel.MaxwellKernel.NORMALS;
import static org.bendlight.dg.kernel.SingleLanes.LEAD;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.RunContext;
import org.bendlight.dg.kernel.Lanes;
import org.bendlight.dg.kernel.MaxwellKernel;
import org.bendlight.dg.kernel.SingleLanes;
import org.bendlight.dg.kernel.SingleMaxwellKernel;

/** The {@link MaxwellOperator} in single precision, for unknowns that are shifted by the self-field. Its registers have no step in Hy. */
final class SingleOperator {
    /** Metrics that differ by less than this share of the largest are the same in single precision. */
    private static final double SAME = 1e-9;

    /** The floats of one group in a register. */
    final int stride;

    /** A {@link ElementGroup} as the kernel reads it. */
    private record Copy(SingleMaxwellKernel.Geometry geometry, int[] sources, float[] drive) {}

    /** What one thread needs for itself. */
    private record Tools(SingleMaxwellKernel kernel, double[] slopes, double[] image) {}

    private final WindowBuffer buffer;
    private final double reflection;
    private final GroupShares shares;
    private final List<Tools> tools = new ArrayList<>();

    /** Those of the groups from {@link #first} on. */
    private final List<Copy> copies = new ArrayList<>();

    private int first;

    SingleOperator(WindowBuffer buffer, double reflection, RunContext context) {
        this.buffer = buffer;
        this.reflection = reflection;
        shares = new GroupShares(buffer, context);
        stride = buffer.operators.nodes() * FIELDS * Lanes.WIDTH;
    }

    /** Where a value of the ring's registers lies in these. It must be one of the fields. */
    int place(int inRing) {
        return LEAD + (inRing - Lanes.LEAD) / buffer.stride * stride + (inRing - Lanes.LEAD) % buffer.stride;
    }

    /** Catches up with the ring, after the window has moved. */
    void follow() {
        copies.subList(0, Math.min(copies.size(), buffer.first - first)).clear();
        first = buffer.first;
        buffer.active.subList(copies.size(), buffer.active.size()).forEach(group -> copies.add(copy(group)));
    }

    private Copy copy(ElementGroup group) {
        int nodes = isAffine(group) ? 1 : buffer.operators.nodes();
        float[] drive = new float[group.drive.length == 0 ? 0 : LEAD + group.drive.length - Lanes.LEAD];
        for (int i = LEAD; i < drive.length; i++) {
            drive[i] = (float) group.drive[i - LEAD + Lanes.LEAD];
        }
        return new Copy(
                new SingleMaxwellKernel.Geometry(
                        SingleLanes.doubled(group.metrics, nodes * METRICS),
                        nodes == 1 ? 0 : METRICS * SingleLanes.WIDTH,
                        SingleLanes.doubled(group.normals, buffer.operators.faceNodes().length * NORMALS)),
                // The lanes that fill up the last group have no source.
                IntStream.of(group.sources)
                        .map(source -> source == 0 ? 0 : place(source))
                        .toArray(),
                drive);
    }

    /** The last entry of a metric follows from the other four. */
    private static boolean isAffine(ElementGroup group) {
        int node = METRICS * Lanes.WIDTH;
        int compared = node - Lanes.WIDTH;
        double largest = Lanes.peak(group.metrics, Lanes.LEAD, Lanes.LEAD + compared);
        for (int i = node; i < group.metrics.length - Lanes.LEAD; i++) {
            if (i % node < compared
                    && Math.abs(group.metrics[Lanes.LEAD + i] - group.metrics[Lanes.LEAD + i % node])
                            > SAME * largest) {
                return false;
            }
        }
        return true;
    }

    /** out = keep·out + scale·F(u). */
    void apply(MaxwellOperator.Terms terms, float[] u, float keep, float scale, float[] out) {
        while (tools.size() < shares.count()) {
            tools.add(new Tools(
                    new SingleMaxwellKernel(buffer.operators),
                    new double[buffer.operators.nodes() * Lanes.WIDTH],
                    new double[FIELDS * Lanes.WIDTH]));
        }
        double time = terms.selfFieldAt().orElseThrow();
        shares.balance((share, from, to) -> {
            Tools own = tools.get(share);
            for (int i = from; i < to; i++) {
                ElementGroup group = buffer.active.get(i);
                Copy copy = copies.get(i);
                int start = place(buffer.start(i));
                own.kernel().gather(u, copy.sources());
                reflect(group, time, own);
                own.kernel()
                        .rate(
                                u,
                                start,
                                copy.geometry(),
                                (float) terms.upwind(),
                                (float) terms.alpha(),
                                keep,
                                scale,
                                out);
                if (copy.drive().length > 0
                        && buffer.selfField.touches(group.span.getMin(), group.span.getMax(), time)) {
                    loadSlopes(group, time, own);
                    own.kernel().drive(start, copy.drive(), scale, out);
                }
            }
        });
    }

    /** Mirrors the field beyond the walls, and adds the self-field's image less the self-field. */
    private void reflect(ElementGroup group, double time, Tools own) {
        float[] outer = own.kernel().outer;
        for (int n = 0; n < group.walls.size(); n++) {
            ElementGroup.OnWall node = group.walls.get(n);
            for (int f = 0; f < FIELDS; f++) {
                own.image()[f * Lanes.WIDTH] = 0;
            }
            buffer.selfField.add(
                    own.image(),
                    0,
                    node.s() - time,
                    node.profile() < SelfField.NEGLIGIBLE ? 0 : node.profile(),
                    node.side(),
                    reflection - 1,
                    -reflection - 1);
            for (int f = 0; f < FIELDS; f++) {
                boolean electric = f == MaxwellKernel.ES || f == MaxwellKernel.EX || f == MaxwellKernel.MINUS_EY;
                int at = node.place() - Lanes.LEAD + LEAD + f * Lanes.WIDTH;
                outer[at] = (float) ((electric ? reflection : -reflection) * outer[at] + own.image()[f * Lanes.WIDTH]);
            }
        }
    }

    private void loadSlopes(ElementGroup group, double time, Tools own) {
        buffer.selfField.slopes(group.positions, time, own.slopes());
        float[] slopes = own.kernel().slopes;
        for (int i = 0; i < own.slopes().length; i++) {
            int at = 2 * i - i % Lanes.WIDTH;
            slopes[at] = (float) own.slopes()[i];
            slopes[at + Lanes.WIDTH] = slopes[at];
        }
    }

    /** out = a·x + b·y over the window. */
    void combine(float[] out, float a, float[] x, float b, float[] y) {
        shares.repeat((share, from, to) -> {
            for (int i = from; i < to; i++) {
                int start = place(buffer.start(i));
                SingleLanes.combine(out, a, x, b, y, start, start + stride);
            }
        });
    }
}
