package org.bendlight.lw.tracking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bendlight.api.Archive;
import org.bendlight.api.Resumable;
import org.bendlight.api.RunContext;
import org.bendlight.api.RunFailedException;
import org.bendlight.api.density.ChargeProfile;
import org.bendlight.api.model.Element;
import org.bendlight.api.model.Particles;
import org.bendlight.api.model.Species;
import org.bendlight.api.parallel.BunchShare;
import org.bendlight.api.parallel.Slabs;
import org.bendlight.api.settings.Dimension;
import org.bendlight.api.tracking.BunchView;
import org.bendlight.api.tracking.ElementMap;
import org.bendlight.api.tracking.Kick;
import org.bendlight.api.tracking.ParticleBlock;
import org.bendlight.lw.optics.Lattice;
import org.jspecify.annotations.Nullable;

/**
 * The particles on their way. Maps and kicks wait in a queue until someone looks at the bunch, and then each block goes through all
 * of them while it is in the cache. The blocks do not depend on the number of threads or ranks, and so no random number does.
 */
final class TrackedBunch implements BunchView, Resumable {
    private static final int BLOCK = BunchShare.BLOCK;

    /** The queue is worked off at this length, so that progress shows and an interruption need not wait. */
    private static final int LONGEST_QUEUE = 256;

    /** Work on particles under the reference energy that they have at that point. */
    private record Task(Particles particles, Consumer<ParticleBlock> work, long seed) {}

    private final int initialCount;
    private final Optional<ChamberWalls> walls;
    private final TrackedDensity density;
    private final RunContext context;
    private final List<Task> queue = new ArrayList<>();

    /** This rank's particles, and which of the bunch they are. */
    private Particles particles;

    private Slabs slabs;
    private double s;
    private double lag;
    private Element element = new Element.Drift(0);

    /** The {@link ChamberWalls#parts} of that element. */
    private int wallParts;

    /** The sum of unequal weights; NaN until it is asked for, and again after a loss. */
    private double totalWeight = Double.NaN;

    private @Nullable Particles copy;
    private @Nullable ChargeProfile profile;

    /** Null while the queue has work, or the particles have changed otherwise. */
    private @Nullable BlockSummary summary;

    private double firstLoss = Double.NaN;

    TrackedBunch(BunchShare share, Optional<ChamberWalls> walls, TrackedDensity density, RunContext context) {
        particles = share.own();
        slabs = share.slabs();
        this.walls = walls;
        this.density = density;
        this.context = context;
        initialCount = share.total();
        density.start(share);
        touchWalls();
    }

    /** Goes through a slice of a stage. The seed gives its random numbers. */
    void advance(Lattice.Stage stage, ElementMap map, double from, double to, long seed) {
        context.countSteps(6L * initialCount, 1);
        if (wallParts == 0) {
            move(stage, map, from, to, seed);
            touchWalls();
            return;
        }
        double part = stage.element().length() / wallParts;
        double done = from;
        for (int n = (int) ((from + Lattice.SAME_PLACE) / part) + 1; done < to; n++) {
            double next = n * part < to - Lattice.SAME_PLACE ? n * part : to;
            move(stage, map, done, next, done == from ? seed : Tracker.mix(seed, n));
            if (n * part <= to + Lattice.SAME_PLACE || next == stage.element().length()) {
                touchWalls();
            }
            done = next;
        }
    }

    private void move(Lattice.Stage stage, ElementMap map, double from, double to, long seed) {
        add(block -> map.advance(block, from, to), seed);
        double gain = map.referenceGain(from, to);
        lag += (to - from) * lagPerLength(particles.referenceEnergy(), particles.referenceEnergy() + gain);
        if (gain != 0) {
            add(block -> block.changeReference(gain, to - from), 0);
            particles = particles.withReferenceEnergy(particles.referenceEnergy() + gain);
        }
        s = stage.start() + to;
        profile = null;
    }

    /** The mean of 1/β − 1 while the reference energy changes evenly. */
    private double lagPerLength(double before, double after) {
        Species species = particles.species();
        double first = species.momentum(before);
        double second = species.momentum(after);
        return Math.pow(species.restEnergy(), 2) * (1 / (before + first) + 1 / (after + second)) / (first + second);
    }

    @Override
    public double lag() {
        return lag;
    }

    /** The particles with kinetic coordinates: themselves if that takes no conversion, and else a copy that holds until the next call. */
    BunchShare kinetic(List<Kick> conversions) {
        Particles present = share().own();
        if (conversions.isEmpty()) {
            return share();
        }
        int count = present.count();
        Particles target = copy == null || copy.count() != count
                ? present.blank(count)
                : copy.withReferenceEnergy(present.referenceEnergy());
        copy = target;
        List<double[]> sources = present.arrays();
        List<double[]> targets = target.arrays();
        context.inParallel((count + BLOCK - 1) / BLOCK, n -> {
            int from = n * BLOCK;
            int size = Math.min(count - from, BLOCK);
            for (int a = 0; a < sources.size(); a++) {
                System.arraycopy(sources.get(a), from, targets.get(a), from, size);
            }
            conversions.forEach(conversion -> conversion.apply(new ParticleBlock(target, from, from + size, 0), 1));
        });
        return new BunchShare(target, slabs, context);
    }

    /** Drops what is known of the bunch, since a checkpoint does not hold it, and a resumed run must go on alike. */
    void forget() {
        profile = null;
    }

    /** {@code energy} is the design energy at the entrance. */
    void enter(Lattice.Stage next, double energy) {
        element = next.element();
        wallParts =
                walls.map(wall -> wall.parts(next, particles.species(), energy)).orElse(0);
    }

    /** The effects that kick at one place all see the line density from before the first. */
    void kick(Kick kick, double length, long seed) {
        add(block -> kick.apply(block, length), seed);
    }

    private void touchWalls() {
        walls.ifPresent(wall -> add(wall::touch, 0));
    }

    private void add(Consumer<ParticleBlock> work, long seed) {
        if (queue.size() >= LONGEST_QUEUE) {
            flush();
        }
        queue.add(new Task(particles, work, seed));
        summary = null;
    }

    /** Lost particles stay until someone looks, so that the time of a checkpoint does not change which random numbers the others get. */
    private BlockSummary flush() {
        if (summary == null) {
            int count = particles.count();
            int first = slabs.own().from() / BLOCK;
            BlockSummary[] blocks = new BlockSummary[Math.max(1, (count + BLOCK - 1) / BLOCK)];
            context.inParallel(blocks.length, n -> {
                int from = n * BLOCK;
                int to = Math.min(count - from, BLOCK) + from;
                for (Task task : queue) {
                    task.work().accept(new ParticleBlock(task.particles(), from, to, task.seed() + first + n));
                }
                blocks[n] = BlockSummary.of(new ParticleBlock(particles, from, to, 0));
            });
            queue.clear();
            BlockSummary own = Stream.of(blocks).reduce(BlockSummary::and).orElseThrow();
            summary = own.over(slabs.ranks());
        }
        return summary;
    }

    /** Ends the run if none are left. */
    @Override
    public BunchShare share() {
        if (flush().hasLosses()) {
            removeLost();
            firstLoss = Double.isNaN(firstLoss) ? s : firstLoss;
            profile = null;
            summary = null;
        }
        if (slabs.all().size() == 0) {
            throw new RunFailedException(
                    "All " + initialCount + " particles were lost by s = " + Dimension.LENGTH.format(s)
                            + ". They hit a wall or aperture, stopped or turned back. Check the optics and the chamber.");
        }
        return new BunchShare(particles, slabs, context);
    }

    /** The cuts between the ranks stay where they are, and later particles move down across them, as they would within one array. */
    private void removeLost() {
        ParticleBlock all = new ParticleBlock(particles, 0, particles.count(), 0);
        if (slabs.ranks().count() == 1) {
            particles.removeIf(i -> BlockSummary.isLost(all, i));
            keepFirst(particles.count());
            return;
        }
        int[] kept = IntStream.range(0, all.to())
                .filter(i -> !BlockSummary.isLost(all, i))
                .toArray();
        Slabs left = Slabs.joined(slabs.ranks(), kept.length);
        keepFirst(left.all().size());
        for (double[] values : particles.arrays()) {
            for (int n = 0; n < kept.length; n++) {
                values[n] = values[kept[n]];
            }
            System.arraycopy(left.movedTo(slabs, values), 0, values, 0, particles.count());
        }
    }

    /** Shortens the whole bunch. The arrays keep their contents. */
    private void keepFirst(int count) {
        slabs = slabs.part(0, count);
        totalWeight = Double.NaN;
        int own = slabs.own().size();
        if (own < particles.count()) {
            particles.removeIf(i -> i >= own);
        }
    }

    @Override
    public ChargeProfile profile() {
        if (profile == null) {
            profile = density.estimate(share(), flush().low(), flush().high());
        }
        return profile;
    }

    @Override
    public double meanEnergy() {
        double weight = totalWeight();
        double[] weights = particles.weights();
        double[] energy = particles.get(Particles.Coordinate.ENERGY);
        return particles.referenceEnergy()
                + (weights == null ? flush().energy() : sum(i -> weights[i] * energy[i])) / weight;
    }

    @Override
    public double charge() {
        return totalWeight() * particles.chargeEach();
    }

    private double totalWeight() {
        int count = share().total();
        double[] weights = particles.weights();
        if (weights != null && Double.isNaN(totalWeight)) {
            totalWeight = sum(i -> weights[i]);
        }
        return weights == null ? count : totalWeight;
    }

    /** Over all particles, with the same bits on any number of threads and ranks. */
    private double sum(IntToDoubleFunction term) {
        return share().sum(1, context, (from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += term.applyAsDouble(i);
            }
            return new double[] {sum};
        })[0];
    }

    @Override
    public double s() {
        return s;
    }

    @Override
    public Element element() {
        return element;
    }

    int lost() {
        return initialCount - share().total();
    }

    /** Tells the user of losses and of the filter. */
    void explain() {
        if (lost() > 0) {
            context.warn(lost() + " of " + initialCount + " particles were lost, the first by s = "
                    + Dimension.LENGTH.format(firstLoss)
                    + ". They hit a wall or aperture, stopped or turned back. The results are those of the rest.");
        }
        density.explain();
    }

    @Override
    public void transfer(Archive archive) {
        flush();
        int count = archive.count(slabs.all().size());
        if (count > slabs.all().size()) {
            throw new RunFailedException(
                    "The checkpoint has " + count + " particles, but only "
                            + slabs.all().size()
                            + " of the source have charge. An older Bendlight has resampled them. Resume with that, or start anew with --force.");
        }
        keepFirst(count);
        particles = particles.withReferenceEnergy(archive.number(particles.referenceEnergy()));
        if (archive.format() < 2 && particles.weights() != null) {
            // Such a run has resampled its bunch to equal charges.
            Arrays.fill(particles.weights(), 1);
        }
        for (double[] values : archive.format() < 2
                ? particles.arrays().subList(0, Particles.Coordinate.values().length)
                : particles.arrays()) {
            if (archive.isLoading()) {
                System.arraycopy(
                        archive.loadPart(slabs.own().from(), slabs.own().to()), 0, values, 0, particles.count());
            } else {
                slabs.save(archive, values);
            }
        }
        s = archive.number(s);
        lag = archive.number(lag);
        summary = null;
        firstLoss = archive.number(firstLoss);
        density.transfer(archive);
    }
}
