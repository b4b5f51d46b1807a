package org.bendlight.dg.plane;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.bendlight.mesh.TriangleMesh;
import org.bendlight.mesh.simd.Lanes;

/** A mesh's elements in the order of s, in groups that fill the lanes. A window is a run of groups. */
final class ElementOrder {
    /** A window ends on a multiple of this many elements, so that results do not depend on the length of the machine's vectors. */
    static final int BLOCK = Math.max(8, Lanes.WIDTH);

    /** The elements by rank. The last group is filled up with −1. */
    final int[] elements;

    final int[] ranks;
    final int groups;

    /** The farthest that two neighbouring elements lie apart, in groups. */
    private final int reach;

    /** The greatest s of this and all earlier groups, and the least s of this and all later ones. */
    private final double[] ends;

    private final double[] starts;

    ElementOrder(TriangleMesh mesh) {
        this(mesh, Lanes.WIDTH, BLOCK);
    }

    /** Windows end on blocks of {@code block} elements, which is a multiple of the lanes. */
    ElementOrder(TriangleMesh mesh, int lanes, int block) {
        groups = (mesh.elements() + lanes - 1) / lanes;
        int[] sorted = IntStream.range(0, mesh.elements())
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(e -> mesh.x(e, 0) + mesh.x(e, 1) + mesh.x(e, 2))
                        .thenComparingDouble(e -> mesh.y(e, 0)))
                .mapToInt(Integer::intValue)
                .toArray();
        elements = Arrays.copyOf(sorted, groups * lanes);
        Arrays.fill(elements, sorted.length, elements.length, -1);
        ranks = new int[sorted.length];
        ends = new double[groups];
        starts = new double[groups];
        Arrays.fill(ends, Double.NEGATIVE_INFINITY);
        Arrays.fill(starts, Double.POSITIVE_INFINITY);
        for (int rank = 0; rank < sorted.length; rank++) {
            ranks[sorted[rank]] = rank;
            int first = rank / block * block / lanes;
            int last = Math.min(groups, first + block / lanes) - 1;
            for (int corner = 0; corner < 3; corner++) {
                ends[first] = Math.max(ends[first], mesh.x(sorted[rank], corner));
                starts[last] = Math.min(starts[last], mesh.x(sorted[rank], corner));
            }
        }
        for (int group = 1; group < groups; group++) {
            ends[group] = Math.max(ends[group], ends[group - 1]);
            starts[groups - 1 - group] = Math.min(starts[groups - 1 - group], starts[groups - group]);
        }
        reach = IntStream.range(0, 3 * mesh.elements())
                .filter(face -> mesh.neighbour(face) != TriangleMesh.NONE)
                .map(face -> ranks[face / 3] / lanes - ranks[mesh.neighbour(face) / 3] / lanes)
                .max()
                .orElse(0);
    }

    /** The first group that reaches beyond s, searching from a group on. */
    int firstBeyond(double s, int from) {
        int group = from;
        while (group < groups && ends[group] <= s) {
            group++;
        }
        return group;
    }

    /** One past the last group that starts before s, searching from a group on. */
    int pastLastBefore(double s, int from) {
        int group = from;
        while (group < groups && starts[group] < s) {
            group++;
        }
        return group;
    }

    /** The size of a ring in which neither a window of this length nor its neighbours overlap. */
    int capacity(double window) {
        int most = 0;
        int past = 0;
        for (int group = 0; group < groups; group++) {
            past = pastLastBefore(ends[group] + window, past);
            most = Math.max(most, past - group);
        }
        return Math.min(groups, most + reach + 1);
    }
}
