package org.bendlight.dg.plane;

import static org.bendlight.dg.kernel.DoubleLanes.LEAD;
import static org.bendlight.mesh.simd.Lanes.WIDTH;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.parallel.Device.Buffer;
import org.bendlight.api.parallel.Device.Queue;
import org.bendlight.dg.element.NodalOperators;
import org.bendlight.dg.kernel.MaxwellNode;

/** {@link DoubleMaxwellOperator} on a device, with the same ring of groups. Only the beam's values on the walls or the orbit go there at each stage. */
final class DeviceOperator {
    private static final int WALL = 1;
    private static final int ORBIT = 2;

    /** The numbers of a face node's link: the place of its neighbour, its kind, its entry among the beam's values, and its side. */
    private static final int LINK = 4;

    final Queue queue;
    final String source;

    private final WindowBuffer buffer;

    private final boolean selfField;
    private final Buffer matrices;
    private final Buffer faceNodes;
    private final Buffer slopes;
    private final Buffer geometry;
    private final Buffer links;
    private final int geometryLength;
    private final int linksLength;

    /** One past the last group that has been sent, and how many face nodes with a value of the beam there were in them. */
    private int sent;

    private int entries;

    DeviceOperator(WindowBuffer buffer, boolean selfField, Device device) {
        this.buffer = buffer;

        this.selfField = selfField;
        NodalOperators operators = buffer.operators;
        int onFaces = operators.faceNodes().length;
        geometryLength = WIDTH * (operators.nodes() * (MaxwellNode.METRICS + 3) + onFaces * MaxwellNode.NORMALS);
        linksLength = WIDTH * onFaces * LINK;
        source = Device.source(
                DeviceOperator.class.getResourceAsStream("maxwell.cl"),
                Map.of(
                        "NODES",
                        operators.nodes(),
                        "PER_FACE",
                        operators.nodesPerFace(),
                        "WIDTH",
                        WIDTH,
                        "STRIDE",
                        buffer.stride,
                        "GEOMETRY",
                        geometryLength,
                        "SAMPLES",
                        SelfField.SAMPLES));
        queue = device.queue();
        matrices = queue.copyOf(Stream.of(operators.byR(), operators.byS(), operators.lift())
                .flatMapToDouble(matrix -> Arrays.stream(matrix.data, 0, matrix.getNumElements()))
                .toArray());
        faceNodes = queue.copyOf(operators.faceNodes());
        slopes = queue.copyOf(buffer.selfField.slopes);
        geometry = queue.doubles((long) buffer.capacity * geometryLength);
        links = queue.doubles((long) buffer.capacity * linksLength / 2);
    }

    /** Sends the groups that have entered the window. */
    void follow() {
        for (int index = Math.max(sent, buffer.first); index < buffer.first + buffer.active.size(); index++) {
            ElementGroup group = buffer.active.get(index - buffer.first);
            long slot = index % buffer.capacity;
            queue.write(
                    geometry,
                    slot * geometryLength,
                    Stream.of(
                                    withoutLead(group.metrics),
                                    withoutLead(group.normals),
                                    group.positions,
                                    withoutLead(Arrays.copyOf(group.drive, LEAD + 2 * group.positions.length)))
                            .flatMapToDouble(Arrays::stream)
                            .toArray());
            int[] own = new int[linksLength];
            for (int n = 0; n < group.sources.length; n++) {
                // A lane without a triangle has no neighbour. Its metrics are zero, so it may read any place inside the
                // buffer.
                own[LINK * n] = Math.max(0, group.sources[n] - LEAD);
            }
            group.walls.forEach(node -> mark(own, node.place(), WALL, selfField ? entries++ : 0, node.side()));
            if (!selfField) {
                group.orbit.forEach(node -> mark(own, node.place(), ORBIT, entries++, node.side()));
            }
            queue.write(links, slot * linksLength, own);
            sent = index + 1;
        }
    }

    /** The device has no use for it, since its buffers are aligned. */
    static double[] withoutLead(double[] values) {
        return Arrays.copyOfRange(values, LEAD, values.length);
    }

    private static void mark(int[] links, int place, int kind, int entry, int side) {
        System.arraycopy(
                new int[] {kind, entry, side},
                0,
                links,
                LINK * (place / (MaxwellNode.FIELDS * WIDTH) * WIDTH + place % WIDTH) + 1,
                3);
    }

    /** out = keep·out + scale·F(u). */
    void apply(MaxwellTerms terms, Buffer u, double keep, double scale, Buffer out) {
        double time = terms.selfFieldAt().orElse(0);
        double[] beam = buffer.active.stream()
                .flatMapToDouble(group -> selfField
                        ? group.walls.stream().mapToDouble(node -> buffer.selfField.at(node.s() - time, node.profile()))
                        : group.orbit.stream().mapToDouble(node -> terms.slope().applyAsDouble(node.s())))
                .toArray();
        int items = Math.min(Device.GROUP, buffer.operators.nodes() * WIDTH);
        queue.run(
                source,
                "rate",
                new long[] {items, buffer.active.size()},
                items,
                buffer.first % buffer.capacity,
                buffer.capacity,
                matrices,
                faceNodes,
                geometry,
                links,
                beam,
                entries - beam.length,
                selfField ? 1 : 0,
                slopes,
                buffer.selfField.extent,
                time,
                terms.alpha(),
                terms.upwind(),
                buffer.problem.reflection(),
                u,
                keep,
                scale,
                out);
    }
}
