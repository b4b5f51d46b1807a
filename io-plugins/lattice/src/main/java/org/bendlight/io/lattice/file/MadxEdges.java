package org.bendlight.io.lattice.file;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Pairs each DIPEDGE of MAD-X with the bend whose pole face it is. One that has none acts by itself. */
final class MadxEdges {
    private MadxEdges() {}

    /** The element stands at an index of a line. */
    static void translate(Translation element, List<Lattice.Placed> line, int index) {
        if (isEdge(line, index) && bendOf(line, index) < 0) {
            MadxTranslator.loneEdge(element);
        }
        MadxTranslator.translate(element, edge(line, index, -1), edge(line, index, 1));
    }

    private static boolean isEdge(List<Lattice.Placed> line, int index) {
        return index >= 0 && Parts.is(line.get(index).definition(), "DIPEDGE");
    }

    /** The index of the next element in one direction that is more than a marker; −1 if there is none. */
    private static int neighbour(List<Lattice.Placed> line, int index, int direction) {
        for (int i = index + direction; i >= 0 && i < line.size(); i += direction) {
            Lattice.Definition other = line.get(i).definition();
            if (isEdge(line, i)
                    || other.get("l") != 0
                    || !MadxClasses.PASSIVE.contains(MadxClasses.kind(other.type()))) {
                return i;
            }
        }
        return -1;
    }

    /** A DIPEDGE between two bends ends the first. It belongs to no bend that is tilted or displaced otherwise. */
    private static int bendOf(List<Lattice.Placed> line, int edge) {
        Lattice.Definition face = line.get(edge).definition();
        return IntStream.of(neighbour(line, edge, -1), neighbour(line, edge, 1))
                .filter(i -> i >= 0 && Parts.isBend(line.get(i).definition()))
                .filter(i -> Stream.of("tilt", "dx", "dy", "ds", "dpsi")
                        .allMatch(key -> Math.abs(
                                        face.get(key) - line.get(i).definition().get(key))
                                <= 1e-9))
                .findFirst()
                .orElse(-1);
    }

    private static Optional<Lattice.Definition> edge(List<Lattice.Placed> line, int bend, int direction) {
        int found = Parts.isBend(line.get(bend).definition()) ? neighbour(line, bend, direction) : -1;
        return isEdge(line, found) && bendOf(line, found) == bend
                ? Optional.of(line.get(found).definition())
                : Optional.empty();
    }
}
