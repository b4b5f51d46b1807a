package org.bendlight.fdtd.pic.push;

import static org.bendlight.api.grid.Deposition.BATCH;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.Columns;
import org.bendlight.api.grid.Deposition;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.model.Space;
import org.bendlight.fdtd.kernel.Batches;
import org.bendlight.fdtd.pic.deposit.NodeWeights;
import org.bendlight.fdtd.pic.gather.Gather;
import org.bendlight.fdtd.pic.particles.Macroparticles;
import org.bendlight.fdtd.pic.particles.Patch;

/** A fixed part of the particles, with its own fluxes. It takes them through a step in batches that fit the nearest cache. */
public final class ParticleChunk {
    /** A particle that has hit a wall goes on this many cells into it, which takes its whole shape out of the field. */
    static final int INTO_WALL = 3;

    private static final double[] ZEROS = new double[BATCH];

    /** What happens to a batch between its positions and its moves. */
    @FunctionalInterface
    public interface Motion {
        /** Fills {@code to} from {@code from}, and may change the momenta. */
        void move(ParticleChunk chunk, int count);
    }

    public final Columns from;
    public final Columns to;
    public final Columns momenta;
    public final Gather.Tool fields = new Gather.Tool();

    /** The least and greatest z, y and x that its moves have reached, in cells of the patch. */
    final double[] range = new double[6];

    Columns fluxes;
    int lost;

    private final Space space;
    private final Deposition.Tool tool;
    private final NodeWeights nodeWeights;
    private final double[] weights = new double[BATCH];
    private final double[] inverseGamma = new double[BATCH];
    private final Deposition.Moves whole;
    private final Deposition.Moves piece;

    ParticleChunk(Space space, Deposition deposition) {
        this.space = space;
        tool = deposition.newTool();
        nodeWeights = new NodeWeights(deposition.order());
        from = Columns.of(BATCH, space);
        to = Columns.of(BATCH, space);
        momenta = Columns.of(BATCH, space);
        fluxes = Columns.of(0, space);
        Arrays.fill(weights, 1);
        whole = new Deposition.Moves(from, to, weights);
        piece = new Deposition.Moves(Columns.of(BATCH, space), Columns.of(BATCH, space), weights);
    }

    /** Whether a particle is lost at a place, in cells. */
    interface LossTest {
        boolean test(double x, double y, double z);
    }

    /** How a step is taken. {@code pieces} of it move at most one cell each, and {@code isLost} is empty far from the walls. */
    record Plan(Patch patch, Motion motion, int pieces, Optional<LossTest> isLost) {}

    /** Its fluxes are zero before this, and whoever reads them clears them again. */
    void advance(Macroparticles macroparticles, int first, int last, Plan plan) {
        Box box = plan.patch().box();
        begin(box);
        lost = 0;
        List<Axis> axes = from.axes();
        Triple origin = plan.patch().origin();
        for (int start = first; start < last; start += BATCH) {
            int count = Math.min(BATCH, last - start);
            for (int a = 0; a < axes.size(); a++) {
                System.arraycopy(macroparticles.positions.get(axes.get(a)), start, from.get(axes.get(a)), 0, count);
                Batches.shift(from.get(axes.get(a)), -origin.get(axes.get(a)), count);
                System.arraycopy(macroparticles.momenta.get(axes.get(a)), start, momenta.get(axes.get(a)), 0, count);
            }
            if (macroparticles.weighted) {
                System.arraycopy(macroparticles.weights, start, weights, 0, count);
            }
            plan.motion().move(this, count);
            deposit(count, plan.pieces(), box);
            for (int a = 0; a < axes.size(); a++) {
                Batches.bound(to.get(axes.get(a)), count, range, Macroparticles.slot(axes.get(a)));
                Batches.shift(to.get(axes.get(a)), origin.get(axes.get(a)), count);
                System.arraycopy(to.get(axes.get(a)), 0, macroparticles.positions.get(axes.get(a)), start, count);
                System.arraycopy(momenta.get(axes.get(a)), 0, macroparticles.momenta.get(axes.get(a)), start, count);
            }
            if (plan.isLost().isPresent()) {
                removeLost(macroparticles, start, count, plan);
            }
        }
    }

    /** Puts the particles' weights on the nodes of a patch, in the place of the fluxes along z. */
    void spread(Macroparticles macroparticles, int first, int last, Patch patch) {
        begin(patch.box());
        Triple origin = patch.origin();
        for (int p = first; p < last; p++) {
            nodeWeights.add(macroparticles.positions, p, origin, macroparticles.weight(p), patch.box(), fluxes.z());
            double plane = macroparticles.positions.z()[p] - origin.z();
            range[0] = Math.min(range[0], plane);
            range[1] = Math.max(range[1], plane);
        }
    }

    private void begin(Box box) {
        if (fluxes.z().length < box.size()) {
            fluxes = Columns.of(box.size() + box.size() / 4, space);
        }
        Arrays.setAll(range, n -> n % 2 == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
    }

    /** Moves a batch for a time at its momenta. */
    public void coast(int count, double time, Triple cell) {
        Batches.overGamma(
                time, momenta.x(), space == Space.TWO_D ? ZEROS : momenta.y(), momenta.z(), count, inverseGamma);
        Batches.move(from.z(), 1 / cell.z(), momenta.z(), inverseGamma, count, to.z());
        Batches.move(from.y(), 1 / cell.y(), momenta.y(), inverseGamma, space == Space.TWO_D ? 0 : count, to.y());
        Batches.move(from.x(), 1 / cell.x(), momenta.x(), inverseGamma, count, to.x());
    }

    private void deposit(int count, int pieces, Box box) {
        if (pieces == 1) {
            tool.deposit(whole, count, box, fluxes);
            return;
        }
        for (int n = 0; n < pieces; n++) {
            for (Axis axis : from.axes()) {
                double[] start = from.get(axis);
                double[] end = to.get(axis);
                for (int p = 0; p < count; p++) {
                    piece.from().get(axis)[p] = start[p] + (end[p] - start[p]) * n / pieces;
                    piece.to().get(axis)[p] = start[p] + (end[p] - start[p]) * (n + 1) / pieces;
                }
            }
            tool.deposit(piece, count, box, fluxes);
        }
    }

    private void removeLost(Macroparticles macroparticles, int start, int count, Plan plan) {
        LossTest isLost = plan.isLost().orElseThrow();
        for (int p = 0; p < count; p++) {
            double x = macroparticles.positions.x()[start + p];
            double y = space == Space.TWO_D ? 0 : macroparticles.positions.y()[start + p];
            double z = macroparticles.positions.z()[start + p];
            if (isLost.test(x, y, z)) {
                macroparticles.positions.z()[start + p] = Double.NaN;
                lost++;
                bury(new Triple(x, y, z), macroparticles.weight(start + p), isLost, plan.patch());
            }
        }
    }

    /** The charge moves into the wall, opposite to the first of the six directions that leads back into the vacuum. */
    void bury(Triple place, double weight, LossTest isLost, Patch patch) {
        weights[0] = weight;
        for (int direction = 0; direction < 6; direction++) {
            Axis along = direction < 2 ? Axis.X : direction < 4 ? Axis.Y : Axis.Z;
            int sign = direction % 2 == 0 ? 1 : -1;
            Triple back = Triple.of(axis -> place.get(axis) - (axis == along ? 1.5 * sign : 0));
            if (!isLost.test(back.x(), back.y(), back.z())) {
                for (int n = 0; n < INTO_WALL; n++) {
                    for (Axis axis : to.axes()) {
                        piece.from().get(axis)[0] =
                                place.get(axis) - patch.origin().get(axis) + (axis == along ? n * sign : 0);
                        piece.to().get(axis)[0] = piece.from().get(axis)[0] + (axis == along ? sign : 0);
                    }
                    tool.deposit(piece, 1, patch.box(), fluxes);
                }
                return;
            }
        }
    }
}
