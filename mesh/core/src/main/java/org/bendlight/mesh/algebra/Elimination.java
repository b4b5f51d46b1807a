package org.bendlight.mesh.algebra;

import gnu.trove.list.array.TIntArrayList;
import gnu.trove.set.hash.TIntHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The order in which to eliminate the unknowns of a symmetric sparse matrix, by minimum degree. Neighbouring rows with
 * one pattern, such as the nodes of an element, count as one vertex, so the graph is small and the factor has dense
 * blocks.
 */
public final class Elimination {
    /**
     * Unknowns that are eliminated together.
     *
     * @param border the later unknowns that they couple to
     */
    record Front(int[] pivots, int[] border) {}

    final List<Front> fronts = new ArrayList<>();

    /** For each unknown, the front that eliminates it. */
    final int[] frontOf;

    private final int[] groupStart;

    /** Analyses a matrix whose pattern is symmetric and includes the diagonal. */
    public Elimination(SparseMatrix pattern) {
        frontOf = new int[pattern.size()];
        groupStart = IntStream.rangeClosed(0, pattern.size())
                .filter(row -> row == 0 || row == pattern.size() || !samePattern(pattern, row - 1, row))
                .toArray();
        TIntHashSet[] graph = graph(pattern);
        int[] degree = new int[graph.length];
        PriorityQueue<Long> queue = new PriorityQueue<>();
        IntConsumer enqueue = group -> {
            degree[group] = weight(graph[group].toArray());
            queue.add((long) degree[group] << 32 | group);
        };
        IntStream.range(0, graph.length).forEach(enqueue);
        while (!queue.isEmpty()) {
            long head = queue.remove();
            int group = (int) head;
            if (degree[group] == head >> 32) {
                Arrays.stream(eliminate(group, graph, degree)).forEach(enqueue);
            }
        }
    }

    private static boolean samePattern(SparseMatrix matrix, int first, int second) {
        int[] start = matrix.rowStart;
        return Arrays.equals(
                matrix.columns, start[first], start[first + 1], matrix.columns, start[second], start[second + 1]);
    }

    /** Each group's neighbours, itself among them. */
    private TIntHashSet[] graph(SparseMatrix pattern) {
        TIntHashSet[] graph = new TIntHashSet[groupStart.length - 1];
        int[] groupOf = new int[pattern.size()];
        for (int group = 0; group < graph.length; group++) {
            Arrays.fill(groupOf, groupStart[group], groupStart[group + 1], group);
        }
        for (int group = 0; group < graph.length; group++) {
            graph[group] = new TIntHashSet();
            for (int at = pattern.rowStart[groupStart[group]]; at < pattern.rowStart[groupStart[group] + 1]; at++) {
                graph[group].add(groupOf[pattern.columns[at]]);
            }
        }
        return graph;
    }

    /** Eliminates a group, with the neighbours that bring no new coupling. Returns the others. */
    private int[] eliminate(int group, TIntHashSet[] graph, int[] degree) {
        int[] clique = graph[group].toArray();
        Arrays.sort(clique);
        TIntArrayList pivots = new TIntArrayList();
        TIntArrayList border = new TIntArrayList();
        for (int member : clique) {
            graph[member].addAll(clique);
            (graph[member].size() == clique.length ? pivots : border).add(member);
        }
        int[] gone = pivots.toArray();
        int[] rest = border.toArray();
        for (int member : rest) {
            graph[member].removeAll(gone);
        }
        for (int member : gone) {
            degree[member] = -1;
            Arrays.fill(frontOf, groupStart[member], groupStart[member + 1], fronts.size());
        }
        fronts.add(new Front(unknowns(gone), unknowns(rest)));
        return rest;
    }

    private int weight(int[] groups) {
        int weight = 0;
        for (int group : groups) {
            weight += groupStart[group + 1] - groupStart[group];
        }
        return weight;
    }

    private int[] unknowns(int[] groups) {
        int[] unknowns = new int[weight(groups)];
        int count = 0;
        for (int group : groups) {
            for (int unknown = groupStart[group]; unknown < groupStart[group + 1]; unknown++) {
                unknowns[count++] = unknown;
            }
        }
        return unknowns;
    }
}
