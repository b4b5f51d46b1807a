package org.bendlight.fdtd.pic.device;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Columns;
import org.bendlight.api.grid.FieldComponent;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Space;
import org.bendlight.api.parallel.Device.Buffer;
import org.bendlight.api.parallel.Device.Queue;
import org.bendlight.fdtd.grid.DeviceGrid;
import org.bendlight.fdtd.grid.YeeGrid;
import org.bendlight.fdtd.pic.particles.Macroparticles;
import org.bendlight.fdtd.pic.particles.Patch;

/** The copy of the macroparticles on a device. Each array has a column for z, x and y, so neighbouring work items read neighbouring values. */
final class DeviceParticles {
    /** The particles of one work item in the kernels that bound or deposit them. */
    static final int RUN = 16;

    final String source;

    /** The length of a column. */
    final int capacity;

    final List<Axis> axes;
    Buffer weights;
    Buffer positions;
    Buffer momenta;

    /** The positions after a move, and scratch space between two. */
    Buffer moved;

    private final DeviceGrid device;
    private final Queue queue;
    private final Macroparticles macroparticles;
    private final Buffer marks;
    private final Buffer bounds;
    private boolean fetched = true;
    private boolean weightsFetched = true;

    DeviceParticles(DeviceGrid device, Macroparticles macroparticles, int order) {
        this.device = device;
        this.macroparticles = macroparticles;

        queue = device.queue;
        axes = macroparticles.space == Space.TWO_D ? List.of(Axis.Z, Axis.X) : List.of(Axis.Z, Axis.X, Axis.Y);
        source = DeviceGrid.source(
                DeviceParticles.class.getResourceAsStream("particles.cl"),
                Map.of("AXES", axes.size(), "ORDER", order, "RUN", RUN));
        capacity = macroparticles.positions.z().length;
        positions = send(macroparticles.positions);
        momenta = send(macroparticles.momenta);
        moved = queue.doubles((long) axes.size() * capacity);
        weights = queue.copyOf(macroparticles.weights);
        marks = queue.doubles(capacity);
        bounds = queue.copyOf(new int[6]);
    }

    private Buffer send(Columns columns) {
        Buffer buffer = queue.doubles((long) axes.size() * capacity);
        for (int a = 0; a < axes.size(); a++) {
            queue.write(buffer, (long) a * capacity, columns.get(axes.get(a)));
        }
        return buffer;
    }

    /** Brings those on the host up to date. */
    void fetch() {
        for (int a = 0; !fetched && a < axes.size(); a++) {
            queue.read(positions, (long) a * capacity, macroparticles.positions.get(axes.get(a)));
            queue.read(momenta, (long) a * capacity, macroparticles.momenta.get(axes.get(a)));
        }
        fetched = true;
        fetchWeights();
    }

    /** Only a sort changes them. */
    void fetchWeights() {
        if (!weightsFetched) {
            queue.read(weights, 0, macroparticles.weights);
            weightsFetched = true;
        }
    }

    /** Runs a kernel over the particles, with so many for each item. */
    void run(String kernel, int each, Object... arguments) {
        long[] items = {(macroparticles.count + each - 1) / each};
        device.run(source, kernel, items, macroparticles.count, capacity, List.of(arguments));
    }

    /** Takes the positions after a move as the present ones. */
    void arrive() {
        Buffer old = positions;
        positions = moved;
        moved = old;
        fetched = false;
        measure();
    }

    /** Whole cells are all that a patch needs of the range. */
    private void measure() {
        int[] found = IntStream.range(0, 6)
                .map(n -> n % 2 == 0 ? Integer.MAX_VALUE : Integer.MIN_VALUE)
                .toArray();
        queue.write(bounds, 0, found);
        run("measure", RUN, positions, bounds);
        queue.read(bounds, 0, found);
        double[] range = new double[6];
        for (int n = 0; n < 2 * axes.size(); n++) {
            range[Macroparticles.slot(axes.get(n / 2)) + n % 2] = found[n];
        }
        macroparticles.agree(range);
    }

    /** The particles that are near a wall or an end of the grid, by their numbers. Only they need the exact outline. */
    Map<Integer, Triple> suspects(YeeGrid grid) {
        int[] count = new int[1];
        queue.write(bounds, 0, count);
        run(
                "suspect",
                1,
                positions,
                (int) grid.shift(),
                device.walls(FieldComponent.EZ),
                device.walls(FieldComponent.EX),
                bounds,
                marks,
                moved);
        queue.read(bounds, 0, count);
        int[] numbers = new int[count[0]];
        queue.read(marks, 0, numbers);
        double[][] places = new double[3][numbers.length];
        for (int a = 0; a < axes.size(); a++) {
            queue.read(moved, (long) a * capacity, places[a]);
        }
        return IntStream.range(0, numbers.length)
                .boxed()
                .collect(Collectors.toMap(n -> numbers[n], n -> new Triple(places[1][n], places[2][n], places[0][n])));
    }

    void drop(int[] numbers) {
        device.run(source, "lose", new long[] {numbers.length}, numbers.length, numbers, positions);
        sort();
        measure();
    }

    /** A counting sort by cell, which also drops the lost. Only the count of each cell leaves the device. */
    void sort() {
        Patch patch = macroparticles.patch(0, 0);
        int[] starts = new int[patch.box().size() + 1];
        Buffer cells = queue.copyOf(starts);
        run("tally", 1, patch.arguments(), positions, cells, marks);
        queue.read(cells, 0, starts);
        Arrays.parallelPrefix(starts, Integer::sum);
        queue.write(cells, 0, starts);
        run("reorder", 1, axes.size(), cells, marks, positions, moved);
        run("reorder", 1, axes.size(), cells, marks, momenta, positions);
        if (macroparticles.weighted) {
            Buffer unsorted = weights;
            weights = queue.doubles(capacity);
            run("reorder", 1, 1, cells, marks, unsorted, weights);
            queue.free(unsorted);
            weightsFetched = false;
        }
        queue.free(cells);
        Buffer spare = momenta;
        momenta = positions;
        positions = moved;
        moved = spare;
        macroparticles.count = starts[starts.length - 1];
        fetched = false;
    }
}
