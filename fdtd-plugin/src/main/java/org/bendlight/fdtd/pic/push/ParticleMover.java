package org.bendlight.fdtd.pic.push;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.grid.Axis;
import org.bendlight.api.grid.Box;
import org.bendlight.api.grid.Columns;
import org.bendlight.api.grid.Deposition;
import org.bendlight.api.grid.Triple;
import org.bendlight.api.parallel.Slabs.Span;
import org.bendlight.fdtd.grid.Layout;
import org.bendlight.fdtd.grid.Stretches;
import org.bendlight.fdtd.grid.YeeGrid;
import org.bendlight.fdtd.pic.deposit.BeamCurrent;
import org.bendlight.fdtd.pic.particles.Macroparticles;
import org.bendlight.fdtd.pic.particles.Patch;
import org.bendlight.fdtd.pic.ranks.PatchExchange;
import org.bendlight.fdtd.setup.Domain;

/** Moves all particles by one step, and gives the fluxes of that. The chunks do not depend on the number of threads, and so no sum does. */
public final class ParticleMover implements Resumable {
    private static final int MOST_CHUNKS = 16;
    private static final int LEAST_PARTICLES = 4096;

    /** The first and the last chunk are shorter by this share. They hold the bunch's thin ends, where a particle costs more. */
    private static final double END_RELIEF = 0.25;

    /** A correction has this many cells more to spread in. */
    private static final int CORRECTION_MARGIN = 4;

    /** A particle that may have left the chamber or the window. Its place counts cells. */
    public record Stray(Triple place, double weight) {}

    public final Macroparticles macroparticles;
    public final Deposition deposition;
    public final PatchExchange exchange;
    private final Domain domain;
    private final YeeGrid grid;
    private final Layout layout;

    private final List<ParticleChunk> chunks;

    private final int margin;
    private final int atStart;

    /** How far beyond a rank's halo its fluxes must be whole: a window moves on, and a filter or a correction reaches out. */
    private final int beyondHalo;

    /** The parts of a step, in each of which a particle moves at most one cell. */
    public final int pieces;

    /** What the fluxes have brought to each node, for a deposition that needs a correction. */
    private Patch broughtTo;

    private double[] brought = new double[0];

    public ParticleMover(
            Macroparticles macroparticles, Deposition deposition, Domain domain, YeeGrid grid, double step) {
        this.macroparticles = macroparticles;
        this.deposition = deposition;
        this.domain = domain;
        this.grid = grid;

        layout = grid.layout;
        chunks = Stream.generate(() -> new ParticleChunk(layout.space(), deposition))
                .limit(Math.max(1, Math.min(MOST_CHUNKS, macroparticles.count / LEAST_PARTICLES)))
                .toList();
        pieces = (int) Math.ceil(step / Math.min(layout.y.size(), Math.min(layout.z.size(), layout.x.size())) - 1e-12);
        margin = pieces
                + (deposition.order() + 1) / 2
                + 2
                + (deposition.correction().isPresent() ? CORRECTION_MARGIN : 0);
        broughtTo = patch();
        exchange = new PatchExchange(grid, macroparticles);
        atStart = macroparticles.total();
        beyondHalo = deposition.correction().isPresent() ? layout.z.cells() : pieces + deposition.filterPasses() + 2;
    }

    public int lost() {
        return atStart - macroparticles.total();
    }

    /** Room for all that the next step can reach. */
    public Patch patch() {
        int all = margin + (isNearWall() ? ParticleChunk.INTO_WALL : 0);
        return macroparticles.patch(all + (deposition.filterPasses() > 0 ? deposition.filterPasses() + 1 : 0), all);
    }

    /** Whether a place, in cells, is outside the chamber or the window. */
    public boolean isLost(double x, double y, double z) {
        double plane = z - (double) grid.shift();
        return !(plane > 0
                && plane < layout.z.cells()
                && (layout.y.isFlat() || (y > 0 && y < layout.y.cells()))
                && domain.outline().contains(layout.z.position(z), layout.x.position(x)));
    }

    /** Looks along the rim of the particles' range, widened by a step. A rigid bunch is never lost. */
    public boolean isNearWall() {
        Patch reach = macroparticles.patch(pieces + 1, pieces + 1);
        Box box = reach.box();
        return !macroparticles.rigid
                && IntStream.range(0, 2 * (box.planes() + box.columns())).anyMatch(n -> {
                    int along = n / 2;
                    boolean side = along < box.planes();
                    return isLost(
                            reach.column() + (side ? n % 2 * (box.columns() - 1) : along - box.planes()),
                            reach.row() + n % 2 * (box.rows() - 1),
                            reach.plane() + (side ? along : n % 2 * (box.planes() - 1)));
                });
    }

    public BeamCurrent.Fluxes move(Patch patch, ParticleChunk.Motion motion, boolean mayLose) {
        ParticleChunk.Plan plan = new ParticleChunk.Plan(
                patch, motion, pieces, mayLose && isNearWall() ? Optional.of(this::isLost) : Optional.empty());
        Optional<Deposition.Correction> correction = deposition.correction();
        if (correction.isPresent() && brought.length == 0) {
            broughtTo = patch;
            brought = charges(patch, false);
        }
        grid.context.inParallel(chunks.size(), n -> chunks.get(n).advance(macroparticles, cut(n), cut(n + 1), plan));
        Columns fluxes = Columns.of(patch.box().size(), layout.space());
        collect(patch.box(), fluxes.axes(), fluxes::get);
        fluxes.axes().forEach(axis -> exchange.toGrid(patch, fluxes.get(axis), beyondHalo));
        boolean anyLost = chunks.stream().anyMatch(chunk -> chunk.lost > 0);
        if (anyLost) {
            macroparticles.dropLost();
        }
        double[] range = anyLost ? macroparticles.ownRange() : reached(patch);
        correction.ifPresent(method -> correct(method, patch, fluxes));
        fluxes.axes().forEach(axis -> patch.filter(grid.context, fluxes.get(axis), deposition.filterPasses()));
        macroparticles.agree(range);
        return new BeamCurrent.Fluxes(patch, fluxes);
    }

    /** The first particle of a chunk. */
    private int cut(int chunk) {
        double share = (chunk - END_RELIEF) / (chunks.size() - 2 * END_RELIEF);
        return (int) (macroparticles.count * Math.max(0, Math.min(1, share)));
    }

    /** The range of the chunks' last moves. */
    private double[] reached(Patch patch) {
        double[] range = new double[6];
        for (Axis axis : layout.axes()) {
            int n = Macroparticles.slot(axis);
            double least = Double.POSITIVE_INFINITY;
            double greatest = Double.NEGATIVE_INFINITY;
            for (ParticleChunk chunk : chunks) {
                least = Math.min(least, chunk.range[n]);
                greatest = Math.max(greatest, chunk.range[n + 1]);
            }
            range[n] = patch.origin().get(axis) + least;
            range[n + 1] = patch.origin().get(axis) + greatest;
        }
        return range;
    }

    /** The fluxes that take lost particles into the wall. */
    public Columns bury(List<Stray> lost, Patch patch) {
        ParticleChunk chunk = chunks.get(0);
        chunk.fluxes = Columns.of(patch.box().size(), layout.space());
        lost.forEach(particle -> chunk.bury(particle.place, particle.weight, this::isLost, patch));
        Columns fluxes = chunk.fluxes;
        chunk.fluxes = Columns.of(0, layout.space());
        return fluxes;
    }

    /** Empties the chunks into sums, in their order, each over the planes that it has touched. Threads take stretches of the planes. */
    private void collect(Box box, List<Axis> axes, Function<Axis, double[]> sums) {
        int reach = margin + ParticleChunk.INTO_WALL;
        int shares = Stretches.count(grid.context, (double) box.size() * axes.size());
        grid.inStretches(new Span(0, box.planes()), shares, planes -> {
            for (ParticleChunk chunk : chunks) {
                int from =
                        box.index((int) Math.max(planes.from(), Math.min(planes.to(), chunk.range[0] - reach)), 0, 0);
                int to = box.index(
                        (int) Math.max(planes.from(), Math.min(planes.to(), chunk.range[1] + reach + 1)), 0, 0);
                for (Axis axis : axes) {
                    double[] total = sums.apply(axis);
                    double[] own = chunk.fluxes.get(axis);
                    for (int n = from; n < to; n++) {
                        total[n] += own[n];
                        own[n] = 0;
                    }
                }
            }
        });
    }

    private void correct(Deposition.Correction method, Patch patch, Columns fluxes) {
        double[] before = new double[patch.box().size()];
        patch.add(before, 1, broughtTo, brought);
        double[] surplus = carried(before, patch.box(), fluxes);
        patch.add(surplus, -1, patch, charges(patch, false));
        method.correct(surplus, patch.box(), layout.cell(), fluxes);
        brought = carried(before, patch.box(), fluxes);
        broughtTo = patch;
    }

    private static double[] carried(double[] before, Box box, Columns fluxes) {
        double[] after = before.clone();
        for (Axis axis : fluxes.axes()) {
            double[] flux = fluxes.get(axis);
            int stride = box.stride(axis);
            for (int n = 0; n < after.length - stride; n++) {
                after[n] -= flux[n];
                after[n + stride] += flux[n];
            }
        }
        return after;
    }

    /** The particles' weight on each node of a patch. */
    public double[] charges(Patch patch, boolean filtered) {
        double[] nodes = new double[patch.box().size()];
        grid.context.inParallel(chunks.size(), n -> chunks.get(n).spread(macroparticles, cut(n), cut(n + 1), patch));
        collect(patch.box(), List.of(Axis.Z), axis -> nodes);
        exchange.toGrid(patch, nodes, beyondHalo);
        patch.filter(grid.context, nodes, filtered ? deposition.filterPasses() : 0);
        return nodes;
    }

    @Override
    public void transfer(Archive archive) {

        broughtTo = broughtTo.transfer(archive);
        brought = archive.array(brought);
    }
}
