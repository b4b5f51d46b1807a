package org.bendlight.fdtd.particle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.bendlight.api.grid.ParticleLayout;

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
    public int[] owners(double[] z, int ranks) {
        DoubleSummaryStatistics range = Arrays.stream(z).summaryStatistics();
        double first = Math.floor(range.getMin());
        double cells = Math.floor(range.getMax()) + 1 - first;
        int[] owners = Arrays.stream(z)
                .mapToInt(place -> (int) ((Math.floor(place) - first) * ranks / cells))
                .toArray();
        int[] counts = new int[ranks];
        Arrays.stream(owners).forEach(owner -> counts[owner]++);
        for (Group group : groups(counts, (double) z.length / ranks)) {
            int p = 0;
            for (int secondary : group.secondaries) {
                for (;
                        p < z.length && counts[secondary] + 0.5 < group.quorum && counts[group.primary] > group.quorum;
                        p++) {
                    if (owners[p] == group.primary) {
                        owners[p] = secondary;
                        counts[secondary]++;
                        counts[group.primary]--;
                    }
                }
            }
        }
        return owners;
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
