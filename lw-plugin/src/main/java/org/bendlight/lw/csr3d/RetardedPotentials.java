package org.bendlight.lw.csr3d;

import static org.bendlight.lw.csr3d.PlaneParticles.Y;
import static org.bendlight.lw.csr3d.RetardedKernel.SUMS;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.DoubleStream;
import org.bendlight.api.RunContext;
import org.bendlight.lw.lienardwiechert.Speed;
import org.hipparchus.util.MathArrays;

/**
 * Integrates over a {@link History} for a set of witnesses in its last plane. The sources are flat sheets: a few for the bunch's height
 * where that matters, one for the rest of its past, and the {@link PlateImages}. Threads and ranks share the planes, in an order that is fixed.
 */
final class RetardedPotentials {

    private static final int WATCHED = 13;
    private static final int PLANES_IN_A_TASK = 24;

    /**
     * The height matters up to this many σy²/σ behind the witness, where σ is the bunch's thickness in τ, and over this many σy in any
     * case. From further behind, it delays the signal by less than σ/30.
     */
    private static final double NEAR_PER_DEPTH = 30;

    private static final double NEAR_PER_HEIGHT = 10;

    private record Task(int sheet, List<OrbitRule.Node> nodes) {}

    /** That of the {@link Resolution}. */
    final double refinement;

    private final Map<Integer, HeightRule> rulesInHeight = new HashMap<>();
    private final RunContext context;
    private final Queue<RetardedKernel> idle = new ConcurrentLinkedQueue<>();

    RetardedPotentials(double refinement, RunContext context) {
        this.refinement = refinement;
        this.context = context;
    }

    Potentials at(SelfField field, Witnesses witnesses) {
        Envelope present = field.envelope();
        double rms = present.rms(Y);
        double near = refinement * rms * (NEAR_PER_DEPTH * rms / present.thickness() + NEAR_PER_HEIGHT);
        HeightRule heights = rulesInHeight.computeIfAbsent(
                HeightRule.halvings(rms / present.width()), halvings -> new HeightRule(halvings, refinement));
        List<SourceSheet> sheets = new ArrayList<>();
        for (int n = 0; n < heights.count(); n++) {
            sheets.add(new SourceSheet(rms * heights.height(n), Double.NEGATIVE_INFINITY, near, false, 1, 1, 0));
        }
        sheets.add(new SourceSheet(Math.sqrt(2) * rms, near, Double.POSITIVE_INFINITY, false, 1, 1, 0));
        sheets.addAll(PlateImages.of(field.history(), field.gap(), refinement));

        List<Task> tasks = plan(field, witnesses, sheets);
        double[][] sums = integrate(field, witnesses, sheets, tasks);
        DoubleStream backs =
                tasks.stream().flatMap(task -> task.nodes().stream()).mapToDouble(OrbitRule.Node::back);
        double earliest = present.s() - backs.max().orElse(0);
        return new Potentials(present, heights.weights(field.outline().heights()), sheets, sums, earliest);
    }

    private List<Task> plan(SelfField field, Witnesses witnesses, List<SourceSheet> sheets) {
        int[] watched = witnesses.spanning(field.envelope(), WATCHED);
        Task[][] tasks = new Task[sheets.size()][];
        context.inParallel(tasks.length, n -> {
            List<OrbitRule.Node> nodes = new OrbitRule(field, witnesses, watched, sheets.get(n)).nodes();
            tasks[n] = Lists.partition(nodes, PLANES_IN_A_TASK).stream()
                    .map(part -> new Task(n, part))
                    .toArray(Task[]::new);
        });
        return Arrays.stream(tasks).flatMap(Arrays::stream).toList();
    }

    private double[][] integrate(SelfField field, Witnesses witnesses, List<SourceSheet> sheets, List<Task> tasks) {
        Speed speed = Speed.of(field.envelope().gamma());
        double fineness = refinement * field.quadrature();
        List<double[]> parts = context.amongRanks(tasks.size(), n -> {
            Task task = tasks.get(n);
            double[] totals = new double[SUMS * witnesses.count()];
            PlaneIntegral.Setting setting =
                    new PlaneIntegral.Setting(witnesses, speed, sheets.get(task.sheet()), fineness, totals);
            RetardedKernel kernel = Objects.requireNonNullElseGet(idle.poll(), RetardedKernel::new);
            for (int i = 0; i < task.nodes().size(); i++) {
                OrbitRule.Node node = task.nodes().get(i);
                PlaneIntegral.add(new SourcePlane(field.history(), node.back()), i, node.weight(), setting, kernel);
            }
            idle.add(kernel);
            return totals;
        });
        double[][] sums = new double[sheets.size()][SUMS * witnesses.count()];
        for (int n = 0; n < tasks.size(); n++) {
            int sheet = tasks.get(n).sheet();
            sums[sheet] = MathArrays.ebeAdd(sums[sheet], parts.get(n));
        }
        return sums;
    }
}
