package org.bendlight.fdtd.pic.particles;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.Columns;
import org.bendlight.api.grid.ParticleLayout;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Space;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.parallel.Slabs;
import org.bendlight.api.parallel.Slabs.Span;
import org.bendlight.fdtd.grid.Layout;
import org.bendlight.fdtd.grid.Stretches;
import org.bendlight.fdtd.kernel.Batches;

/** The particles of a grid run that one rank has. Positions count cells from where the grid started, and momenta are p/mc, half a step earlier. */
public final class Macroparticles implements Resumable {
    private static final int BLOCK = 1 << 13;

    public Columns positions;
    public Columns momenta;

    /** Empty if all weigh 1. */
    public double[] weights;

    /** Whether the particles have weights. */
    public final boolean weighted;

    /** Whether it is a lattice of weights, none of which is ever lost. */
    public final boolean rigid;

    /** The signed charge of a weight of 1. */
    public final double charge;

    public int count;

    /** The least and greatest z, y and x over all ranks. */
    public final double[] range = new double[6];

    public final Space space;
    private Ranks ranks = Ranks.ALONE;
    private ParticleLayout layout = (z, any) -> new int[z.length];

    /** The range of each rank, followed by its count. */
    private List<double[]> parts = List.of();

    public Macroparticles(int count, Space space, double charge, boolean weighted, boolean rigid) {
        this.count = count;
        this.charge = charge;
        this.weighted = weighted;
        this.rigid = rigid;
        this.space = space;
        positions = Columns.of(count, space);
        momenta = Columns.of(count, space);
        weights = new double[weighted ? count : 0];
    }

    public void set(int p, Layout layout, Triple position, Triple momentum) {
        for (Axis axis : positions.axes()) {
            positions.get(axis)[p] = layout.along(axis).index(position.get(axis));
            momenta.get(axis)[p] = momentum.get(axis);
        }
    }

    public double weight(int p) {
        return weighted ? weights[p] : 1;
    }

    public static int slot(Axis axis) {
        return axis == Axis.Z ? 0 : axis == Axis.Y ? 2 : 4;
    }

    /** The range of this rank's particles. */
    public double[] ownRange() {
        double[] own = new double[6];
        for (Axis axis : count == 0 ? List.<Axis>of() : positions.axes()) {
            own[slot(axis)] = positions.get(axis)[0];
            own[slot(axis) + 1] = positions.get(axis)[0];
            Batches.bound(positions.get(axis), count, own, slot(axis));
        }
        return own;
    }

    /** Tells all ranks of this one's range and count. Without any particles, the range stays where it was. */
    public void agree(double[] own) {
        double[] message = Arrays.copyOf(own, 7);
        message[6] = count;
        parts = ranks.gather(List.<double[]>of(message));
        boolean first = true;
        for (double[] part : parts) {
            if (part[6] > 0) {
                for (int n = 0; n < range.length; n++) {
                    range[n] = first ? part[n] : n % 2 == 0 ? Math.min(range[n], part[n]) : Math.max(range[n], part[n]);
                }
                first = false;
            }
        }
    }

    /** The nodes around the particles of all ranks, with a margin along z and one across. */
    public Patch patch(int marginZ, int margin) {
        Span z = around(range[0], range[1], marginZ);
        Span y = space == Space.TWO_D ? new Span(0, 1) : around(range[2], range[3], margin);
        Span x = around(range[4], range[5], margin);
        return new Patch(z.from(), y.from(), x.from(), new Box(z.size(), y.size(), x.size()));
    }

    private static Span around(double least, double greatest, int margin) {
        return new Span((int) Math.floor(least) - margin, (int) Math.ceil(greatest) + margin + 1);
    }

    /** The particles of all ranks. */
    public int total() {
        return parts.stream().mapToInt(part -> (int) part[6]).sum();
    }

    /** The nodes along z around a rank's particles. */
    public Span planes(int rank) {
        double[] part = parts.get(rank);
        return part[6] == 0 ? new Span(0, 0) : around(part[0], part[1], 0);
    }

    /** Sends the particles that this rank has made or loaded to the ranks that the layout gives them. */
    public void shareOut(Ranks among, ParticleLayout how) {
        ranks = among;
        layout = how;
        if (ranks.count() > 1) {
            int[] owners = layout.destinations(Arrays.copyOf(positions.z(), count), ranks);
            if (owners.length != count || IntStream.of(owners).anyMatch(owner -> owner < 0 || owner >= ranks.count())) {
                throw new RunFailedException("The particle layout does not give every particle a rank.");
            }
            if (ranks.any(IntStream.of(owners).anyMatch(owner -> owner != ranks.rank()))) {
                fill(array -> migrated(array, owners), weighted);
                count = positions.z().length;
            }
        }
        agree(ownRange());
    }

    /** The values that all ranks have for this one, in the ranks' order. */
    private double[] migrated(double[] values, int[] owners) {
        double[][] parts = new double[ranks.count()][];
        int[] sizes = new int[parts.length];
        IntStream.of(owners).forEach(owner -> sizes[owner]++);
        Arrays.setAll(parts, rank -> new double[sizes[rank]]);
        for (int p = owners.length - 1; p >= 0; p--) {
            parts[owners[p]][--sizes[owners[p]]] = values[p];
        }
        int[] others = IntStream.range(0, parts.length)
                .filter(rank -> rank != ranks.rank())
                .toArray();
        IntStream.of(others).forEach(rank -> ranks.send(rank, parts[rank]));
        IntStream.of(others).forEach(rank -> parts[rank] = ranks.receive(rank));
        return Doubles.concat(parts);
    }

    /** Replaces each array that is in use. */
    private void fill(UnaryOperator<double[]> change, boolean withWeights) {
        UnaryOperator<Columns> all = old -> new Columns(
                change.apply(old.x()), space == Space.TWO_D ? old.y() : change.apply(old.y()), change.apply(old.z()));
        positions = all.apply(positions);
        momenta = all.apply(momenta);
        weights = withWeights ? change.apply(weights) : weights;
    }

    /** Those in use. */
    private List<double[]> arrays() {
        return Stream.of(positions.z(), positions.y(), positions.x(), momenta.z(), momenta.y(), momenta.x(), weights)
                .filter(array -> array.length > 0)
                .toList();
    }

    /** Removes the particles whose z is NaN. */
    public void dropLost() {
        List<double[]> arrays = arrays();
        int kept = 0;
        for (int p = 0; p < count; p++) {
            if (!Double.isNaN(positions.z()[p])) {
                for (double[] array : arrays) {
                    array[kept] = array[p];
                }
                kept++;
            }
        }
        count = kept;
    }

    /** Orders the particles by cell, so that neighbours in memory work on the same values of the grid. */
    public void sort(RunContext context) {
        Patch patch = patch(0, 0);
        int[] places = new int[count];
        inBlocks(context, block -> {
            for (int p = block.from(); p < block.to(); p++) {
                int row = space == Space.TWO_D ? 0 : (int) (positions.y()[p] - patch.row());
                places[p] = patch.box().index((int) (positions.z()[p] - patch.plane()), row, (int)
                        (positions.x()[p] - patch.column()));
            }
        });
        rank(places, patch.box().size(), context);
        double[] spare = new double[count];
        for (double[] array : arrays()) {
            inBlocks(context, block -> {
                for (int p = block.from(); p < block.to(); p++) {
                    spare[places[p]] = array[p];
                }
            });
            inBlocks(context, block -> System.arraycopy(spare, block.from(), array, block.from(), block.size()));
        }
    }

    /**
     * Replaces each particle's cell by its place in the order of the cells. Those of one cell keep their order. Each thread counts a stretch of
     * the particles in a table of its own, and all tables together are no longer than the bunch, unless one is.
     */
    private static void rank(int[] places, int cells, RunContext context) {
        Span all = new Span(0, places.length);
        int[][] starts = new int[Math.max(1, Math.min(Stretches.count(context, all.size()), all.size() / cells))][];
        context.inParallel(starts.length, n -> {
            Span part = Stretches.part(all, starts.length, n);
            starts[n] = new int[cells];
            for (int p = part.from(); p < part.to(); p++) {
                starts[n][places[p]]++;
            }
        });
        for (int cell = 0, next = 0; cell < cells; cell++) {
            for (int[] table : starts) {
                int inCell = table[cell];
                table[cell] = next;
                next += inCell;
            }
        }
        context.inParallel(starts.length, n -> {
            Span part = Stretches.part(all, starts.length, n);
            for (int p = part.from(); p < part.to(); p++) {
                places[p] = starts[n][places[p]]++;
            }
        });
    }

    /** Does blocks of the particles on all threads. */
    public void inBlocks(RunContext context, Consumer<Span> work) {
        context.inParallel(
                (int) ((count + BLOCK - 1L) / BLOCK),
                n -> work.accept(new Span(n * BLOCK, n * BLOCK + Math.min(BLOCK, count - n * BLOCK))));
    }

    @Override
    public void transfer(Archive archive) {
        Slabs held = Slabs.joined(ranks, count);
        int total = archive.count(held.all().size());
        archive.fill(range);
        if (archive.isLoading()) {
            Span own = Slabs.even(ranks, total).own();
            // In format 1, only a rigid bunch has weights. Other particles share their charge equally.
            boolean stored = rigid || archive.format() >= 2;
            fill(array -> archive.loadPart(own.from(), own.to()), weighted && stored);
            count = own.size();
            if (weighted && !stored) {
                weights = DoubleStream.generate(() -> 1).limit(count).toArray();
            }
            shareOut(ranks, layout);
        } else {
            fill(
                    array -> {
                        held.save(archive, array);
                        return array;
                    },
                    weighted);
        }
    }
}
