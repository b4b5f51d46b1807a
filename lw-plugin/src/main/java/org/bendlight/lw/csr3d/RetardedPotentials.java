package org.bendlight.lw.csr3d;

import static org.bendlight.lw.csr3d.PlaneParticles.Y;
import static org.bendlight.lw.csr3d.RetardedKernel.SUMS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.bendlight.api.RunContext;
import org.bendlight.lw.lienardwiechert.Speed;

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

    private final Map<Integer, HeightRule> rulesInHeight = new HashMap<>();
    private final double refinement;
    private final double quadrature;
    private final RunContext context;
    private final Queue<RetardedKernel> idle = new ConcurrentLinkedQueue<>();

    /** {@code quadrature} multiplies the points along the orbit and across it once more. */
    RetardedPotentials(double refinement, double quadrature, RunContext context) {
        this.quadrature = quadrature;
        this.refinement = refinement;
        this.context = context;
    }

    /**
     * @param profile the bunch's shares in the bins of {@link HeightRule}
     * @param gap that of the plates; infinite for free space
     */
    Potentials at(History history, Witnesses witnesses, double[] profile, double gap) {
        Envelope present = history.last().envelope();
        double rms = present.rms(Y);
        double thickness = present.length() * present.width() / present.rms(PlaneParticles.X);
        double near = refinement * rms * (NEAR_PER_DEPTH * rms / thickness + NEAR_PER_HEIGHT);
        HeightRule heights = rulesInHeight.computeIfAbsent(
                HeightRule.halvings(rms / present.width()), halvings -> new HeightRule(halvings, refinement));
        List<SourceSheet> sheets = new ArrayList<>();
        for (int n = 0; n < heights.count(); n++) {
            sheets.add(new SourceSheet(rms * heights.height(n), Double.NEGATIVE_INFINITY, near, false));
        }
        double apart = Math.sqrt(2) * rms;
        sheets.add(new SourceSheet(apart, near, Double.POSITIVE_INFINITY, false));
        List<PlateImages.Sheet> images = PlateImages.of(history, gap, refinement);
        images.forEach(image ->
                sheets.add(new SourceSheet(image.height(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, true)));

        List<Task> tasks = plan(history, witnesses, sheets);
        double[][] sums = integrate(history, witnesses, sheets, tasks);
        Potentials potentials = new Potentials(
                present,
                heights.weights(profile),
                witnesses.count(),
                present.s()
                        - tasks.stream()
                                .mapToDouble(task -> task.nodes()
                                        .get(task.nodes().size() - 1)
                                        .back())
                                .max()
                                .orElse(0));
        for (int n = 0; n < heights.count(); n++) {
            potentials.addNear(sums[n], sheets.get(n).height());
        }
        potentials.addFar(sums[heights.count()], 1, 1, 0);
        for (int n = 0; n < images.size(); n++) {
            PlateImages.Sheet image = images.get(n);
            potentials.addFar(sums[heights.count() + 1 + n], image.weight(), image.focusing(), image.pull());
        }
        return potentials;
    }

    private List<Task> plan(History history, Witnesses witnesses, List<SourceSheet> sheets) {
        int[] watched = witnesses.spanning(history.last().envelope(), WATCHED);
        List<List<OrbitRule.Node>> rules = new ArrayList<>();
        sheets.forEach(sheet -> rules.add(List.of()));
        context.inParallel(
                sheets.size(),
                n -> rules.set(
                        n, new OrbitRule(history, witnesses, watched, sheets.get(n), refinement, quadrature).nodes()));
        List<Task> tasks = new ArrayList<>();
        for (int sheet = 0; sheet < rules.size(); sheet++) {
            List<OrbitRule.Node> nodes = rules.get(sheet);
            for (int from = 0; from < nodes.size(); from += PLANES_IN_A_TASK) {
                tasks.add(new Task(sheet, nodes.subList(from, Math.min(nodes.size(), from + PLANES_IN_A_TASK))));
            }
        }
        return tasks;
    }

    private double[][] integrate(History history, Witnesses witnesses, List<SourceSheet> sheets, List<Task> tasks) {
        Speed speed = Speed.of(history.last().envelope().gamma());
        List<double[]> parts = context.amongRanks(tasks.size(), n -> {
            Task task = tasks.get(n);
            PlaneIntegral.Setting setting = new PlaneIntegral.Setting(
                    witnesses,
                    speed,
                    sheets.get(task.sheet()),
                    refinement * quadrature,
                    new double[SUMS * witnesses.count()]);
            RetardedKernel free = idle.poll();
            RetardedKernel kernel = free == null ? new RetardedKernel() : free;
            for (int i = 0; i < task.nodes().size(); i++) {
                OrbitRule.Node node = task.nodes().get(i);
                PlaneIntegral.add(new SourcePlane(history, node.back()), i, node.weight(), setting, kernel);
            }
            idle.add(kernel);
            return setting.totals();
        });
        double[][] sums = new double[sheets.size()][SUMS * witnesses.count()];
        for (int n = 0; n < tasks.size(); n++) {
            double[] sum = sums[tasks.get(n).sheet()];
            double[] part = parts.get(n);
            for (int i = 0; i < sum.length; i++) {
                sum[i] += part[i];
            }
        }
        return sums;
    }
}
