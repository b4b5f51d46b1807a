package org.bendlight.mesh;

import gnu.trove.list.array.TIntArrayList;
import gnu.trove.map.hash.TLongObjectHashMap;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** Finds the elements at a point, through a grid of buckets. */
public final class PointLocator {
    private static final int EDGE_SAMPLES = 4;

    private final TriangleMesh mesh;
    private final double size;
    private final TLongObjectHashMap<TIntArrayList> buckets = new TLongObjectHashMap<>();

    public PointLocator(TriangleMesh mesh) {
        this.mesh = mesh;
        size = 2
                * Math.sqrt(IntStream.range(0, mesh.elements())
                        .mapToDouble(mesh::area)
                        .average()
                        .orElseThrow());
        for (int element = 0; element < mesh.elements(); element++) {
            file(element);
        }
    }

    private void file(int element) {
        DoubleSummaryStatistics x = new DoubleSummaryStatistics();
        DoubleSummaryStatistics y = new DoubleSummaryStatistics();
        for (int i = 0; i < 3 * EDGE_SAMPLES; i++) {
            Curve.Point point =
                    mesh.edge(3 * element + i / EDGE_SAMPLES).at((double) (i % EDGE_SAMPLES) / EDGE_SAMPLES);
            x.accept(point.x());
            y.accept(point.y());
        }
        // The margin covers rounding, and the bulge of a curved face between its samples.
        double marginX = 0.1 * (x.getMax() - x.getMin());
        double marginY = 0.1 * (y.getMax() - y.getMin());
        for (int i = cell(x.getMin() - marginX); i <= cell(x.getMax() + marginX); i++) {
            for (int j = cell(y.getMin() - marginY); j <= cell(y.getMax() + marginY); j++) {
                buckets.putIfAbsent(key(i, j), new TIntArrayList());
                buckets.get(key(i, j)).add(element);
            }
        }
    }

    private int cell(double coordinate) {
        return (int) Math.floor(coordinate / size);
    }

    private static long key(int i, int j) {
        return (long) i * 0x1_0000_9E37L + j;
    }

    /** All elements that hold or touch the point; none if it is outside. */
    public int[] elementsAt(double x, double y) {
        TIntArrayList near = buckets.get(key(cell(x), cell(y)));
        return near == null
                ? new int[0]
                : Arrays.stream(near.toArray())
                        .filter(element -> mesh.holds(element, x, y))
                        .toArray();
    }
}
