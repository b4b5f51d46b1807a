package org.bendlight.fdtd.beam;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Columns;
import org.bendlight.api.grid.ParticleLayout;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Space;
import org.bendlight.api.parallel.Ranks;
import org.bendlight.api.parallel.Slabs;
import org.bendlight.api.parallel.Slabs.Span;
import org.bendlight.fdtd.grid.Layout;
import org.bendlight.fdtd.kernel.Batches;

/** The particles of a grid run that one rank has. Positions count cells from where the grid started, and momenta are p/mc, half a step earlier. */
final class Cloud implements Resumable {
    Columns positions;
    Columns momenta;

    /** Empty if all weigh 1. */
    double[] weights;

    /** Whether it is a lattice of weights, none of which is ever lost. */
    final boolean rigid;

    /** The signed charge of a weight of 1. */
    final double charge;

    int count;

    /** The least and greatest z, y and x over all ranks. */
    final double[] range = new double[6];

    private final boolean flat;
    private Ranks ranks = Ranks.ALONE;
    private ParticleLayout layout = (z, any) -> new int[z.length];

    /** The range of each rank, followed by its count. */
    private List<double[]> parts = List.of();

    Cloud(int count, Space space, double charge, boolean weighted) {
        this.count = count;
        this.charge = charge;
        rigid = weighted;
        flat = space == Space.TWO_D;
        positions = Columns.of(count, space);
        momenta = Columns.of(count, space);
        weights = new double[weighted ? count : 0];
    }

    void set(int p, Layout layout, Triple position, Triple momentum) {
        for (Axis axis : positions.axes()) {
            positions.get(axis)[p] = (position.get(axis) - layout.along(axis).origin())
                    / layout.along(axis).size();
            momenta.get(axis)[p] = momentum.get(axis);
        }
    }

    static int slot(Axis axis) {
        return axis == Axis.Z ? 0 : axis == Axis.Y ? 2 : 4;
    }

    /** The range of this rank's particles. */
    double[] ownRange() {
        double[] own = new double[6];
        for (Axis axis : count == 0 ? List.<Axis>of() : positions.axes()) {
            own[slot(axis)] = positions.get(axis)[0];
            own[slot(axis) + 1] = positions.get(axis)[0];
            Batches.bound(positions.get(axis), count, own, slot(axis));
        }
        return own;
    }

    Cloud measured() {
        agree(ownRange());
        return this;
    }

    /** Tells all ranks of this one's range and count. Without any particles, the range stays where it was. */
    void agree(double[] own) {
        double[] message = Arrays.copyOf(own, 7);
        message[6] = count;
        parts = ranks.gather(List.<double[]>of(message));
        Arrays.setAll(
                range,
                n -> parts.stream()
                        .filter(part -> part[6] > 0)
                        .mapToDouble(part -> part[n])
                        .reduce(n % 2 == 0 ? Math::min : Math::max)
                        .orElse(range[n]));
    }

    /** The particles of all ranks. */
    int total() {
        return parts.stream().mapToInt(part -> (int) part[6]).sum();
    }

    /** The nodes along z around a rank's particles. */
    Span planes(int rank) {
        double[] part = parts.get(rank);
        return part[6] == 0 ? new Span(0, 0) : new Span((int) Math.floor(part[0]), (int) Math.ceil(part[1]) + 1);
    }

    /** Keeps this rank's share of a cloud that every rank has whole. */
    void shareOut(Ranks among, ParticleLayout how) {
        ranks = among;
        layout = how;
        if (ranks.count() > 1) {
            int[] owners = layout.owners(Arrays.copyOf(positions.z(), count), ranks.count());
            if (owners.length != count || IntStream.of(owners).anyMatch(owner -> owner < 0 || owner >= ranks.count())) {
                throw new RunFailedException("The particle layout does not give every particle a rank.");
            }
            int[] own = IntStream.range(0, count)
                    .filter(p -> owners[p] == ranks.rank())
                    .toArray();
            fill(this, array -> IntStream.of(own).mapToDouble(p -> array[p]).toArray());
            count = own.length;
        }
        measured();
    }

    /** Sets each array that is in use from that of another cloud. */
    private void fill(Cloud source, UnaryOperator<double[]> change) {
        UnaryOperator<Columns> all = old ->
                new Columns(change.apply(old.x()), flat ? old.y() : change.apply(old.y()), change.apply(old.z()));
        positions = all.apply(source.positions);
        momenta = all.apply(source.momenta);
        weights = rigid ? change.apply(source.weights) : source.weights;
    }

    /** The particles of all ranks on the first one, and none on the others. */
    private Cloud onFirst() {
        if (ranks.count() == 1) {
            return this;
        }
        int[] cuts = IntStream.rangeClosed(0, ranks.count())
                .map(rank -> rank == 0 ? 0 : (int) parts.get(rank - 1)[6])
                .toArray();
        Arrays.parallelPrefix(cuts, Integer::sum);
        Cloud whole = new Cloud(0, flat ? Space.TWO_D : Space.THREE_D, charge, rigid);
        whole.fill(this, array -> new Slabs(ranks, cuts).onFirst(array, 1));
        whole.count = whole.positions.z().length;
        return whole;
    }

    private List<double[]> arrays() {
        return Stream.of(positions, momenta)
                .flatMap(columns -> columns.axes().stream().map(columns::get))
                .toList();
    }

    /** Removes the particles whose z is NaN. */
    void dropLost() {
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
    void sort(Space space) {
        Patch patch = Patch.around(range, 0, 0, space);
        int[] places = new int[count];
        int[] starts = new int[patch.box().size() + 1];
        for (int p = 0; p < count; p++) {
            places[p] = patch.box()
                    .index(
                            (int) (positions.z()[p] - patch.plane()),
                            space == Space.TWO_D ? 0 : (int) (positions.y()[p] - patch.row()),
                            (int) (positions.x()[p] - patch.column()));
            starts[places[p] + 1]++;
        }
        Arrays.parallelPrefix(starts, Integer::sum);
        for (int p = 0; p < count; p++) {
            places[p] = starts[places[p]]++;
        }
        double[] spare = new double[count];
        for (double[] array : arrays()) {
            for (int p = 0; p < count; p++) {
                spare[places[p]] = array[p];
            }
            System.arraycopy(spare, 0, array, 0, count);
        }
    }

    @Override
    public void transfer(Archive archive) {
        Cloud whole = archive.isLoading() ? this : onFirst();
        whole.count = archive.count(whole.count);
        archive.fill(range);
        whole.fill(whole, archive::array);
        if (archive.isLoading()) {
            shareOut(ranks, layout);
        }
    }
}
