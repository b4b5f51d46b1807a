package org.bendlight.fdtd.pic.device;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Columns;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Space;
import org.bendlight.api.parallel.Device;
import org.bendlight.api.parallel.Device.Buffer;
import org.bendlight.api.parallel.Device.Queue;
import org.bendlight.fdtd.grid.DeviceGrid;
import org.bendlight.fdtd.pic.particles.Macroparticles;
import org.bendlight.fdtd.pic.push.ParticleMover;

/** The copy of the macroparticles on a device. Each array has a column for z, x and y, so neighbouring work items read neighbouring values. */
final class DeviceParticles {
    /** The particles of one work item in the kernels that survey or deposit them. */
    static final int RUN = 16;

    /** The survey adds this to whole cells, so that all its numbers are positive. */
    private static final int BIAS = 1 << 30;

    /** Where the survey's report has its two counts. */
    private static final int NOWHERE = 6;

    private static final int SUSPECTS = 7;

    /** A particle near a wall or an end of the grid, by its number. */
    record Suspect(int number, ParticleMover.Stray particle) {}

    /** Copies so many columns to another buffer, in a new order. */
    @FunctionalInterface
    interface Permutation {
        void apply(int columns, Buffer from, Buffer to);
    }

    final List<Axis> axes;
    Buffer weights;
    Buffer positions;
    Buffer momenta;

    /** The positions after a move, and scratch space between two. */
    Buffer moved;

    /** Scratch space for two whole numbers a particle. */
    final Buffer marks;

    private final DeviceGrid device;
    private final Queue queue;
    private final Macroparticles macroparticles;
    private final Map<String, Integer> defines;
    private final String source;

    /** The length of a column. */
    private final int capacity;

    private final Buffer report;

    private Buffer spareWeights;
    private boolean fetched = true;

    DeviceParticles(DeviceGrid device, Macroparticles macroparticles, int order) {
        this.device = device;
        this.macroparticles = macroparticles;
        queue = device.queue;
        axes = DeviceGrid.AXES.subList(0, macroparticles.space == Space.TWO_D ? 2 : 3);
        defines = Map.of("AXES", axes.size(), "ORDER", order, "RUN", RUN, "BIAS", BIAS);
        source = source("particles.cl", Map.of());
        capacity = macroparticles.positions.z().length;
        positions = send(macroparticles.positions);
        momenta = send(macroparticles.momenta);
        moved = queue.doubles((long) axes.size() * capacity);
        weights = queue.copyOf(macroparticles.weights);
        spareWeights = queue.doubles(macroparticles.weights.length);
        marks = queue.doubles(capacity);
        report = queue.copyOf(new int[SUSPECTS + 1]);
    }

    /** The kernels of a file, which can use what cloud.cl defines, and these macros. */
    String source(String file, Map<String, ?> macros) {
        return DeviceGrid.source(DeviceParticles.class.getResourceAsStream("cloud.cl"), defines)
                + Device.source(DeviceParticles.class.getResourceAsStream(file), macros);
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
        if (!fetched) {
            for (int a = 0; a < axes.size(); a++) {
                queue.read(positions, (long) a * capacity, macroparticles.positions.get(axes.get(a)));
                queue.read(momenta, (long) a * capacity, macroparticles.momenta.get(axes.get(a)));
            }
            queue.read(weights, 0, macroparticles.weights);
            fetched = true;
        }
    }

    /** What a kernel takes as CLOUD, after the grid. */
    List<Integer> cloud() {
        return List.of(macroparticles.count, capacity);
    }

    /** What a kernel takes as the weights, and whether there are any. */
    List<Object> weighting() {
        return List.of(weights, macroparticles.weighted ? 1 : 0);
    }

    /** How many runs of particles there are. */
    long runs() {
        return (macroparticles.count + RUN - 1L) / RUN;
    }

    /** Runs a kernel of particles.cl with an item for each particle. */
    void run(String kernel, Object... arguments) {
        device.run(source, kernel, new long[] {macroparticles.count}, cloud(), List.of(arguments));
    }

    /** Takes the positions after a move as the present ones. Near a wall, it returns the particles that may have hit it. */
    List<Suspect> arrive(boolean nearWall) {
        Buffer old = positions;
        positions = moved;
        moved = old;
        fetched = false;
        return suspects(survey(nearWall));
    }

    /** Finds the particles' range in whole cells, which is all that a patch needs, and returns the number of suspects. */
    private int survey(boolean nearWall) {
        int[] found = new int[SUSPECTS + 1];
        queue.clear(report, 0, found.length / 2);
        device.run(
                source,
                "survey",
                new long[] {runs()},
                cloud(),
                positions,
                weighting(),
                nearWall ? 1 : 0,
                report,
                marks,
                moved,
                spareWeights);
        queue.read(report, 0, found);
        if (found[NOWHERE] > 0) {
            throw RunFailedException.unstable(
                    "The fields at the particles have blown up. The stepper is unstable with this step and these boundaries.");
        }
        double[] range = new double[6];
        for (int a = 0; a < axes.size(); a++) {
            range[Macroparticles.slot(axes.get(a))] = BIAS - found[2 * a];
            range[Macroparticles.slot(axes.get(a)) + 1] = found[2 * a + 1] - BIAS;
        }
        macroparticles.agree(range);
        return found[SUSPECTS];
    }

    /** Those that the survey has listed, which it does in any order. */
    private List<Suspect> suspects(int count) {
        int[] numbers = new int[count];
        double[] places = new double[axes.size() * count];
        double[] theirWeights = new double[macroparticles.weighted ? count : 0];
        queue.read(marks, 0, numbers);
        queue.read(moved, 0, places);
        queue.read(spareWeights, 0, theirWeights);
        return IntStream.range(0, count)
                .mapToObj(n -> {
                    Triple place =
                            Triple.of(axis -> axes.contains(axis) ? places[axes.size() * n + axes.indexOf(axis)] : 0);
                    return new Suspect(
                            numbers[n], new ParticleMover.Stray(place, macroparticles.weighted ? theirWeights[n] : 1));
                })
                .sorted(Comparator.comparingInt(Suspect::number))
                .toList();
    }

    void drop(List<Suspect> lost, DeviceSort sort) {
        queue.write(marks, 0, lost.stream().mapToInt(Suspect::number).toArray());
        device.run(source, "lose", new long[] {lost.size()}, lost.size(), marks, positions);
        sort.lostToTheEnd();
        macroparticles.count -= lost.size();
        survey(false);
    }

    /** Gives all arrays a new order. */
    void rearrange(Permutation permutation) {
        permutation.apply(axes.size(), positions, moved);
        permutation.apply(axes.size(), momenta, positions);
        if (macroparticles.weighted) {
            Buffer unsorted = weights;
            permutation.apply(1, unsorted, spareWeights);
            weights = spareWeights;
            spareWeights = unsorted;
        }
        Buffer spare = momenta;
        momenta = positions;
        positions = moved;
        moved = spare;
        fetched = false;
    }
}
