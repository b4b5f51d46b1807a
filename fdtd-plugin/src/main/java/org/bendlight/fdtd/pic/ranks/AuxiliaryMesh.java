package org.bendlight.fdtd.pic.ranks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.grid.ParticleLayout;
import org.bendlight.api.parallel.Ranks;

/**
 * Metzger's section 5.1. A mesh that just holds the bunch is cut evenly along z, and each rank gets the particles of its part. A rank with more than
 * the average is a primary one. The others are secondary: from the emptiest on, each joins the group with the most particles per rank
 * (Algorithm 1), and takes particles from its primary. Algorithm 2 is corrected to count the primary in its group.
 */
public final class AuxiliaryMesh implements ParticleLayout {
    private static final class Group {
        final int primary;
        final List<Integer> secondaries = new ArrayList<>();
        double quorum;

        Group(int primary, int particles) {
            this.primary = primary;
            quorum = particles;
        }

        void assign(int secondary, int particles) {
            int size = 1 + secondaries.size();
            secondaries.add(secondary);
            quorum = (quorum * size + particles) / (size + 1);
        }
    }

    @Override
    public int[] destinations(double[] z, Ranks ranks) {
        return assign(z, ranks.count(), ranks);
    }

    /** Among so many ranks, for the particles that the holders have between them. */
    static int[] assign(double[] z, int ranks, Ranks holders) {
        DoubleSummaryStatistics range = Arrays.stream(z).summaryStatistics();
        double first = Math.floor(holders.min(range.getMin()));
        double cells = Math.floor(holders.max(range.getMax())) + 1 - first;
        int[] owners = Arrays.stream(z)
                .mapToInt(place -> (int) ((Math.floor(place) - first) * ranks / cells))
                .toArray();
        double[] own = new double[ranks];
        Arrays.stream(owners).forEach(owner -> own[owner]++);
        List<double[]> held = holders.gather(List.<double[]>of(own));
        int[] counts =
                Arrays.stream(holders.sum(own)).mapToInt(count -> (int) count).toArray();
        for (Group group : groups(counts, (double) Arrays.stream(counts).sum() / ranks)) {
            // The primary gives its particles away in their order, so those of earlier holders go first.
            double earlier = held.subList(0, holders.rank()).stream()
                    .mapToDouble(part -> part[group.primary])
                    .sum();
            int p = 0;
            for (int secondary : group.secondaries) {
                while (counts[secondary] + 0.5 < group.quorum && counts[group.primary] > group.quorum) {
                    counts[secondary]++;
                    counts[group.primary]--;
                    if (earlier-- <= 0) {
                        p = handOver(owners, p, group.primary, secondary);
                    }
                }
            }
        }
        return owners;
    }

    /** Changes the owner of the next particle that {@code from} has, if there is one, and returns where the search has ended. */
    private static int handOver(int[] owners, int start, int from, int to) {
        int p = start;
        while (p < owners.length && owners[p] != from) {
            p++;
        }
        if (p < owners.length) {
            owners[p] = to;
        }
        return p;
    }

    private static List<Group> groups(int[] counts, double average) {
        List<Group> groups = IntStream.range(0, counts.length)
                .filter(rank -> counts[rank] > average)
                .mapToObj(rank -> new Group(rank, counts[rank]))
                .toList();
        IntStream.range(0, counts.length)
                .filter(rank -> counts[rank] <= average)
                .boxed()
                .sorted(Comparator.comparingInt(rank -> counts[rank]))
                .forEach(rank -> groups.stream()
                        .max(Comparator.comparingDouble(group -> group.quorum))
                        .ifPresent(group -> group.assign(rank, counts[rank])));
        return groups;
    }
}
